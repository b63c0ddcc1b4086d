"""For `tests/bench/choosing`: each contender's median share on a noisy plant, over the best one's.

usage: contenders.py UNIFRONT
"""

import json
import sys

import numpy as np
from machine import load, stored
from machines import run

SEEDS = 5
BUDGETS = (25, 100, 400)
PLANTS = ("printer", "turbine", "stepper", "fuel_cell")
SIZES = {
    "bayes": ("", ":memory=48:front-size=32", ":memory=22:front-size=14"),
    "auto": ("", ":memory=48:front-size=32"),
    "auto:noisy=true": ("", ":memory=48:front-size=32"),
    "lean": ("", ":front-size=16", ":front-size=4"),
    "lean:noisy=true": ("", ":front-size=16"),
}
CONTENDERS = [method + size for method, sizes in SIZES.items() for size in sizes]


def flags(contender: str) -> list[str]:
    method, *settings = contender.split(":")
    words = ["--algorithm", method]
    for setting in settings:
        key, value = setting.split("=")
        words += ["--front-size", value] if key == "front-size" else ["--set", setting]
    return words


def main(binary: str) -> None:
    scales, rows = stored("held-out", "scales"), []
    for plant in (plant for plant in load("held-out") if plant.name in PLANTS):
        for budget in BUDGETS:
            shares = [
                [
                    run(binary, plant, scales[plant.name], budget, seed, False, flags(name))[0]
                    for seed in range(SEEDS)
                ]
                for name in CONTENDERS
            ]
            medians = np.median(shares, axis=1)
            rows += [(budget, *row) for row in zip(CONTENDERS, (medians / medians.max()).tolist())]
    print(json.dumps(rows))


if __name__ == "__main__":
    main(sys.argv[1])
