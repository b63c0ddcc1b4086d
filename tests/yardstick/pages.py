"""Markdown tables, and their places in the docs."""

import re

from problem import HERE

DOCS = HERE.parent.parent / "docs"


def markdown(headings: list[str], rows: list[list[str]]) -> str:
    rule = ["---"] + ["--:"] * (len(headings) - 1)
    return "".join(f"| {' | '.join(row)} |\n" for row in [headings, rule, *rows])


def publish(page: str, tables: dict[str, str], write: bool) -> None:
    """Prints tables. With `write`, each replaces the one under its `<!-- name -->` in a page."""
    for name, table in tables.items():
        print(f"{name}\n\n{table}")
        if write:
            text, mark = (DOCS / page).read_text(), f"<!-- {name} -->\n"
            text, found = re.subn(rf"{mark}(\|.*\n)*", mark + table, text)
            if not found:
                raise SystemExit(f"docs/{page} has no place for the table {name}")
            (DOCS / page).write_text(text)
