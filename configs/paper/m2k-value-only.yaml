extends: ../value-only.yaml
problems: m2k
iterations: 20
