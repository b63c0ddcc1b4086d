"""Works out the true fronts of stated/problems without the product, for summarize.py to scale by.

python true_fronts.py RUNS
"""

import itertools
import sys
from collections.abc import Iterator
from pathlib import Path

import moocore
import numpy as np
from problem import HERE, Problem, problems
from scipy.optimize import minimize

LEVELS = 500
CHUNK = 100_000


def enumerated(p: Problem) -> np.ndarray:
    """Every design of a grid, or every choice of as many switches as the one equality wants."""
    count = len(p.low)
    rows: Iterator[tuple[int, ...]]
    if p.constraints:
        wanted = int(next(iter(p.spec["constraints"].values())).split("==")[1])
        rows = itertools.combinations(range(count), wanted)
    else:
        rows = itertools.product(*(range(int(a), int(b) + 1) for a, b in zip(p.low, p.high)))
    fronts = []
    while chunk := list(itertools.islice(rows, CHUNK)):
        x = np.eye(count)[np.array(chunk)].sum(1) if p.constraints else np.array(chunk, float)
        fronts.append(moocore.filter_dominated(p.evaluate(x)[0]))
    return np.vstack(fronts)


def solved(p: Problem) -> np.ndarray:
    """The least first objective at each level of the second, by SLSQP. Constraints are equalities."""
    sides = [text.split("==") for text in p.spec["constraints"].values()]
    ratios = [compile(f"({left}) / ({right}) - 1", "", "eval") for left, right in sides]

    def values(unit: np.ndarray) -> np.ndarray:
        return p.low + unit * (p.high - p.low)

    def f(unit: np.ndarray) -> np.ndarray:
        return p.evaluate(values(unit)[None])[0][0]

    def misses(unit: np.ndarray) -> list[float]:
        return [eval(code, dict(zip(p.variables, values(unit)))) for code in ratios]

    middle = np.full(len(p.low), 0.2)
    size = np.abs(f(middle))

    def least(objective: int, start: np.ndarray, level: float | None = None) -> np.ndarray:
        limits = [{"type": "eq", "fun": misses}]
        if level is not None:
            limits.append({"type": "ineq", "fun": lambda unit: (level - f(unit)[1]) / size[1]})
        return minimize(
            lambda unit: f(unit)[objective] / size[objective],
            start,
            method="SLSQP",
            bounds=[(0, 1)] * len(start),
            constraints=limits,
            tol=1e-12,
        ).x

    found, end = [least(0, middle)], least(1, middle)
    for level in np.linspace(f(found[0])[1], f(end)[1], LEVELS)[1:-1]:
        found.append(least(0, found[-1], level))
    return np.array([f(unit) for unit in [*found, end] if np.abs(misses(unit)).max() < 1e-7])


if __name__ == "__main__":
    runs = Path(sys.argv[1])
    runs.mkdir(parents=True, exist_ok=True)
    for problem in problems(HERE / "stated"):
        front = enumerated(problem) if problem.integer.all() else solved(problem)
        np.save(runs / f"{problem.name}.best.npy", front)
