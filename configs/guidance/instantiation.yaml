# Which instances to add. It corrects the shipped model, so a few problems are enough.
extends: instantiate-learned
model: instances
when: {theories: false}
