"""Prints the seconds to open a stage, and the peak megabytes."""

import resource
import sys
import time

from pxr import Usd

began = time.perf_counter()
stage = Usd.Stage.Open(sys.argv[-1])
print("FIGURES", [time.perf_counter() - began, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1000])
