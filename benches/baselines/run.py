"""Times one baseline. Reads {baseline, params, runs} as JSON, and prints {times, value}."""

import importlib
import json
import os
import sys
import time

for library in ("OMP", "OPENBLAS", "MKL", "NUMBA"):
    os.environ[f"{library}_NUM_THREADS"] = "1"

import numpy as np

job = json.load(sys.stdin)
module, name = job["baseline"].split(".")
run = getattr(importlib.import_module(module), name)
params = {key: np.array(value) if isinstance(value, list) else value for key, value in job["params"].items()}
times = []
for _ in range(job["runs"]):
    start = time.perf_counter()
    value = run(**params)
    times.append(1000 * (time.perf_counter() - start))
print(json.dumps({"times": times, "value": float(value)}))
