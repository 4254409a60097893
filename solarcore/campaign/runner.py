"""Simulating a campaign in chunks, on several cores, into a folder from which it can resume."""

import hashlib
import multiprocessing
import os
import signal
import threading
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor, as_completed
from contextlib import contextmanager
from functools import lru_cache, partial
from pathlib import Path
from typing import Any, NamedTuple, Protocol, TypeVar

import numpy as np

from solarcore.campaign.design import PART_SHARES, Campaign, Part
from solarcore.campaign.records import RECORD, Records, simulated
from solarcore.spec import METASOL_NUMBER, System

_CHUNK = 250
_PROBES = 12

_Result = TypeVar("_Result")
Progress = Callable[[int, int], None]
"""Is told the plants that are done, and their total."""


class Chunk(NamedTuple):
    system: System
    part: Part
    start: int
    stop: int


class Spread(Protocol):
    def __call__(
        self, work: Callable[[Chunk], _Result], chunks: Sequence[Chunk], progress: Progress
    ) -> dict[Chunk, _Result]:
        """Each chunk's result, in the order of ``chunks`` whichever finished first."""


def chunks_of(campaign: Campaign, most: int | None = None) -> list[Chunk]:
    """With at most so many plants of a system in each part."""
    counts = {part: min(campaign.count(part), most or campaign.count(part)) for part in PART_SHARES}
    return [
        Chunk(system, part, start, min(start + _CHUNK, count))
        for part, count in counts.items()
        for start in range(0, count, _CHUNK)
        for system in METASOL_NUMBER
    ]


def joined(pieces: dict[Chunk, Records]) -> dict[tuple[System, Part], Records]:
    groups: dict[tuple[System, Part], list[Records]] = {}
    for chunk, rows in pieces.items():
        groups.setdefault((chunk.system, chunk.part), []).append(rows)
    return {key: np.concatenate(group) for key, group in groups.items()}


def usable_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


@contextmanager
def workers(count: int) -> Iterator[Spread]:
    """So many processes to spread chunks over. One worker is this process itself."""
    pool = None
    if count > 1:
        pool = ProcessPoolExecutor(count, multiprocessing.get_context("spawn"), initializer=_follow_parent)

    def spread(work: Callable[[Chunk], Any], chunks: Sequence[Chunk], progress: Progress) -> dict[Chunk, Any]:
        finished: Iterator[tuple[Chunk, Any]] = ((chunk, work(chunk)) for chunk in chunks)
        if pool:
            futures = {pool.submit(work, chunk): chunk for chunk in chunks}
            finished = ((futures[future], future.result()) for future in as_completed(futures))
        results, done, total = {}, 0, sum(chunk.stop - chunk.start for chunk in chunks)
        for chunk, result in finished:
            results[chunk] = result
            done += chunk.stop - chunk.start
            progress(done, total)
        return {chunk: results[chunk] for chunk in chunks}

    try:
        yield spread
    finally:
        if pool:
            pool.shutdown(cancel_futures=True)


def _follow_parent() -> None:
    """Leave Ctrl-C to the parent, and end with it if it is killed."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)

    def end_with_parent() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    threading.Thread(target=end_with_parent, daemon=True).start()


def simulate(
    campaign: Campaign, folder: Path, spread: Spread, progress: Progress
) -> dict[tuple[System, Part], Records]:
    """Every record of the campaign. Only chunks that the folder lacks are simulated.

    A chunk's file is named after a digest of its plants, their climates, and a dozen years simulated afresh. So one
    that was made with another seed, other data or another simulation is never found, and is made again.
    """
    folder.mkdir(parents=True, exist_ok=True)
    # The workers simulate even these, which spares this process the compiler's memory.
    probes = [Chunk(system, "fit", 0, _PROBES) for system in METASOL_NUMBER]
    found = spread(partial(_digest, campaign), probes, lambda done, total: None)
    digests = {chunk.system: digest for chunk, digest in found.items()}
    return joined(spread(partial(_stored, campaign, folder, digests), chunks_of(campaign), progress))


def _digest(campaign: Campaign, chunk: Chunk) -> str:
    return hashlib.sha256(simulated(campaign.plants(*chunk), campaign.rules).tobytes()).hexdigest()


def _stored(campaign: Campaign, folder: Path, digests: dict[System, str], chunk: Chunk) -> Records:
    plants = list(campaign.plants(*chunk))
    described = lru_cache(repr)
    text = digests[chunk.system] + "".join(repr(spec) + described(site) for spec, site in plants)
    path = folder / f"{chunk.system}-{chunk.part}-{chunk.start}-{hashlib.sha256(text.encode()).hexdigest()[:16]}.npy"
    try:
        rows = np.load(path)
        if rows.dtype == RECORD and rows.shape == (len(plants),):
            return rows
    except (OSError, ValueError, EOFError):
        pass  # Missing or cut short.
    rows = simulated(plants, campaign.rules)
    unfinished = path.with_suffix(f".{os.getpid()}.part")
    with unfinished.open("wb") as file:
        np.save(file, rows)
    unfinished.replace(path)
    return rows
