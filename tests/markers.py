"""Marks tests by what they use: ``database`` ones run again on another engine, and ``slow`` ones run apart."""

import pytest


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    for item in items:
        fixtures = set(item.fixturenames)
        if item.get_closest_marker("django_db") or {"db", "transactional_db", "live_server"} & fixtures:
            item.add_marker(pytest.mark.database)
        if {"browser", "new_installation"} & fixtures and item.path.parent.name != "released":
            item.add_marker(pytest.mark.slow)
