"""Compilation of the time loop, and where the machine code is kept between runs."""

import hashlib
import os
import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
import platformdirs
from numba.extending import register_jitable

Function = TypeVar("Function", bound=Callable[..., Any])

_PACKAGE = Path(__file__).parent
# Compiled code allocates nothing, so it goes without numba's reference counting, which would cost more than the sums.
_OPTIONS: dict[str, Any] = {
    "error_model": "numpy",
    "fastmath": {"contract", "arcp", "nsz"},
    "_nrt": False,
    "no_cfunc_wrapper": True,
}


def kernel(function: Function) -> Function:
    """Mark a function that is compiled into the time loop. Called from Python, it stays plain Python."""
    return cast(Function, register_jitable(forceinline=True, **_OPTIONS)(function))


def source_digest(package: Path = _PACKAGE) -> str:
    """Changes with any file of the package. numba itself watches only the file of the outermost function."""
    digest = hashlib.sha256()
    for path in sorted(package.glob("*.py")):
        digest.update(path.read_bytes())
    return digest.hexdigest()[:16]


def _cache_roots() -> Iterator[Path]:
    if chosen := os.environ.get("NUMBA_CACHE_DIR"):
        yield Path(chosen)
    yield _PACKAGE / "__pycache__"
    yield platformdirs.user_cache_path("solarcore")
    if hasattr(os, "getuid"):
        # The cache holds code that will be run: in a shared folder, accept only what no one else can write to.
        try:
            private = Path(tempfile.gettempdir()) / f"solarcore-{os.getuid()}"
            private.mkdir(mode=0o700, exist_ok=True)
            status = private.lstat()
        except OSError:
            return
        if status.st_uid == os.getuid() and not status.st_mode & 0o077:
            yield private


def cache_folder() -> Path | None:
    """The first place that can be written to, or ``None``: then every process compiles for itself."""
    name = f"hourly-{source_digest()}"
    for root in _cache_roots():
        try:
            (root / name).mkdir(parents=True, exist_ok=True)
            tempfile.TemporaryFile(dir=root / name).close()
        except OSError:
            continue
        return root / name
    return None


def compiled(function: Function) -> Function:
    """Compile on first call, keep the result on disk, and run it without the interpreter lock."""
    folder = cache_folder()
    # numba has no cache folder by function, but reads its global one only while decorating.
    config: Any = numba.config
    before = config.CACHE_DIR
    config.CACHE_DIR = str(folder or before)
    try:
        return cast(Function, numba.njit(cache=folder is not None, nogil=True, **_OPTIONS)(function))
    finally:
        config.CACHE_DIR = before
