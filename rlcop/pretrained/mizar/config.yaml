clauses: {most_copies: 32, inline_equalities: true}
premises: {name: all}
calculus: {name: connection, cut: exclusive, regularity: true, lemmas: true, goal_order: most-specific, equality: mixed,
  path_limit: 4096, work_limit: 2000}
search: {name: uct, playouts: 2000, depth: 12, skip_forced: true, forced_bigsteps: true, report_visits: 5, report_most: 60,
  exploration: 2.0}
policy:
  name: learned
  temperature: 2.0
  floor: -6.0
  proof_credit: 10.0
  off_proof: false
  features:
  - {name: lookahead}
  - {name: abstract}
  - name: term-walks
    length: 3
    modulus: 262139
    parts: [goal, literal, clause]
    merge_skolems: true
  learner: {name: xgboost, ranking: true, rounds: 250, max_depth: 7, eta: 0.3, l2: 1.5, min_child_weight: 1.0, column_share: 0.25,
    early_stopping: 0, held_out: 0.05, columns: 4000, rows_per_column: 4.0, bins: 16}
  unguided: {name: uniform, normalise: true}
  model: null
evaluator:
  name: learned
  discount: 0.99
  clip: 3.0
  unsolved_weight: 1.0
  features:
  - {name: lookahead}
  - {name: abstract}
  - name: term-walks
    length: 2
    modulus: 262139
    parts: [goals]
    merge_skolems: true
  learner: {name: xgboost, ranking: false, rounds: 120, max_depth: 7, eta: 0.3, l2: 1.5, min_child_weight: 1.0,
    column_share: 0.25, early_stopping: 0, held_out: 0.05, columns: 4000, rows_per_column: 4.0, bins: 16}
  unguided: {name: goal-count, base: 0.95}
  model: null
model: null
schedule: []
first_pass: []
limits: {inferences: 200000, time: null, memory_mb: 4096}
training: {keep: shortest, most_entries: 120000000}
executor: {name: processes}
iterations: 5
seed: 0
problems: []
every: 1
test: []
plugins: []
