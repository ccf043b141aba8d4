extends: ../uct.yaml
problems: miz40-test
