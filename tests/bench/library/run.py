"""Times the window on 100,000 recordings, and on ten times as many.

    python3 tests/bench/library/run.py [FOLDER]

The generated libraries take 13 GB. They are kept for the next run if a FOLDER is given.
"""

import os
import subprocess
import sys
import tempfile
import time
from collections import defaultdict
from pathlib import Path
from statistics import median

sys.path.insert(0, str(Path(__file__).resolve().parents[2] / "support"))
from gui import Desktop  # noqa: E402
from paths import BUILD  # noqa: E402

MAKER = "tests/bench/library/make-library"
SIZES = (10000, 100000)
N_RUNS = 3


def run_window(desktop, library):
    """Yields the name, time and processor time of each step."""
    output = subprocess.check_output([BUILD / "bench-scale", "--library", library], text=True, env={
        "PATH": os.environ["PATH"], "HOME": str(library.parent), **desktop.env,
        "BENCH_STARTED_MS": str(time.monotonic() * 1000)})
    for step, ms, cpu_ms in map(str.split, output.splitlines()):
        yield step, int(ms), int(cpu_ms)


def measure(folder):
    libraries = {size: folder / f"{size}.auscult" for size in SIZES}
    for size, library in libraries.items():
        if not library.exists():
            subprocess.run([BUILD / MAKER, library, str(size)], check=True)
    times = defaultdict(list)
    with Desktop() as desktop:
        list(run_window(desktop, libraries[SIZES[0]]))  # fills the caches of fonts and plugins
        for size in SIZES * N_RUNS:
            for step, *both in run_window(desktop, libraries[size]):
                times[step, size].append(both)
    return times


def main():
    subprocess.run(["ninja", "-C", BUILD, "bench-scale", MAKER], check=True,
                   stdout=subprocess.DEVNULL)
    with tempfile.TemporaryDirectory() as temporary:
        times = measure(Path(sys.argv[1] if len(sys.argv) > 1 else temporary).resolve())
    print("step    patients  median ms  slowest ms  processor ms  against a tenth")
    for step in "start", "search", "open":
        tenth_ms = median(ms for ms, _ in times[step, SIZES[0]])
        for size in SIZES:
            ms, cpu_ms = zip(*times[step, size])
            print(f"{step:7} {size:8,} {median(ms):10.0f} {max(ms):11} {median(cpu_ms):13.0f}"
                  f" {median(ms) / tenth_ms:16.2f}")


if __name__ == "__main__":
    main()
