# The search does not depend on its limit, so results.csv also says what any lower limit solves.
extends: m2k-mlcop.yaml
limits: {inferences: 4000000}
