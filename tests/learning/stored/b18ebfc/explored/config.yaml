clauses: {most_copies: 32, inline_equalities: true, share: false, inductions: 0, opposite: false}
premises: {name: all}
engine: {name: tableau}
calculus: {name: connection, cut: safe, regularity: true, lemmas: true, goal_order: most-specific, equality: axioms,
  path_limit: 4096, work_limit: 2000}
search: {name: uct, playouts: 2000, depth: 8, skip_forced: false, forced_bigsteps: true, report_visits: 0, report_most: 0,
  exploration: 3.0}
policy: {name: uniform, normalise: true}
evaluator: {name: goal-count, base: 0.95}
model: null
share: 1.0
seconds: 0.0
when: {above: -1, up_to: null, equality: null, equational: null, sorts: null, known_by: null, unknown_to: null,
  theories: null, ground: null, goal: null}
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
