# Superposition that learns which clause to give.
extends: superposition.yaml
learner: {logistic: true, relative: true, rounds: 128, max_depth: 7, eta: 0.2, l2: 20, min_child_weight: 5,
  column_share: 0.3, columns: 500, bins: 32, early_stopping: 0}
given_scorer: {name: learned, features: [given-facts, given-symbols, given-hints]}
iterations: 2
