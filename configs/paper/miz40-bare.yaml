extends: ../bare.yaml
problems: miz40-test
