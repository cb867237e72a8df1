"""Examples for the network of sounds, mixed afresh for each step.

Wheezes and crackles are labelled in spans or for whole recordings. No public set marks artifacts
in time, so real and made-up ones are mixed in, and plain rules pick loud bursts from SPRSound's
normal recordings and the cough with which most of RespiratoryDatabase@TR's open.
"""

from dataclasses import dataclass, field
from typing import Callable, NamedTuple, Sequence

import numpy as np
import scipy.ndimage

from . import chests, devices, engine, intruders
from .corpus import CRACKLE, FAMILIES, TONE, Recording, by_patient, family_of
from .devices import Piece
from .engine import FRAME, FRAME_S, RATE_HZ, Event
from .waves import (Random, filtered, frames_of, gain, log_uniform, looped, loudness, pick, shape,
                    spectrum_of)

CAUSES = ("none", "cough", "speech", "cry", "movement", "beep")  # as AusCause
NONE, COUGH, SPEECH, CRY, MOVEMENT, BEEP = range(len(CAUSES))

N_FRAMES = 225
N = N_FRAMES * FRAME
OPENING_S = 4.0


class Truth(NamedTuple):
    """Whether a family can be heard somewhere in some frames, and how much that counts."""

    frames: slice
    family: int
    heard: float
    weight: float


@dataclass
class Example:
    samples: np.ndarray
    events: list[Event] = field(default_factory=list)
    truths: list[Truth] = field(default_factory=list)
    free_of: list[float] = field(default_factory=lambda: [0.0, 0.0])  # how surely, of each family
    usable: float = np.nan
    foreign: float = 0.0
    causes: np.ndarray = field(init=False)  # [frame, cause]: those that it may have

    def __post_init__(self) -> None:
        self.causes = np.ones((len(self.samples) // FRAME, len(CAUSES)), bool)

    def set_cause(self, frames: slice | np.ndarray, *causes: int) -> None:
        self.causes[frames] = np.isin(np.arange(len(CAUSES)), causes)

    def say_of_all(self, family: int, heard: float, weight: float) -> None:
        self.truths.append(Truth(slice(0, len(self.causes)), family, heard, weight))
        self.free_of[family] = weight * (heard == 0)

    def say_of_spans(self, spans: Sequence[Event], weight: float = 1) -> None:
        """Of those that lie mostly inside, given the events; and then of the whole."""
        duration_s, inside = len(self.samples) / RATE_HZ, set()
        for start_s, end_s in sorted({span[:2] for span in spans}):
            if min(end_s, duration_s) - max(start_s, 0) < max(0.6 * (end_s - start_s), 0.1):
                continue
            heard = {family_of(e.kind) for e in self.events
                     if min(e.end_s, end_s) - max(e.start_s, start_s) > 0.09}
            inside |= heard
            self.truths += [Truth(frames_of(start_s, end_s), family, float(family in heard),
                                  weight / np.sqrt(4 * len(spans))) for family in FAMILIES]
        for family in FAMILIES:
            if family in inside:
                self.say_of_all(family, 1, weight)


def _lasting(mask: np.ndarray, frames: int) -> np.ndarray:
    return scipy.ndimage.binary_opening(mask, np.ones(frames))


def _mark_quiet(example: Example, most: float) -> np.ndarray:
    """What is at most so many times as loud as the breaths, or is labelled, is no artifact.
    Returns each frame's loudness against theirs."""
    levels = loudness(example.samples)
    levels /= np.percentile(levels, 80)
    example.set_cause(~scipy.ndimage.binary_dilation(levels > most, iterations=3), NONE)
    for event in example.events:
        example.set_cause(frames_of(event.start_s, event.end_s), NONE)
    return levels


class Mixer:
    def __init__(self, random: Random, children: Sequence[Recording], adults: Sequence[Recording],
                 phased: Sequence[Recording], unlabelled: Sequence[Recording],
                 hearts: Sequence[Recording], noises: Sequence[Recording]) -> None:
        self.random, self.phased, self.unlabelled, self.hearts = random, phased, unlabelled, hearts
        self.noises = {kind: [r for r in noises if r.verdict == kind]
                       for kind in ("cry", "speech", "sneeze", "clock")}
        self.draw_normal_child = self._drawer([r for r in children if not r.holds and not r.poor])
        self.draw_ill_child = self._drawer([r for r in children if r.holds])
        self.draw_poor = self._drawer([r for r in children if r.poor])
        self.draw_normal_adult = self._drawer([r for r in adults if not r.holds])
        self.draw_ill_adult = self._drawer([r for r in adults if r.holds])
        self.draw_calm_child = self._drawer([r for r in children if r.verdict == "normal"
                                             and len(r.events) >= 3])
        self.made_up = [chests.breathing(random, 11, random.random() < 0.1)
                        for _ in range(len(children) // 3)]
        self.shares: list[tuple[Callable[[], Example], float]] = [
            (lambda: self._child(self.draw_normal_child()), 10),
            (lambda: self._child(self.draw_ill_child()), 7),
            (lambda: self._child(self.draw_poor()), 1.5),
            (lambda: self._adult(self.draw_normal_adult()), 2.2),
            (lambda: self._adult(self.draw_ill_adult()), 2.5),
            (self._phased, 1), (self._unlabelled, 1.5), (self._added, 1.8), (self._made_up, 2.7),
            (self._heart, 0.5), (self._no_chest, 2.8)]

    def _drawer(self, recordings: Sequence[Recording]) -> Callable[[], Recording]:
        bounds = np.cumsum(by_patient(recordings))[:-1]
        return lambda: recordings[int(np.searchsorted(bounds, self.random.random()))]

    def _cut(self, whole: Recording | Piece, slowest: float = 0.85) -> Example:
        n = N if self.random.random() < 0.95 else int(self.random.integers(40, 150)) * FRAME
        return Example(*devices.cut(self.random, Piece(whole.samples, whole.events), n, slowest,
                                    1.15))

    def _child(self, recording: Recording) -> Example:
        example = self._cut(recording, 0.75)
        example.usable = float(not recording.poor)
        example.say_of_spans(example.events)
        for family in set(FAMILIES) - recording.holds:
            example.say_of_all(family, 0, 0.5 if recording.poor else 1)
        levels = loudness(example.samples)
        if not recording.holds:
            example.set_cause(_lasting(levels > 4 * np.percentile(levels, 80), 4),
                              *range(COUGH, len(CAUSES)))
        _mark_quiet(example, 0.8 if recording.age < 4 or recording.poor else 1.5)
        return self._disturb(example)

    def _adult(self, recording: Recording) -> Example:
        """One sound is named for each recording, and it cannot always be heard."""
        example = self._cut(recording)
        example.usable = 0.9
        for family in FAMILIES:
            if family in recording.holds:
                example.say_of_all(family, 0.9, 1)
            else:
                example.say_of_all(family, 0, 0.3 if recording.holds else 1)
        _mark_quiet(example, 2)
        return self._disturb(example)

    def _phased(self) -> Example:
        recording = pick(self.random, self.phased)
        example = self._cut(recording)
        example.usable = 1
        example.say_of_spans([e for e in example.events if family_of(e.kind) is None], 0.7)
        for family in set(FAMILIES) - recording.holds:
            example.say_of_all(family, 0, 0.7)
        _mark_quiet(example, 2)
        return self._disturb(example)

    def _unlabelled(self) -> Example:
        """Many of these adults wheeze, and few have crackles."""
        recording = pick(self.random, self.unlabelled)
        opening = Event(0, OPENING_S, "opening")
        example = self._cut(Piece(recording.samples[:pick(self.random, [N, None])], [opening]))
        openings, example.events, example.usable = example.events, [], 0.9
        example.say_of_all(CRACKLE, 0, 0.2)
        bursts = _lasting(_mark_quiet(example, 2) > 4, 4)
        bursts[round(openings[0].end_s / FRAME_S) if openings else 0:] = False
        example.set_cause(bursts, COUGH)
        return self._disturb(example)

    def _add_sounds(self, example: Example, breaths: list[Event]) -> None:
        family = pick(self.random, [TONE, TONE, CRACKLE])
        example.events = (chests.add_wheezes if family == TONE else chests.add_crackles)(
            self.random, example.samples, breaths)
        example.say_of_spans(example.events)

    def _added(self) -> Example:
        """Made-up sounds in a real and normal chest."""
        example = self._cut(self._draw_normal(), 0.75)
        self._add_sounds(example, chests.find_swells(example.samples))
        _mark_quiet(example, 1)
        return self._disturb(example)

    def _made_up(self) -> Example:
        example = self._cut(Piece(*pick(self.random, self.made_up)[:2]))
        phases, example.events, example.usable = example.events, [], 1
        if self.random.random() < 0.6:
            kinds = pick(self.random, [[chests.IN], [chests.OUT], [chests.IN, chests.OUT]])
            self._add_sounds(example, [phase for phase in phases if phase.kind in kinds])
        example.say_of_spans(phases, 0.5)
        for family in set(FAMILIES) - {family_of(event.kind) for event in example.events}:
            example.say_of_all(family, 0, 1)
        example.set_cause(slice(None), NONE)
        return self._disturb(example)

    def _heart(self) -> Example:
        example = self._cut(pick(self.random, self.hearts))
        for family in FAMILIES:
            example.say_of_all(family, 0, 0.5)
        _mark_quiet(example, 1)
        return example

    def _no_chest(self) -> Example:
        example = Example(chests.background(self.random, N), usable=0)
        example.set_cause(slice(None), NONE)
        for family in FAMILIES:
            example.say_of_all(family, 0, 1)
        if self.random.random() < 0.9:
            cause = self._intrude(example, self.random.uniform(15, 70), self.random.random() < 0.4)
            example.foreign = 1 if cause in (SPEECH, CRY, BEEP) else np.nan
        return example

    def _draw_normal(self) -> Recording:
        return (self.draw_calm_child if self.random.random() < 0.6 else self.draw_normal_adult)()

    def _make_track(self, n: int) -> tuple[np.ndarray, int]:
        """A cause of NONE is a noise that is neither a finding nor worth a label."""
        def recorded(kind: str) -> Callable[[Random, int], np.ndarray]:
            return lambda random, n: intruders.recorded(random, n, self.noises[kind])

        makers = [(recorded("cry"), CRY, 27), (intruders.wails, CRY, 2),
                  (recorded("speech"), SPEECH, 18), (intruders.babble, SPEECH, 5),
                  (intruders.beeps, BEEP, 18), (intruders.music, BEEP, 3),
                  (recorded("sneeze"), COUGH, 3), (intruders.coughs, COUGH, 6),
                  (intruders.handling, MOVEMENT, 12), (recorded("clock"), NONE, 3),
                  (intruders.taps, NONE, 3)]
        make, cause, _ = makers[self.random.choice(len(makers), p=[m[2] / 100 for m in makers])]
        return make(self.random, n), cause

    def _intrude(self, example: Example, over_db: float, muffled: bool) -> int:
        random, n = self.random, len(example.samples)
        track, cause = self._make_track(n)
        if random.random() < 0.3:
            track = intruders.in_a_room(random, track)
        if muffled:
            own = spectrum_of(example.samples)
            track = filtered(track, np.minimum(own, own[6]) ** random.uniform(0.5, 1)
                             if random.random() < 0.4 else shape(
                                 random, log_uniform(random, 250, 1500), random.uniform(1, 5), 3))
        if cause in (COUGH, MOVEMENT):
            over_db = max(over_db, random.uniform(4, 28))
        chest, levels = np.percentile(loudness(example.samples), 80), loudness(track)
        loud = np.percentile(levels, 97) / 2 + levels.max() / 5
        example.samples = example.samples + track * (chest * gain(over_db) / loud)
        levels *= gain(over_db) / loud
        near = scipy.ndimage.binary_dilation(
            levels > max(0.03, gain(over_db - 45)), iterations=2)
        example.causes[near, cause or MOVEMENT] = True
        if cause != NONE:
            example.set_cause(levels > max(0.3, gain(over_db - 16)), cause)
        if over_db > 0 and example.usable > 0 and cause not in (NONE, COUGH, MOVEMENT):
            example.usable = example.foreign = np.nan
        return cause

    def _mix_in(self, example: Example, other: Recording, over_db: float) -> None:
        samples = looped(self.random, other.samples, len(example.samples))
        example.samples = example.samples + samples * (gain(over_db) * (
            np.percentile(loudness(example.samples), 80) / np.percentile(loudness(samples), 80)))

    def _disturb(self, example: Example) -> Example:
        random = self.random
        if random.random() < 0.35 and example.usable != 0:
            self._mix_in(example, self._draw_normal(), random.uniform(-20, -3))
        if random.random() < 0.15:
            self._mix_in(example, pick(random, self.hearts), random.uniform(-20, 0))
        if random.random() < 0.36:
            self._intrude(example, random.uniform(-18, 18), random.random() < 0.8)
        return example

    def batch(self, size: int) -> list[tuple[np.ndarray, Example]]:
        """Each with its description, which ends in silence where it is short."""
        bounds = np.cumsum([share for _, share in self.shares])
        batch = []
        for place in (np.arange(size) + self.random.random(size)) * bounds[-1] / size:
            example = self.shares[np.searchsorted(bounds, place)][0]()
            samples = example.samples
            if self.random.random() < 0.8:
                samples = devices.through_another(self.random, samples, -2)
            hops = engine.describe(samples / np.abs(samples).max())
            batch.append((np.pad(hops, ((0, 2 * N_FRAMES - len(hops)), (0, 0), (0, 0))), example))
        return batch
