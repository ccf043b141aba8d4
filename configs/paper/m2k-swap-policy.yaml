# The policy that was learned alone, with the value that was learned beside a policy.
# Run m2k-policy-only and m2k-policy-value first, from the same folder.
extends: m2k-policy-value.yaml
policy: {model: runs/m2k-policy-only}
evaluator: {model: runs/m2k-policy-value}
