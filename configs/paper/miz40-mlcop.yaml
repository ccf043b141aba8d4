extends: ../mlcop.yaml
problems: miz40-test
