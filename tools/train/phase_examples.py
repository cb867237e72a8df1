"""Examples for the network of phases, changed afresh for each step.

In a Piece, an event's kind holds the letters of the states that its frames may be in: P for a
pause, I and O. Later events overrule earlier ones, and where there is none, nothing is known.
"""

from typing import Iterator, Sequence

import numpy as np

from . import chests, devices, engine, intruders
from .chests import IN, OUT
from .corpus import Recording
from .devices import Piece
from .engine import FRAME, RATE_HZ, Detection, Detector, Event
from .waves import (Random, add, filtered, frames_of, gain, level_at, log_uniform, looped,
                    loudness, pick, ring, spectrum_of, wander)

STATES = "PIO"  # as AusPhase
N_FRAMES = 320
MADE_UP_S = 16

CLEAR_SCORE = 0.7
REGULAR_SPREAD = 0.22  # of the logarithm of the time between inspirations


def from_phases(samples: np.ndarray, events: Sequence[Event]) -> Piece:
    return Piece(samples.astype(np.float32), [Event(0, len(samples) / RATE_HZ, "P")] + [
        e._replace(kind=letter) for kind, letter in ((OUT, "O"), (IN, "I"))
        for e in events if e.kind == kind])


def made_up(random: Random) -> Piece:
    if random.random() < 0.04:
        return from_phases(chests.background(random, MADE_UP_S * RATE_HZ), [])
    obstructed = random.random() < 0.2
    samples, phases, heard = chests.breathing(random, MADE_UP_S, obstructed)
    ins, outs = ([e for e in phases if e.kind == kind] for kind in (IN, OUT))
    if random.random() < (0.8 if obstructed else 0.18):
        heard = True
        chests.add_wheezes(random, samples, phases if random.random() < 0.25 else outs)
    if random.random() < 0.3:
        chests.add_crackles(random, samples, phases if random.random() < 0.25 else ins)
    return from_phases(samples, phases if heard else ins)


def from_cycles(recording: Recording) -> Piece:
    """SPRSound marks only some breaths. A normal one is a whole cycle, so it opens with
    inspiration and closes with expiration."""
    cycles = [(start_s, end_s) for start_s, end_s, kinds in recording.spans()
              if kinds == {"breath"} and end_s - start_s > 0.8]
    events = [Event(start_s - 0.25, start_s - 0.04, "PO") for start_s, _ in cycles]
    levels = np.log(loudness(recording.samples))
    quiet, loud = np.percentile(levels, [15, 85])
    for start_s, end_s in cycles:
        at = [start_s + share * (end_s - start_s) for share in (0.1, 0.36, 0.62, 0.85, 1)]
        late = levels[frames_of(at[2], at[3])]
        pause = "" if late.size > 0 and late.mean() > quiet + 0.35 * (loud - quiet) else "P"
        events += map(Event, at, at[1:], ("I", pause + "IO", pause + "O", "PO"))
    return Piece(recording.samples, events)


def self_taught(recordings: Sequence[Recording], teacher: Detector) -> Iterator[Piece]:
    """The suggestions for recordings that are clear and regular. RespiratoryDatabase@TR's left and
    right sites were recorded together, so there the clearer side labels the other too."""
    trusted = {}
    for recording in recordings:
        detection = Detection(teacher, recording.samples)
        phases = detection.suggest()
        ins = [e for e in phases if e.kind == IN]
        if (detection.quality()[0] > CLEAR_SCORE and len(ins) >= 3
                and np.log(np.diff([e.start_s for e in ins])).std() < REGULAR_SPREAD):
            trusted[recording.path.stem] = (np.mean([e.confidence for e in ins]), phases)
    for recording in recordings:
        name = recording.path.stem
        sides = {name, name.replace("_L", "_R"), name.replace("_R", "_L")} & trusted.keys()
        if sides:
            yield from_phases(recording.samples, max(trusted[side] for side in sides)[1])


def _add_heart(random: Random, samples: np.ndarray) -> None:
    period_s, hz = 60 / random.uniform(55, 140), random.uniform(35, 110)
    size = level_at(spectrum_of(samples), hz) * log_uniform(random, 0.5, 10)
    for at_s in np.arange(-random.random(), len(samples) / RATE_HZ, period_s):
        add(samples, at_s, size * ring(hz, 2))
        add(samples, at_s + 0.35 * period_s ** 0.5, 0.7 * size * ring(1.3 * hz, 2))


def _disturb(random: Random, samples: np.ndarray, noises: Sequence[Recording]) -> np.ndarray:
    """With some of: heart sounds, clicks, handling, beeps, real noise and a drifting gain."""
    n, own = len(samples), spectrum_of(samples)
    level = np.percentile(loudness(samples), 80)
    if random.random() < 0.3:
        _add_heart(random, samples)
    for make, chance in ((intruders.taps, 0.35), (intruders.handling, 0.3), (intruders.beeps, 0.1),
                         (intruders.babble, 0.1)):
        if random.random() < chance:
            track = make(random, n)
            if random.random() < 0.5:
                track = filtered(track, own)
            samples = samples + track * level / loudness(track).max() * gain(random.uniform(-8, 16))
    if random.random() < 0.3:
        host = looped(random, pick(random, noises).samples, n)
        samples = samples + gain(random.uniform(-14, -2)) * filtered(host, own / spectrum_of(host))
    samples = samples * 10 ** (random.uniform(0, 2) * wander(random, n, 5) / 20)
    return devices.through_another(random, samples, 5)


def vary(random: Random, whole: Piece,
         noises: Sequence[Recording]) -> tuple[np.ndarray, np.ndarray]:
    """The description of a stretch, and the states that each of its frames may be in."""
    samples, events = devices.cut(random, whole, N_FRAMES * FRAME, 0.68, 1.3)
    if random.random() < 0.9:
        samples = _disturb(random, samples, noises)
    hops = engine.describe(samples / np.abs(samples).max())
    allowed = np.ones((N_FRAMES, len(STATES)), bool)
    for event in events:
        allowed[frames_of(event.start_s, event.end_s)] = [state in event.kind for state in STATES]
    allowed[len(hops) // 2:] = True
    return np.pad(hops, ((0, 2 * N_FRAMES - len(hops)), (0, 0), (0, 0))), allowed
