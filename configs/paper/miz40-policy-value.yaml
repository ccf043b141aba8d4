extends: ../policy-value.yaml
problems: miz40-train
test: miz40-test
iterations: 10
