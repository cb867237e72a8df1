"""A made-up clinic that hears crackles in a faint hiss, which the bundled detector ignores."""

import wave

import numpy as np
from scipy.signal import butter, sosfilt

from breathing import CYCLE_S, write_breathing


def write_pupil(path, seed, hisses):
    """With its label file. The first and the third breath hiss, or none."""
    path.parent.mkdir(parents=True, exist_ok=True)
    with wave.open(str(write_breathing(path, 4 * CYCLE_S, seed=seed))) as file:
        form, sound = file.getparams(), np.frombuffer(file.readframes(10 ** 6), "<i2") * 1.0
    labels = [(i * CYCLE_S + 0.3, i * CYCLE_S + 3, "breath") for i in range(4)]
    for start_s, _, _ in labels[::2] if hisses else []:
        hiss = sosfilt(butter(4, [900, 1500], "bandpass", fs=4000, output="sos"),
                       np.random.default_rng(seed).standard_normal(4000))
        sound[int(4000 * start_s):][:4000] += 1500 * hiss * np.hanning(4000)
        labels.append((start_s, start_s + 1, "crackle"))
    with wave.open(str(path), "wb") as file:
        file.setparams(form)
        file.writeframes(sound.astype("<i2").tobytes())
    path.with_suffix(".txt").write_text("".join(f"{a}\t{b}\t{kind}\n" for a, b, kind in labels))
    return path


def write_clinic(folder):
    for i in range(22):
        write_pupil(folder / f"P{i // 2}" / f"{i}.wav", i, i % 2)
    return folder
