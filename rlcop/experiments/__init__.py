"""Learning runs, their folders, sweeps and tuning."""
