premises: {name: joined, earlier_only: true}
engine: instantiation
clauses: {share: true}
