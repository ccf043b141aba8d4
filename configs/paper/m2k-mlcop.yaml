extends: ../mlcop.yaml
problems: m2k
