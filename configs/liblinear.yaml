extends: policy-value.yaml
learner: {name: liblinear, tolerance: 0.0001}
