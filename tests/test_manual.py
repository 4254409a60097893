"""The manual's links lead somewhere, and every page can be reached."""

import re
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1].resolve()
README = ROOT / "README.md"
MANUAL = sorted((ROOT / "docs").rglob("*.md"))


def prose(page):
    return re.sub(r"(?ms)^```.*?^```", "", page.read_text("utf-8"))


def anchors(page):
    """As GitHub makes them from headings."""
    return {
        re.sub(r"[^\w -]", "", title.lower()).replace(" ", "-") for title in re.findall(r"(?m)^#+ (.*)", prose(page))
    }


def links(page):
    """The file and the anchor of each link or picture that stays within the repository."""
    for target in re.findall(r"\]\(([^)\s]+)\)", prose(page)):
        if "://" not in target:
            path, _, anchor = target.partition("#")
            yield (page.parent / path).resolve() if path else page, anchor


def broken(page):
    return [(to, anchor) for to, anchor in links(page) if not to.exists() or (anchor and anchor not in anchors(to))]


def test_a_missing_file_or_heading_is_found(tmp_path):
    page = tmp_path / "page.md"
    page.write_text("# The file: `a/1`\n[sound](#the-file-a1), [no heading](page.md#gone), ![no file](gone.png)\n")
    assert [(to.name, anchor) for to, anchor in broken(page)] == [("page.md", "gone"), ("gone.png", "")]


@pytest.mark.parametrize(
    "page", [README, ROOT / "fixtures" / "README.md", *MANUAL], ids=lambda page: page.relative_to(ROOT).as_posix()
)
def test_no_link_is_broken(page):
    assert broken(page) == []


def test_the_readme_links_to_every_page():
    assert MANUAL
    assert set(MANUAL) - {to for to, _ in links(README)} == set()


def test_the_pages_that_the_code_names_exist():
    sources = [source for folder in ("cheq", "solarcore", "tools") for source in (ROOT / folder).rglob("*.py")]
    named = {name for source in sources for name in re.findall(r"docs/[\w/-]+\.md", source.read_text("utf-8"))}
    assert named
    assert [name for name in named if not (ROOT / name).exists()] == []
