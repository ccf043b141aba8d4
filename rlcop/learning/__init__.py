"""All that learns: runs, sweeps of runs, schedules, and the autotuning of `rlcop learn`."""
