extends: uct.yaml
search: puct
