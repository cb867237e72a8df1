"""How suggestions are scored against labels."""

from typing import Sequence

import numpy as np

from .chests import IN, OUT
from .engine import Event

TURN_S = 1.0  # an expiration belongs to the inspiration that ends at most this long before


def jaccard(a: Event, b: Event) -> float:
    return ((min(a.end_s, b.end_s) - max(a.start_s, b.start_s))
            / (max(a.end_s, b.end_s) - min(a.start_s, b.start_s)))


def tally(found: Sequence[Event], truth: Sequence[Event], kind: str) -> np.ndarray:
    """Matches, suggestions and labels of one kind. Suggestions never overlap, so no label can
    have two matches."""
    mine, theirs = ([e for e in events if e.kind == kind] for events in (found, truth))
    return np.array([sum(any(jaccard(a, b) > 0.5 for b in theirs) for a in mine),
                     len(mine), len(theirs)])


def f1(tallies: np.ndarray) -> float:
    matches, found, labelled = tallies.sum(0)
    return float(2 * matches / max(found + labelled, 1))


def first_breath(events: Sequence[Event]) -> list[Event]:
    """The first inspiration, with its expiration where that is labelled."""
    phases = [e for e in events if e.kind in (IN, OUT)]
    at = next(i for i, e in enumerate(phases) if e.kind == IN)
    return [phases[at]] + [e for e in phases[at + 1:at + 2]
                           if e.kind == OUT and e.start_s - phases[at].end_s <= TURN_S]


def labelled_rate(events: Sequence[Event]) -> float:
    """Breaths a minute, from the median time between the starts of inspirations or cycles."""
    starts = [e.start_s for e in events if e.kind in (IN, "breath")]
    return float(60 / np.median(np.diff(starts)))
