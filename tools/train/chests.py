"""Made-up breathing, wheezes and crackles, which widen the little labelled data there is."""

from typing import Sequence

import numpy as np
import scipy.ndimage
import scipy.signal

from .engine import FRAME_S, RATE_HZ, Event
from .waves import (Random, add, gain, hump, level_at, log_uniform, loudness, noise, shape,
                    spectrum_of, tone, wander)

IN, OUT = "inspiration", "expiration"


def _rhythm(random: Random, duration_s: float, hold_share: float) -> list[Event]:
    """`hold_share` is the silence after an inspiration, against its length."""
    period_s = log_uniform(random, 2.4, 6.5) if random.random() < 0.7 else random.uniform(1, 2.4)
    in_s = min(period_s * random.uniform(0.28, 0.48), random.uniform(0.8, 2.0)) / (1 + hold_share)
    rest_s = period_s - in_s * (1 + hold_share)
    out_s = min(in_s * random.uniform(0.9, 2.6),
                rest_s * random.uniform(0.75, 0.97) - 1.5 * hold_share * in_s)
    out_s = max(out_s, 0.4 * rest_s)
    jitter = log_uniform(random, 0.02, 0.22)
    events, at_s = [], -random.uniform(0, period_s)
    while at_s < duration_s:
        a, b, c = np.exp(random.normal(0, jitter, 3))
        turn_s = at_s + in_s * a * (1 + hold_share)
        events += [Event(at_s, at_s + in_s * a, IN), Event(turn_s, turn_s + out_s * b, OUT)]
        at_s = turn_s + max(out_s * b, rest_s * c * c)
        if random.random() < 0.02:  # the breathing stops for a while
            at_s += random.uniform(1, 6)
    return events


def _between_breaths(random: Random, events: list[Event], n: int) -> np.ndarray:
    """The size of a ventilator's steady flow, which expiration interrupts."""
    size, share = np.ones(n), random.uniform(0.7, 1.3)
    for event in events:
        if event.kind == OUT:
            add(size, event.start_s,
                -hump(int(share * (event.end_s - event.start_s) * RATE_HZ), 0.2, 0.4))
    return size


def background(random: Random, n: int) -> np.ndarray:
    """Steady noise, with no breathing."""
    return noise(random, n, shape(random, log_uniform(random, 60, 3000), random.uniform(0, 4), 3))


def breathing(random: Random, duration_s: float,
              obstructed: bool = False) -> tuple[np.ndarray, list[Event], bool]:
    """Breathing of any pace and colour, its phases, and whether its expirations can be heard.
    Inspiration is mostly louder, shorter and brighter, unless it is `obstructed`."""
    n = int(duration_s * RATE_HZ)
    corner_hz, slope = log_uniform(random, 120, 600), random.uniform(2, 6)
    colour = shape(random, corner_hz, slope, 2)
    floor_db, out_db = random.uniform(-28, -4), random.uniform(-26, 1)
    if obstructed:
        floor_db, out_db = random.uniform(-14, -1), random.uniform(-6, 8)
    bronchial = not obstructed and random.random() < 0.15  # two alike, then the longer pause
    if bronchial:
        floor_db, out_db = random.uniform(-40, -8), random.uniform(-4, 4)
    source = {IN: noise(random, n, colour), OUT: gain(out_db) * noise(
        random, n, colour * shape(random, log_uniform(random, 250, 2500), 1 - bronchial, 3))}
    samples = gain(floor_db) * noise(random, n, shape(random, corner_hz * random.uniform(.5, 1),
                                                      slope * random.uniform(0.6, 1), 3))
    peak = {IN: random.uniform(0.06, 0.8), OUT: random.uniform(0.08, 0.4 + 0.15 * bronchial)}
    flatness = {IN: random.uniform(0.25, 1.5), OUT: random.uniform(0.6, 2) / (1 + bronchial)}
    depth_db = random.uniform(0.5, 3)

    held = bronchial or random.random() < 0.2
    events = _rhythm(random, duration_s, random.uniform(0.03, 0.3) if held else 0)
    if out_db < -6 and random.random() < 0.2:
        samples += (noise(random, n, colour * shape(random, 2000, 0, 4))
                    * _between_breaths(random, events, n) * gain(random.uniform(-18, -7)))
    for start_s, end_s, kind, *_ in events:
        m = int((end_s - start_s) * RATE_HZ)
        at = random.integers(n - m)
        flow = hump(m, peak[kind], flatness[kind]) * 10 ** (
            (random.normal(0, depth_db) + wander(random, m, 8)) / 20)
        add(samples, start_s, source[kind][at:at + m] * flow)
    return samples, events, out_db > floor_db + random.uniform(-2, 3)


def find_swells(samples: np.ndarray) -> list[Event]:
    """Spans around the peaks of the breath sound, for a recording that has no labels."""
    flow = scipy.ndimage.median_filter(loudness(samples), 19)
    peaks, _ = scipy.signal.find_peaks(flow, height=np.median(flow), distance=55)
    return [Event(max(peak * FRAME_S - 0.6, 0), peak * FRAME_S + 0.6, "breath") for peak in peaks]


def _under(samples: np.ndarray, start_s: float, end_s: float) -> np.ndarray:
    first = int(np.clip(start_s * RATE_HZ, 0, len(samples) - 512))
    return spectrum_of(samples[first:max(int(end_s * RATE_HZ), first + 512)])


def add_wheezes(random: Random, samples: np.ndarray, breaths: Sequence[Event]) -> list[Event]:
    """Adults wheeze longer, lower and in more voices than SPRSound's children."""
    voices = log_uniform(random, 110, 950) * np.append(
        1, random.uniform(0.7, 2.2, random.choice([0, 0, 0, 1, 2, 3])))
    size, fall_db = log_uniform(random, 0.8, 40), log_uniform(random, 9, 60)
    slide, waver = random.normal(-0.08, 0.12), log_uniform(random, 0.004, 0.08)
    arch = random.normal(0.03, 0.08)
    events = []
    for breath in breaths:
        start_s = max(random.uniform(breath.start_s, (3 * breath.start_s + breath.end_s) / 4), 0)
        end_s = start_s + max(0.25, (breath.end_s - start_s) * random.uniform(0.4, 1))
        n = int((end_s - start_s) * RATE_HZ)
        if random.random() < 0.15 or end_s > len(samples) / RATE_HZ:
            continue
        under = _under(samples, start_s, end_s)
        for hz in voices[voices < 1100] * random.uniform(0.93, 1.07):
            glide = np.exp(slide * np.linspace(0, 1, n) + arch * hump(n, 0.5, 1) + waver * (
                wander(random, n, 3 + n // 1300) + 0.2 * wander(random, n, 3 + n // 100)))
            swell = hump(n, 0.4, 0.5) * np.exp(random.uniform(0, 0.5)
                                               * wander(random, n, 3 + n // 400))
            add(samples, start_s, tone(random, hz * glide, fall_db) * swell * size
                * random.uniform(0.6, 1.2) * level_at(under, hz))
        events.append(Event(start_s, end_s, "wheeze"))
    return events


def add_crackles(random: Random, samples: np.ndarray, breaths: Sequence[Event]) -> list[Event]:
    """Adults' crackles are fewer and stand further apart than those of SPRSound's children."""
    coarse = random.random() < 0.5
    two_cycles_s = random.uniform(0.010, 0.016) if coarse else random.uniform(0.003, 0.007)
    per_s, size = log_uniform(random, 7, 40), log_uniform(random, 2.5, 16)
    damping, chirp = random.uniform(2.5, 5), random.uniform(0.75, 1)
    middle, reach = random.uniform(0.25, 0.75), random.uniform(0.15, 0.4)
    t, events = np.arange(160) / RATE_HZ, []
    for start_s, end_s, *_ in breaths:
        length_s = end_s - start_s
        places = start_s + length_s * np.clip(random.uniform(
            middle - reach, middle + reach, max(4, int(2 * reach * length_s * per_s))), 0, 1)
        places = places[(places > 0) & (places < len(samples) / RATE_HZ)]
        if len(places) < 3:
            continue
        under = level_at(_under(samples, start_s, end_s), 2 / two_cycles_s)
        for at_s in places:
            u = t / (two_cycles_s * random.uniform(0.8, 1.25))
            wave = np.sin(4 * np.pi * u ** chirp) * u * np.exp(-u * damping)
            add(samples, at_s, wave / np.abs(wave).max() * random.choice([-1, 1]) * under * size
                * log_uniform(random, 0.5, 1.5))
        events.append(Event(max(places.min() - 0.06, 0), places.max() + 0.08,
                            "coarse-crackle" if coarse else "fine-crackle"))
    return events
