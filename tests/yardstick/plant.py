"""A problem whose objectives are read with Gaussian noise.

As a program it is an evaluator: plant.py PROBLEM SEED.
"""

import json
import sys

import numpy as np
from problem import BUILT_IN, HERE, Problem, table

NOISE = 0.05


class Plant:
    """The noise is a share of each objective's range over the best known front."""

    def __init__(self, p: Problem, seed: int) -> None:
        scale = table(HERE / "peers.json")[p.name]
        self.problem, self.random = p, np.random.default_rng([seed, 1])
        self.deviation = NOISE * np.subtract(scale["nadir"], scale["ideal"])

    def read(self, x: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        f, g = self.problem.evaluate(x)
        return f + self.deviation * self.random.standard_normal(f.shape), g


def output_names(p: Problem) -> tuple[list[str], list[str]]:
    """Of the objectives, and of the constraints."""
    objectives = [f"read_{index}" for index in range(len(p.objectives))]
    return objectives, [f"excess_{index}" for index in range(len(p.constraints))]


def problem_file(p: Problem, seed: int) -> str:
    """The text of a problem file that has this program as its evaluator."""
    objectives, constraints = output_names(p)
    lines = ["[variables]"]
    for name, keys in p.spec["variables"].items():
        lines.append(
            f"{name} = {{ {', '.join(f'{k} = {json.dumps(v)}' for k, v in keys.items())} }}"
        )
    lines += ["[objectives]", *(f'{name} = {{ minimize = "{name}" }}' for name in objectives)]
    lines += ["[constraints]", *(f'no_{name} = "{name} <= 0"' for name in constraints)]
    command = json.dumps([sys.executable, "-B", str(HERE / "plant.py"), p.name, str(seed)])
    lines += ["[evaluator]", f"command = {command}", f"outputs = {objectives + constraints}"]
    return "\n".join(lines) + "\n"


def main() -> None:
    p = Problem(BUILT_IN / f"{sys.argv[1]}.toml")
    plant, (objectives, constraints) = Plant(p, int(sys.argv[2])), output_names(p)
    for line in sys.stdin:
        request = json.loads(line)
        f, g = plant.read(np.array([[request["variables"][name] for name in p.variables]], float))
        outputs = dict(zip(objectives + constraints, [*f[0], *g[0]], strict=True))
        print(json.dumps({"id": request["id"], "outputs": outputs}), flush=True)


if __name__ == "__main__":
    main()
