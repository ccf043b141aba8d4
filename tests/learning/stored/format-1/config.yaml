clauses: {most_copies: 32, inline_equalities: true}
premises: {name: all}
calculus: {name: connection, cut: safe, regularity: true, lemmas: true, goal_order: most-specific, equality: axioms,
  path_limit: 4096, work_limit: 2000}
search: {name: uct, playouts: 2000, depth: 8, skip_forced: false, forced_bigsteps: true, report_visits: 0, exploration: 2.0}
policy:
  name: learned
  temperature: 2.5
  floor: -6.0
  proof_credit: 10.0
  off_proof: false
  features:
  - {name: term-walks, length: 3, modulus: 4093}
  - {name: abstract}
  learner: {name: xgboost, rounds: 9, max_depth: 3, eta: 0.3, l2: 1.5, min_child_weight: 1.0, column_share: 0.25,
    early_stopping: 200, held_out: 0.05, columns: 8000, rows_per_column: 4.0, bins: 16}
  unguided: {name: uniform, normalise: true}
  model: null
evaluator:
  name: learned
  discount: 0.99
  clip: 3.0
  unsolved_weight: 1.0
  features:
  - {name: term-walks, length: 3, modulus: 4093}
  - {name: abstract}
  learner: {name: liblinear, cost: 1.0, tolerance: 0.0001, epsilon: 0.1}
  unguided: {name: goal-count, base: 0.95}
  model: null
model: null
schedule: []
first_pass: []
limits: {inferences: 5000, time: null, memory_mb: 4096}
training: {keep: all, most_entries: 120000000}
executor: {name: processes}
iterations: 1
seed: 0
problems: [../problems]
test: []
plugins: []
