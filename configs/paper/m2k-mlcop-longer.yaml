extends: m2k-mlcop.yaml
grid: {limits.inferences: [2000000, 4000000]}
