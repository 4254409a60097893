"""Time and memory of ``cheq campaign`` from an empty folder. Its arguments are passed on. Needs Linux.

python -m tests.benchmarks.campaign [--simulations N] [--workers N]
"""

import contextlib
import os
import re
import resource
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from solarcore.methods.metasol_data import DATA_FILE


def resident_mb(pid):
    """Of a process and all that it started. Pages that they share are counted once for each."""
    with contextlib.suppress(OSError):
        own = int(Path(f"/proc/{pid}/statm").read_text().split()[1]) * resource.getpagesize() / 1e6
        lists = (path.read_text() for path in Path(f"/proc/{pid}/task").glob("*/children"))
        return own + sum(resident_mb(child) for children in lists for child in children.split())
    return 0.0


def figures(path):
    return [float(figure) for figure in re.findall(r"-?\d+(?:\.\d+)?(?:e[+-]?\d+)?", path.read_text())]


def main():
    with tempfile.TemporaryDirectory() as folder:
        command = [sys.executable, "-c", "from cheq.cli import main; main()", "campaign", *sys.argv[1:]]
        start, peak_mb = time.monotonic(), 0.0
        with subprocess.Popen(command, env=os.environ | {"CHEQ_DATA_DIR": folder}, stdout=subprocess.DEVNULL) as run:
            while run.poll() is None:
                peak_mb = max(peak_mb, resident_mb(run.pid))
                time.sleep(0.2)
        if run.returncode:
            sys.exit(run.returncode)
        used = resource.getrusage(resource.RUSAGE_CHILDREN)
        print(f"campaign: {time.monotonic() - start:.0f} s, {used.ru_utime + used.ru_stime:.0f} s of processor time")
        print(f"peak memory of all its processes: {peak_mb:.0f} MB")
        made = Path(folder, "campaign", DATA_FILE.name)
        if made.exists():
            gaps = [abs(new - old) for new, old in zip(figures(made), figures(DATA_FILE), strict=True)]
            print(f"largest difference from the shipped data file: {max(gaps):g}")


if __name__ == "__main__":
    main()
