# Ground instances over clause learning and congruence closure, unguided.
engine: instantiation
clauses: {share: true}
limits: {inferences: 50000}
