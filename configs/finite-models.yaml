# Looks for a finite model, which shows that the conjecture does not follow.
engine: finite-models
# A theorem uses up the limit. This is a second or two, and --time lifts it.
limits: {inferences: 20000}
