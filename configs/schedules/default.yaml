# What `rlcop prove` does when it is given no config and no model.
limits: {time: 10, inferences: null}
search: iterative-deepening
schedule:
  # An easy problem ends here, before any model is loaded.
  - share: 1
    premises: {name: sine, above: 150}
    calculus: {cut: exclusive, equality: rewrite}
  # A long search gains from flatter priors.
  - share: 9
    model: mizar
    premises: {name: sine, above: 150}
    policy: {temperature: 4}
  - share: 2
    model: mizar
    premises: {name: sine, above: 10, depth: 2, tolerance: 1.2}
  - share: 2
    premises: {name: sine, above: 150}
    calculus: {cut: exclusive, equality: rewrite}
    search: {name: uct, skip_forced: true}
  - share: 2
    model: mizar
    premises: {name: sine, above: 150}
    calculus: {cut: safe}
    search: {depth: 6}
    policy: {temperature: 3}
  # These come last because clausifying every premise of a large problem can take all the time.
  - share: 2
    calculus: {cut: exclusive, goal_order: clause}
  # The complete search.
  - share: 2
