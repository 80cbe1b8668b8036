"""Works out what the samples of any kind of model say: intervals, sweeps, warm-up and fitting."""
