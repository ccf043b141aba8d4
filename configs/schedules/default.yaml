# What `rlcop prove` does when it is given no config and no model.
limits: {time: 10, inferences: null}
search: iterative-deepening
schedule:
  # An easy problem ends in one of these two, before any model is loaded.
  - share: 0.2
    when: &small {up_to: 1200}
    premises: &sine {name: sine, above: 150}
    calculus: {cut: exclusive, equality: rewrite}
  - {share: 1, when: *small, extends: instantiate}
  - share: 0.5
    when: *small
    engine: {name: finite-models, most_literals: 1000000, most_conflicts: 5000}
  - {share: 0.8, when: *small, engine: completion, premises: *sine}
  - {share: 9, when: *small, model: instances}
  - share: 2
    when: *small
    extends: instantiate
    premises: *sine
    engine: {relevance: justifying, batch: 100, spread: 8, work_growth: 2}
  # A long search gains from flatter priors.
  - {share: 3, when: *small, model: mizar, premises: *sine, policy: {temperature: 4}}
  - {share: 2, when: *small, engine: finite-models}
  - share: 1
    when: *small
    premises: *sine
    calculus: {cut: exclusive, equality: rewrite}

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
  - {share: 2, when: *large, model: instances, premises: {<<: *ranked, most: 96}}
  - {share: 4, when: *large, model: instances, premises: {<<: *ranked, most: 256}, engine: {order_cost: 1}}
  - {share: 5, when: *large, model: instances, premises: {<<: *ranked, most: 640}, engine: {order_cost: 1}}
  - {share: 1, when: *large, model: mizar, premises: {<<: *ranked, most: 48}}
  - {share: 2, when: *large, extends: instantiate, premises: {<<: *ranked, most: 160}}

  # With all the premises, which can take all the time to clausify.
  - {share: 1, when: {above: 1200, up_to: 10000}, extends: instantiate}
  # The complete search.
  - {share: 0.5, when: {up_to: 10000}}
