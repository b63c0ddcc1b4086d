"""Scores the command on noisy plants, beside the best peer of each cell.

usage: machines.py UNIFRONT [--suite NAME] [--seeds N] [--safe] [-- FLAGS OF unifront run]
"""

import argparse
import sys

import numpy as np
from machine import SUITES, Plant, load, stored
from relay import drive
from rig import BUDGETS, Rig, share

SHORTFALL_FLOOR = 0.005


def run(
    binary: str, plant: Plant, scale: dict, budget: int, seed: int, safe: bool, flags: list[str]
) -> tuple[float, float]:
    """One run's share of the best known hypervolume, and its share of unsafe trials."""
    rig = Rig(plant, scale, seed)
    front = [] if "--front-size" in flags else ["--front-size", "32"]
    result = drive(
        binary,
        plant.toml(safe),
        [*plant.objectives, *plant.limits],
        lambda values: rig.measure([values[name] for name in plant.settings]),
        ["--evaluations", str(budget), "--seed", str(seed), *front, *flags],
    )
    if len(rig.truths) > budget:
        raise SystemExit(f"{plant.name}: more trials than the budget")
    x = [[point["variables"][name] for name in plant.settings] for point in result["front"]]
    return share(plant, scale, plant.evaluate(np.array(x))) if x else 0.0, rig.unsafe(budget)


def best_peer(peers: dict, budget: int) -> tuple[float, float, str]:
    """Its median share, its mean share of unsafe trials, and its name."""
    runs = {
        name: np.array([run[str(budget)] for run in seeds.values() if str(budget) in run])
        for name, seeds in peers.items()
    }
    return max(
        (float(np.median(own[:, 0])), float(own[:, 1].mean()), name)
        for name, own in runs.items()
        if len(own) >= 3
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("binary")
    parser.add_argument("--suite", choices=SUITES, default=SUITES[0])
    parser.add_argument("--seeds", type=int, default=11)
    parser.add_argument("--safe", action="store_true", help="mark every limit `safe = true`")
    split = sys.argv.index("--") if "--" in sys.argv else len(sys.argv)
    args, flags = parser.parse_args(sys.argv[1:split]), sys.argv[split + 1 :]
    scales, peers = stored(args.suite, "scales"), stored(args.suite, "peers")
    cells: dict[int, list[tuple[float, float, float]]] = {budget: [] for budget in BUDGETS}
    print("plant      trials   share  unsafe | best peer")
    for plant in load(args.suite):
        for budget in BUDGETS:
            runs = np.array(
                [
                    run(args.binary, plant, scales[plant.name], budget, seed, args.safe, flags)
                    for seed in range(args.seeds)
                ]
            )
            ours, unsafe = float(np.median(runs[:, 0])), float(runs[:, 1].mean())
            theirs, their_unsafe, peer = best_peer(peers[plant.name], budget)
            ratio = max(1 - ours, SHORTFALL_FLOOR) / max(1 - theirs, SHORTFALL_FLOOR)
            cells[budget].append((ratio, unsafe, their_unsafe))
            own = f"{plant.name:12}{budget:5}{ours:8.3f}{unsafe:8.1%}"
            print(f"{own} | {theirs:.3f}{their_unsafe:7.1%} {peer}", flush=True)
    ratios = (np.exp(np.log([cell[0] for cell in cells[budget]]).mean()) for budget in BUDGETS)
    _, unsafe, their_unsafe = np.mean(cells[BUDGETS[-1]], 0)
    print(
        f"shortfall ratio {' / '.join(f'{ratio:.2f}' for ratio in ratios)} at "
        f"{' / '.join(map(str, BUDGETS))} trials; unsafe trials {unsafe:.2%}, "
        f"the best peers' {their_unsafe:.1%}"
    )


if __name__ == "__main__":
    main()
