# Runs when a search has nothing left to try. That is no evidence, but these engines may find some.
schedule:
  - {engine: {name: finite-models, largest: 8}, share: 1}
  - {engine: superposition, share: 2}
  - {engine: finite-models, share: 1}
