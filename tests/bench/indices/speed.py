"""Measures the speed and the memory of the analysis, as ratios within one run.

Usage: /usr/bin/python3 tests/bench/indices/speed.py [baseline|everything|jobs|length|hour]...

It runs auscult-cli on recordings of the shared data. Times are processor times of the whole
program, starting and decoding included, but for `jobs`, which needs two idle cores.
"""

import json
import os
import subprocess
import sys
import tempfile
import time
import wave
from itertools import cycle, islice
from pathlib import Path
from types import SimpleNamespace

os.environ.update(OMP_NUM_THREADS="1", OPENBLAS_NUM_THREADS="1")
sys.path.insert(0, str(Path(__file__).resolve().parents[2] / "support"))

import numpy as np  # noqa: E402
import soundfile  # noqa: E402
from scipy.signal import resample_poly  # noqa: E402

import baseline  # noqa: E402
from paths import BUILD, SHARED  # noqa: E402

GROUPS = "map,shape,bispectrum,complexity"
N_RECORDINGS = 16


def load_recordings():
    """The first 15 s of recordings spread over the KAUH set."""
    sounds = []
    for path in sorted((SHARED / "corpus" / "kauh").glob("*.wav")):
        with wave.open(str(path)) as sound:
            if sound.getnframes() >= 60000:
                sounds.append(np.frombuffer(sound.readframes(60000), "<i2"))
    return sounds[::len(sounds) // N_RECORDINGS][:N_RECORDINGS]


def write(path, pieces, count=1, rate=4000):
    """Joins `count` of the pieces, in turn."""
    with wave.open(str(path), "wb") as sound:
        sound.setparams((1, 2, rate, 0, "NONE", ""))
        for piece in islice(cycle(pieces), count):
            sound.writeframes(piece.tobytes())
    return path


def analyze(paths, *options, jobs=1, **variables):
    # A child's peak memory starts from its parent's, so a small program stands in between.
    with tempfile.NamedTemporaryFile("r") as usage:
        before, started = os.times(), time.perf_counter()
        done = subprocess.run(["time", "-f", "%M", "-o", usage.name, BUILD / "auscult-cli",
                               "analyze", *paths, f"--jobs={jobs}", "--format=json", *options],
                              env=os.environ | variables, check=True, capture_output=True)
        wall_s, after = time.perf_counter() - started, os.times()
        return SimpleNamespace(results=json.loads(done.stdout), wall_s=wall_s,
                               cpu_s=sum(after[2:4]) - sum(before[2:4]),
                               megabytes=int(usage.read()) * 1024 / 1e6)


def faster_of_two(*args, **keywords):
    return min((analyze(*args, **keywords) for _ in range(2)), key=lambda run: run.cpu_s)


def report(text, met):
    print(f"{'ok    ' if met else 'MISSED'} {text}", flush=True)
    return met


def count_differences(expected, results):
    wrong = [(key, value, result["indices"][key])
             for values, result in zip(expected, results) for key, value in values.items()
             if not np.isclose(*np.array([value, result["indices"][key]], float), rtol=1e-3, atol=0,
                               equal_nan=True)]
    for row in wrong:
        print("       differs:", *row)
    return len(wrong)


def compare(name, sounds, paths):
    started = time.process_time()
    expected = [baseline.analyze(sound / 32768) for sound in sounds]
    theirs = (time.process_time() - started) / len(sounds)
    print(f"       NumPy and SciPy, {GROUPS} of {name}: {1000 * theirs:.0f} ms a recording")
    met = True
    for level in ("avx512", "avx2", "portable"):
        run = faster_of_two(paths, "--only", GROUPS, AUSCULT_CPU=level)
        wrong, ours = count_differences(expected, run.results), run.cpu_s / len(paths)
        met &= report(f"up to {level}: {1000 * ours:.0f} ms, {theirs / ours:.1f} times as fast; "
                      f"{wrong} of {sum(map(len, expected))} values differ", wrong == 0)
    ours = faster_of_two(paths).cpu_s / len(paths)
    print(f"       every group against the same: {theirs / ours:.1f} times as fast")
    return met


def against_baseline(sounds, paths, folder):
    whole = sorted((SHARED / "corpus" / "tr").glob("*.flac"))
    whole = whole[::len(whole) // N_RECORDINGS][:N_RECORDINGS]
    return all([compare("KAUH's 15 s", sounds, paths),
                compare("TR", [soundfile.read(path, dtype="int16")[0] for path in whole], whole)])


def everything(sounds, paths, folder):
    each = faster_of_two(paths).cpu_s / len(paths)
    alone = faster_of_two(paths[:1]).cpu_s
    return report(f"every group: {1000 * each:.0f} ms each, 1/{15 / each:.0f} of the length; "
                  f"one file alone {1000 * alone:.0f} ms", max(each, alone) < 0.5)


def two_jobs(sounds, paths, folder):
    one, two = (min(analyze(paths * 2, jobs=n).wall_s for _ in range(2)) for n in (1, 2))
    return report(f"--jobs 2: {one / two:.2f} times the throughput", one / two >= 1.8)


def length(sounds, paths, folder):
    """One file against its ten parts in one run, so that starting the program flatters neither."""
    whole = faster_of_two([write(folder / "whole.wav", sounds, 10)])
    ratio = 10 * whole.cpu_s / faster_of_two(list(islice(cycle(paths), 10))).cpu_s
    return report(f"150 s against 15 s: {ratio:.1f} times the time", ratio <= 11)


def hour(sounds, paths, folder):
    fine = [resample_poly(sound / 2, 441, 40).astype("<i2") for sound in sounds]
    tenth = write(folder / "tenth.wav", fine, 24, 44100)
    whole = write(folder / "hour.wav", fine, 240, 44100)
    before, run, after = (analyze([path]) for path in (tenth, whole, tenth))
    ratio = 2 * run.cpu_s / (before.cpu_s + after.cpu_s)
    return all([report(f"one hour against 6 min: {ratio:.1f} times the time", ratio <= 11),
                report(f"one hour at 44.1 kHz: {run.megabytes:.0f} MB, {run.cpu_s:.0f} s",
                       run.megabytes < 400)])


def main():
    parts = {"baseline": against_baseline, "everything": everything, "jobs": two_jobs,
             "length": length, "hour": hour}
    if not set(sys.argv[1:]) <= set(parts) or not (SHARED / "corpus" / "kauh").is_dir():
        sys.exit(__doc__)
    sounds = load_recordings()
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        paths = [write(folder / f"{i}.wav", [sound]) for i, sound in enumerate(sounds)]
        return not all([parts[part](sounds, paths, folder) for part in sys.argv[1:] or parts])


if __name__ == "__main__":
    sys.exit(main())
