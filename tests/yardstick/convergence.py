"""The plot of shortfall against evaluations."""

from pathlib import Path

import matplotlib.pyplot as plt
from problem import BUILT_IN, Problem
from score import Cell, Product

SHOWN = ("i-beam", "welded-beam", "machining", "ellipsoids", "zdt1-shifted", "uf1")
FURTHER_BUDGETS = (30, 60, 120, 600, 1000)
COLORS = {"auto": "#0072b2", "lean": "#e69f00"}


def draw(
    product: Product, results: dict[str, list[Cell]], methods: dict, peers: dict, file: Path
) -> None:
    plt.rcParams.update({"svg.fonttype": "none", "svg.hashsalt": "unifront", "font.size": 9})
    figure, panels = plt.subplots(2, 3, figsize=(9, 5.2), sharex=True, layout="constrained")
    for name, panel in zip(SHOWN, panels.flat, strict=True):
        p = Problem(BUILT_IN / f"{name}.toml")
        for method, flags in methods.items():
            cells = [cell for cell in results[method] if cell.problem == name]
            shares = {b: product.share(p, peers[name], b, flags) for b in FURTHER_BUDGETS}
            shares |= {cell.budget: cell.ours for cell in cells}
            budgets = sorted(shares)
            shortfalls = [1 - shares[budget] for budget in budgets]
            panel.loglog(budgets, shortfalls, color=COLORS[method], label=method)
        theirs = [cell.budget for cell in cells], [1 - cell.theirs for cell in cells]
        panel.loglog(*theirs, "o", color="#333333", markersize=4, label="best peer")
        panel.set(title=name, ylim=(1e-3, 1.3))
        panel.set_yticks([0.001, 0.01, 0.1, 1], ["0.1%", "1%", "10%", "100%"])
        panel.set_xticks([30, 300, 2000, 10000], ["30", "300", "2,000", "10,000"])
        panel.minorticks_off()
        panel.grid(color="#e5e5e5")
    panels[0, 0].legend(frameon=False)
    figure.supxlabel("evaluations")
    figure.supylabel("hypervolume short of the best known front")
    figure.savefig(file, metadata={"Date": None, "Creator": None})
