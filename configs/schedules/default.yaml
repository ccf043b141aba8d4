# What `rlcop prove` does when it is given no config and no model.
limits: {time: 10, inferences: null}
search: iterative-deepening
schedule:
  - share: 3
    premises: {name: sine, above: 150}
    calculus: {cut: exclusive, equality: rewrite}
  - share: 2
    calculus: {equality: rewrite}
  - share: 2
    calculus: {cut: exclusive, goal_order: clause}
  # The complete search comes last.
  - share: 2
