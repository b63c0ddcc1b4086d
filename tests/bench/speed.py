"""The desktop benchmarks. Start them with tests/bench/speed."""

import argparse
import io
import resource
import subprocess
import sys
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path
from statistics import median

import moocore
import numpy as np
from peers import EVALUATIONS, PEERS, POPULATION

HERE = Path(__file__).parent
METHODS = ("lean", "nsga2", "auto")
REFERENCE = (1.1, 1.1)
# A contestant, the peer that it is held against (None for the fastest), and the least speed-up.
TARGETS = (
    ("lean, library", None, 5),
    ("lean, command", None, 3),
    ("nsga2, library", "pygmo NSGA-II", 3),
    ("nsga2, command", "pygmo NSGA-II", 3),
    ("auto, library", "pymoo NSGA-II", 2),
    ("auto, command", "pymoo NSGA-II", 2),
)
JOBS, JOBS_EVALUATIONS, JOBS_TARGET = 8, 400, 6


def output_of(*command: object) -> str:
    words = [str(word) for word in command]
    ended = subprocess.run(words, capture_output=True, text=True, check=False)
    if ended.returncode != 0:
        sys.exit(f"{' '.join(words)} failed:\n{ended.stderr}")
    return ended.stdout


def processor_time() -> float:
    """Of this process and its children, in user and system mode."""
    children = resource.getrusage(resource.RUSAGE_CHILDREN)
    return time.process_time() + children.ru_utime + children.ru_stime


def through_library(build: Path, method: str, seed: int) -> str:
    return output_of(build / "examples/zdt1", method, seed)


def through_command(build: Path, method: str, seed: int) -> str:
    flags = f"--algorithm {method} --seed {seed} --evaluations {EVALUATIONS} --format csv"
    problem = HERE / "zdt1.toml"
    return output_of(build / "unifront", "run", problem, *flags.split(), "--front-size", POPULATION)


def hypervolume(front: str | np.ndarray) -> float:
    if isinstance(front, str):
        table = np.genfromtxt(io.StringIO(front), delimiter=",", names=True)
        front = np.column_stack([table["f1"], table["f2"]])
    return moocore.hypervolume(front, ref=REFERENCE)


def verdict(what: str, speed_up: float, target: int) -> bool:
    is_met = speed_up >= target
    print(f"{what}: {speed_up:.1f} times as fast, target {target}: {'met' if is_met else 'MISSED'}")
    return is_met


def beside_peers(build: Path, seeds: int, methods: list[str]) -> bool:
    contestants: dict[str, Callable[[int], str | np.ndarray]] = dict(PEERS)
    for method in methods:
        contestants[f"{method}, library"] = partial(through_library, build, method)
        contestants[f"{method}, command"] = partial(through_command, build, method)
    runs: dict[str, list[tuple[float, float]]] = {name: [] for name in contestants}
    # They take turns, so that a change in the machine's load falls on all alike.
    for seed in range(1, seeds + 1):
        for name, run in contestants.items():
            began = processor_time()
            front = run(seed)
            runs[name].append(((processor_time() - began) * 1e6 / EVALUATIONS, hypervolume(front)))

    print("| ZDT1 | µs an evaluation | least to most | hypervolume |\n|---|--:|--:|--:|")
    micros = {}
    for name, results in runs.items():
        times, volumes = zip(*results, strict=True)
        micros[name], spread = median(times), f"{min(times):.2f} to {max(times):.2f}"
        print(f"| {name} | {micros[name]:.2f} | {spread} | {median(volumes):.4f} |")
    print()
    fastest = min(PEERS, key=micros.__getitem__)
    targets = [(name, peer or fastest, least) for name, peer, least in TARGETS if name in micros]
    met = [verdict(f"{a} against {b}", micros[b] / micros[a], least) for a, b, least in targets]
    return all(met)


def with_jobs(build: Path) -> bool:
    seconds = {}
    for jobs in (1, JOBS):
        began = time.perf_counter()
        flags = f"--evaluations {JOBS_EVALUATIONS} --jobs {jobs}"
        output_of(build / "unifront", "run", HERE / "slow.toml", *flags.split())
        seconds[jobs] = time.perf_counter() - began
        print(f"{flags}: {seconds[jobs]:.2f} s")
    return verdict(f"{JOBS} jobs against one", seconds[1] / seconds[JOBS], JOBS_TARGET)


def main() -> int:
    parser = argparse.ArgumentParser(prog="tests/bench/speed")
    parser.add_argument("build", type=Path, help=argparse.SUPPRESS)
    parser.add_argument("only", nargs="?", choices=("peers", "jobs"))
    parser.add_argument("--seeds", type=int, default=11)
    parser.add_argument("--methods", nargs="+", default=METHODS)
    args = parser.parse_args()
    met = []
    if args.only != "jobs":
        met.append(beside_peers(args.build, args.seeds, args.methods))
    if args.only != "peers":
        met.append(with_jobs(args.build))
    return 0 if all(met) else 1


if __name__ == "__main__":
    sys.exit(main())
