import ast
import re
from pathlib import Path
from typing import get_args

import pytest
from django.utils import translation
from hypothesis import given
from hypothesis import strategies as st

import solarcore
from cheq import wording
from cheq.wording import assumptions, bands, checks, ranges, registry
from cheq.wording.figures import beside
from solarcore.findings import Assumption, Check, Notice
from solarcore.he4.requirement import Scope
from solarcore.methods import fchart, metasol, metasol_band
from solarcore.spec import BackupSpec, DemandSpec, Mounting, OverheatingMeasure, PoolSpec, Use, WorksSpec
from tests.solarcore.projects import FLATS, assessed

CORE = Path(solarcore.__file__).parent
SOURCES = [
    *(CORE / name for name in ("_refusals.py", "hardware.py", "project.py")),
    *(CORE / "design").glob("*.py"),
    *(CORE / "methods" / name for name in ("metasol.py", "metasol_pool.py", "fchart.py", "correlation.py")),
    *(path for path in (CORE / "he4").glob("*.py") if path.name != "band.py"),  # The application never asks for those.
]
TREES = [ast.parse(path.read_text("utf-8")) for path in SOURCES]


def calls(name):
    nodes = (node for tree in TREES for node in ast.walk(tree) if isinstance(node, ast.Call))
    return [node for node in nodes if getattr(node.func, "id", getattr(node.func, "attr", "")) == name]


def literals(node):
    """The strings that an argument can be."""
    if isinstance(node, ast.IfExp):
        return literals(node.body) + literals(node.orelse)
    return [node.value] if isinstance(node, ast.Constant) and isinstance(node.value, str) else []


def in_both_languages(say):
    texts = []
    for language in ("en", "es"):
        with translation.override(language):
            texts.append(say())
    assert texts[0] != texts[1]
    assert all(text and "%(" not in text and not re.search(r"[a-z]_[a-z]|\d\.\d{5}", text) for text in texts), texts


def test_every_refusal_in_the_source_has_words_for_its_values():
    assert len(calls("InputError")) > 15
    for call in calls("InputError"):
        for code in literals(call.args[1]):
            notice = Notice(code, {keyword.arg: 3 for keyword in call.keywords})
            in_both_languages(lambda notice=notice: wording.describe(notice))


def test_every_notice_in_the_source_has_words_for_its_values():
    asked = {"path": "storage.loss_w", "loss": "loop", "side": "lower", "value": 1, "other": 2}
    found = {}
    for call in calls("Notice"):
        keys = [key.value for arg in call.args[1:] for key in getattr(arg, "keys", ()) if key]
        found |= {code: dict.fromkeys(keys, 1) for code in literals(call.args[0])}
    # These build their code or their values before the call.
    topped_up = dict.fromkeys(("rated_c", "set_point_c", "share"), 0.5)
    found |= {
        "heat_pump_not_renewable": dict.fromkeys(("scop", "limit", "t_c"), 0.5),
        "loss_matters": asked | {"effect": 0.1},
        "houses_unstated": {"turns_to": "fails", "deciding": "minimum", "article": "", "path": "demand"}
        | {"value": 0.5, "limit": 0.6},
        **{code: {"share": 0.5} for code in ("backup_counts", "backup_counts_for_increase")},
        "occupancy_decides": {"deciding": "minimum", "article": "", "value": 0.5, "limit": 0.6},
        "pool_heat_pump_not_renewable": {"scop": 2, "limit": 2.5},
        "plane_azimuth_unstated": {"plane": 2},
        "plane_shade_unstated": {"plane": 2},
        "new_equipment_unstated": {"equipment": "pv"},
        "zone_near_limit": {"next": "V", "value": 4.9, "limit": 5},
        **dict.fromkeys(("heat_pump_topped_up", "heat_pump_rating_unstated"), topped_up),
        **{code: {"stated": "IV", "zone": "V"} for code in ("zone_stated", "zone_not_lowered")},
        **dict.fromkeys(("loss_decides_band", "loss_decides_scope"), asked | {"minimum": 0.6, "other_minimum": 0.7}),
    }
    already_in_words = {"doubtful_value", "unused_values", "duller_town", "weather_file"}
    assert set(found) - already_in_words == {*wording.NOTICES, *wording.DOUBTS, *wording.ASKS} - already_in_words
    for code in found.keys() - already_in_words:
        in_both_languages(lambda code=code: wording.describe(Notice(code, found[code])))


def test_every_trait_of_a_band_has_words():
    assert tuple(bands.TRAITS) == metasol_band.TRAITS


def test_every_range_has_words():
    named = {name for call in calls("outside") for name in literals(call.args[1])}
    assert named | {*metasol.FITTED, *metasol.TRIED, *metasol.POOL_FITTED, *fchart.FITTED} == set(ranges.VARIABLES)
    for code in ranges.RANGE_NOTICES:
        for variable in ranges.VARIABLES:
            for limits in ({"low": 2}, {"high": 0.5}, {"low": 2, "high": 2}, {"low": 2, "high": 3}):
                notice = Notice(code, {"variable": variable, "value": 1, **limits})
                in_both_languages(lambda notice=notice: wording.describe(notice))


def test_every_design_rule_has_words():
    design = [tree for path, tree in zip(SOURCES, TREES, strict=True) if path.parent.name == "design"]
    written = {text for tree in design for node in ast.walk(tree) for text in literals(node)}
    rules = set(assumptions.RULES)
    assert {rule for call in calls("fill") for rule in literals(call.args[3])} <= rules
    assert rules - written == {"coil", "jacket"} - written  # These two are named after the system's exchanger.
    for rule in rules:
        in_both_languages(lambda rule=rule: wording.assumption_rule(Assumption("", 0.0, rule)))


def test_every_check_has_a_title_a_message_and_a_remedy():
    pool = {"system": "central_pool", "method": "hourly", "pool": PoolSpec(surface_m2=60, volume_m3=85, water_c=27)}
    variants = [
        pool,
        {"system": "coil_tank", "field__in_series": 2, "storage__volume_l": 100, "field__collectors": 60},
        {"storage__volume_l": 100, "backup": BackupSpec(kind="pellets")},
        {"demand": DemandSpec(uses=(Use(use="office", persons=5),))},
        *(
            {"demand": DemandSpec(other_l_day=final), "works": WorksSpec(kind="enlargement", initial_l_day=6000)}
            for final in (7000, 10_000)
        ),
    ]
    variants += [
        {**pool, "works": WorksSpec(ordinance_fraction=0.7)},
        {"field__collectors": 34, "storage__volume_l": 5000},
    ]
    found = [Check(name, "fail", "", {"method": "metasol"}) for name in ("method_range", "pool_method_range")]
    found.append(Check("heat_pump_rating", "fail", "", {"cause": "profile", "value": 9, "limit": 6, "profile": "M"}))
    for edition in ("he4-2019", "he4-2013", "he4-2006"):
        found += [check for more in variants for check in assessed(FLATS, regulation=edition, **more).verdict.checks]
    assert {check.id for check in found} == set(checks.CHECKS)
    for check in found:
        in_both_languages(lambda check=check: wording.check_title(check))
        in_both_languages(lambda check=check: wording.check_message(check))
        assert bool(wording.check_remedy(check)) is (check.status != "pass")
        if check.id != "scope":
            in_both_languages(lambda c=check: wording.check_remedy(Check(c.id, "fail", "", c.values)))
    for words, kind in ((checks.SCOPES, Scope), (checks.MOUNTINGS, Mounting), (checks.MEASURES, OverheatingMeasure)):
        assert set(words) == set(get_args(kind))


@pytest.mark.parametrize(
    ("name", "values", "shown"),
    [
        ("minimum", {"value": 0.59999, "limit": 0.6, "missing_kwh": 0.01}, "59,9\xa0%"),
        ("minimum", {"value": 0.62559, "limit": 0.6255, "missing_kwh": 0}, "62,6\xa0%"),
        ("overproduction_peak", {"value": 1.10004, "limit": 1.1, "month": 7}, "110,004\xa0%"),
        ("shading_loss", {"value": 0.09999, "limit": 0.1, "mounting": "general"}, "9,999\xa0%"),
        ("storage_ratio", {"value": 49.99, "low": 50, "high": 180, "area_m2": 4}, "49,99 "),
        ("scope", {"scope": "applies", "value": 100.2, "limit": 100}, "100,2 "),
    ],
)
def test_a_figure_is_never_rounded_on_to_its_limit(name, values, shown):
    with translation.override("es"):
        assert shown in wording.check_message(Check(name, "fail", "", values))


@given(st.floats(-1, 1).map(lambda offset: 50 + round(offset**5, 8)))
def test_a_figure_is_shown_on_its_true_side_of_the_limit(value):
    with translation.override("en"):
        shown = float(beside(value, 50))
    assert (shown < 50, shown > 50) == (value < 50, value > 50)


def test_other_apps_register_templates_and_functions(monkeypatch):
    monkeypatch.setattr(registry, "_WORDS", {})
    assert wording.describe(Notice("hot", {"t_c": 1234.56})) == "hot, t_c = 1234.56"
    wording.register({"hot": "%(t_c)s °C, 5 %%", "odd": lambda values: values["text"].upper()})
    with translation.override("es"):
        assert wording.describe(Notice("hot", {"t_c": 1234.56})) == "1.235 °C, 5 %"
    assert wording.describe(Notice("odd", {"text": "x"})) == "X"
