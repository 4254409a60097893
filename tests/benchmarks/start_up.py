"""Whole ``cheq`` processes against those of an earlier commit, taking turns. Exits 1 if a target is missed.

Both run on this Python and its packages, with a database and compiled code that an earlier run has left.
"""

import argparse
import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
HOUSE = "fixtures/examples/house.json"
TARGETS = {("--help",): 1 / 3, ("calculate", HOUSE): 0.7, ("size", HOUSE): 1.0}
"""The most that each command may take, as a share of its earlier time."""


def _seconds(tree, data, arguments, files):
    env = {name: value for name, value in os.environ.items() if not name.startswith(("CHEQ_", "DATABASE_"))}
    env |= {"PYTHONPATH": str(tree), "CHEQ_DATA_DIR": str(data)}
    env.pop("PYTHONDONTWRITEBYTECODE", None)
    command = [sys.executable, "-P", "-c", "from cheq.cli import main; main()", *arguments]
    start = time.perf_counter()
    subprocess.run(command, cwd=files, env=env, stdout=subprocess.DEVNULL, check=True)
    return time.perf_counter() - start


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--against", default="37ae33a", metavar="COMMIT")
    parser.add_argument("--runs", type=int, default=5)
    options = parser.parse_args()
    passed = True
    with tempfile.TemporaryDirectory() as name:
        earlier = Path(name) / "earlier"
        earlier.mkdir()
        archive = subprocess.check_output(["git", "archive", options.against], cwd=ROOT)
        subprocess.run(["tar", "-x"], input=archive, cwd=earlier, check=True)
        compile_messages = [sys.executable, "tools/messages.py", "--compile"]
        subprocess.run(compile_messages, cwd=earlier, env=os.environ | {"PYTHONPATH": str(earlier)}, check=True)
        sides = [(earlier, Path(name) / "then"), (ROOT, Path(name) / "now")]
        print(f"| command | {options.against} | now | ratio | target |")
        for arguments, target in TARGETS.items():
            runs = [[_seconds(*side, arguments, earlier) for side in sides] for _ in range(1 + options.runs)]
            then, now = map(statistics.median, zip(*runs[1:], strict=True))
            print(f"| `cheq {' '.join(arguments)}` | {then:.2f} s | {now:.2f} s | {now / then:.2f} | {target:.2f} |")
            passed &= now / then <= target
    sys.exit(0 if passed else 1)


if __name__ == "__main__":
    main()
