# The paper's main system: it learns both a policy and a value.
extends: uct.yaml
policy: {name: learned, temperature: 2.5}
evaluator: {name: learned, discount: 0.99}
features: [term-walks, abstract]
learner: {name: xgboost, rounds: 400, max_depth: 9, eta: 0.3, early_stopping: 200, keep_best: false, l2: 1.5}
iterations: 5
