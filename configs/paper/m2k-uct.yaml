extends: ../uct.yaml
problems: m2k
