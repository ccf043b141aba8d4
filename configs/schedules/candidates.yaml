# What the default schedule is chosen from. Each group is for one kind of problem.
# In each the likeliest come first, which shortens the others' trials.
schedule:
  # Pure logic: superposition.
  - {when: &logic {up_to: 1200, equational: false, theories: false, ground: false, higher: false}, model: clauses}
  - {when: *logic, extends: superposition}
  - when: *logic
    model: clauses
    engine: &few-partners {precedence: late, skolem_symbols: low, weights: precedence, predicates: mixed,
      selection: fewest-partners, by_age: 2, by_likeness: 0, by_sharing: 3, larger_side: 1, distance_cost: 0.5}
  - when: *logic
    model: clauses
    premises: {name: sine, above: 60, most: 60, tolerance: 1.2}
    engine: {precedence: arity, weights: precedence, selection: rarest, literal_cost: 3}
  - when: *logic
    model: clauses
    clauses: {share: true, most_copies: 4}
    engine: {order: paths, precedence: common, exempt: one-maximal, inputs_first: true}
  - {when: *logic, extends: strategies/any-sign}

  # Pure logic: guided instantiation. On less of the assignment, with other triggers, deeper, or on other clauses.
  - {when: *logic, model: instances}
  - {when: *logic, model: instances, engine: {relevance: justifying, batch: 60, spread: 8, work_growth: 2}}
  - {when: *logic, model: instances, engine: {enumeration: false}}
  - when: *logic
    model: instances
    engine: {axiom_generation: 3, generation_cost: 0.15, conflicts: false, batch: 8, growth: 0.02}
  - {when: *logic, model: instances, premises: {name: sine, most: 40, depth: 2, tolerance: 1.2}}

  # Pure logic: models, unguided instantiation, and the tableau.
  # A model that is found within a second is nearly always that of a small problem.
  - {when: {<<: *logic, up_to: 60}, engine: finite-models}
  - {when: {<<: *logic, above: 60}, engine: finite-models}
  - {when: *logic, extends: instantiate}
  - when: *logic
    extends: instantiate
    premises: &sine {name: sine, above: 150}
    engine: {relevance: justifying, batch: 100, spread: 8, work_growth: 2}
  - when: *logic
    extends: instantiate
    engine: {relevance: justifying, enumeration_cost: 0, enumerated: 8, generation_cost: 1.5, axiom_generation: 0}
  - {when: *logic, model: mizar, premises: *sine, policy: {temperature: 4}}
  - {when: *logic, search: iterative-deepening, premises: *sine, calculus: {cut: exclusive, equality: rewrite}}

  # Equality is the only predicate. A guided search mostly succeeds at once or never, so it pays to have
  # many unlike ones. A random search on the hard training problems found these.
  - &guided {when: &equations {up_to: 1200, equational: true, theories: false, ground: false, higher: false}, model: equations}
  - <<: *guided
    engine: {precedence: unary, weights: precedence, goal_symbols: low, weightless_unary: true, reach: 1.5,
      scored: 0.5, variable_weight: 2, goal_weight: 0.7, by_likeness: 6, keep_joinable: false}
  - <<: *guided
    engine: {precedence: late, weights: precedence, flatten: true, inputs_first: true, variable_weight: 0.9,
      by_score: 100, by_sharing: 5, keep_joinable: false, joinability: 0, sampled_orders: 0}
  - <<: *guided
    engine: {precedence: far, goal_symbols: low, flatten: true, variable_weight: 1.5, by_likeness: 6}
  - <<: *guided
    engine: {unfold: true, inputs_first: true, reach: 1.5, scored: 0.5, variable_weight: 1.5,
      goal_weight: 0.1, by_score: 24}
  - <<: *guided
    engine: {precedence: late, weights: precedence, goal_symbols: high, weightless_unary: true, unfold: true,
      scored: 0.35, variable_weight: 2, goal_weight: 0.7, by_score: 24, by_sharing: 5, by_likeness: 6,
      larger_side: 1, keep_joinable: false, prime: false, joinability: 0, sampled_orders: 0}
  - <<: *guided
    engine: {precedence: arity, goal_symbols: high, flatten: true, unfold: true, reach: 1.5,
      variable_weight: 1.5, goal_weight: 0.7, by_score: 24, by_sharing: 5, by_likeness: 6,
      keep_joinable: false}
  - <<: *guided
    engine: {precedence: unary, weights: precedence, goal_symbols: high, flatten: true, reach: 2, scored: 0.5,
      variable_weight: 1.5, goal_weight: 0.7, by_score: 100, by_likeness: 6, larger_side: 1}
  - <<: *guided
    engine: {precedence: expanding, goal_symbols: high, weightless_unary: true, unfold: true,
      inputs_first: true, variable_weight: 0.9, goal_weight: 0.1, by_score: 100, by_sharing: 5,
      by_likeness: 6, joinability: 0, sampled_orders: 6}
  - <<: *guided
    engine: {precedence: unary, weights: rarity, weightless_unary: true, flatten: true, variable_weight: 0.9,
      goal_weight: 0.1, larger_side: 1}
  - <<: *guided
    engine: {precedence: expanding, weights: precedence, goal_symbols: low, weightless_unary: true,
      flatten: true, inputs_first: true, reach: 2, variable_weight: 2, goal_weight: 0.1, by_score: 12,
      by_likeness: 6, prime: false}
  - <<: *guided
    engine: {precedence: far, weights: precedence, goal_symbols: high, unfold: true, variable_weight: 0.9,
      by_sharing: 5, by_likeness: 6, larger_side: 1}
  - <<: *guided
    engine: {order: paths, precedence: expanding, inputs_first: true, unfold: true, reach: 2}
  - {when: *equations, extends: strategies/late-symbols}
  - {when: *equations, extends: strategies/named-goal}
  - {when: *equations, extends: strategies/shared-parts, engine: {reach: 2, joinability: 2, sampled_orders: 12}}
  - {when: *equations, extends: strategies/unfolded}
  - {when: *equations, extends: completion}
  - {when: *equations, engine: finite-models}
  - {when: *equations, model: instances}

  # A whole library. The learned selector ranks as SInE does where it does not know the library.
  - when: &large {above: 1200, theories: false, ground: false, higher: false}
    extends: instantiate
    premises: {<<: &ranked {name: joined, model: mizar-premises}, most: 64}
  - {when: *large, extends: instantiate, premises: {<<: *ranked, most: 160}}
  - {when: *large, model: instances, premises: {<<: *ranked, most: 96}}
  - {when: *large, model: instances, premises: {<<: *ranked, most: 256}, engine: {order_cost: 1}}
  - {when: *large, model: instances, premises: {<<: *ranked, most: 640}, engine: {order_cost: 1}}
  - {when: *large, model: mizar, premises: {<<: *ranked, most: 48}}
  - {when: *large, model: clauses, premises: {<<: *ranked, most: 64}}
  - {when: *large, model: clauses, premises: {<<: *ranked, most: 256}}
  - {when: *large, model: clauses, premises: {<<: *ranked, most: 1000}}
  - {when: *large, model: clauses, premises: {name: sine, most: 1200, depth: 6, tolerance: 3}, engine: *few-partners}
  - {when: *large, extends: strategies/fewest-partners}
  - {when: *large, extends: strategies/few-premises}
  - {when: *large, extends: strategies/any-sign}

  # Theories. Superposition takes their symbols for any others, which may be enough.
  - {when: &theories {theories: true, ground: false, higher: false}, model: theories}
  - {when: *theories, extends: instantiate, engine: {enumeration: false}}
  - {when: *theories, model: theories, engine: {enumeration: false, multi_triggers: 1}}
  - {when: *theories, model: theories, premises: {name: sine, above: 60, most: 60}}
  - {when: *theories, extends: instantiate, engine: {relevance: justifying, bounds: all}}
  - {when: *theories, extends: instantiate, engine: {by_value: false, enumeration: false}}
  - {when: *theories, extends: instantiate, engine: {advice: false}}
  - {when: *theories, extends: instantiate, premises: {name: sine, above: 100, most: 100}}
  - when: *theories
    extends: instantiate
    engine: {conflicts: false, units: false, enumeration: false, multi_triggers: 1, batch: 200, growth: 0.3,
      generation_cost: 2}
  - {when: *theories, model: instances, engine: {theory_rounds: 3}}
  - {when: *theories, model: instances, engine: {multi_triggers: 2, enumeration: false}}
  - {when: *theories, model: clauses}
  - {when: *theories, extends: strategies/fewest-partners}

  # Polymorphic or higher-order: above all, different translations.
  - &translated {when: &higher {higher: true}, model: instances,
    premises: &most {name: sine, above: 200, most: 200}, clauses: {unfold: all}}
  - {<<: *translated, clauses: {unfold: definitions}}
  - {<<: *translated, clauses: {unfold: all, abstractions: 4}}
  - {<<: *translated, clauses: {abstractions: 4, congruence: true}}
  - {<<: *translated, clauses: {unfold: all, congruence: true}, engine: {enumeration: false}}
  - {<<: *translated, clauses: {type_instances: 400, type_rounds: 5, term_instances: 80}}
  - <<: *translated
    clauses: {type_instances: 40, type_rounds: 2, term_instances: 8, extensionality: false}
    engine: {relevance: justifying, batch: 60, spread: 8, work_growth: 2}
  - {<<: *translated, premises: {name: sine, most: 20, depth: 2, tolerance: 1.2}}
  - {<<: *translated, model: clauses}
  - {<<: *translated, model: clauses, clauses: {abstractions: 2}, engine: *few-partners}
  - {when: *higher, extends: instantiate, premises: *most, clauses: {unfold: all}}

  # With no variable, one search decides the problem.
  - {when: {ground: true, higher: false}, share: 10000, engine: instantiation, clauses: {most_copies: 4}}
