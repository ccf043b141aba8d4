extends: ../policy-only.yaml
problems: m2k
iterations: 20
