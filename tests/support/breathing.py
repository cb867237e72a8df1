"""Synthetic breathing for tests: noise that swells from 0.3 to 1.5 s of every 3.5 s, and more
faintly from 1.6 to 3 s."""

import wave

import numpy as np
from scipy.signal import butter, sosfilt

CYCLE_S = 3.5


def write_breathing(path, seconds=15, rate=4000, seed=0, channels=1):
    random = np.random.default_rng(seed)
    phase = np.arange(int(seconds * rate)) / rate % CYCLE_S

    def swell(start, end):
        return np.sin(np.pi * np.clip((phase - start) / (end - start), 0, 1))

    noise = sosfilt(butter(2, [80, 350], "bandpass", fs=rate, output="sos"),
                    random.standard_normal((channels, len(phase))))
    sound = noise * (0.04 + swell(0.3, 1.5) + 0.45 * swell(1.6, 3)) * 0.2
    sound += 0.0005 * random.standard_normal(sound.shape)
    with wave.open(str(path), "wb") as file:
        file.setparams((channels, 2, rate, 0, "NONE", ""))
        file.writeframes((sound.T * 32767).astype("<i2").tobytes())
    return path


def write_with(path, make, labels, rate=4000):
    """Two labelled breaths, with the sound that `make` gives for the times, and more labels."""
    phases = "0.3\t1.5\tin\n1.6\t3\tex\n3.8\t5\tin\n5.1\t6.5\tex\n"
    with wave.open(str(write_breathing(path, 7, rate))) as file:
        form, sound = file.getparams(), np.frombuffer(file.readframes(10 ** 6), "<i2") / 2
    with wave.open(str(path), "wb") as file:
        file.setparams(form)
        file.writeframes((sound + make(np.arange(len(sound)) / rate)).astype("<i2").tobytes())
    path.with_suffix(".txt").write_text(phases + labels)
    return path
