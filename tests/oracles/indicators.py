"""Compares `unifront indicators` with moocore, or times its hypervolume.

indicators.py UNIFRONT FOLDER [--time]
"""

import json
import resource
import subprocess
import sys
import time
from pathlib import Path

import moocore
import numpy as np

TOLERANCE = 1e-11
SIZES = [(1, 9), (2, 1), (2, 300), (3, 300), (4, 150), (5, 80), (6, 60), (8, 40), (10, 20)]
TIMED_SIZES = [(2, 10000), (3, 10000), (4, 10000), (5, 1000), (6, 500), (8, 100), (10, 50)]


def sphere(random: np.random.Generator, count: int, objectives: int) -> np.ndarray:
    """Points of which none dominates another."""
    points = np.abs(random.normal(size=(count, objectives)))
    return points / np.linalg.norm(points, axis=1, keepdims=True)


def score(unifront: str, folder: Path, points: np.ndarray, flags: list[str]) -> dict[str, float]:
    np.savetxt(folder / "front.dat", points)
    command = [unifront, "indicators", str(folder / "front.dat"), "--format=json", *flags]
    return json.loads(subprocess.run(command, check=True, capture_output=True).stdout)["fronts"][0]


def compare(unifront: str, folder: Path) -> None:
    random = np.random.default_rng(1)
    cases, worst = 0, 0.0
    for objectives, count in SIZES:
        for shape in ["sphere", "cloud", "grid"] * 3:
            points = {
                "sphere": sphere(random, count, objectives),
                "cloud": random.random((count, objectives)),
                "grid": np.round(4 * sphere(random, count, objectives)) / 4,
            }[shape]
            points = np.vstack([points, points[: count // 4]])
            maximize = random.random(objectives) < 0.5
            scale = np.where(maximize, -1, 1) * 10 ** random.uniform(-2, 2, objectives)
            # Negative values, and a reference that some points touch or pass.
            points = (points - 0.5) * scale
            best = (0.9 * sphere(random, 50, objectives) - 0.5) * scale
            reference = (random.choice([0.75, 0.9, 1.1], objectives) - 0.5) * scale

            np.savetxt(folder / "best.dat", best)
            flags = [f"--maximize={column + 1}" for column in np.flatnonzero(maximize)]
            flags.append(f"--reference-front={folder / 'best.dat'}")
            flags.append("--reference=" + ",".join(map(repr, reference.tolist())))
            ours = score(unifront, folder, points, flags)
            directions = maximize.tolist()
            theirs = {
                "hypervolume": moocore.hypervolume(points, ref=reference, maximise=directions),
                "igd": moocore.igd(points, ref=best, maximise=directions),
                "igd_plus": moocore.igd_plus(points, ref=best, maximise=directions),
                "epsilon": moocore.epsilon_additive(points, ref=best, maximise=directions),
                "non_dominated": moocore.is_nondominated(points, maximise=directions).sum(),
            }
            for name, value in theirs.items():
                error = abs(ours[name] - value) / (abs(value) or 1)
                assert error < TOLERANCE, f"{name}, {shape} in {objectives}: {ours[name]}, {value}"
                worst = max(worst, error)
            cases += 1
    print(f"{cases} fronts agree with moocore; the largest relative difference is {worst:.1e}")


def measure(unifront: str, folder: Path) -> None:
    random = np.random.default_rng(1)
    for objectives, count in TIMED_SIZES:
        points = sphere(random, count, objectives)
        before = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])
        score(unifront, folder, points, ["--slow", "--reference=" + ",".join(["1.1"] * objectives)])
        ours = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2]) - before
        before = time.process_time()
        moocore.hypervolume(points, ref=[1.1] * objectives)
        theirs = time.process_time() - before
        print(f"{objectives} objectives, {count} points: {ours:.3f} s; moocore {theirs:.3f} s")


if __name__ == "__main__":
    (measure if "--time" in sys.argv else compare)(sys.argv[1], Path(sys.argv[2]))
