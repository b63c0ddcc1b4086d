"""Uses reports in a browser, and holds what they show against the run's JSON.

check_report.py UNIFRONT FOLDER    leaves the reports and a picture of each in FOLDER
"""

import json
import math
import re
import shlex
import signal
import subprocess
import sys
from pathlib import Path
from typing import Any

from browser import Browser

TIME_LIMIT = 600
MARKUP = "</script><img src=x onerror=alert(1)> &amp; {data} <!--"
UNIFRONT, FOLDER = Path(sys.argv[1]).resolve(), Path(sys.argv[2])
FIRST_FILTER = "#objective-filters fieldset:first-child"


def run(arguments: list[str]) -> Any:
    command = [str(UNIFRONT), *arguments, "--format=json"]
    return json.loads(subprocess.run(command, cwd=FOLDER, capture_output=True, check=False).stdout)


def report(page: Browser, name: str, *arguments: str) -> Any:
    result = run(["run", *arguments, "--evaluations=800", f"--report={name}.html"])
    page.open(FOLDER / f"{name}.html")
    page.screenshot(FOLDER / f"{name}.png")
    return result


def problem(name: str, objectives: dict[str, str], more: str = "") -> str:
    lines = [f"name = '{name}'", "[variables]", "x = {min = 0, max = 1}", "y = {min = 0, max = 1}"]
    lines += ["[objectives]", *(f"'{key}' = {{minimize = '{f}'}}" for key, f in objectives.items())]
    (FOLDER / "my problem.toml").write_text("\n".join([*lines, more]))
    return "my problem.toml"


def assert_shows(page: Browser, selector: str, point: Any) -> None:
    expected = point["objectives"] | point["variables"]
    names = [re.sub(r" \((min|max)\)$", "", name) for name in page.texts(f"{selector} dt")]
    assert names == list(expected), names
    for text, value in zip(page.texts(f"{selector} dd"), expected.values(), strict=True):
        assert math.isclose(float(text), value, rel_tol=5e-3), (text, value)


def vertices(page: Browser, chart: str, layer: str) -> list[list[float]]:
    """Where a layer of a chart is drawn in the window."""
    page.box(chart)
    scale, left, top = page.each(chart, "['a', 'e', 'f'].map(key => e.getScreenCTM()[key])")[0]
    path = "".join(page.each(f"{chart} {layer}", "e.getAttribute('d')"))
    pairs = re.findall(r"[ML]([\d.]+) ([\d.]+)", path)
    return [[left + scale * float(x), top + scale * float(y)] for x, y in pairs]


def column(page: Browser, place: int) -> list[float]:
    return page.each(f"#table td:nth-child({place})", "Number(e.title)")


def check_two_objectives(page: Browser) -> None:
    result = report(page, "two", "i-beam", "--front-size=20", "--seed=3")
    front = result["front"]
    assert_shows(page, "#best", front[result["best_compromise"]])
    assert page.texts("#parallel svg") == [] and len(page.texts("#convergence polyline")) > 1

    dots = sorted(vertices(page, "#scatter svg", ".shown"), key=lambda dot: (dot[0], dot[1]))
    assert len(dots) == len(front) and dots[0][1] < dots[-1][1]
    for index in [0, len(front) // 2, -1]:
        page.move(*dots[index])
        assert_shows(page, "#tooltip", front[index])
    page.move(dots[-1][0], dots[0][1])
    assert page.texts("#tooltip") == []
    page.click_at(*dots[-1])
    assert_shows(page, "#selected", front[-1])

    areas = [point["objectives"]["area"] for point in front]
    page.type(f"{FIRST_FILTER} input:nth-of-type(2)", repr(areas[6]))
    assert column(page, 5) == areas[:7] and page.texts("#count") == [f"7 of {len(front)} shown"]
    assert len(vertices(page, "#scatter svg", ".shown")) == 7
    page.move(*vertices(page, "#scatter svg", ".excluded")[-1])
    assert page.texts("#tooltip") == []
    page.click("#reset")
    page.click(f"{FIRST_FILTER} input[type=range]")
    assert column(page, 5) == [area for area in areas if area >= (areas[0] + areas[-1]) / 2]
    page.click("#reset")

    widths = sorted(point["variables"]["width"] for point in front)
    for expected in [widths, widths[::-1]]:
        page.click("#table th:nth-child(2)")
        assert column(page, 2) == expected
    assert run(shlex.split(page.texts("#command")[0])[1:])["digest"] == result["digest"]


def check_many_objectives(page: Browser) -> None:
    result = report(page, "four", "machining", "--front-size=40")
    assert len(page.texts("#scatter svg")) == 6
    lines = vertices(page, "#parallel svg", ".shown")
    assert len(lines) == 4 * len(result["front"])
    # Better is up, on an axis of either direction.
    for axis, name, best in [(0, "roughness", min), (3, "removal_rate", max)]:
        page.move(*min(lines[axis::4], key=lambda vertex: vertex[1]))
        shown = float(page.texts("#tooltip dd")[axis])
        assert math.isclose(
            shown, best(p["objectives"][name] for p in result["front"]), rel_tol=1e-2
        )

    eight = {f"f{k}": f"(x - {k % 3} / 2)^2 + (y - {k // 3} / 2)^2" for k in range(8)}
    result = report(page, "eight", problem("eight", eight), "--front-size=300")
    assert len(column(page, 1)) == 200 < len(result["front"])
    page.click("#more")
    assert len(column(page, 1)) == len(result["front"])


def check_names_stay_text(page: Browser) -> None:
    objectives = {MARKUP: "1e-9 * x", '"größe"': "1e12 * (1 - x + y)", "constant": "7"}
    result = report(page, "names", problem(MARKUP, objectives))
    assert page.texts("h1") == [MARKUP] and f"{MARKUP} (min)" in page.texts("#table th")
    assert page.each("img", "1") == [] and len(page.each("script", "1")) == 2
    assert_shows(page, "#best", result["front"][result["best_compromise"]])
    assert run(shlex.split(page.texts("#command")[0])[1:])["digest"] == result["digest"]


def check_small_fronts(page: Browser) -> None:
    result = report(page, "one", problem("one", {MARKUP: "1 + (x - 0.3)^2 + y"}))
    page.move(*vertices(page, "#scatter svg", ".shown")[0])
    assert_shows(page, "#tooltip", result["front"][0])
    assert page.each("img", "1") == []

    report(page, "infeasible", problem("no", {"a": "x", "b": "y"}, "[constraints]\nc = 'x >= 2'"))
    assert "No feasible point" in page.texts("#remarks")[0] and page.texts("#best") == []
    assert "violation" in page.texts("#table th")


def main() -> None:
    signal.alarm(TIME_LIMIT)
    page = Browser(FOLDER / "profile")
    try:
        checks = [check_two_objectives, check_many_objectives]
        for check in [*checks, check_names_stay_text, check_small_fronts]:
            check(page)
            assert page.faults == [], page.faults
            print(f"{check.__name__}: ok")
    finally:
        page.close()


if __name__ == "__main__":
    main()
