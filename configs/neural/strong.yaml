# strong, with a graph network in place of its trees. It knows no symbol's name.
extends: ../strong.yaml
learner: neural
policy:
  learner: {name: neural, ranking: true}
  features: [lookahead, sizes, graph]
evaluator:
  learner: {name: neural}
  features: [lookahead, sizes, graph]
