# What the default schedule is chosen from. The likeliest come first, which shortens the others' trials.
schedule:
  - {when: &small {up_to: 1200}, model: instances}
  - {when: *small, engine: finite-models}
  - {when: {up_to: 1200, equality: true}, engine: completion, premises: &sine {name: sine, above: 150}}
  - {when: *small, extends: instantiate}
  - {when: *small, model: clauses}

  # Guided instantiation: on less of the assignment, with other triggers, deeper, or on other clauses.
  - {when: *small, model: instances, engine: {relevance: justifying, batch: 60, spread: 8, work_growth: 2}}
  - {when: *small, model: instances, engine: {multi_triggers: 2, enumeration: false}}
  - when: *small
    model: instances
    engine: {axiom_generation: 3, generation_cost: 0.15, conflicts: false, batch: 8, growth: 0.02}
  - {when: *small, model: instances, premises: {name: sine, most: 40, depth: 2, tolerance: 1.2}}
  - when: *small
    model: instances
    clauses: {most_copies: 3, inline_equalities: false}
    engine: {relevance: assigned}

  # Unguided: large rounds, triggers alone, or much enumeration.
  - when: *small
    extends: instantiate
    premises: *sine
    engine: {relevance: justifying, batch: 100, spread: 8, work_growth: 2}
  - when: *small
    extends: instantiate
    engine: {conflicts: false, units: false, multi_triggers: 1, batch: 200, growth: 0.3, generation_cost: 2}
  - when: *small
    extends: instantiate
    engine: {relevance: justifying, enumeration_cost: 0, enumerated: 8, generation_cost: 1.5, axiom_generation: 0}

  # A long search gains from flatter priors.
  - {when: *small, model: mizar, premises: *sine, policy: {temperature: 4}}
  - when: *small
    search: iterative-deepening
    premises: *sine
    calculus: {cut: exclusive, equality: rewrite}
