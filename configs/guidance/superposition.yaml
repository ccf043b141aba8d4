# Which clause to give. The best strategies so far find the first proofs.
extends: superposition-learned
when: {theories: false}
