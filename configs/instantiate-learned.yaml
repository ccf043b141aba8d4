# Instantiation that learns which clauses and which instances end up in proofs.
extends: instantiate.yaml
# With good scores, small rounds do better.
engine: {batch: 15, growth: 0.04}
learner: {logistic: true, rounds: 60, max_depth: 7, eta: 0.25, column_share: 0.7, columns: 1500, bins: 32, early_stopping: 0}
clause_scorer: {name: learned-clauses, features: [clause-facts, clause-symbols]}
instance_scorer: {name: learned-instances, features: [instance-facts, clause-facts, clause-symbols]}
iterations: 2
