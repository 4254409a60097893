"""Templates stay readable. djlint sets their indentation, but leaves a short packed line as it finds it."""

import re
from pathlib import Path

import pytest

TEMPLATES = Path(__file__).parents[2] / "templates"
ELEMENT = re.compile(r"<[a-zA-Z]")
BRANCH = re.compile(r"{%\s*(?:if|elif|else|for|empty)\b")
LOOP = re.compile(r"{%\s*for\b")


def is_packed(line):
    """A line with a condition may open one element, and a line with a loop none."""
    elements = len(ELEMENT.findall(line))
    return bool((elements > 1 and BRANCH.search(line)) or (elements and LOOP.search(line)))


@pytest.mark.parametrize(
    ("line", "packed"),
    [
        ("<td>{% if late %}<b>{{ day }}</b>{% endif %}</td>", True),
        ("{% for line in lines %}<li>{{ line }}</li>{% endfor %}", True),
        ('<tr {% if row.chosen %}class="chosen"{% endif %}>', False),
        ("<li><b>{{ name }}</b></li>", False),
    ],
)
def test_what_counts_as_packed(line, packed):
    assert is_packed(line) is packed


def test_no_line_packs_elements_and_conditions_together():
    templates = sorted(TEMPLATES.rglob("*.html"))
    assert templates
    assert [
        f"{template.relative_to(TEMPLATES)}:{number}"
        for template in templates
        for number, line in enumerate(template.read_text("utf-8").splitlines(), 1)
        if is_packed(line)
    ] == []
