# What `rlcop prove` does when it is given no config and no model.
limits: {time: 10, inferences: null}
search: iterative-deepening
schedule:
  - {share: 4, calculus: {cut: exclusive, equality: rewrite}}
  - {share: 1}
