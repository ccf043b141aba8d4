extends: ../policy-value.yaml
problems: m2k
iterations: 20
