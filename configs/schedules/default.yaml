# What `rlcop prove` does when it is given no config and no model.
limits: {time: 10, inferences: null}
search: iterative-deepening
schedule:
  # An easy problem ends here, before any model is loaded.
  - share: 1
    premises: {name: sine, above: 150}
    calculus: {cut: exclusive, equality: rewrite}
  - share: 8
    model: mizar
    premises: {name: sine, above: 150}
  - share: 4
    model: mizar
    premises: {name: sine, above: 40, most: 40, tolerance: 2}
    calculus: {cut: exclusive}
    search: {depth: 7}
  - share: 2
    calculus: {equality: rewrite}
  - share: 2
    calculus: {cut: exclusive, goal_order: clause}
  # The complete search comes last.
  - share: 2
