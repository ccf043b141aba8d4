# Written by rlcop schedule.
limits: {time: 10.0, inferences: null}

strategies:
  higher-unguided: {clauses: {share: true, unfold: all}, premises: {name: sine, above: 200, most: 200},
    engine: instantiation}
  higher-unfolded: {model: instances, clauses: {unfold: all}, premises: {name: sine, above: 200, most: 200}}
  higher-of-64: {model: instances, premises: {name: sine, most: 64}}
  higher-congruence: {model: instances, clauses: {abstractions: 4, congruence: true}, premises: {name: sine,
      above: 200, most: 200}}
  higher-clauses: {model: clauses, clauses: {unfold: all}, premises: {name: sine, above: 200, most: 200}}
  higher-triggers-only: {model: instances, clauses: {unfold: all, congruence: true}, premises: {name: sine,
      above: 200, most: 200}, engine: {enumeration: false}}
  higher-few-types: {model: instances, clauses: {type_rounds: 2, type_instances: 40, term_instances: 8,
      extensionality: false}, premises: {name: sine, above: 200, most: 200}, engine: {
      relevance: justifying, batch: 60, work_growth: 2, spread: 8}}
  higher-many-types: {model: instances, clauses: {type_rounds: 5, type_instances: 400, term_instances: 80},
    premises: {name: sine, above: 200, most: 200}}
  higher-folded: {model: instances, premises: {name: sine, above: 200, most: 200}}
  higher-abstractions: {model: instances, clauses: {abstractions: 4, unfold: all}, premises: {name: sine,
      above: 200, most: 200}}
  higher-of-all: {model: instances, clauses: {type_instances: 400}}
  ground-solver: {clauses: {most_copies: 4}, engine: instantiation}
  patterns: {clauses: {most_copies: 4, triggers: true}, premises: reached, engine: {name: instantiation,
      relevance: justifying, batch: 1000, growth: 0.3, generation_cost: 1.0, fired_cost: 1.0,
      theory_rounds: 4}}
  patterns-of-all: {clauses: {most_copies: 4, triggers: true}, engine: {name: instantiation, relevance: assigned,
      batch: 1000, growth: 0.3, generation_cost: 1.0, fired_cost: 2.0, theory_rounds: 4}}
  triggers-only: {clauses: {share: true}, engine: {name: instantiation, enumeration: false}}
  all-bounds: {clauses: {share: true}, engine: {name: instantiation, relevance: justifying, bounds: all}}
  guided-theories: {model: theories}
  guided-theories-by-triggers: {model: theories, engine: {enumeration: false, multi_triggers: 1}}
  guided-clauses: {model: clauses}
  mbqi: {clauses: {definitions: true}, engine: mbqi}
  finite-models: {engine: finite-models}
  guided-triggers-only: {model: instances, engine: {enumeration: false}}
  projection: {clauses: {blocks: true}, engine: projection}
  opposite-claim: {clauses: {share: true, opposite: true}, engine: instantiation}
  induction: {clauses: {share: true, inductions: 3}, engine: instantiation}
  guided-theory-rounds: {model: instances, engine: {theory_rounds: 3}}
  exploration: {clauses: {share: true, inductions: 2}, engine: {name: instantiation, enumeration: false,
      generation_sum_cost: 0.5, new_terms_cost: 2.0, by_value: false}, proposers: [
      exploration], proposing: {share: 0.9, goal: 0.02}}
  matching-by-form: {clauses: {share: true}, engine: {name: instantiation, enumeration: false, by_value: false}}
  guided-theories-of-60: {model: theories, premises: {name: sine, above: 60, most: 60}}
  eager-triggers: {clauses: {share: true}, engine: {name: instantiation, conflicts: false, units: false,
      enumeration: false, multi_triggers: 1, batch: 200, growth: 0.3, generation_cost: 2.0}}
  no-advice: {clauses: {share: true}, engine: {name: instantiation, advice: false}}
  instances-of-all: {engine: instantiation}
  instances-of-100: {clauses: {share: true}, premises: {name: sine, most: 100}, engine: instantiation}
  guided-instances-of-best-256: {model: instances, premises: {name: joined, most: 256, model: mizar-premises}, engine: {
      order_cost: 1.0}}
  guided-clauses-of-1200: {model: clauses, premises: {name: sine, most: 1200, depth: 6, tolerance: 3.0}, engine: {
      precedence: late, skolem_symbols: low, weights: precedence, predicates: mixed,
      selection: fewest-partners, by_age: 2, by_likeness: 0, by_sharing: 3, larger_side: 1.0,
      distance_cost: 0.5}}
  guided-clauses-of-best-256: {model: clauses, premises: {name: joined, most: 256, model: mizar-premises}}
  instances-of-best-64: {clauses: {share: true}, premises: {name: joined, most: 64, model: mizar-premises},
    engine: instantiation}
  guided-clauses-of-best-1000: {model: clauses, premises: {name: joined, most: 1000, model: mizar-premises}}
  guided-instances-of-best-640: {model: instances, premises: {name: joined, most: 640, model: mizar-premises}, engine: {
      order_cost: 1.0}}
  fewest-partners: {premises: {name: sine, above: 1200, most: 1200, depth: 6, tolerance: 3.0}, engine: {
      name: superposition, precedence: late, skolem_symbols: low, weights: precedence,
      predicates: mixed, selection: fewest-partners, by_age: 4, by_likeness: 0, by_sharing: 4,
      larger_side: 1.0, distance_cost: 0.5, symbol_distance_cost: 0.2, keep_joinable: false}}
  guided-instances-of-best-96: {model: instances, premises: {name: joined, most: 96, model: mizar-premises}}
  model-of-best-640: {premises: {name: joined, most: 640, model: mizar-premises}, engine: finite-models}
  few-premises: {premises: {name: sine, above: 100, most: 60, tolerance: 1.2}, engine: {name: superposition,
      precedence: arity, weights: precedence, selection: rarest, by_goal: 0, by_support: 3,
      by_sharing: 4, by_length: 2, variable_weight: 0.25, goal_weight: 0.1, larger_side: 2.0,
      literal_cost: 3.0}}
  guided-tableau-of-best-48: {model: mizar, premises: {name: joined, most: 48, model: mizar-premises}}
  late-symbols: {engine: {name: superposition, precedence: late, skolem_symbols: high, weightless_unary: true,
      by_age: 2, by_goal: 6, by_support: 6, by_likeness: 3, variable_weight: 2.0, goal_weight: 0.5,
      depth_cost: 0.25}}
  equations-arity: {model: equations, engine: {precedence: arity, goal_symbols: high, by_likeness: 6,
      by_sharing: 5, by_score: 24, variable_weight: 1.5, goal_weight: 0.7, unfold: true,
      flatten: true, keep_joinable: false, reach: 1.5}}
  equations-far-unfolded: {model: equations, engine: {precedence: far, goal_symbols: high, weights: precedence,
      by_likeness: 6, by_sharing: 5, variable_weight: 0.9, larger_side: 1.0, unfold: true}}
  completion: {engine: {name: superposition, precedence: unary, weightless_unary: true, by_size: 10,
      by_goal: 0, by_support: 1, by_likeness: 5, by_sharing: 5, variable_weight: 0.9,
      inputs_first: true, only_equations: true}}
  shared-parts: {engine: {name: superposition, precedence: unary, goal_symbols: low, skolem_symbols: high,
      weightless_unary: true, by_size: 0, by_goal: 0, by_support: 6, by_likeness: 6,
      by_sharing: 8, variable_weight: 0.9, goal_weight: 0.1, larger_side: 3.0, depth_cost: 0.5,
      flatten: true, joinability: 2, sampled_orders: 12, reach: 2.0}}
  guided-instances: {model: instances}
  equations-expanding-unfolded: {model: equations, engine: {precedence: expanding, goal_symbols: high, weightless_unary: true,
      by_likeness: 6, by_sharing: 5, by_score: 100, variable_weight: 0.9, goal_weight: 0.1,
      inputs_first: true, unfold: true, joinability: 0, sampled_orders: 6}}
  equations-by-rarity: {model: equations, engine: {precedence: unary, weights: rarity, weightless_unary: true,
      variable_weight: 0.9, goal_weight: 0.1, larger_side: 1.0, flatten: true}}
  instantiation: {clauses: {share: true}, engine: instantiation}
  unfolded: {engine: {name: superposition, goal_symbols: high, weightless_unary: true, by_goal: 0,
      by_support: 6, by_likeness: 5, by_sharing: 12, variable_weight: 1.5, larger_side: 1.0,
      inputs_first: true, unfold: true, joinability: 0}}
  equations-unary-flattened: {model: equations, engine: {precedence: unary, goal_symbols: high, weights: precedence,
      by_likeness: 6, by_score: 100, scored: 0.5, variable_weight: 1.5, goal_weight: 0.7,
      larger_side: 1.0, flatten: true, reach: 2.0}}
  equations-lpo: {model: equations, engine: {order: paths, precedence: expanding, inputs_first: true,
      unfold: true, reach: 2.0}}
  equations-expanding-flattened: {model: equations, engine: {precedence: expanding, goal_symbols: low, weights: precedence,
      weightless_unary: true, by_likeness: 6, by_score: 12, variable_weight: 2.0, goal_weight: 0.1,
      inputs_first: true, flatten: true, prime: false, reach: 2.0}}
  equations-late-flattened: {model: equations, engine: {precedence: late, weights: precedence, by_sharing: 5,
      by_score: 100, variable_weight: 0.9, inputs_first: true, flatten: true, joinability: 0,
      sampled_orders: 0, keep_joinable: false}}
  equations-far-flattened: {model: equations, engine: {precedence: far, goal_symbols: low, by_likeness: 6, variable_weight: 1.5,
      flatten: true}}
  equations-unfolded: {model: equations, engine: {by_score: 24, scored: 0.5, variable_weight: 1.5, goal_weight: 0.1,
      inputs_first: true, unfold: true, reach: 1.5}}
  named-goal: {engine: {name: superposition, precedence: unary, goal_symbols: low, skolem_symbols: high,
      weightless_unary: true, by_size: 0, by_goal: 0, by_support: 6, by_likeness: 6,
      by_sharing: 5, variable_weight: 1.5, goal_weight: 0.1, depth_cost: 0.5, flatten: true,
      keep_joinable: false, prime: false}}
  guided-equations: {model: equations}
  quick-tableau: {premises: {name: sine, above: 150}, calculus: {cut: exclusive, equality: rewrite},
    search: iterative-deepening}
  superposition: {engine: superposition}
  guided-instances-of-40: {model: instances, premises: {name: sine, most: 40, depth: 2, tolerance: 1.2}}
  guided-clauses-of-60: {model: clauses, premises: {name: sine, above: 60, most: 60, tolerance: 1.2}, engine: {
      precedence: arity, weights: precedence, selection: rarest, literal_cost: 3.0}}
  guided-lpo: {model: clauses, clauses: {most_copies: 4, share: true}, engine: {order: paths, precedence: common,
      exempt: one-maximal, inputs_first: true}}
  any-sign: {premises: {name: sine, above: 150, most: 150}, engine: {name: superposition, precedence: common,
      weightless_unary: true, any_sign: true, by_size: 10, by_goal: 6, by_likeness: 6,
      by_sharing: 4, by_length: 5, variable_weight: 0.75, larger_side: 1.0, positive_weight: 1.5,
      distance_cost: 2.0, prime: false}}
  guided-fewest-partners: {model: clauses, engine: {precedence: late, skolem_symbols: low, weights: precedence,
      predicates: mixed, selection: fewest-partners, by_age: 2, by_likeness: 0, by_sharing: 3,
      larger_side: 1.0, distance_cost: 0.5}}
  guided-deep-instances: {model: instances, engine: {conflicts: false, axiom_generation: 3, batch: 8, growth: 0.02,
      generation_cost: 0.15}}
  guided-tableau: {model: mizar, premises: {name: sine, above: 150}, policy: {temperature: 4.0}}
  relevant-instances: {clauses: {share: true}, premises: {name: sine, above: 150}, engine: {name: instantiation,
      relevance: justifying, batch: 100, work_growth: 2, spread: 8}}
  guided-relevant-instances: {model: instances, engine: {relevance: justifying, batch: 60, work_growth: 2, spread: 8}}

schedule:
  # Learned from 288 problems.
  - when: {higher: true}
    slices:
      - {strategy: higher-unguided, share: 0.015, seconds: 0.015}
      - {strategy: higher-unfolded, share: 0.11, seconds: 0.11}
      - {strategy: higher-of-64, share: 0.19, seconds: 0.19, when: {above: 64}}
      - {strategy: higher-congruence, share: 0.47, seconds: 0.47}
      - {strategy: higher-clauses, share: 0.044, seconds: 0.044}
      - {strategy: higher-unguided, share: 0.097, seconds: 0.097}
      - {strategy: higher-of-64, share: 0.44, seconds: 0.44, when: {above: 64}}
      - {strategy: higher-triggers-only, share: 0.18, seconds: 0.18}
      - {strategy: higher-few-types, share: 0.34, seconds: 0.34}
      - {strategy: higher-many-types, share: 0.44, seconds: 0.44}
      - {strategy: higher-clauses, share: 0.45, seconds: 0.45}
      - {strategy: higher-folded, share: 0.5, seconds: 0.5}
      - {strategy: higher-congruence, share: 2.1, seconds: 2.1}
      - {strategy: higher-unguided, share: 0.96, seconds: 0.96}
      - {strategy: higher-unfolded, share: 1.0, seconds: 1.0}
      - {strategy: higher-abstractions, share: 1.7, seconds: 1.7}
      - {strategy: higher-of-all, share: 0.89, seconds: 0.89, when: {above: 200}}
      - {strategy: higher-congruence, share: 12.0}
      - {strategy: higher-abstractions, share: 10.0}
      - {strategy: higher-unfolded, share: 5.9}
      - {strategy: higher-unguided, share: 5.5}
      - {strategy: higher-of-all, share: 5.0, when: {above: 200}}
      - {strategy: higher-folded, share: 2.9}
      - {strategy: higher-clauses, share: 2.6}
      - {strategy: higher-many-types, share: 2.6}
      - {strategy: higher-of-64, share: 2.5, when: {above: 64}}
      - {strategy: higher-few-types, share: 1.9}
      - {strategy: higher-triggers-only, share: 1.1}

  # Given, not learned.
  - when: {ground: true}
    slices:
      - {strategy: ground-solver, share: 0.01, seconds: 0.02}
      - {strategy: ground-solver, share: 10000.0, seconds: 1.0}

  # Given, not learned.
  - when: {above: 30, patterns: true}
    slices:
      - {strategy: patterns, share: 15.0, seconds: 5.0}
      - {strategy: patterns-of-all, share: 10.0, seconds: 2.0}
      - {strategy: triggers-only, share: 5.0, seconds: 0.15}
      - {strategy: all-bounds, share: 5.0, seconds: 0.1}
      - {strategy: guided-theories, share: 6.0, seconds: 0.4}
      - {strategy: guided-theories-by-triggers, share: 6.0, seconds: 0.15}
      - {strategy: guided-clauses, share: 4.0, seconds: 0.75}
      - {strategy: mbqi, share: 4.0, seconds: 0.5, when: {up_to: 300, theories: true}}
      - {strategy: finite-models, share: 4.0, seconds: 0.5, when: {theories: false}}
      - {strategy: guided-triggers-only, share: 6.0, seconds: 0.9}

  # Given, not learned.
  - when: {numeric: true}
    slices:
      - {strategy: projection, share: 1000.0, seconds: 1.0}
      - {strategy: triggers-only, share: 5.0, seconds: 0.1}
      - {strategy: mbqi, share: 4.0, seconds: 0.25}
      - {strategy: opposite-claim, share: 0.2, seconds: 0.02, when: {up_to: 8}}
      - {strategy: induction, share: 2.0, seconds: 0.05}
      - {strategy: all-bounds, share: 6.0, seconds: 0.05}
      - {strategy: guided-clauses, share: 4.0, seconds: 0.05}
      - {strategy: guided-theories, share: 6.0, seconds: 0.4}
      - {strategy: guided-theory-rounds, share: 8.0, seconds: 0.4}

  # Learned from 36 problems.
  - when: {up_to: 40, recursive: true}
    slices:
      - {strategy: triggers-only, share: 0.015, seconds: 0.015}
      - {strategy: induction, share: 0.015, seconds: 0.015}
      - {strategy: mbqi, share: 0.015, seconds: 0.015}
      - {strategy: exploration, share: 0.59, seconds: 0.59}
      - {strategy: guided-theories, share: 0.035, seconds: 0.035}
      - {strategy: mbqi, share: 0.037, seconds: 0.037}
      - {strategy: induction, share: 0.12, seconds: 0.12}
      - {strategy: triggers-only, share: 0.17, seconds: 0.17}
      - {strategy: guided-clauses, share: 0.17, seconds: 0.17}
      - {strategy: all-bounds, share: 0.29, seconds: 0.29}
      - {strategy: guided-theories, share: 0.4, seconds: 0.4}
      - {strategy: mbqi, share: 0.57, seconds: 0.57}
      - {strategy: exploration, share: 7.0, seconds: 7.0}
      - {strategy: exploration, share: 40.0}
      - {strategy: mbqi, share: 3.2}
      - {strategy: guided-theories, share: 2.3}
      - {strategy: all-bounds, share: 1.6}
      - {strategy: triggers-only, share: 0.98}
      - {strategy: guided-clauses, share: 0.98}
      - {strategy: induction, share: 0.65}

  # Learned from 229 problems.
  - when: {theories: true}
    slices:
      - {strategy: triggers-only, share: 0.015, seconds: 0.015}
      - {strategy: mbqi, share: 0.082, seconds: 0.082, when: {up_to: 16}}
      - {strategy: guided-theories, share: 0.039, seconds: 0.039}
      - {strategy: triggers-only, share: 0.13, seconds: 0.13}
      - {strategy: guided-clauses, share: 0.2, seconds: 0.2}
      - {strategy: mbqi, share: 0.033, seconds: 0.033, when: {above: 16, up_to: 300}}
      - {strategy: matching-by-form, share: 0.26, seconds: 0.26}
      - {strategy: all-bounds, share: 0.068, seconds: 0.068}
      - {strategy: opposite-claim, share: 0.29, seconds: 0.29, when: {up_to: 8}}
      - {strategy: mbqi, share: 0.86, seconds: 0.86, when: {up_to: 16}}
      - {strategy: guided-theories-of-60, share: 0.2, seconds: 0.2, when: {above: 60}}
      - {strategy: guided-triggers-only, share: 0.24, seconds: 0.24}
      - {strategy: eager-triggers, share: 0.29, seconds: 0.29}
      - {strategy: mbqi, share: 0.36, seconds: 0.36, when: {above: 16, up_to: 300}}
      - {strategy: matching-by-form, share: 0.4, seconds: 0.4}
      - {strategy: guided-clauses, share: 0.41, seconds: 0.41}
      - {strategy: induction, share: 0.47, seconds: 0.47, when: {up_to: 300}}
      - {strategy: guided-theory-rounds, share: 0.47, seconds: 0.47}
      - {strategy: no-advice, share: 0.5, seconds: 0.5}
      - {strategy: guided-theories-by-triggers, share: 0.7, seconds: 0.7}
      - {strategy: guided-theories, share: 1.2, seconds: 1.2}
      - {strategy: all-bounds, share: 1.3, seconds: 1.3}
      - {strategy: triggers-only, share: 1.4, seconds: 1.4}
      - {strategy: exploration, share: 0.36, seconds: 0.36, when: {up_to: 100, recursive: true}}
      - {strategy: instances-of-all, share: 0.36, seconds: 0.36, when: {above: 1200}}
      - {strategy: triggers-only, share: 8.0}
      - {strategy: all-bounds, share: 6.9}
      - {strategy: guided-theories, share: 6.9}
      - {strategy: mbqi, share: 4.9, when: {up_to: 16}}
      - {strategy: no-advice, share: 4.2}
      - {strategy: guided-theories-by-triggers, share: 3.9}
      - {strategy: guided-theory-rounds, share: 2.8}
      - {strategy: induction, share: 2.6, when: {up_to: 300}}
      - {strategy: guided-clauses, share: 2.3}
      - {strategy: matching-by-form, share: 2.2}
      - {strategy: mbqi, share: 2.0, when: {above: 16, up_to: 300}}
      - {strategy: exploration, share: 2.0, when: {up_to: 100, recursive: true}}
      - {strategy: instances-of-all, share: 2.0, when: {above: 1200}}
      - {strategy: opposite-claim, share: 1.6, when: {up_to: 8}}
      - {strategy: eager-triggers, share: 1.6}
      - {strategy: guided-triggers-only, share: 1.3}
      - {strategy: guided-theories-of-60, share: 1.1, when: {above: 60}}

  # Learned from 66 problems.
  - when: {above: 1200}
    slices:
      - {strategy: instances-of-100, share: 0.015, seconds: 0.015, when: {up_to: 40000}}
      - {strategy: guided-instances-of-best-256, share: 0.24, seconds: 0.24}
      - {strategy: guided-clauses-of-1200, share: 0.065, seconds: 0.065}
      - {strategy: guided-clauses-of-best-256, share: 0.17, seconds: 0.17}
      - {strategy: instances-of-best-64, share: 0.042, seconds: 0.042}
      - {strategy: instances-of-100, share: 0.029, seconds: 0.029, when: {up_to: 40000}}
      - {strategy: finite-models, share: 0.27, seconds: 0.27, when: {up_to: 10000}}
      - {strategy: instances-of-best-64, share: 0.23, seconds: 0.23}
      - {strategy: guided-clauses-of-best-1000, share: 0.35, seconds: 0.35}
      - {strategy: guided-instances-of-best-640, share: 1.1, seconds: 1.1}
      - {strategy: fewest-partners, share: 0.1, seconds: 0.1, when: {up_to: 40000}}
      - {strategy: guided-instances-of-best-96, share: 1.1, seconds: 1.1}
      - {strategy: model-of-best-640, share: 0.27, seconds: 0.27}
      - {strategy: few-premises, share: 0.27, seconds: 0.27, when: {up_to: 40000}}
      - {strategy: guided-clauses-of-1200, share: 0.29, seconds: 0.29}
      - {strategy: instances-of-100, share: 0.37, seconds: 0.37, when: {up_to: 40000}}
      - {strategy: guided-tableau-of-best-48, share: 0.39, seconds: 0.39}
      - {strategy: instances-of-all, share: 0.44, seconds: 0.44, when: {up_to: 10000}}
      - {strategy: guided-clauses-of-best-256, share: 0.48, seconds: 0.48}
      - {strategy: guided-instances-of-best-256, share: 1.3, seconds: 1.3}
      - {strategy: finite-models, share: 0.44, seconds: 0.44, when: {up_to: 40000, goal: false}}
      - {strategy: instances-of-all, share: 0.44, seconds: 0.44, when: {above: 10000}}
      - {strategy: finite-models, share: 0.27, seconds: 0.27, when: {above: 10000}}
      - {strategy: guided-instances-of-best-256, share: 7.8}
      - {strategy: guided-instances-of-best-640, share: 6.7}
      - {strategy: guided-instances-of-best-96, share: 6.0}
      - {strategy: guided-clauses-of-best-256, share: 3.8}
      - {strategy: finite-models, share: 2.5, when: {up_to: 40000, goal: false}}
      - {strategy: instances-of-all, share: 2.5, when: {up_to: 10000}}
      - {strategy: instances-of-all, share: 2.5, when: {above: 10000}}
      - {strategy: guided-tableau-of-best-48, share: 2.5}
      - {strategy: guided-clauses-of-best-1000, share: 2.4}
      - {strategy: instances-of-100, share: 2.4, when: {up_to: 40000}}
      - {strategy: guided-clauses-of-1200, share: 2.3}
      - {strategy: instances-of-best-64, share: 1.8}
      - {strategy: few-premises, share: 1.5, when: {up_to: 40000}}
      - {strategy: model-of-best-640, share: 1.5}
      - {strategy: finite-models, share: 1.5, when: {up_to: 10000}}
      - {strategy: finite-models, share: 1.5, when: {above: 10000}}
      - {strategy: fewest-partners, share: 0.79, when: {up_to: 40000}}

  # Learned from 311 problems.
  - when: {equational: true}
    slices:
      - {strategy: late-symbols, share: 0.015, seconds: 0.015}
      - {strategy: finite-models, share: 0.015, seconds: 0.015}
      - {strategy: late-symbols, share: 0.025, seconds: 0.025}
      - {strategy: equations-arity, share: 0.044, seconds: 0.044}
      - {strategy: equations-far-unfolded, share: 0.099, seconds: 0.099}
      - {strategy: finite-models, share: 0.061, seconds: 0.061}
      - {strategy: completion, share: 0.15, seconds: 0.15}
      - {strategy: shared-parts, share: 0.25, seconds: 0.25}
      - {strategy: guided-instances, share: 0.032, seconds: 0.032}
      - {strategy: equations-expanding-unfolded, share: 0.034, seconds: 0.034}
      - {strategy: equations-expanding-unfolded, share: 0.16, seconds: 0.16}
      - {strategy: equations-by-rarity, share: 0.16, seconds: 0.16}
      - {strategy: instantiation, share: 0.088, seconds: 0.088}
      - {strategy: unfolded, share: 0.52, seconds: 0.52}
      - {strategy: shared-parts, share: 0.34, seconds: 0.34}
      - {strategy: equations-unary-flattened, share: 0.83, seconds: 0.83}
      - {strategy: finite-models, share: 1.5, seconds: 1.5}
      - {strategy: equations-lpo, share: 0.13, seconds: 0.13}
      - {strategy: equations-expanding-flattened, share: 0.16, seconds: 0.16}
      - {strategy: equations-late-flattened, share: 0.16, seconds: 0.16}
      - {strategy: equations-arity, share: 0.19, seconds: 0.19}
      - {strategy: equations-far-flattened, share: 0.21, seconds: 0.21}
      - {strategy: equations-unfolded, share: 0.22, seconds: 0.22}
      - {strategy: completion, share: 0.33, seconds: 0.33}
      - {strategy: late-symbols, share: 1.1, seconds: 1.1}
      - {strategy: named-goal, share: 0.42, seconds: 0.42}
      - {strategy: equations-far-unfolded, share: 0.58, seconds: 0.58}
      - {strategy: guided-equations, share: 0.69, seconds: 0.69}
      - {strategy: finite-models, share: 0.89, seconds: 0.89, when: {goal: false}}
      - {strategy: finite-models, share: 9.3}
      - {strategy: late-symbols, share: 5.6}
      - {strategy: guided-equations, share: 5.1}
      - {strategy: finite-models, share: 5.0, when: {goal: false}}
      - {strategy: equations-far-unfolded, share: 3.9}
      - {strategy: equations-unary-flattened, share: 2.8}
      - {strategy: unfolded, share: 2.5}
      - {strategy: shared-parts, share: 2.3}
      - {strategy: completion, share: 2.2}
      - {strategy: equations-unfolded, share: 1.5}
      - {strategy: equations-far-flattened, share: 1.4}
      - {strategy: equations-arity, share: 1.3}
      - {strategy: named-goal, share: 1.2}
      - {strategy: equations-by-rarity, share: 1.1}
      - {strategy: equations-expanding-unfolded, share: 1.1}
      - {strategy: equations-late-flattened, share: 1.1}
      - {strategy: equations-expanding-flattened, share: 1.1}
      - {strategy: equations-lpo, share: 0.85}
      - {strategy: instantiation, share: 0.5}

  # Learned from 1,058 problems.
  - slices:
      - {strategy: quick-tableau, share: 0.015, seconds: 0.015}
      - {strategy: instantiation, share: 0.015, seconds: 0.015}
      - {strategy: superposition, share: 0.015, seconds: 0.015}
      - {strategy: finite-models, share: 0.41, seconds: 0.41, when: {goal: false}}
      - {strategy: guided-clauses, share: 0.088, seconds: 0.088}
      - {strategy: finite-models, share: 0.19, seconds: 0.19, when: {up_to: 60}}
      - {strategy: guided-instances-of-40, share: 0.086, seconds: 0.086}
      - {strategy: guided-triggers-only, share: 0.25, seconds: 0.25}
      - {strategy: guided-clauses-of-60, share: 0.031, seconds: 0.031}
      - {strategy: superposition, share: 0.025, seconds: 0.025}
      - {strategy: instantiation, share: 0.038, seconds: 0.038}
      - {strategy: guided-lpo, share: 0.23, seconds: 0.23}
      - {strategy: any-sign, share: 0.31, seconds: 0.31}
      - {strategy: guided-instances-of-40, share: 0.19, seconds: 0.19}
      - {strategy: finite-models, share: 0.38, seconds: 0.38, when: {above: 60}}
      - {strategy: guided-fewest-partners, share: 0.58, seconds: 0.58}
      - {strategy: finite-models, share: 0.79, seconds: 0.79, when: {up_to: 60}}
      - {strategy: guided-deep-instances, share: 1.4, seconds: 1.4}
      - {strategy: finite-models, share: 0.89, seconds: 0.89, when: {goal: false}}
      - {strategy: guided-tableau, share: 0.18, seconds: 0.18}
      - {strategy: quick-tableau, share: 0.22, seconds: 0.22}
      - {strategy: relevant-instances, share: 0.22, seconds: 0.22}
      - {strategy: guided-clauses, share: 0.92, seconds: 0.92}
      - {strategy: guided-clauses-of-60, share: 0.31, seconds: 0.31}
      - {strategy: guided-triggers-only, share: 0.6, seconds: 0.6}
      - {strategy: superposition, share: 0.65, seconds: 0.65}
      - {strategy: guided-instances, share: 0.7, seconds: 0.7}
      - {strategy: instantiation, share: 0.94, seconds: 0.94}
      - {strategy: guided-relevant-instances, share: 0.48, seconds: 0.48}
      - {strategy: instantiation, share: 6.4}
      - {strategy: guided-deep-instances, share: 5.2}
      - {strategy: guided-instances, share: 5.1}
      - {strategy: finite-models, share: 5.0, when: {goal: false}}
      - {strategy: guided-triggers-only, share: 4.4}
      - {strategy: guided-clauses, share: 4.3}
      - {strategy: superposition, share: 4.3}
      - {strategy: finite-models, share: 4.1, when: {up_to: 60}}
      - {strategy: guided-relevant-instances, share: 3.5}
      - {strategy: guided-fewest-partners, share: 2.9}
      - {strategy: finite-models, share: 2.4, when: {above: 60}}
      - {strategy: relevant-instances, share: 1.6}
      - {strategy: any-sign, share: 1.5}
      - {strategy: quick-tableau, share: 1.5}
      - {strategy: guided-clauses-of-60, share: 1.5}
      - {strategy: guided-instances-of-40, share: 1.4}
      - {strategy: guided-lpo, share: 1.3}
      - {strategy: guided-tableau, share: 1.0}
