# What the default schedule is learned from. A problem belongs to the first group that it suits.
# In each group the quick candidates with no model come first, for the opening, and then the likeliest.
# `seconds` is a floor, for kinds of problem that the trials lack. A group with them throughout is kept as it is.
strategies:
  # The tableau
  quick-tableau: {search: iterative-deepening, premises: &sine {name: sine, above: 150},
    calculus: {cut: exclusive, equality: rewrite}}
  guided-tableau: {model: mizar, premises: *sine, policy: {temperature: 4}}

  # Models, and decision procedures
  finite-models: {engine: finite-models}
  mbqi: {extends: mbqi}
  projection: {extends: projection}
  ground-solver: {engine: instantiation, clauses: {most_copies: 4}}

  # Instantiation
  instantiation: {extends: instantiate}
  triggers-only: {extends: instantiate, engine: {enumeration: false}}
  relevant-instances: {extends: instantiate, premises: *sine,
    engine: {relevance: justifying, batch: 100, spread: 8, work_growth: 2}}
  enumeration: {extends: instantiate,
    engine: {relevance: justifying, enumeration_cost: 0, enumerated: 8, generation_cost: 1.5, axiom_generation: 0}}
  guided-instances: {model: instances}
  guided-triggers-only: {model: instances, engine: {enumeration: false}}
  guided-relevant-instances: {model: instances, engine: &relevant {relevance: justifying, batch: 60, spread: 8, work_growth: 2}}
  guided-deep-instances: {model: instances,
    engine: {axiom_generation: 3, generation_cost: 0.15, conflicts: false, batch: 8, growth: 0.02}}
  guided-instances-of-40: {model: instances, premises: {name: sine, most: 40, depth: 2, tolerance: 1.2}}

  # Instantiation with theories
  all-bounds: {extends: instantiate, engine: {relevance: justifying, bounds: all}}
  matching-by-form: {extends: instantiate, engine: {by_value: false, enumeration: false}}
  no-advice: {extends: instantiate, engine: {advice: false}}
  eager-triggers: {extends: instantiate, engine: {conflicts: false, units: false, enumeration: false,
    multi_triggers: 1, batch: 200, growth: 0.3, generation_cost: 2}}
  guided-theories: {model: theories}
  guided-theories-by-triggers: {model: theories, engine: {enumeration: false, multi_triggers: 1}}
  guided-theories-of-60: {model: theories, premises: {name: sine, above: 60, most: 60}}
  guided-theory-rounds: {model: instances, engine: {theory_rounds: 3}}
  opposite-claim: {extends: instantiate, clauses: {opposite: true}}
  induction: {extends: instantiate, clauses: {inductions: 3}}
  exploration: {extends: strategies/exploration}
  patterns: {extends: strategies/patterns}
  patterns-of-all: {extends: strategies/patterns, premises: all, engine: {relevance: assigned, fired_cost: 2.0}}

  # Superposition
  superposition: {extends: superposition}
  any-sign: {extends: strategies/any-sign}
  few-premises: {extends: strategies/few-premises}
  fewest-partners: {extends: strategies/fewest-partners}
  guided-clauses: {model: clauses}
  guided-fewest-partners:
    model: clauses
    engine: &few-partners {precedence: late, skolem_symbols: low, weights: precedence, predicates: mixed,
      selection: fewest-partners, by_age: 2, by_likeness: 0, by_sharing: 3, larger_side: 1, distance_cost: 0.5}
  guided-clauses-of-60:
    model: clauses
    premises: {name: sine, above: 60, most: 60, tolerance: 1.2}
    engine: {precedence: arity, weights: precedence, selection: rarest, literal_cost: 3}
  guided-lpo:
    model: clauses
    clauses: {share: true, most_copies: 4}
    engine: {order: paths, precedence: common, exempt: one-maximal, inputs_first: true}

  # Superposition for equations. A guided search mostly succeeds at once or never, so it pays to have many
  # unlike ones. A random search on the hard training problems found these.
  completion: {extends: completion}
  late-symbols: {extends: strategies/late-symbols}
  named-goal: {extends: strategies/named-goal}
  shared-parts: {extends: strategies/shared-parts, engine: {reach: 2, joinability: 2, sampled_orders: 12}}
  unfolded: {extends: strategies/unfolded}
  guided-equations: {model: equations}
  equations-unary:
    model: equations
    engine: {precedence: unary, weights: precedence, goal_symbols: low, weightless_unary: true, reach: 1.5,
      scored: 0.5, variable_weight: 2, goal_weight: 0.7, by_likeness: 6, keep_joinable: false}
  equations-late-flattened:
    model: equations
    engine: {precedence: late, weights: precedence, flatten: true, inputs_first: true, variable_weight: 0.9,
      by_score: 100, by_sharing: 5, keep_joinable: false, joinability: 0, sampled_orders: 0}
  equations-far-flattened:
    model: equations
    engine: {precedence: far, goal_symbols: low, flatten: true, variable_weight: 1.5, by_likeness: 6}
  equations-unfolded:
    model: equations
    engine: {unfold: true, inputs_first: true, reach: 1.5, scored: 0.5, variable_weight: 1.5,
      goal_weight: 0.1, by_score: 24}
  equations-late-unfolded:
    model: equations
    engine: {precedence: late, weights: precedence, goal_symbols: high, weightless_unary: true, unfold: true,
      scored: 0.35, variable_weight: 2, goal_weight: 0.7, by_score: 24, by_sharing: 5, by_likeness: 6,
      larger_side: 1, keep_joinable: false, prime: false, joinability: 0, sampled_orders: 0}
  equations-arity:
    model: equations
    engine: {precedence: arity, goal_symbols: high, flatten: true, unfold: true, reach: 1.5,
      variable_weight: 1.5, goal_weight: 0.7, by_score: 24, by_sharing: 5, by_likeness: 6,
      keep_joinable: false}
  equations-unary-flattened:
    model: equations
    engine: {precedence: unary, weights: precedence, goal_symbols: high, flatten: true, reach: 2, scored: 0.5,
      variable_weight: 1.5, goal_weight: 0.7, by_score: 100, by_likeness: 6, larger_side: 1}
  equations-expanding-unfolded:
    model: equations
    engine: {precedence: expanding, goal_symbols: high, weightless_unary: true, unfold: true,
      inputs_first: true, variable_weight: 0.9, goal_weight: 0.1, by_score: 100, by_sharing: 5,
      by_likeness: 6, joinability: 0, sampled_orders: 6}
  equations-by-rarity:
    model: equations
    engine: {precedence: unary, weights: rarity, weightless_unary: true, flatten: true, variable_weight: 0.9,
      goal_weight: 0.1, larger_side: 1}
  equations-expanding-flattened:
    model: equations
    engine: {precedence: expanding, weights: precedence, goal_symbols: low, weightless_unary: true,
      flatten: true, inputs_first: true, reach: 2, variable_weight: 2, goal_weight: 0.1, by_score: 12,
      by_likeness: 6, prime: false}
  equations-far-unfolded:
    model: equations
    engine: {precedence: far, weights: precedence, goal_symbols: high, unfold: true, variable_weight: 0.9,
      by_sharing: 5, by_likeness: 6, larger_side: 1}
  equations-lpo:
    model: equations
    engine: {order: paths, precedence: expanding, inputs_first: true, unfold: true, reach: 2}

  # A whole library. The learned selector ranks as SInE does where it does not know the library.
  instances-of-100: {extends: instantiate, premises: {name: sine, most: 100}}
  instances-of-best-64: {extends: instantiate, premises: {<<: &ranked {name: joined, model: mizar-premises}, most: 64}}
  instances-of-all: {engine: instantiation}
  guided-instances-of-best-96: {model: instances, premises: {<<: *ranked, most: 96}}
  guided-instances-of-best-256: {model: instances, premises: {<<: *ranked, most: 256}, engine: {order_cost: 1}}
  guided-instances-of-best-640: {model: instances, premises: {<<: *ranked, most: 640}, engine: {order_cost: 1}}
  guided-tableau-of-best-48: {model: mizar, premises: {<<: *ranked, most: 48}}
  guided-clauses-of-best-64: {model: clauses, premises: {<<: *ranked, most: 64}}
  guided-clauses-of-best-256: {model: clauses, premises: {<<: *ranked, most: 256}}
  guided-clauses-of-best-1000: {model: clauses, premises: {<<: *ranked, most: 1000}}
  guided-clauses-of-1200: {model: clauses, premises: {name: sine, most: 1200, depth: 6, tolerance: 3}, engine: *few-partners}
  model-of-best-640: {engine: finite-models, premises: {<<: *ranked, most: 640}}

  # Polymorphic or higher-order: above all, different translations.
  higher-unguided: {extends: instantiate, premises: &most {name: sine, above: 200, most: 200}, clauses: {unfold: all}}
  higher-unfolded: &translated {model: instances, premises: *most, clauses: {unfold: all}}
  higher-folded: {<<: *translated, clauses: {unfold: definitions}}
  higher-abstractions: {<<: *translated, clauses: {unfold: all, abstractions: 4}}
  higher-congruence: {<<: *translated, clauses: {abstractions: 4, congruence: true}}
  higher-triggers-only: {<<: *translated, clauses: {unfold: all, congruence: true}, engine: {enumeration: false}}
  higher-many-types: {<<: *translated, clauses: {type_instances: 400, type_rounds: 5, term_instances: 80}}
  higher-few-types: {<<: *translated, engine: *relevant,
    clauses: {type_instances: 40, type_rounds: 2, term_instances: 8, extensionality: false}}
  higher-of-20: {<<: *translated, premises: {name: sine, most: 20, depth: 2, tolerance: 1.2}}
  higher-of-64: {model: instances, premises: {name: sine, most: 64}}
  higher-of-all: {model: instances, clauses: {type_instances: 400}}
  higher-clauses: {<<: *translated, model: clauses}
  higher-fewest-partners: {<<: *translated, model: clauses, clauses: {abstractions: 2}, engine: *few-partners}

schedule:
  - when: {higher: true}
    slices:
      - {strategy: higher-unguided}
      - {strategy: higher-abstractions, seconds: 0.5}
      - {strategy: higher-unfolded}
      - {strategy: higher-folded}
      - {strategy: higher-congruence, seconds: 0.5}
      - {strategy: higher-triggers-only}
      - {strategy: higher-many-types}
      - {strategy: higher-few-types}
      - {strategy: higher-of-20}
      - {strategy: higher-clauses}
      - {strategy: higher-fewest-partners}
      - {strategy: higher-of-64, seconds: 0.5, when: {above: 64}}
      - {strategy: higher-of-all, seconds: 1, when: {above: 200}}

  # One search decides the problem. Its first turn is too brief to start a worker.
  - when: {ground: true}
    slices:
      - {strategy: ground-solver, share: 0.01, seconds: 0.02}
      - {strategy: ground-solver, share: 10000, seconds: 1}

  # A verifier's axioms are written for their patterns, and no other search gets far among so many.
  - when: {above: 30, patterns: true}
    slices:
      - {strategy: patterns, share: 15, seconds: 5}
      - {strategy: patterns-of-all, share: 10, seconds: 2}
      - {strategy: triggers-only, share: 5, seconds: 0.15}
      - {strategy: all-bounds, share: 5, seconds: 0.1}
      - {strategy: guided-theories, share: 6, seconds: 0.4}
      - {strategy: guided-theories-by-triggers, share: 6, seconds: 0.15}
      - {strategy: guided-clauses, share: 4, seconds: 0.75}
      - {strategy: mbqi, share: 4, seconds: 0.5, when: {up_to: 300, theories: true}}
      - {strategy: finite-models, share: 4, seconds: 0.5, when: {theories: false}}
      - {strategy: guided-triggers-only, share: 6, seconds: 0.9}

  # Projection decides these problems, or else gives up at once.
  - when: {numeric: true}
    slices:
      - {strategy: projection, share: 1000, seconds: 1}
      - {strategy: triggers-only, share: 5, seconds: 0.1}
      - {strategy: mbqi, share: 4, seconds: 0.25}
      - {strategy: opposite-claim, share: 0.2, seconds: 0.02, when: {up_to: 8}}
      - {strategy: induction, share: 2, seconds: 0.05}
      - {strategy: all-bounds, share: 6, seconds: 0.05}
      - {strategy: guided-clauses, share: 4, seconds: 0.05}
      - {strategy: guided-theories, share: 6, seconds: 0.4}
      - {strategy: guided-theory-rounds, share: 8, seconds: 0.4}

  # A small claim about recursive functions. The trials have few that need arithmetic more than induction.
  - when: {up_to: 40, recursive: true}
    slices:
      - {strategy: triggers-only}
      - {strategy: induction, seconds: 0.2}
      - {strategy: mbqi, seconds: 0.6}
      - {strategy: exploration, seconds: 2.5}
      - {strategy: all-bounds, seconds: 0.5}
      - {strategy: guided-theories, seconds: 0.7}
      - {strategy: guided-clauses}

  # Superposition takes a theory's symbols for any others, which may be enough.
  - when: {theories: true}
    slices:
      - {strategy: triggers-only}
      - {strategy: all-bounds}
      - {strategy: guided-theories}
      - {strategy: guided-theories-by-triggers}
      - {strategy: guided-theories-of-60, when: {above: 60}}
      - {strategy: matching-by-form}
      - {strategy: no-advice}
      - {strategy: eager-triggers}
      - {strategy: guided-theory-rounds}
      - {strategy: guided-triggers-only}
      - {strategy: guided-clauses}
      - {strategy: fewest-partners}
      - {strategy: mbqi, seconds: 1.2, when: {up_to: 16}}
      - {strategy: mbqi, seconds: 0.5, when: {above: 16, up_to: 300}}
      - {strategy: opposite-claim, seconds: 0.4, when: {up_to: 8}}
      - {strategy: induction, seconds: 0.4, when: {up_to: 300}}
      - {strategy: exploration, seconds: 0.5, when: {up_to: 100, recursive: true}}
      - {strategy: instances-of-all, seconds: 0.5, when: {above: 1200}}

  # A whole library. Where its best premises have a model, the slices with fewer of them are passed over.
  # SInE is quicker to start than the learned selector, unless the library is huge.
  # It can take all the time to clausify a huge one. The trials have too few, so those slices come last.
  - when: {above: 1200}
    slices:
      - {strategy: instances-of-100, when: &sine-is-quick {up_to: 40000}}
      - {strategy: few-premises, when: *sine-is-quick}
      - {strategy: fewest-partners, when: *sine-is-quick}
      - {strategy: guided-instances-of-best-96}
      - {strategy: guided-clauses-of-best-256}
      - {strategy: guided-instances-of-best-256}
      - {strategy: guided-instances-of-best-640}
      - {strategy: instances-of-best-64}
      - {strategy: guided-clauses-of-best-64}
      - {strategy: guided-clauses-of-best-1000}
      - {strategy: guided-clauses-of-1200}
      - {strategy: guided-tableau-of-best-48}
      - {strategy: model-of-best-640, seconds: 0.3}
      - {strategy: finite-models, seconds: 0.5, when: {up_to: 40000, goal: false}}
      - {strategy: instances-of-all, seconds: 0.5, when: &moderate {up_to: 10000}}
      - {strategy: finite-models, seconds: 0.3, when: *moderate}
      - {strategy: instances-of-all, seconds: 0.5, when: &huge {above: 10000}}
      - {strategy: finite-models, seconds: 0.3, when: *huge}

  - when: {equational: true}
    slices:
      - {strategy: late-symbols}
      - {strategy: finite-models, seconds: 0.5}
      - {strategy: finite-models, seconds: 1, when: {goal: false}}
      - {strategy: instantiation, seconds: 0.1}
      - {strategy: completion}
      - {strategy: guided-equations}
      - {strategy: equations-unfolded}
      - {strategy: equations-far-unfolded}
      - {strategy: equations-late-flattened}
      - {strategy: equations-arity}
      - {strategy: equations-far-flattened}
      - {strategy: equations-lpo}
      - {strategy: equations-expanding-flattened}
      - {strategy: equations-expanding-unfolded}
      - {strategy: equations-by-rarity}
      - {strategy: equations-unary-flattened}
      - {strategy: named-goal}
      - {strategy: shared-parts}
      - {strategy: unfolded}
      - {strategy: guided-instances}
      - {strategy: guided-clauses}

  # Pure logic. Whoever gives only axioms most likely asks whether they have a model.
  # Otherwise, a model that is found within a second is nearly always that of a small problem.
  - slices:
      - {strategy: quick-tableau, seconds: 0.1}
      - {strategy: instantiation}
      - {strategy: superposition}
      - {strategy: finite-models, seconds: 1, when: {goal: false}}
      - {strategy: finite-models, when: {up_to: 60}}
      - {strategy: finite-models, seconds: 0.2, when: {above: 60}}
      - {strategy: guided-instances}
      - {strategy: guided-clauses}
      - {strategy: guided-triggers-only}
      - {strategy: guided-relevant-instances}
      - {strategy: guided-deep-instances}
      - {strategy: guided-instances-of-40}
      - {strategy: guided-fewest-partners}
      - {strategy: guided-clauses-of-60}
      - {strategy: guided-lpo}
      - {strategy: any-sign}
      - {strategy: relevant-instances}
      - {strategy: guided-tableau, seconds: 0.2}
