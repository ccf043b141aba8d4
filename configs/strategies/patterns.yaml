# For a verifier's query: only the axioms that the goal reaches, and only the instances that their patterns ask for.
premises: reached
clauses: {triggers: true, most_copies: 4, share: false}
engine: {name: instantiation, relevance: justifying, batch: 1000, growth: 0.3, theory_rounds: 4, generation_cost: 1.0, fired_cost: 1.0}
