# The last slices of the default schedule, for problems unlike those that it was learned from.
search: iterative-deepening
schedule:
  - {share: 6, when: &others {up_to: 1200, equational: false}, model: clauses}
  - {share: 1.5, when: *others, extends: strategies/few-premises}
  - {share: 1, when: *others, extends: strategies/any-sign}
  - {share: 1, when: *others, extends: strategies/fewest-partners}
  - {share: 8, when: &equations {up_to: 1200, equational: true}, model: clauses}
  - {share: 9, when: *equations, extends: strategies/named-goal}
  - {share: 7, when: *equations, extends: strategies/shared-parts}
  - {share: 5, when: *equations, extends: strategies/unfolded}
  - {share: 6, when: *equations, extends: strategies/late-symbols}
  - {share: 5, when: *equations, extends: strategies/many-variables}
  - {share: 6, when: *equations, engine: completion}
  - {share: 1, when: {up_to: 1200}, model: instances}

  # A whole library. SInE is quicker to start than the learned selector, which ranks as SInE does
  # where it does not know the library.
  - share: 0.1
    when: {above: 1200, up_to: 40000}
    extends: instantiate
    premises: {name: sine, most: 100}
  - share: 0.5
    when: &large {above: 1200}
    extends: instantiate
    premises: {<<: &ranked {name: joined, model: mizar-premises}, most: 64}
  # Where these have a model, the slices with fewer premises are skipped.
  - {share: 0.5, when: *large, engine: finite-models, premises: {<<: *ranked, most: 640}}
  - {share: 1, when: *large, extends: strategies/fewest-partners}
  - {share: 2, when: *large, model: instances, premises: {<<: *ranked, most: 96}}
  - {share: 4, when: *large, model: instances, premises: {<<: *ranked, most: 256}, engine: {order_cost: 1}}
  - {share: 5, when: *large, model: instances, premises: {<<: *ranked, most: 640}, engine: {order_cost: 1}}
  - {share: 1, when: *large, model: mizar, premises: {<<: *ranked, most: 48}}
  - {share: 2, when: *large, extends: instantiate, premises: {<<: *ranked, most: 160}}
  - {share: 1.5, when: *large, extends: strategies/few-premises}
  - {share: 1, when: *large, extends: strategies/any-sign}

  # With all the premises, which can take all the time to clausify.
  - {share: 1.5, when: *large, engine: instantiation}
  - {share: 1, when: *large, engine: finite-models}
  # The complete search.
  - {share: 0.2}
