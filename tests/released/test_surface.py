"""Nothing that the first release offered has gone. ``format-1/surface.json`` was recorded from commit 37ae33a."""

import importlib
import json
import re
from pathlib import Path

import pytest

from tests.released import surface

PROMISED = json.loads((Path(__file__).parent / "format-1" / "surface.json").read_text("utf-8"))


def broken_calls(before, now):
    """The ways in which a call that fitted ``before`` no longer fits."""
    old, new = ({word.strip(".="): word for word in words.split()} for words in (before, now))
    for name, word in old.items():
        if name not in new:
            yield f"{name} has gone"
        elif word.endswith("=") and not new[name].endswith("="):
            yield f"{name} is now required"
    yield from (
        f"{name} is new and required"
        for name, word in new.items()
        if name not in old and word[0] != "*" and word[-1] != "="
    )
    old_order, new_order = ([name for name, word in words.items() if word[0] not in ".*"] for words in (old, new))
    if new_order[: len(old_order)] != old_order:
        yield "the positional parameters have moved"


@pytest.mark.parametrize(
    ("now", "fits"),
    [
        ("a b= .c=", True),
        ("a= b= d= c=", True),
        ("a b=", False),
        ("a b .c=", False),
        ("a b= .c= .d", False),
        ("a d= b= .c=", False),
        ("a .b= .c=", False),
    ],
)
def test_a_broken_call_is_noticed(now, fits):
    assert (not list(broken_calls("a b= .c=", now))) is fits


def _faults(module, name, before):
    outer, _, inner = name.partition(".")
    if not hasattr(module, outer):
        return ["has gone"]
    thing = getattr(module, outer)
    if inner:
        members = surface.members(thing)
        if inner not in members:
            return ["has gone"]
        thing = members[inner]
    if before is None:
        return []
    now = surface.parameters(thing)
    return ["can no longer be called"] if now is None else broken_calls(before, now)


def test_every_public_name_of_solarcore_still_takes_the_same_calls():
    faults = [
        f"{path}.{name}: {fault}"
        for path, names in PROMISED["solarcore"].items()
        for module in [importlib.import_module(path)]
        for name, before in names.items()
        for fault in _faults(module, name, before)
    ]
    assert not faults, "\n".join(faults)


def _by_address(routes):
    """What a route calls its parameters is no part of its address."""
    return {
        (re.sub(r"(?<=[<:])\w+>", ">", path), method) for path, methods in routes.items() for method in methods.split()
    }


def test_every_route_still_takes_its_methods():
    assert _by_address(PROMISED["routes"]) - _by_address(surface.routes()) == set()


@pytest.mark.parametrize("command", PROMISED["commands"])
def test_every_command_still_takes_its_flags_and_needs_no_more(command):
    before, now = PROMISED["commands"][command], surface.commands()[command]
    assert {flag: now[flag]["takes_value"] for flag in before} == {flag: before[flag]["takes_value"] for flag in before}
    assert {flag for flag in now if now[flag]["required"]} <= {flag for flag in before if before[flag]["required"]}
