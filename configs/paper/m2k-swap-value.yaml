# The value that was learned alone, with the policy that was learned beside a value.
# Run m2k-value-only and m2k-policy-value first, from the same folder.
extends: m2k-policy-value.yaml
policy: {model: runs/m2k-policy-value}
evaluator: {model: runs/m2k-value-only}
