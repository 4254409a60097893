import math
import re
from xml.etree import ElementTree

import pytest

from cheq.ui.charts import Rule, Series, chart, ticks


@pytest.mark.parametrize(("low", "high"), [(0, 0), (0, 1), (-3.2, 47), (0, 12345), (0.001, 0.004)])
def test_ticks_span_the_data(low, high):
    found = ticks(low, high)
    assert found[0] <= low <= high <= found[-1]
    assert 2 <= len(found) <= 8


def test_is_well_formed_with_users_text_and_decimal_points():
    name = '<b>"Ñ" & co</b>'
    series = [Series(name, [1.5, math.nan, 2.5], [0.5, 1, 1.5]), Series("", [2], [1], "points", links=[("?a&b", name)])]
    figure = ElementTree.fromstring(chart(name, series, rules=[Rule(name, y=2.25)], x_label=name))
    assert name in "".join(figure.itertext())
    paths = [element.get("d") for element in figure.iter() if element.get("d")]
    assert all(re.fullmatch(r"[MLHVhz0-9. -]+", path) for path in paths)


def test_bars_are_stacked_to_scale():
    svg = chart("", [Series("a", [30], kind="bar"), Series("b", [10], kind="bar")], categories=["x"])
    (foot_a, head_a), (foot_b, head_b) = (map(float, found) for found in re.findall(r" ([\d.]+)V([\d.]+)h", svg))
    assert foot_b == head_a
    assert foot_a - head_a == pytest.approx(3 * (foot_b - head_b), abs=0.3)
