"""Scores a method against the best peer of each cell, which is one problem at one budget."""

import csv
import io
import os
import subprocess
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

import moocore
import numpy as np
from problem import Problem

FRONT_SIZE = 100
SEEDS = 11
TIE = 0.003
SHORTFALL_FLOOR = 0.001
NO_FEASIBLE_POINT = 3


def share(f: np.ndarray, scale: dict) -> float:
    """Hypervolume of `f` as a share of the best known front's."""
    if not len(f):
        return 0.0
    unit = (f - scale["ideal"]) / np.subtract(scale["nadir"], scale["ideal"])
    return moocore.hypervolume(unit, ref=[1.1] * f.shape[1]) / scale["hypervolume"]


def true_share(p: Problem, x: np.ndarray, scale: dict) -> float:
    """The share of a returned front, evaluated again here from its variables."""
    slack = 1e-6 * (p.high - p.low)
    if len(x) > FRONT_SIZE or (x < p.low - slack).any() or (x > p.high + slack).any():
        raise SystemExit(f"{p.name}: too many points, or one out of bounds")
    f, g = p.evaluate(x)
    return share(f[(g <= 1e-6).all(1)], scale)


@dataclass
class Product:
    """The command, and the seeds that it runs on."""

    binary: Path
    seeds: int = SEEDS
    first_seed: int = 0

    def front(self, path: Path, columns: list[str], flags: str) -> np.ndarray:
        """These columns of the front of one run; no rows if no point is feasible."""
        command = [str(self.binary), "run", str(path), "--format", "csv", *flags.split()]
        done = subprocess.run(command, capture_output=True, text=True, check=False)
        if done.returncode not in (0, NO_FEASIBLE_POINT):
            raise SystemExit(f"{path.name}: exit {done.returncode}: {done.stderr.strip()}")
        rows = csv.DictReader(io.StringIO(done.stdout if done.returncode == 0 else ""))
        return np.array([float(row[c]) for row in rows for c in columns]).reshape(-1, len(columns))

    def median(self, measure: Callable[[int], object]) -> np.ndarray:
        """The median over the seeds of one or more figures."""
        seeds = range(self.first_seed, self.first_seed + self.seeds)
        with ThreadPoolExecutor(int(os.environ.get("JOBS", os.cpu_count() or 1))) as pool:
            return np.median(np.array(list(pool.map(measure, seeds))), axis=0)

    def share(self, p: Problem, scale: dict, budget: int, flags: str) -> float:
        def one(seed: int) -> float:
            x = self.front(p.path, p.variables, f"--evaluations {budget} --seed {seed} {flags}")
            return true_share(p, x, scale)

        return float(self.median(one))


@dataclass
class Cell:
    """Our median share and the best peer's."""

    problem: str
    budget: int
    ours: float
    peer: str
    theirs: float

    @property
    def is_ahead(self) -> bool:
        return self.ours > self.theirs + TIE

    @property
    def is_behind(self) -> bool:
        return self.ours < self.theirs - TIE


def shortfall_ratio(cells: list[Cell], budget: int) -> float:
    """Our shortfall over the best peer's, as a geometric mean over the problems."""
    shares = np.array([(c.ours, c.theirs) for c in cells if c.budget == budget])
    shortfalls = np.maximum(1 - shares, SHORTFALL_FLOOR)
    return float(np.exp(np.log(shortfalls[:, 0] / shortfalls[:, 1]).mean()))
