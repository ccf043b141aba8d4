# Guided instantiation with theories, which goes on learning in a library.
model: theories
when: {theories: true}
premises: boosted
clause_scorer: {learner: {rounds: 40, max_depth: 6, eta: 0.25, columns: 1500}}
instance_scorer: {learner: {rounds: 40, max_depth: 6, eta: 0.25, columns: 1000}}
