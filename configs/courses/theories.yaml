# The same as instantiation.yaml, from the model that knows arithmetic.
extends: instantiate-learned
model: theories
when: {theories: true, ground: false}
