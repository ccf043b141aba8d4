# Guided instantiation, which goes on learning in a library. A few trees correct the shipped model.
model: instances
when: {theories: false}
premises: boosted
clause_scorer: {learner: {rounds: 40, max_depth: 6, eta: 0.25, columns: 1500}}
instance_scorer: {learner: {rounds: 40, max_depth: 6, eta: 0.25, columns: 1000}}
