# Written by rlcop schedule.
limits: {time: 10.0, inferences: null}

strategies:
  superposition: {premises: {name: sine, above: 1200, most: 1200, depth: 6, tolerance: 3.0}, engine: superposition}
  unfolded: {engine: {name: superposition, goal_symbols: high, weightless_unary: true, by_goal: 0,
      by_support: 6, by_likeness: 5, by_sharing: 12, variable_weight: 1.5, larger_side: 1.0,
      inputs_first: true, unfold: true, joinability: 0}}
  shared-parts: {engine: {name: superposition, precedence: unary, goal_symbols: low, skolem_symbols: high,
      weightless_unary: true, by_size: 0, by_goal: 0, by_support: 6, by_likeness: 6,
      by_sharing: 8, variable_weight: 0.9, goal_weight: 0.1, larger_side: 3.0, depth_cost: 0.5,
      flatten: true}}
  many-variables: {engine: {name: superposition, weights: precedence, by_size: 5, by_goal: 0, by_support: 12,
      by_likeness: 5, variable_weight: 0.25, goal_weight: 0.1, positive_weight: 1.5,
      depth_cost: 0.25, joinability: 0}}
  named-goal: {engine: {name: superposition, precedence: unary, goal_symbols: low, skolem_symbols: high,
      weightless_unary: true, by_size: 0, by_goal: 0, by_support: 6, by_likeness: 6,
      by_sharing: 5, variable_weight: 1.5, goal_weight: 0.1, depth_cost: 0.5, flatten: true,
      keep_joinable: false, prime: false}}
  unary-first: {engine: {name: superposition, precedence: unary, weightless_unary: true, by_size: 10,
      by_goal: 0, by_support: 1, by_likeness: 5, by_sharing: 5, variable_weight: 0.9,
      inputs_first: true}}
  late-symbols: {engine: {name: superposition, precedence: late, skolem_symbols: high, weightless_unary: true,
      by_age: 2, by_goal: 6, by_support: 6, by_likeness: 3, variable_weight: 2.0, goal_weight: 0.5,
      depth_cost: 0.25}}
  far-symbols: {engine: {name: superposition, precedence: far, weights: precedence, by_size: 10,
      by_goal: 0, by_support: 1, by_likeness: 5, by_sharing: 12, goal_weight: 0.7, larger_side: 1.0,
      positive_weight: 1.5, depth_cost: 0.25, joinability: 0, keep_joinable: false}}
  lpo-unfolded: {engine: {name: superposition, order: paths, precedence: arity, weightless_unary: true,
      by_size: 10, by_goal: 0, by_likeness: 5, by_sharing: 5, variable_weight: 0.9,
      inputs_first: true, unfold: true}}
  lpo-shallow: {premises: {name: sine, above: 1200, most: 1200, depth: 6, tolerance: 3.0}, engine: {
      name: superposition, order: paths, precedence: common, by_support: 6, by_likeness: 3,
      by_length: 5, variable_weight: 1.0, goal_weight: 0.1, larger_side: 1.0, depth_cost: 2.0,
      inputs_first: true}}
  few-premises: {premises: {name: sine, above: 100, most: 60, tolerance: 1.2}, engine: {name: superposition,
      precedence: arity, weights: precedence, selection: rarest, by_goal: 0, by_support: 3,
      by_sharing: 4, by_length: 2, variable_weight: 0.25, goal_weight: 0.1, larger_side: 2.0,
      literal_cost: 3.0}}
  goal-directed-of-150: {premises: {name: sine, above: 150, most: 150}, engine: {name: superposition, precedence: common,
      skolem_symbols: low, weights: arity, selection: fewest-partners, exempt: non-goals,
      by_size: 0, by_goal: 6, by_likeness: 3, variable_weight: 1.0, positive_weight: 2.5,
      depth_cost: 0.25, symbol_distance_cost: 0.2, inputs_first: true}}
  any-sign-fewest-partners: {premises: {name: sine, above: 1200, most: 1200, depth: 6, tolerance: 3.0}, engine: {
      name: superposition, precedence: late, skolem_symbols: high, weights: precedence,
      weightless_unary: true, predicates: mixed, selection: fewest-partners, any_sign: true,
      by_age: 4, by_size: 10, by_goal: 6, by_likeness: 6, by_sharing: 4, goal_weight: 0.1,
      larger_side: 1.0, positive_weight: 1.5, distance_cost: 2.0, symbol_distance_cost: 0.2,
      keep_joinable: false, prime: false}}
  any-sign: {premises: {name: sine, above: 150, most: 150}, engine: {name: superposition, precedence: common,
      weightless_unary: true, any_sign: true, by_size: 10, by_goal: 6, by_likeness: 6,
      by_sharing: 4, by_length: 5, variable_weight: 0.75, larger_side: 1.0, positive_weight: 1.5,
      distance_cost: 2.0, prime: false}}
  lpo-rarest: {premises: {name: sine, above: 1200, most: 1200, depth: 6, tolerance: 3.0}, engine: {
      name: superposition, order: paths, precedence: unary, goal_symbols: low, predicates: mixed,
      selection: rarest, by_age: 0, by_support: 12, by_likeness: 12, by_sharing: 4,
      variable_weight: 2.0, larger_side: 4.0, positive_weight: 0.5, depth_cost: 2.0,
      symbol_distance_cost: 0.2, inputs_first: true}}
  lpo-no-selection-of-400: {premises: {name: sine, above: 400, most: 400, depth: 4, tolerance: 2.0}, engine: {
      name: superposition, order: paths, skolem_symbols: low, weights: rarity, weightless_unary: true,
      selection: none, any_sign: true, by_age: 4, by_size: 10, by_goal: 0, by_support: 12,
      by_likeness: 3, variable_weight: 1.5, depth_cost: 0.25, distance_cost: 2.0, joinability: 3}}
  fewest-partners: {premises: {name: sine, above: 1200, most: 1200, depth: 6, tolerance: 3.0}, engine: {
      name: superposition, precedence: late, skolem_symbols: low, weights: precedence,
      predicates: mixed, selection: fewest-partners, by_age: 4, by_likeness: 0, by_sharing: 4,
      larger_side: 1.0, distance_cost: 0.5, symbol_distance_cost: 0.2, keep_joinable: false}}
  near-goal-of-60: {premises: {name: sine, above: 100, most: 60, tolerance: 1.2}, engine: {name: superposition,
      precedence: far, goal_symbols: high, selection: fewest-partners, by_size: 5, by_likeness: 0,
      variable_weight: 2.0, goal_weight: 0.7, literal_cost: 3.0, depth_cost: 2.0, distance_cost: 4.0,
      inputs_first: true, joinability: 3, keep_joinable: false, prime: false}}

schedule:
  # Learned from 201 problems.
  - when: {up_to: 1200, equational: true}
    slices:
      - {strategy: superposition, share: 0.015, seconds: 0.015}
      - {strategy: superposition, share: 0.024, seconds: 0.024}
      - {strategy: unfolded, share: 0.26, seconds: 0.26}
      - {strategy: shared-parts, share: 0.43, seconds: 0.43}
      - {strategy: many-variables, share: 0.075, seconds: 0.075}
      - {strategy: shared-parts, share: 1.8}
      - {strategy: named-goal, share: 1.3}
      - {strategy: many-variables, share: 1.2}
      - {strategy: unary-first, share: 1.0}
      - {strategy: unfolded, share: 0.99}
      - {strategy: superposition, share: 0.91}
      - {strategy: late-symbols, share: 0.64}
      - {strategy: far-symbols, share: 0.53}
      - {strategy: lpo-unfolded, share: 0.4}

  # Learned from 286 problems.
  - slices:
      - {strategy: superposition, share: 0.015, seconds: 0.015}
      - {strategy: lpo-shallow, share: 0.015, seconds: 0.015}
      - {strategy: few-premises, share: 0.015, seconds: 0.015}
      - {strategy: goal-directed-of-150, share: 0.036, seconds: 0.036}
      - {strategy: any-sign-fewest-partners, share: 0.037, seconds: 0.037}
      - {strategy: any-sign, share: 0.16, seconds: 0.16}
      - {strategy: lpo-rarest, share: 0.033, seconds: 0.033}
      - {strategy: lpo-shallow, share: 0.18, seconds: 0.18}
      - {strategy: lpo-no-selection-of-400, share: 0.071, seconds: 0.071}
      - {strategy: superposition, share: 0.18, seconds: 0.18}
      - {strategy: few-premises, share: 1.6}
      - {strategy: lpo-shallow, share: 1.5}
      - {strategy: any-sign, share: 1.3}
      - {strategy: fewest-partners, share: 1.1}
      - {strategy: superposition, share: 1.1}
      - {strategy: any-sign-fewest-partners, share: 0.67}
      - {strategy: lpo-no-selection-of-400, share: 0.58}
      - {strategy: goal-directed-of-150, share: 0.56}
      - {strategy: near-goal-of-60, share: 0.28}
      - {strategy: lpo-rarest, share: 0.22}
