# instantiate-learned, with a graph network in place of its trees.
extends: ../instantiate-learned.yaml
learner: {name: neural, logistic: true, dropout: 0.3}
clause_scorer: {features: [clause-facts, clause-symbols, {name: graph, steps: false}]}
instance_scorer: {features: [instance-facts, clause-facts, clause-symbols]}
