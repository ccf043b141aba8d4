extends: ../bare.yaml
problems: m2k
