clauses: {most_copies: 32, inline_equalities: true, share: true}
premises: {name: all}
engine: {name: instantiation, conflicts: true, units: true, triggers: true, enumeration: true, relevance: all, multi_triggers: 0,
  axiom_generation: 1, conflict_rounds: 2, batch: 15, growth: 0.04, work: 500, work_growth: 8, spread: 4, enumerated: 2,
  generation_cost: 0.5, generation_sum_cost: 0.0, open_literals_cost: 0.8, new_terms_cost: 0.5, known_terms_cost: -0.4,
  bound_size_cost: 0.1, rank_cost: 0.5, fired_cost: 0.5, order_cost: 0.0, enumeration_cost: 3.0, fair_share: 0.15,
  clause_weight: 0.3, clause_effort: 1.5, examples: 300}
calculus: {name: connection, cut: safe, regularity: true, lemmas: true, goal_order: most-specific, equality: axioms,
  path_limit: 4096, work_limit: 2000}
search: {name: uct, playouts: 2000, depth: 8, skip_forced: false, forced_bigsteps: true, report_visits: 0, report_most: 0,
  exploration: 2.0}
policy: {name: uniform, normalise: true}
evaluator: {name: goal-count, base: 0.95}
clause_scorer:
  name: learned-clauses
  features:
  - {name: clause-facts}
  - {name: clause-symbols}
  learner: {name: xgboost, ranking: false, logistic: true, rounds: 60, max_depth: 7, eta: 0.25, l2: 1.5, min_child_weight: 1.0,
    column_share: 0.7, early_stopping: 0, held_out: 0.05, columns: 1500, rows_per_column: 4.0, bins: 32}
  unguided: {name: none}
  model: null
instance_scorer:
  name: learned-instances
  features:
  - {name: instance-facts}
  - {name: clause-facts}
  - {name: clause-symbols}
  learner: {name: xgboost, ranking: false, logistic: true, rounds: 60, max_depth: 7, eta: 0.25, l2: 1.5, min_child_weight: 1.0,
    column_share: 0.7, early_stopping: 0, held_out: 0.05, columns: 1500, rows_per_column: 4.0, bins: 32}
  unguided: {name: none}
  model: null
model: /gone/rlcop/pretrained/instances
share: 1.0
seconds: 0.0
when: {above: -1, up_to: null, equality: null, equational: null, sorts: null, known_by: null, unknown_to: null}
schedule: []
first_pass: []
referee: connection
limits: {inferences: 2000, time: null, memory_mb: 4096}
training: {keep: all, most_entries: 120000000}
keep_attempts: false
attempts: null
dependencies: null
executor: {name: processes}
iterations: 1
seed: 0
problems: [../../problems]
every: 1
test: []
plugins: []
