# Runs when a search has nothing left to try. That is no evidence, but these engines may find some.
schedule:
  - {engine: {name: finite-models, largest: 8}, share: 1, seconds: 0.5}
  - {engine: superposition, share: 2, seconds: 0.5}
  - {engine: finite-models, share: 1, seconds: 0.5}
