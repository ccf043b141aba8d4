# Needs this package: pip install ./examples
extends: uct
policy: {name: short-clauses, factor: 0.6}
evaluator: {name: learned, unguided: path-length}
learner: {name: ridge, alpha: 10}
iterations: 1
