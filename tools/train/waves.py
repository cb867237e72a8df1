"""The small parts from which sounds are made up and changed."""

from typing import Sequence, TypeVar

import numpy as np
import scipy.fft

from .engine import FRAME, FRAME_S, RATE_HZ

Random = np.random.Generator
T = TypeVar("T")


def pick(random: Random, items: Sequence[T]) -> T:
    return items[random.integers(len(items))]


def log_uniform(random: Random, low: float, high: float) -> float:
    return float(np.exp(random.uniform(np.log(low), np.log(high))))


def gain(decibels: float) -> float:
    return 10 ** (decibels / 20)


def frames_of(start_s: float, end_s: float) -> slice:
    return slice(max(0, round(start_s / FRAME_S)), max(0, round(end_s / FRAME_S)))


def wander(random: Random, n: int, knots: int) -> np.ndarray:
    """A smooth random curve of about unit size."""
    return np.interp(np.arange(n), np.linspace(0, n, knots), random.normal(size=knots))


def hump(n: int, peak: float, flatness: float) -> np.ndarray:
    """Rises from 0 to 1 at the share `peak` of `n` samples, and falls back."""
    u = np.interp(np.linspace(0, 1, n), [0, peak, 1], [0, 0.5, 1])
    return np.abs(np.sin(np.pi * u)) ** flatness


def over_bins(curve: np.ndarray, n: int) -> np.ndarray:
    """Spreads gains, given evenly from 0 Hz to half the rate, over the bins of `n` samples."""
    return np.interp(np.linspace(0, len(curve) - 1, n // 2 + 1), np.arange(len(curve)),
                     curve).astype(np.float32)


def shape(random: Random, corner_hz: float, slope: float, ripple_db: float) -> np.ndarray:
    """The 65 gains of a low-pass with random ripples."""
    hz = np.linspace(0, RATE_HZ / 2, 65)
    return (1 + (hz / corner_hz) ** 2) ** (-slope / 2) * 10 ** (
        ripple_db * wander(random, 65, 10) / 20)


def spectrum_of(samples: np.ndarray) -> np.ndarray:
    """The 65 gains with which noise() imitates the median spectrum of `samples`."""
    window = np.hanning(128).astype(np.float32)
    frames = samples[:len(samples) // 128 * 128].reshape(-1, 128)
    frames = frames[::max(len(frames) // 60, 1)] * window
    return np.median(np.abs(scipy.fft.rfft(frames)), 0) / np.sqrt((window ** 2).sum()) + 1e-12


def level_at(spectrum: np.ndarray, hz: float) -> float:
    return float(np.interp(hz, np.linspace(0, RATE_HZ / 2, len(spectrum)), spectrum))


def white(random: Random, n: int) -> np.ndarray:
    """The bins of `n` samples of noise with unit power."""
    return (random.standard_normal(2 * (n // 2 + 1), np.float32).view(np.complex64)
            * np.float32(np.sqrt(n / 2)))


def noise(random: Random, n: int, gains: np.ndarray) -> np.ndarray:
    """Noise with the spectrum `gains`; flat gains of 1 give unit power."""
    m = scipy.fft.next_fast_len(n, True)
    return scipy.fft.irfft(white(random, m) * over_bins(gains, m), m)[:n]


def filtered(samples: np.ndarray, gains: np.ndarray) -> np.ndarray:
    m = scipy.fft.next_fast_len(len(samples), True)
    return scipy.fft.irfft(scipy.fft.rfft(samples.astype(np.float32), m) * over_bins(gains, m),
                           m)[:len(samples)]


def loudness(samples: np.ndarray) -> np.ndarray:
    """Of each frame, with the bass lowered."""
    frames = np.diff(samples[:len(samples) // FRAME * FRAME].reshape(-1, FRAME), 2)
    smooth = frames[:, 2:] + 2 * frames[:, 1:-1] + frames[:, :-2]
    return np.sqrt(np.einsum("ij,ij->i", smooth, smooth) / FRAME) + 1e-12


def add(samples: np.ndarray, at_s: float, piece: np.ndarray) -> None:
    start = round(at_s * RATE_HZ)
    low, high = max(start, 0), min(start + len(piece), len(samples))
    if high > low:
        samples[low:high] += piece[low - start:high - start]


def looped(random: Random, samples: np.ndarray, n: int) -> np.ndarray:
    """`n` samples from anywhere, going back and forth where there are fewer."""
    if len(samples) < n:
        samples = np.pad(samples, (0, n), "reflect")
    first = random.integers(len(samples) - n + 1)
    return samples[first:first + n]


def ring(hz: float, cycles: float) -> np.ndarray:
    """A click, a knock or a heart sound: an oscillation that dies within a few cycles."""
    u = np.arange(int(3 * cycles / hz * RATE_HZ) + 2) * hz / RATE_HZ / cycles
    return np.sin(2 * np.pi * cycles * u) * 8 * u * np.exp(-3 * u)


def tone(random: Random, hz: np.ndarray, fall_db: float) -> np.ndarray:
    """Harmonics on the fundamental `hz`, each some `fall_db` under the last."""
    angle = (2 * np.pi * np.cumsum(hz) / RATE_HZ).astype(np.float32)
    count = max(1, int(min(1900 / hz.max(), 60 / fall_db)))
    return np.sum([gain(random.normal(-fall_db * k, 3)) * np.sin((k + 1) * angle)
                   for k in range(count)], 0)
