# Looks for a finite model, which shows that the conjecture does not follow.
engine: finite-models
limits: {inferences: 200000}
