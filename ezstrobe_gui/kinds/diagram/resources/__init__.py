"""This package shows what a run says of the resources: their shares of time, cycles, waits and costs."""
