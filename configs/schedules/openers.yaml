# The first slices of the default schedule. An easy problem ends here, before any model is loaded.
schedule:
  - share: 0.015
    seconds: 0.015
    when: &small {up_to: 1200}
    search: iterative-deepening
    premises: {name: sine, above: 150}
    calculus: {cut: exclusive, equality: rewrite}
  - {share: 0.03, seconds: 0.03, when: *small, extends: instantiate}
