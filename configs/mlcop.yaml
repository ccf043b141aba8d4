# The baseline: complete iterative deepening.
extends: uct.yaml
search: iterative-deepening
