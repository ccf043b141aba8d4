extends: policy-value.yaml
evaluator: goal-count
