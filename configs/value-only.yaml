extends: policy-value.yaml
policy: uniform
