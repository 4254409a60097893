"""Compilation of the time loop, and where the machine code is kept between runs."""

import contextlib
import hashlib
import os
import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
import platformdirs
from numba.core.caching import FunctionCache
from numba.extending import register_jitable

from solarcore.methods.hourly import _readiness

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


class _SealedCache(FunctionCache):
    """numba's cache, with a checksum beside each file: damaged machine code is compiled again, and never run."""

    def _files(self) -> Iterator[tuple[Path, Path, bytes]]:
        for path in Path(self.cache_path).glob("*.nb[ic]"):
            yield path, path.with_name(f"{path.name}.sha256"), hashlib.sha256(path.read_bytes()).digest()

    def load_overload(self, sig: Any, target_context: Any) -> Any:
        try:
            for path, seal, digest in self._files():
                if not seal.exists() or seal.read_bytes() != digest:
                    path.unlink()
            # The public method first loads everything that numba knows how to compile, which takes far longer
            # than the loading itself. Finished code that allocates nothing needs none of it.
            return self._load_overload(sig, target_context)
        except Exception:
            return None

    def save_overload(self, sig: Any, data: Any) -> None:
        with contextlib.suppress(Exception):  # On a full disk the code still runs, and the next process compiles.
            super().save_overload(sig, data)
            for _path, seal, digest in self._files():
                seal.write_bytes(digest)


class _Compiled:
    """A numba dispatcher that first lets go a caller who cannot wait or has had their time."""

    def __init__(self, dispatcher: Any) -> None:
        self._dispatcher = dispatcher

    def __call__(self, *arguments: Any) -> Any:
        _readiness.wait_or_raise()
        return self._dispatcher(*arguments)

    def __getattr__(self, name: str) -> Any:
        return getattr(self._dispatcher, name)


def compiled(function: Function) -> Function:
    """Compile on first call, keep the result on disk, and run it without the interpreter lock."""
    dispatcher: Any = numba.njit(nogil=True, **_OPTIONS)(function)
    if folder := cache_folder():
        # numba has no cache folder by function, but reads its global one only while it makes a cache.
        config: Any = numba.config
        before, config.CACHE_DIR = config.CACHE_DIR, str(folder)
        try:
            dispatcher._cache = _SealedCache(function)
        finally:
            config.CACHE_DIR = before
    return cast(Function, _Compiled(dispatcher))
