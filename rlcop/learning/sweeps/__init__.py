"""Many runs, compared: sweeps of configs, and the tuning of learners."""
