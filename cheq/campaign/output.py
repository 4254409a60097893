"""The files that a campaign leaves, and putting them in the place of the program's own."""

import re
from collections.abc import Mapping
from pathlib import Path

from cheq.campaign.plots import box_plot
from cheq.campaign.presentation import OWN_GAINS, PAPER_TABLE_5, tables
from cheq.paths import PACKAGE_DIR
from solarcore.campaign import evaluation
from solarcore.campaign.evaluation import HELD_OUT, Refit
from solarcore.campaign.procedure import Outcome
from solarcore.methods.metasol_data import DATA_FILE
from solarcore.methods.metasol_equation import PUBLISHED
from solarcore.spec import METASOL_NUMBER, System

PAGE = PACKAGE_DIR.parent / "docs" / "calculation" / "campaign.md"
"""Only a checkout has it."""
_TABLES = "tables.md"
_FIGURES = ("campaign-residuals.svg", "campaign-system-7.svg")
_MARKED = re.compile(r"<!-- ([\w-]+) -->\n.*?<!-- /\1 -->", re.DOTALL)


def write(outcome: Outcome, folder: Path) -> list[Path]:
    refits = {system: evaluation.refit(outcome, system) for system in PUBLISHED}
    marked = (f"<!-- {name} -->\n{table}\n\n<!-- /{name} -->\n" for name, table in tables(outcome, refits).items())
    texts = {
        DATA_FILE.name: outcome.data.as_json(),
        _TABLES: "\n".join(marked),
        _FIGURES[0]: _residuals(refits),
        _FIGURES[1]: _own_residuals(outcome),
    }
    return [_replace(folder / name, text) for name, text in texts.items()]


def install(folder: Path, data_file: Path = DATA_FILE, page: Path = PAGE) -> list[Path]:
    """Replace the data file with a folder's and, in a checkout, the page's tables and figures."""
    written = [_replace(data_file, (folder / DATA_FILE.name).read_text("utf-8"))]
    if page.exists():
        new = {found[1]: found[0] for found in _MARKED.finditer((folder / _TABLES).read_text("utf-8"))}
        written.append(_replace(page, _MARKED.sub(lambda found: new[found[1]], page.read_text("utf-8"))))
        written += [_replace(page.with_name(name), (folder / name).read_text("utf-8")) for name in _FIGURES]
    return written


def _replace(path: Path, text: str) -> Path:
    """In one step, so that a running server never reads half a file."""
    unfinished = path.with_name(f"{path.name}.part")
    unfinished.write_text(text, "utf-8", newline="\n")
    return unfinished.replace(path)


def _residuals(refits: Mapping[System, Refit]) -> str:
    groups = {}
    for system, refit in refits.items():
        number = METASOL_NUMBER[system]
        ours = [form[part].percent for form in (refit.table_4, refit.extended) for part in HELD_OUT]
        groups[f"system {number}"] = [dict(zip((5, 25, 75, 95), PAPER_TABLE_5[number][3:7], strict=True)), *ours]
    series = [f"{form}, new {part}" for form in ("Table 4", "extended") for part in ("designs", "cities")]
    return box_plot("Monthly relative residuals, systems 1 to 6", ["the paper, on TRNSYS", *series], groups, 6)


def _own_residuals(outcome: Outcome) -> str:
    groups = {
        name: [evaluation.own_fit_statistics(outcome, part, *gains).percent for part in HELD_OUT]
        for name, gains in OWN_GAINS.items()
    }
    return box_plot("Monthly relative residuals, system 7", ["new designs", "new cities"], groups, 10)
