# Guided superposition, which goes on learning in a library. A few trees correct the shipped model.
model: clauses
premises: boosted
given_scorer: {learner: {rounds: 40, max_depth: 6, eta: 0.25, columns: 1000}}
