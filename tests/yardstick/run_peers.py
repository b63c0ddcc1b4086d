"""Runs the peers on a folder of problems and keeps each run's non-dominated points.

The folder of runs is what summarize.py reads. Optuna must be installed for its peer.
"""

import argparse
from collections.abc import Callable
from pathlib import Path
from typing import Any

import moocore
import numpy as np
from problem import Problem, problems

BUDGETS = (300, 2000, 10000)
SEEDS = 11
PEERS = (
    "pymoo-nsga2-20",
    "pymoo-nsga2-100",
    "pymoo-sms-20",
    "pymoo-sms-100",
    "pagmo-moead-28",
    "pagmo-moead-105",
    "optuna-tpe",
)


def bounds(p: Problem) -> tuple[np.ndarray, np.ndarray]:
    return p.low - 0.499 * p.integer, p.high + 0.499 * p.integer


def pymoo_front(
    p: Problem, peer: str, budget: int, seed: int, evaluate: Callable[[np.ndarray], tuple]
) -> np.ndarray:
    """The variables of the front that a peer of pymoo returns."""
    from pymoo.algorithms.moo.nsga2 import NSGA2
    from pymoo.algorithms.moo.sms import SMSEMOA
    from pymoo.core.problem import Problem as Base
    from pymoo.optimize import minimize

    class Wrapped(Base):
        def _evaluate(self, x: np.ndarray, out: dict, *args: Any, **kwargs: Any) -> None:
            out["F"], g = evaluate(x)
            if p.constraints:
                out["G"] = g

    _, kind, size = peer.split("-")
    low, high = bounds(p)
    problem = Wrapped(len(low), len(p.objectives), len(p.constraints), xl=low, xu=high)
    algorithm = {"nsga2": NSGA2, "sms": SMSEMOA}[kind](pop_size=int(size))
    x = minimize(problem, algorithm, ("n_eval", budget), seed=seed).X
    return np.empty((0, len(low))) if x is None else np.clip(x, p.low, p.high)


def pymoo(p: Problem, peer: str, budget: int, seed: int) -> np.ndarray:
    tried = []

    def evaluate(x: np.ndarray) -> tuple:
        tried.append(x.copy())
        return p.evaluate(x)

    pymoo_front(p, peer, budget, seed, evaluate)
    return np.vstack(tried)


def pagmo(p: Problem, size: int, budget: int, seed: int) -> np.ndarray:
    import pygmo

    tried = []

    class Wrapped:
        def fitness(self, x: np.ndarray) -> np.ndarray:
            tried.append(x.copy())
            return p.evaluate(x[None])[0][0]

        def get_bounds(self) -> tuple:
            return bounds(p)

        def get_nobj(self) -> int:
            return len(p.objectives)

    moead = pygmo.moead(gen=budget // size, neighbours=min(20, size // 3), seed=seed)
    pygmo.algorithm(moead).evolve(pygmo.population(Wrapped(), size, seed=seed))
    return np.array(tried)


def tpe(p: Problem, seed: int) -> np.ndarray:
    import optuna

    optuna.logging.set_verbosity(optuna.logging.ERROR)
    tried = []

    def objective(trial: Any) -> list[float]:
        x = np.array([trial.suggest_float(*v) for v in zip(p.variables, *bounds(p))])
        tried.append(x)
        f, g = p.evaluate(x[None])
        trial.set_user_attr("g", g[0].tolist())
        return f[0].tolist()

    constraints = (lambda trial: trial.user_attrs["g"]) if p.constraints else None
    sampler = optuna.samplers.TPESampler(seed=seed, constraints_func=constraints)
    study = optuna.create_study(directions=["minimize"] * len(p.objectives), sampler=sampler)
    study.optimize(objective, n_trials=BUDGETS[0])
    return np.array(tried)


def run(p: Problem, peer: str, budget: int, seed: int) -> np.ndarray:
    """The variables of everything that a peer evaluates, in order."""
    match peer.split("-"):
        case ["pymoo", _, _]:
            return pymoo(p, peer, budget, seed)
        case ["pagmo", _, size]:
            return pagmo(p, int(size), budget, seed)
    return tpe(p, seed)


def fronts(p: Problem, peer: str, budgets: list[int]) -> dict[str, Any]:
    is_slow = peer == "optuna-tpe"
    found = {}
    for seed in range(5 if is_slow else SEEDS):
        f, g = p.evaluate(run(p, peer, budgets[-1], seed))
        for budget in budgets[:1] if is_slow else budgets:
            kept = f[:budget][(g[:budget] <= 0).all(1)]
            found[f"{budget}.{seed}"] = moocore.filter_dominated(kept) if len(kept) else kept
    return found


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("suite", type=Path)
    parser.add_argument("runs", type=Path)
    parser.add_argument("--peers", nargs="+", choices=PEERS, default=PEERS)
    parser.add_argument("--up-to", type=int, choices=BUDGETS, default=BUDGETS[-1])
    args = parser.parse_args()
    args.runs.mkdir(parents=True, exist_ok=True)
    for peer in args.peers:
        for p in problems(args.suite):
            file = args.runs / f"{p.name}.{peer}.npz"
            if not file.exists() and not (peer.startswith("pagmo") and p.constraints):
                np.savez(file, **fronts(p, peer, [b for b in BUDGETS if b <= args.up_to]))


if __name__ == "__main__":
    main()
