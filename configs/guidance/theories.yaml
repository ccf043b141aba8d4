# The same as instantiation.yaml, from the model that knows arithmetic. It keeps that model's features.
model: theories
when: {theories: true, ground: false}
