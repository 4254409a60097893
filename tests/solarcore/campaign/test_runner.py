from dataclasses import replace

import pytest

from cheq.campaign.cities import shipped_campaign
from solarcore.campaign import runner
from solarcore.methods import hourly
from tests.solarcore.projects import BURGOS

TINY = shipped_campaign(14)


@pytest.fixture(autouse=True)
def _few_probes(monkeypatch):
    monkeypatch.setattr(runner, "_PROBES", 1)


def simulate(folder, campaign=TINY, progress=lambda done, total: None):
    with runner.workers(1) as spread:
        return {key: rows.tobytes() for key, rows in runner.simulate(campaign, folder, spread, progress).items()}


def files(folder):
    return {path.name: path.stat().st_ino for path in folder.iterdir()}


def test_an_interrupted_campaign_resumes_where_it_stopped(tmp_path):
    def interrupt(done, total):
        if done > total / 2:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        simulate(tmp_path / "resumed", progress=interrupt)
    before = files(tmp_path / "resumed")
    assert simulate(tmp_path / "resumed") == simulate(tmp_path / "whole")
    assert before
    assert before.items() < files(tmp_path / "resumed").items()


@pytest.mark.parametrize("kept", [0, 50, -8])
def test_a_chunk_that_was_cut_short_is_made_again(tmp_path, kept):
    whole = simulate(tmp_path)
    path = min(tmp_path.iterdir())
    path.write_bytes(path.read_bytes()[:kept])
    assert simulate(tmp_path) == whole


@pytest.mark.parametrize("other", [replace(TINY, seed=1), replace(TINY, new_cities={"Burgos": BURGOS})])
def test_chunks_made_with_other_settings_are_not_used(tmp_path, other):
    first = simulate(tmp_path / "shared")
    assert simulate(tmp_path / "shared", other) == simulate(tmp_path / "own", other) != first


def test_chunks_made_by_another_simulation_are_not_used(tmp_path, monkeypatch):
    first = simulate(tmp_path)
    monkeypatch.setitem(hourly.calculate.__kwdefaults__, "nodes", 3)
    assert not set(first.values()) & set(simulate(tmp_path).values())
