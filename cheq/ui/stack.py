"""Room for deep calls.

CPython keeps a thread's frames in blocks of 16 kB, and returns a block to the system as soon as it is empty. Templates
and page layout call across the edge of a block thousands of times, which takes a tenth of their time. A frame that is
too large for a block gets one of the next power of two, and the calls under it fit in what is left.
"""

from collections.abc import Callable
from typing import ParamSpec, TypeVar

_Arguments = ParamSpec("_Arguments")
_Result = TypeVar("_Result")


def with_room(call: Callable[_Arguments, _Result], *args: _Arguments.args, **kwargs: _Arguments.kwargs) -> _Result:
    return call(*args, **kwargs)


with_room.__code__ = with_room.__code__.replace(co_stacksize=2**15)
