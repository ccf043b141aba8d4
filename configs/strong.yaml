# The strongest learning system.
extends: policy-value.yaml
calculus: {equality: mixed, cut: exclusive}
search: {depth: 12, skip_forced: true, report_visits: 5, report_most: 60}
first_pass:
  - search: iterative-deepening
training: {keep: shortest}
learner: {max_depth: 6, columns: 2000, early_stopping: 0, keep_best: true}
policy:
  temperature: 2.0
  learner: {ranking: true, rounds: 150}
  features:
    - lookahead
    - abstract
    - {name: term-walks, parts: [goal, literal, clause], merge_skolems: true}
evaluator:
  learner: {rounds: 80}
  features:
    - lookahead
    - abstract
    - {name: term-walks, parts: [goals], length: 2, merge_skolems: true}
