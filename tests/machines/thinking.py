"""The processor time of 100 trials, beside that of Optuna's GPSampler on the same plants.

usage: thinking.py UNIFRONT [PLANT...]
"""

import resource
import sys
import time
import warnings

from machine import load, stored
from machines import run
from rig import Rig
from rivals import optuna

TRIALS = 100


def children() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def main(binary: str, *only: str) -> None:
    warnings.simplefilter("ignore")
    scales = stored("main", "scales")
    # The first run of Optuna pays for loading torch.
    optuna(Rig(load("main")[0], scales["heater"], 0), "gp", 0, 12)
    print("plant       bayes, s  GPSampler, s  times as fast")
    for plant in load("main"):
        if plant.name in (only or ("charger", "engine")):
            began = children()
            run(binary, plant, scales[plant.name], TRIALS, 0, False, ["--algorithm", "bayes"])
            ours, began = children() - began, time.process_time()
            optuna(Rig(plant, scales[plant.name], 0), "gp", 0, TRIALS)
            theirs = time.process_time() - began
            print(f"{plant.name:12}{ours:8.2f}{theirs:14.1f}{theirs / ours:15.0f}", flush=True)


if __name__ == "__main__":
    main(*sys.argv[1:])
