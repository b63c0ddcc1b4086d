"""`bayes` beside `auto` without noise: COCO's bbob-biobj, at 20 evaluations a variable.

usage: biobj.py UNIFRONT [--variables N...] [--instances N] [--every N] [-- FLAGS FOR bayes]

The variables run from -5 to 5. A front's score is its hypervolume, with each objective scaled from
its own least value to COCO's nadir, which is the reference.
"""

import argparse
import sys

import cocoex
import moocore
import numpy as np
from machine import Array
from relay import drive

EVALUATIONS_A_VARIABLE = 20
# Scores that differ by less are a tie.
TIE = 0.003


def ideal(problem: cocoex.Problem) -> Array:
    """Each objective's least value, from the two single problems that its name gives."""
    values = []
    for part in problem.name.split("__"):
        function, instance, variables = (int(word[1:]) for word in part.split("_")[1:])
        values.append(cocoex.BareProblem("bbob", function, variables, instance).best_value())
    return np.array(values)


def score(binary: str, problem: cocoex.Problem, flags: list[str]) -> float:
    names = [f"x{index}" for index in range(problem.dimension)]
    lines = ["[variables]", *(f"{name} = {{ min = -5, max = 5 }}" for name in names)]
    lines += ["[objectives]", 'f = { minimize = "f" }', 'g = { minimize = "g" }']
    budget = str(EVALUATIONS_A_VARIABLE * problem.dimension)
    result = drive(
        binary,
        "\n".join(lines),
        ["f", "g"],
        lambda values: problem([values[name] for name in names]),
        ["--evaluations", budget, "--seed", str(problem.index), *flags],
    )
    front = np.array([problem([p["variables"][name] for name in names]) for p in result["front"]])
    low = ideal(problem)
    scaled = (front - low) / (problem.largest_fvalues_of_interest - low)
    return float(moocore.hypervolume(scaled, ref=[1, 1]))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("binary")
    parser.add_argument("--variables", type=int, nargs="+", default=[2, 5, 10])
    parser.add_argument("--instances", type=int, default=1)
    parser.add_argument("--every", type=int, default=1, help="take only every Nth problem")
    split = sys.argv.index("--") if "--" in sys.argv else len(sys.argv)
    args, flags = parser.parse_args(sys.argv[1:split]), sys.argv[split + 1 :]
    print("variables  bayes   auto  ahead behind")
    for variables in args.variables:
        suite = cocoex.Suite(
            "bbob-biobj", f"instances: 1-{args.instances}", f"dimensions: {variables}"
        )
        methods = (["--algorithm", "bayes", *flags], ["--algorithm", "auto"])
        scores = np.array(
            [
                [score(args.binary, suite[index], method) for method in methods]
                for index in range(0, len(suite), args.every)
            ]
        )
        (ours, theirs), lead = scores.mean(0), scores[:, 0] - scores[:, 1]
        counts = f"{(lead > TIE).sum():7}{(lead < -TIE).sum():7}"
        print(f"{variables:9}{ours:7.3f}{theirs:7.3f}{counts}", flush=True)


if __name__ == "__main__":
    main()
