# Instantiation that learns which clauses and which instances end up in proofs.
extends: instantiate.yaml
# With good scores, small rounds do better, and so does a wider choice of triggers.
engine: {batch: 15, growth: 0.04, multi_triggers: 2, work: 250, work_growth: 4, surroundings: true}
learner: {logistic: true, rounds: 128, max_depth: 7, eta: 0.2, l2: 20, min_child_weight: 5, column_share: 0.3,
  columns: 500, bins: 32, early_stopping: 0}
clause_scorer: {name: learned-clauses, features: [clause-facts, clause-symbols]}
instance_scorer: {name: learned-instances, features: [instance-facts, clause-facts, clause-symbols]}
iterations: 2
