"""Measures figures with their confidence intervals, and writes them as a model's card."""

from pathlib import Path
from typing import Callable, NamedTuple, Optional, Sequence

import numpy as np
import scipy.stats

from .corpus import Recording

RESAMPLES = 1000
Metric = Callable[[np.ndarray, np.ndarray], float]


class Figure(NamedTuple):
    test: str  # src/classify/aus-card-texts.c gives the words for a test and for a metric
    metric: str
    value: float
    low: float
    high: float
    baseline: Optional[float]
    n: int
    patients: int


def share(flags: np.ndarray) -> float:
    return float(flags.mean()) if len(flags) else np.nan


def sensitivity(truth: np.ndarray, said: np.ndarray) -> float:
    return share(said[truth > 0] > 0)


def specificity(truth: np.ndarray, said: np.ndarray) -> float:
    return share(said[truth == 0] == 0)


def accuracy(truth: np.ndarray, said: np.ndarray) -> float:
    return share(truth == said)


def balanced_accuracy(truth: np.ndarray, said: np.ndarray) -> float:
    return float(np.mean([share(said[truth == kind] == kind) for kind in np.unique(truth)]))


def auroc(truth: np.ndarray, score: np.ndarray) -> float:
    n_yes, n_no = np.sum(truth > 0), np.sum(truth == 0)
    if n_yes == 0 or n_no == 0:
        return np.nan
    ranks = scipy.stats.rankdata(score)[truth > 0]
    return float((ranks.sum() - n_yes * (n_yes + 1) / 2) / (n_yes * n_no))


def calibration_error(truth: np.ndarray, probability: np.ndarray) -> float:
    """The mean gap between the probability and the share that is true, in ten bins."""
    gaps = np.bincount(np.minimum(probability * 10, 9).astype(int), probability - truth)
    return float(np.abs(gaps).sum() / len(truth))


def baseline(metric: Metric, truth: np.ndarray) -> Optional[float]:
    """What always naming the commonest class scores."""
    if metric not in (accuracy, balanced_accuracy, auroc):
        return None
    kinds, counts = np.unique(truth, return_counts=True)
    return metric(truth, np.full_like(truth, kinds[counts.argmax()]))


def measure(test: str, metric: Metric, truths: Sequence | np.ndarray,
            outputs: Sequence | np.ndarray,
            patients: Sequence[str], are_people: bool = True) -> Figure:
    """The interval comes from resampling whole patients, whose cases are not independent."""
    truth, output = np.asarray(truths), np.asarray(outputs)
    rows = [np.flatnonzero(np.asarray(patients) == patient) for patient in sorted(set(patients))]
    rng, values = np.random.default_rng(0), []
    for _ in range(RESAMPLES):
        drawn = np.concatenate([rows[i] for i in rng.integers(len(rows), size=len(rows))])
        values.append(metric(truth[drawn], output[drawn]))
    low, high = np.nanpercentile(values, [2.5, 97.5])
    if low == high:  # with no error seen, or no success, resampling shows no doubt
        counted = np.ones(len(truth), bool)
        if metric in (sensitivity, specificity):
            counted = (truth > 0) == (metric is sensitivity)
        bound = 0.025 ** (1 / len(set(np.asarray(patients)[counted])))
        low, high = (bound, 1) if low > 0.5 else (0, 1 - bound)
    return Figure(test, metric.__name__, metric(truth, output), low, high, baseline(metric, truth),
                  len(truth), len(rows) if are_people else 0)


def write(path: Path, recordings: Sequence[Recording], figures: Sequence[Figure],
          are_people: bool = True) -> None:
    """The first figure with a baseline decides: a model is experimental unless the whole interval
    lies clearly above it, and was measured on people."""
    decisive = next(figure for figure in figures if figure.baseline is not None)
    proven = are_people and decisive.low > (decisive.baseline or 0) + 0.1
    lines = ["# Written by the model's training command.", "[card]",
             f"recordings={len(recordings)}",
             f"patients={len({r.patient for r in recordings}) if are_people else 0}",
             f"experimental={str(not proven).lower()}"]
    ages = [r.age for r in recordings if np.isfinite(r.age)]
    if ages:
        lines += [f"min_age={min(ages):g}", f"max_age={max(ages):g}"]
    for f in figures:
        lines += ["", f"[{f.test} {f.metric}]", f"value={f.value:.4f}", f"low={f.low:.4f}",
                  f"high={f.high:.4f}", f"n={f.n}", f"patients={f.patients}"]
        if f.baseline is not None:
            lines.append(f"baseline={f.baseline:.4f}")
        print(f"{path.stem:13}{f.test:20}{f.metric:19}{f.value:.3f} ({f.low:.3f}-{f.high:.3f})"
              f"  n={f.n}" + ("" if f.baseline is None else f"  baseline {f.baseline:.3f}"))
    path.write_text("\n".join(lines) + "\n")
