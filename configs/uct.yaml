# Unguided Monte-Carlo tree search. Every other config descends from this one.
calculus: connection
search: {name: uct, exploration: 2.0, playouts: 2000}
policy: uniform
evaluator: {name: goal-count, base: 0.95}
limits: {inferences: 200000}
