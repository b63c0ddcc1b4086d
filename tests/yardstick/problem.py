"""Reads a problem file with numpy, independently of the product."""

import json
import re
import tomllib
from pathlib import Path
from types import CodeType

import numpy as np

HERE = Path(__file__).resolve().parent
BUILT_IN = HERE.parent.parent / "host/problems"

# What a bare equality allows.
TOLERANCE = 1e-4

NAMES = {
    "pi": np.pi,
    "sqrt": np.sqrt,
    "exp": np.exp,
    "ln": np.log,
    "sin": np.sin,
    "cos": np.cos,
    "atan2": np.arctan2,
    "abs": np.abs,
    "min": np.minimum,
    "max": np.maximum,
}


def _compile(formula: object) -> CodeType:
    return compile(str(formula).replace("^", "**"), "<formula>", "eval")


class Problem:
    """Objectives come out minimised; a constraint holds where its value is <= 0."""

    def __init__(self, path: Path) -> None:
        self.spec = spec = tomllib.loads(path.read_text())
        self.path, self.name = path, path.stem
        self.variables = list(spec["variables"])
        ranges = spec["variables"].values()
        self.low = np.array([v["min"] for v in ranges], float)
        self.high = np.array([v["max"] for v in ranges], float)
        self.integer = np.array([v.get("integer", False) for v in ranges])
        self.definitions = {k: _compile(v) for k, v in spec.get("definitions", {}).items()}
        self.objective_formulas = [
            v["minimize"] if "minimize" in v else f"-({v['maximize']})"
            for v in spec["objectives"].values()
        ]
        self.constraint_formulas = []
        for text in spec.get("constraints", {}).values():
            left, relation, right = re.split("(<=|>=|==)", text)
            left, right = (right, left) if relation == ">=" else (left, right)
            gap = f"({left}) - ({right})"
            self.constraint_formulas.append(
                f"abs({gap}) - {TOLERANCE}" if relation == "==" else gap
            )
        self.objectives = [_compile(f) for f in self.objective_formulas]
        self.constraints = [_compile(f) for f in self.constraint_formulas]

    def evaluate(self, x: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Objectives and constraints of each row of `x`."""
        x = np.where(self.integer, np.clip(np.floor(x + 0.5), self.low, self.high), x)
        scope = NAMES | dict(zip(self.variables, x.T))
        for name, code in self.definitions.items():
            scope[name] = eval(code, scope)
        f, g = ([eval(c, scope) for c in codes] for codes in (self.objectives, self.constraints))
        return np.array(f).T, np.array(g).T.reshape(len(x), len(g))


def problems(suite: Path) -> list[Problem]:
    """The suite's own files, or else the built-in problems that its peers.json names."""
    paths = sorted(suite.glob("problems/*.toml"))
    if not paths:
        paths = [BUILT_IN / f"{name}.toml" for name in sorted(table(suite / "peers.json"))]
    return [Problem(path) for path in paths]


def table(path: Path) -> dict:
    """What a JSON file holds; nothing if there is none."""
    return json.loads(path.read_text()) if path.exists() else {}
