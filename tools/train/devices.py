"""Makes a recording sound like another person's, through another stethoscope."""

from typing import NamedTuple

import numpy as np
import scipy.fft

from .engine import FRAME, RATE_HZ, Event
from .waves import Random, gain, log_uniform, over_bins, shape, spectrum_of, wander, white


class Piece(NamedTuple):
    samples: np.ndarray
    events: list[Event]


def _quick_length(most: float) -> int:
    """The most whole frames within `most` samples that are quick to transform."""
    frames = int(most) // FRAME
    while scipy.fft.next_fast_len(frames) != frames:
        frames -= 1
    return frames * FRAME


def cut(random: Random, whole: Piece, n: int, slowest: float, fastest: float) -> Piece:
    """Up to `n` samples from anywhere, at another speed and pitch. Events may overhang."""
    speed = log_uniform(random, slowest, fastest)
    m = _quick_length(min(n * speed, len(whole.samples)))
    if m / n < slowest:
        n = _quick_length(min(m / speed, n))
    spare = len(whole.samples) - m
    first = int(np.clip(random.integers(-RATE_HZ, spare + RATE_HZ), 0, spare))
    samples = whole.samples[first:first + m]
    samples = samples - np.linspace(samples[0], samples[-1], m, dtype=np.float32)  # joins the ends
    events = [e._replace(start_s=(e.start_s - first / RATE_HZ) * n / m,
                         end_s=(e.end_s - first / RATE_HZ) * n / m) for e in whole.events]
    return Piece(scipy.fft.irfft(scipy.fft.rfft(samples), n),
                 [e for e in events if e.end_s > 0 and e.start_s < n / RATE_HZ])


def through_another(random: Random, samples: np.ndarray, noisiest_db: float) -> np.ndarray:
    """With other filters and a floor of noise, up to `noisiest_db` over the sound's median."""
    n, hz = len(samples), np.linspace(1, RATE_HZ / 2, 257)
    samples = samples - np.linspace(samples[0], samples[-1], n)
    own, bins = spectrum_of(samples), scipy.fft.rfft(samples.astype(np.float32))
    floor = np.zeros(65)
    if random.random() < 0.4:
        floor += own * shape(random, 2000, 0, 5) * gain(noisiest_db - random.uniform(0, 16))
    gains = 10 ** (random.uniform(0, 5) * wander(random, len(hz), 9) / 20)
    if random.random() < 0.5:
        gains /= np.hypot(1, (log_uniform(random, 30, 220) / hz) ** random.choice([2, 4, 8]))
    if random.random() < 0.4:
        gains /= np.hypot(1, (hz / log_uniform(random, 250, 1800)) ** random.choice([1, 2, 4]))
    if random.random() < 0.3:
        gains *= (1 + hz / 200) ** random.uniform(-1, 2)
    floor *= gains[::4]
    if random.random() < 0.5:  # hiss, which drowns the treble
        floor += (own * gains[::4])[6:20].mean() * gain(noisiest_db - random.uniform(8, 45))
    return scipy.fft.irfft(bins * over_bins(gains, n) + white(random, n) * over_bins(floor, n), n)
