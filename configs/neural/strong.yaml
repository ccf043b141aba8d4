# strong, with a graph network in place of its trees. It knows no symbol's name.
extends: ../strong.yaml
learner: neural
policy:
  # Proofs give few examples, so a wide head with much dropout does best.
  learner: {name: neural, ranking: true, hidden: 256, dropout: 0.5, epochs: 16}
  temperature: 2.8
  features: [lookahead, sizes, graph]
evaluator:
  learner: {name: neural, dropout: 0.4, epochs: 4, batch: 1024}
  features: [lookahead, sizes, graph]
