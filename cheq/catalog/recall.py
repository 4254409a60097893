"""Reads of the catalogue that every recalculation makes.

Django takes far longer to write a query and to build its objects than the database takes to answer it. So the database
is asked every time, and what was built is kept for as long as it gives the same rows.
"""

import copy
from collections.abc import Callable
from functools import lru_cache
from typing import Any, Generic, TypeVar

from django.db import connection
from django.db.models import QuerySet

Found = TypeVar("Found")


class _Read(Generic[Found]):
    def __init__(self, query: QuerySet[Any, Found]) -> None:
        self._query, self._statement = query, query.query.sql_with_params()
        self._last: tuple[list[Any] | None, tuple[Found, ...]] = None, ()

    def _rows(self) -> list[Any]:
        with connection.cursor() as cursor:
            cursor.execute(*self._statement)
            return cursor.fetchall()

    def found(self) -> tuple[Found, ...]:
        rows, (last_rows, found) = self._rows(), self._last
        if rows != last_rows:
            found = tuple(self._query.all())
            if self._rows() == rows:  # Or else they were edited between the two reads.
                self._last = rows, found
        return tuple(map(copy.copy, found))


def recalled(query: Callable[..., QuerySet[Any, Found]]) -> Callable[..., tuple[Found, ...]]:
    """The same arguments must give the same query. What is found is copied, but the lists within it are shared."""
    read = lru_cache(maxsize=256)(lambda *arguments: _Read(query(*arguments)))
    return lambda *arguments: read(*arguments).found()
