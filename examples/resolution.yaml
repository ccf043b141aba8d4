# A resolution prover in Python. It needs this package: pip install ./examples
engine: resolution
limits: {inferences: 20000}
