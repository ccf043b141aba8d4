extends: ../puct.yaml
problems: m2k
