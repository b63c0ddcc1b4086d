"""Tunes the constants of `auto` and `lean` by an evolution strategy on their logarithms.

It builds the command with a copy of the core that reads them from the environment. It sees the
twenty built-in problems and nothing else, on seeds that no published figure uses. It changes no
source: copy the values that it prints, and then run the yardstick.
"""

import argparse
import os
import re
import shutil
import subprocess
from pathlib import Path

import numpy as np
from knobs import Knob, copy_core
from problem import HERE, problems, table
from quality import FULL, SMALL
from score import SEEDS, SHORTFALL_FLOOR, Product

ROOT = HERE.parent.parent
COPY = Path(os.environ.get("CARGO_TARGET_DIR", ROOT / "target")).resolve() / "tune"
BUDGETS = (300, 2000)
OFFSPRING = 16
# The standard deviation of a constant's logarithm among the offspring.
SPREAD = 0.3
FIRST_SEED = 1000


def build() -> Path:
    """The command, with open constants."""
    skipped = shutil.ignore_patterns("target")
    for folder in ("core", "host", "tests"):
        shutil.copytree(ROOT / folder, COPY / folder, ignore=skipped, dirs_exist_ok=True)
    for file in ("Cargo.toml", "Cargo.lock", "README.md"):
        shutil.copy2(ROOT / file, COPY)
    copy_core(ROOT / "core/src", COPY / "core/src")
    command = ["cargo", "build", "--quiet", "--release", "--bin", "unifront", "--target-dir=target"]
    subprocess.run(command, cwd=COPY, check=True)
    return COPY / "target/release/unifront"


def loss(product: Product, values: np.ndarray, setups: list[str]) -> float:
    """The mean logarithm of the shortfall."""
    os.environ["UNIFRONT_KNOBS"] = " ".join(map(repr, values.tolist()))
    scales = table(HERE / "peers.json")
    shares = [
        product.share(p, scales[p.name], budget, flags)
        for p in problems(HERE)
        for budget in BUDGETS
        for flags in setups
    ]
    return float(np.log(np.maximum(1 - np.array(shares), SHORTFALL_FLOOR)).mean())


def tuned(
    binary: Path, knobs: list[Knob], free: np.ndarray, setups: list[str], generations: int
) -> np.ndarray:
    """Offspring come in mirrored pairs and share a seed. The better half sets the next mean."""
    random, first = np.random.default_rng(0), np.array([knob.value for knob in knobs])
    # What is below one is a chance or a share, and stays one.
    most = np.where(np.abs(first) < 1, -np.log(np.abs(first) + 1e-300), np.inf)
    weights = np.log(OFFSPRING / 2 + 0.5) - np.log(np.arange(1, OFFSPRING // 2 + 1))
    means = [np.zeros(len(knobs))]
    for generation in range(generations):
        steps = random.normal(0, SPREAD, (OFFSPRING // 2, len(knobs))) * free
        offspring = np.minimum(means[-1] + np.vstack([steps, -steps]), most)
        product = Product(binary, 1, FIRST_SEED + SEEDS + generation)
        losses = np.array([loss(product, first * np.exp(it), setups) for it in offspring])
        means.append(weights @ offspring[np.argsort(losses)[: len(weights)]] / weights.sum())
        print(
            f"generation {generation + 1}: mean shortfall {np.exp(losses.mean()):.4f}", flush=True
        )
    return first * np.exp(np.mean(means[-1 - generations // 4 :], axis=0))


def main() -> None:
    parser = argparse.ArgumentParser(prog="tests/yardstick/tune", description=__doc__)
    parser.add_argument("pattern", nargs="?", default="", help="a regular expression for the names")
    parser.add_argument("--generations", type=int, default=100)
    parser.add_argument("--list", action="store_true", help="only list the constants")
    args = parser.parse_args()
    knobs = copy_core(ROOT / "core/src", COPY / "core/src")
    free = np.array([bool(re.search(args.pattern, knob.name)) for knob in knobs])
    if not free.any() or args.generations < 1:
        parser.error("no constant has such a name, or there is no generation")
    values = first = np.array([knob.value for knob in knobs])
    if not args.list:
        binary = build()
        setups = [*FULL.values(), SMALL["auto"]]
        values = tuned(binary, knobs, free, setups, args.generations)
        fresh = Product(binary, SEEDS, FIRST_SEED)
        before, after = (np.exp(loss(fresh, it, setups)) for it in (first, values))
        print(f"mean shortfall on fresh seeds: {before:.4f} before, and {after:.4f} with these:")
    for knob, value in zip(np.array(knobs)[free], values[free], strict=True):
        print(f"{knob.name} = {value:.3g}")


if __name__ == "__main__":
    main()
