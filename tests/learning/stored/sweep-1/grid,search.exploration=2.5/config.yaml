clauses: {most_copies: 32, inline_equalities: true}
premises: {name: all}
calculus: {name: connection, cut: safe, regularity: true, lemmas: true, goal_order: most-specific, equality: axioms,
  path_limit: 4096, work_limit: 2000}
search: {name: uct, playouts: 2000, depth: 8, skip_forced: false, forced_bigsteps: true, report_visits: 0, report_most: 0,
  exploration: 2.5}
policy: {name: uniform, normalise: true}
evaluator: {name: goal-count, base: 0.95}
model: null
schedule: []
first_pass: []
limits: {inferences: 20, time: null, memory_mb: 4096}
training: {keep: all, most_entries: 120000000}
executor: {name: processes}
iterations: 5
seed: 0
problems: [demo-test]
every: 20
test: []
plugins: []
