extends: ../liblinear.yaml
problems: m2k
iterations: 20
