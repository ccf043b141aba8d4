# Superposition that learns which clause to give.
extends: superposition.yaml
learner: {logistic: true, rounds: 60, max_depth: 7, eta: 0.25, column_share: 0.7, columns: 1500, bins: 32, early_stopping: 0}
given_scorer: {name: learned, features: [given-facts, given-symbols, given-hints]}
iterations: 2
