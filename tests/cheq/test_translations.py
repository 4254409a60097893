import re
from collections import defaultdict

import pytest

from cheq.paths import PACKAGE_DIR, TEMPLATES_DIR
from tools import messages

PARTS = messages.parts()


def forms(text):
    return (text,) if isinstance(text, str) else tuple(text)


def placeholders(text):
    return set(re.findall(r"%\(\w+\)|%%|\{\w*\}", text))


@pytest.mark.parametrize("part", PARTS, ids=lambda part: part.name)
def test_every_string_has_its_spanish_with_the_same_placeholders(part):
    spanish = {(message.id, message.context): message.string for message in messages.read_catalogue(part) if message.id}
    assert set(spanish) == {(message.id, message.context) for message in messages.source_strings(part) if message.id}
    for (english, _context), translated in spanish.items():
        assert all(forms(translated)), english
        assert placeholders(forms(english)[-1]) == placeholders(forms(translated)[-1]), english


def test_one_string_has_one_translation():
    """Django merges the catalogues, so a second translation would replace the first everywhere."""
    found = defaultdict(set)
    for part in PARTS:
        for message in messages.read_catalogue(part):
            if message.id:
                found[message.id, message.context].add(message.string)
    assert {key: texts for key, texts in found.items() if len(texts) > 1} == {}


def test_no_file_with_strings_is_outside_every_catalogue():
    code = [path for path in PACKAGE_DIR.rglob("*.py") if "import gettext" in path.read_text("utf-8")]
    assert [path for path in code if not any(part in path.parents for part in PARTS)] == []
    pages = [path for path in TEMPLATES_DIR.rglob("*.*") if re.search(r"{% (block)?translate", path.read_text("utf-8"))]
    names = {part.name for part in PARTS}
    assert [path for path in pages if path.relative_to(TEMPLATES_DIR).parts[0] not in names] == []
