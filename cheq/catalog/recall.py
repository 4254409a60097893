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

    def _build(self) -> tuple[Found, ...]:
        """Notes the rows that the objects are built from, as Django fetches them."""
        rows: list[Any] = []

        def noting(execute: Callable[..., Any], sql: str, params: Any, many: bool, context: dict[str, Any]) -> Any:
            fetch = context["cursor"].fetchmany

            def fetch_and_note(size: int) -> list[Any]:
                rows.extend(some := fetch(size))
                return some

            context["cursor"].fetchmany = fetch_and_note
            return execute(sql, params, many, context)

        with connection.execute_wrapper(noting):
            found = tuple(self._query.all())
        self._last = rows if len(rows) == len(found) else None, found
        return found

    def found(self) -> tuple[Found, ...]:
        rows, found = self._last
        return tuple(map(copy.copy, found if rows is not None and rows == self._rows() else self._build()))


def recalled(query: Callable[..., QuerySet[Any, Found]]) -> Callable[..., tuple[Found, ...]]:
    """The same arguments must give the same query. What is found is copied, but the lists within it are shared."""
    read = lru_cache(maxsize=256)(lambda *arguments: _Read(query(*arguments)))
    return lambda *arguments: read(*arguments).found()
