"""Measures the limits behind "quieter than the other side" and "an index has changed".

    python3 tests/bench/visit/limits.py CORPUS sides|repeats|halves [AUSCULT-CLI]
"""

import json
import os
import re
import subprocess
import sys
import tempfile
from collections import Counter, defaultdict
from itertools import combinations
from pathlib import Path

import numpy as np

KEYS = ["mrf", "ltei", "subh", "hdi", "ei_100_200", "ei_200_400"]
CLI = sys.argv[3] if len(sys.argv) > 3 else "build/auscult-cli"


def run(*command):
    return subprocess.check_output(list(map(str, command)), env={**os.environ, "LC_ALL": "C.UTF-8"},
                                   stderr=subprocess.DEVNULL)


def analyse(paths, groups):
    """The indices by the stem of each file."""
    rows = json.loads(run(CLI, "analyze", *paths, "--no-labels", "--only", groups, "--jobs", 1,
                          "--format", "json"))
    return {Path(row["file"]).stem: row["indices"] for row in rows}


def sides(corpus):
    levels = analyse(sorted(corpus.glob("tr/*.flac")), "vitals")
    gaps = {stem: abs(values["level_dbfs"] - levels[stem.replace("_L", "_R")]["level_dbfs"])
            for stem, values in levels.items() if "_L" in stem}
    print(len(gaps), "pairs; median, 90th and 95th percentile:",
          np.percentile(list(gaps.values()), [50, 90, 95]).round(1), "dB")
    for limit in (8, 10, 11, 12, 13):
        over = [stem for stem, gap in gaps.items() if gap >= limit]
        print(f"{limit} dB: {len(over)} pairs of {len({stem[:4] for stem in over})} patients")


def repeats(corpus):
    """Two recordings of one patient with one device, at one site or at the same four or more."""
    takes = defaultdict(lambda: defaultdict(dict))
    for stem, values in analyse(sorted(corpus.glob("icbhi-train/*.flac")), "map,ei").items():
        patient, take, site, *device = stem.split("_")
        takes[patient, *device][take][site] = values
    for key in KEYS:
        one, many = defaultdict(list), defaultdict(list)
        for (patient, *_), series in takes.items():
            for a, b in combinations(series.values(), 2):
                pairs = np.array([(a[s][key], b[s][key]) for s in a
                                  if s in b and a[s][key] and b[s][key]]).reshape(-1, 2)
                one[patient] += list(abs(np.log(pairs[:, 0] / pairs[:, 1])))
                if len(pairs) >= 4:
                    many[patient].append(abs(np.diff(np.log(np.median(pairs, 0)))[0]))
        print(key, *(describe({p: gaps for p, gaps in found.items() if gaps})
                     for found in (one, many)), sep="\t")


def describe(gaps):
    """The 95th percentile as a factor. Each patient weighs the same."""
    rows = np.array(sorted((gap, 1 / len(own)) for own in gaps.values() for gap in own))
    limit = rows[np.searchsorted(rows[:, 1].cumsum(), 0.95 * len(gaps)), 0]
    return f"×{np.exp(limit):.2f} ({len(rows)} pairs, {len(gaps)} patients)"


def halves(corpus):
    """The halves of one recording as two visits, so that every change in the letter is false."""
    from scipy.io import wavfile
    verdicts = defaultdict(Counter)
    with tempfile.TemporaryDirectory() as folder:
        cli = [CLI, "--library", f"{folder}/l.auscult"]
        for path in sorted(corpus.glob("tr/*_[LR]3.flac")):
            sound = np.frombuffer(run("gst-launch-1.0", "-q", "filesrc", f"location={path}", "!",
                                      "flacparse", "!", "flacdec", "!", "audioconvert", "!",
                                      "audio/x-raw,format=S16LE", "!", "fdsink"), "<i2")
            for year, half in enumerate(np.array_split(sound, 2), 2025):
                wavfile.write(f"{folder}/{year}.wav", 4000, half)
                run(*cli, "import", f"{folder}/{year}.wav", "--patient", path.stem, "--site", "PLU",
                    "--date", f"{year}-01-01", "--no-analysis")
            run(*cli, "report", path.stem, "-o", f"{folder}/r.pdf", "--force")
            text = run("pdftotext", "-layout", f"{folder}/r.pdf", "-").decode()
            for row in re.findall(r"^ *Real change\?(.*)", text, re.M):
                for key, word in zip(KEYS, row.split()):
                    verdicts[key][word] += 1
    for key, words in verdicts.items():
        print(key, dict(words))


if __name__ == "__main__":
    {"sides": sides, "repeats": repeats, "halves": halves}[sys.argv[2]](Path(sys.argv[1]))
