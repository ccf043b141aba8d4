# For rlcop library. A slice's seconds are those of its shortest try, and its share is its weight at the start.
premises: boosted
limits: {inferences: null, memory_mb: 1400}
training: {most_entries: 30000000}
schedule:
  - {extends: strategies/library-instances, premises: {most: 16}, seconds: 0.015}
  - {extends: strategies/library-instances, premises: {most: 32}, seconds: 0.025}
  - {extends: strategies/library-instances, premises: {most: 64}, seconds: 0.04}
  - {extends: strategies/library-instances, premises: {most: 128}, seconds: 0.08, engine: {order_cost: 1.0}}
  - {extends: strategies/library-instances, premises: {most: 320}, seconds: 0.15, engine: {order_cost: 1.0}}
  - {extends: strategies/library-instances, premises: {most: 48}, seconds: 0.04, engine: {enumeration: false}}
  - {extends: strategies/library-instances, premises: {most: 48}, seconds: 0.04, engine: {relevance: justifying, batch: 60, work_growth: 2, spread: 8}}
  - {extends: strategies/library-instances, premises: {most: 48}, seconds: 0.04, engine: {conflicts: false, axiom_generation: 3, batch: 8, growth: 0.02, generation_cost: 0.15}}
  - {extends: strategies/library-clauses, premises: {most: 12}, seconds: 0.015}
  - {extends: strategies/library-clauses, premises: {most: 32}, seconds: 0.025}
  - {extends: strategies/library-clauses, premises: {most: 96}, seconds: 0.05}
  - {extends: strategies/library-clauses, premises: {most: 320}, seconds: 0.1}
  - {extends: strategies/library-clauses, premises: {most: 48}, seconds: 0.04, engine: {precedence: arity, weights: precedence, selection: rarest, literal_cost: 3.0}}
  - {extends: strategies/library-clauses, premises: {most: 64}, seconds: 0.04, engine: {precedence: late, skolem_symbols: low, weights: precedence, predicates: mixed, selection: fewest-partners, by_age: 2, by_likeness: 0, by_sharing: 3, larger_side: 1.0, distance_cost: 0.5}}
  - {extends: strategies/library-clauses, premises: {most: 32}, seconds: 0.04, clauses: {most_copies: 4, share: true}, engine: {order: paths, precedence: common, exempt: one-maximal, inputs_first: true}}
  - {extends: strategies/library-clauses, premises: {most: 48}, seconds: 0.05, kept_lemmas: 16}
  - {engine: instantiation, clauses: {share: true}, premises: {most: 24}, seconds: 0.015}
  - {engine: finite-models, premises: {name: sine, above: 1200, most: 200}, seconds: 0.05, share: 0.3}
  - {extends: strategies/library-theories, premises: {most: 32}, seconds: 0.03}
  - {extends: strategies/library-theories, premises: {most: 128}, seconds: 0.08}
  - {extends: strategies/library-theories, premises: {most: 32}, seconds: 0.08, clauses: {inductions: 3}}
  - {engine: instantiation, premises: all, seconds: 0.05, when: {up_to: 600}}
  - {extends: strategies/library-instances, premises: {most: 24}, seconds: 0.03, when: &higher {higher: true}, clauses: {unfold: all, abstractions: 4}}
  - {extends: strategies/library-instances, premises: {most: 32}, seconds: 0.04, when: *higher, clauses: {congruence: true}, engine: {enumeration: false}}
  - {extends: strategies/library-clauses, premises: {most: 24}, seconds: 0.03, when: *higher, clauses: {unfold: all}}
