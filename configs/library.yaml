# Learns which premises to choose from the proofs that it finds, and proves with them.
extends: instantiate.yaml
premises: {name: joined, most: 64}
limits: {inferences: 20000}
iterations: 2
