"""What a stethoscope hears besides the chest: real cries, speech and sneezes, and made-up
coughs, handling, beeps and music. Each function gives a track of `n` samples."""

from typing import Callable, Sequence

import numpy as np
import scipy.fft
import scipy.signal

from .corpus import Recording
from .engine import RATE_HZ
from .waves import (Random, add, hump, log_uniform, looped, noise, pick, ring, shape, tone,
                    wander)


def _unit(samples: np.ndarray) -> np.ndarray:
    return samples / (samples.std() + 1e-12)


def _hurried(samples: np.ndarray, speed: float) -> np.ndarray:
    m = scipy.fft.next_fast_len(len(samples), True)
    return scipy.fft.irfft(scipy.fft.rfft(samples, m),
                           scipy.fft.next_fast_len(int(m / speed), True))


def _scatter(random: Random, n: int, make: Callable[[], np.ndarray], gap_s: float) -> np.ndarray:
    """Pieces with pauses of about `gap_s`: at least one."""
    track = np.zeros(n, np.float32)
    at_s = random.uniform(-0.2, np.clip(n / RATE_HZ - 0.8, 0, gap_s))
    while at_s < n / RATE_HZ:
        piece = make()
        add(track, at_s, piece)
        at_s += len(piece) / RATE_HZ + gap_s * random.uniform(0.3, 1.7)
    return track


def recorded(random: Random, n: int, sounds: Sequence[Recording]) -> np.ndarray:
    """Of one kind and one maker. A faster voice stands in for a woman's or a child's."""
    first = pick(random, sounds)
    if first.verdict == "speech":
        words = [sound for sound in sounds if sound.patient == first.patient]
        speed = log_uniform(random, 0.85, 2.2) if random.random() < 0.6 else 1
        return _scatter(random, n, lambda: _unit(_hurried(pick(random, words).samples, speed))
                        * log_uniform(random, 0.5, 1.5), log_uniform(random, 0.01, 2.5))
    samples = _hurried(first.samples, log_uniform(random, 0.75, 1.25))
    if random.random() < 0.6:
        return looped(random, samples, n)
    m = int(random.uniform(1, 5) * RATE_HZ)
    return _scatter(random, n, lambda: looped(random, samples, m) * hump(m, 0.5, 0.1), 6)


def _cough(random: Random) -> np.ndarray:
    """One to three bursts, each a sudden blast that dies away, often with a voiced end."""
    bursts, corner_hz = [], log_uniform(random, 300, 2500)
    for _ in range(random.choice([1, 1, 2, 3])):
        n = int(random.uniform(0.25, 0.55) * RATE_HZ)
        u = np.linspace(0, 1, n)
        burst = _unit(noise(random, n, shape(random, corner_hz, 2, 5))) * np.minimum(
            u / random.uniform(0.01, 0.08), 1) * np.exp(-random.uniform(2, 5) * u)
        if random.random() < 0.6:
            hz = random.uniform(150, 400) * np.exp(-0.4 * u + 0.06 * wander(random, n, 40))
            burst += _unit(tone(random, hz, 4)) * hump(n, 0.75, 6) * random.uniform(0.05, 0.4)
        bursts.append(burst * random.uniform(0.6, 1))
    return np.concatenate(bursts)


def coughs(random: Random, n: int) -> np.ndarray:
    return _scatter(random, n, lambda: _cough(random), 7)


def _wail(random: Random, pitch_hz: float) -> np.ndarray:
    n = int(random.uniform(0.5, 2.2) * RATE_HZ)
    arch = random.uniform(0, 0.3) * (hump(n, random.uniform(0.2, 0.6), 1) - 0.7)
    vibrato = np.sin(2 * np.pi * random.uniform(4, 9) * np.arange(n) / RATE_HZ)
    hz = pitch_hz * np.exp(arch + random.uniform(0, 0.03) * (wander(random, n, n // 300) + vibrato))
    voice = _unit(tone(random, hz, random.uniform(1, 6)))
    return (voice + random.uniform(0, 0.2) * random.normal(size=n)) * hump(n, 0.3, 0.35)


def wails(random: Random, n: int) -> np.ndarray:
    pitch_hz = random.uniform(260, 520)
    return _scatter(random, n, lambda: _wail(random, pitch_hz), log_uniform(random, 0.3, 9))


def _syllable(random: Random, pitch_hz: float) -> np.ndarray:
    """A pulse train through two moving formants."""
    u = np.linspace(0, 1, int(random.uniform(0.07, 0.3) * RATE_HZ), dtype=np.float32)
    hz = pitch_hz * np.exp(np.interp(u, [0, 0.5, 1], random.normal(0, 0.1, 3)))
    harmonics = np.arange(1, int(1500 / pitch_hz) + 1, dtype=np.float32)[:, None]
    gains = harmonics ** -random.uniform(0.3, 1.3)
    for low, high in ((250, 850), (850, 2300)):
        formant = np.interp(u, [0, 0.3, 1], random.uniform(low, high, 3)).astype(np.float32)
        ratio = harmonics * hz.astype(np.float32) / formant
        gains = gains / np.hypot(1 - ratio ** 2, ratio * 120 / formant)
    angle = (2 * np.pi * np.cumsum(hz) / RATE_HZ).astype(np.float32)
    return _unit((gains * np.sin(harmonics * angle)).sum(0)) * hump(len(u), 0.4, 0.4)


def babble(random: Random, n: int) -> np.ndarray:
    pitch_hz = log_uniform(random, 85, 290)
    syllables = [_syllable(random, pitch_hz) for _ in range(8)]
    return _scatter(random, n, lambda: np.concatenate([
        pick(random, syllables) * log_uniform(random, 0.4, 1.3)
        for _ in range(random.integers(2, 9))]), log_uniform(random, 0.1, 6))


def _handling(random: Random) -> np.ndarray:
    """The chest piece is shifted, knocked, or creaks in even clicks."""
    luck, n = random.random(), int(log_uniform(random, 0.2, 1.6) * RATE_HZ)
    if luck < 0.3:
        n = int(random.uniform(0.15, 0.4) * RATE_HZ)
        return 3 * _unit(noise(random, n, shape(random, log_uniform(random, 40, 600), 2, 5))
                         * np.exp(-np.linspace(0, random.uniform(3, 9), n)))
    if luck < 0.42:
        pulses = np.zeros(n)
        places = np.cumsum(log_uniform(random, 60, 300) * random.normal(1, 0.07, n // 50))
        pulses[places[places < n].astype(int)] = 1
        return _unit(np.convolve(pulses * np.hanning(n),
                                 random.normal(size=24) * np.exp(-np.arange(24) / 5)))
    rough = np.exp(random.uniform(0.4, 1.3) * wander(random, n, n // random.integers(30, 200)))
    rustle = noise(random, n, shape(random, log_uniform(random, 80, 1500), 1.5, 4))
    return _unit(rustle * rough * hump(n, random.uniform(0.1, 0.9), 0.2))


def handling(random: Random, n: int) -> np.ndarray:
    return _scatter(random, n, lambda: _handling(random), log_uniform(random, 3, 12))


def taps(random: Random, n: int) -> np.ndarray:
    """Hairs and skin on the chest piece: unlike crackles they ignore the breathing."""
    track = np.zeros(n, np.float32)
    hz, cycles = log_uniform(random, 80, 1200), log_uniform(random, 0.5, 2.5)
    for at_s in random.uniform(0, n / RATE_HZ, int(log_uniform(random, 1, 2 * n / RATE_HZ))):
        add(track, at_s, ring(hz * random.uniform(0.6, 1.5), cycles) * log_uniform(random, 0.2, 1))
    return track


def beeps(random: Random, n: int) -> np.ndarray:
    """A monitor, a telephone or an alarm clock: a pattern of steady pitches that repeats."""
    pitch_hz, fall_db = log_uniform(random, 250, 1950), log_uniform(random, 3, 60)
    m = int(log_uniform(random, 0.05, 1.0) * RATE_HZ)
    t = np.arange(m) / RATE_HZ
    size = scipy.signal.windows.tukey(m, log_uniform(random, 0.002, 0.05) * RATE_HZ / m)
    if random.random() < 0.3:  # a chime
        size = size * np.exp(-t * random.uniform(1, 5) / t[-1])
    if random.random() < 0.25:  # a buzzer, or a bell and its hammer
        size = size * (1 - random.uniform(0.5, 1) * (t * log_uniform(random, 10, 60) % 1))
    chord = [1] + list(random.uniform(0.6, 2.5, random.choice([0, 0, 0, 1, 3])))
    steps = np.ones(random.choice([1, 1, 2, 3, 4, 5]))
    if random.random() < 0.3:
        steps *= 2 ** (random.integers(-5, 6, len(steps)) / 12)
    notes = {step: size * sum(tone(random, np.full(m, min(pitch_hz * step * part, 1950)), fall_db)
                              for part in chord) for step in sorted(set(steps))}
    pause = np.zeros(int(m * log_uniform(random, 0.1, 2)))
    pattern = np.concatenate([part for step in steps for part in (notes[step], pause)]
                             + [np.zeros(int(log_uniform(random, 0.02, 4) * RATE_HZ))])
    return np.resize(np.roll(pattern, random.integers(min(len(pattern), n // 2))), n)


def music(random: Random, n: int) -> np.ndarray:
    track, beat_s = np.zeros(n, np.float32), random.uniform(0.15, 0.7)
    t = np.arange(int(2 * beat_s * RATE_HZ)) / RATE_HZ
    size = np.exp(-t * random.uniform(0, 6)) * scipy.signal.windows.tukey(len(t), 0.05)
    notes = [size * tone(random, np.full(len(t), hz), random.uniform(5, 15))
             for hz in 110 * 2 ** (random.integers(0, 36, 7) / 12)]
    for at_s in np.arange(0, n / RATE_HZ, beat_s):
        for _ in range(random.integers(1, 4)):
            add(track, at_s, pick(random, notes))
    return track


def in_a_room(random: Random, track: np.ndarray) -> np.ndarray:
    tail = random.normal(size=1200) * np.exp(-np.arange(1200) / random.uniform(50, 300))
    response = np.append(1, tail * random.uniform(0, 0.12)).astype(np.float32)
    return scipy.signal.fftconvolve(track.astype(np.float32), response)[:len(track)]
