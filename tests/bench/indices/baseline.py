"""The groups map, shape, bispectrum and complexity in NumPy and SciPy, as docs/methods has them.

It is the yardstick of the benchmark: vectorised, with k-d trees for the searches, for a whole
recording at 4 kHz without labels.
"""

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from scipy import fft, ndimage, signal
from scipy.spatial import cKDTree

RATE = 4000


def frames(x, length, hop):
    return sliding_window_view(x, length)[::hop]


def hann(n):
    return signal.windows.hann(n, sym=False)


def zero_phase(sos, x, padtype="odd"):
    return signal.sosfiltfilt(sos, x, padtype=padtype, padlen=min(2000, len(x) - 1))


def butter(x, corners, kind):
    return zero_phase(signal.butter(4, corners, kind, fs=RATE, output="sos"), x)


def z_score(x):
    return (x - x.mean()) / x.std()


def acoustic_map(band):
    cut = frames(band, 800, 400)
    hz = fft.rfftfreq(4096, 1 / RATE)
    inside = (hz >= 100) & (hz <= 1600)
    power, hz = np.abs(fft.rfft(cut * hann(800), 4096)[:, inside]) ** 2 / 800, hz[inside]
    f0 = hz[power.argmax(1)]
    shares = [(power * (np.abs(hz - k * f0[:, None]) <= 20)).sum(1) / power.sum(1)
              for k in (1, 2, 3)]
    energy = (cut ** 2).sum(1)
    return {"mrf": np.median(f0), "ltei": energy.std() / energy.mean(),
            "subh": np.median(sum(shares)), "subh_overtones": np.median(sum(shares[1:])),
            "hdi": np.median(np.abs(np.diff(power)).mean(1))}


def shape(x):
    low = z_score(butter(x, 1000, "low")[::2])
    cut = frames(low, 4000, 2000)
    amplitude = np.abs(fft.rfft(cut[np.abs(cut).mean(1) >= 0.2 * np.abs(low).mean()], 16384))
    hz = fft.rfftfreq(16384, 1 / 2000)
    smooth = zero_phase(signal.butter(5, 0.02, output="sos"), amplitude.mean(0) / 16384, "even")
    smooth = np.maximum(smooth, 1e-12)
    level = 20 * np.log10(smooth / 5e-5)
    runs, _ = ndimage.label(smooth >= 0.75 * smooth[hz <= 200].max())
    points = 75 * 2 ** (np.arange(90) / 24)
    line = np.polyfit(np.log2(points), np.interp(points, hz, level), 1)
    fit = hz >= 75
    line_area = np.trapz(np.polyval(line, np.log2(hz[fit])), hz[fit])
    corners = 700 * (10 ** (np.arange(12) * 86.4 / 2595) - 1)
    bank = np.array([np.interp(hz, corners[k:k + 3], [0, 1, 0]) for k in range(10)])
    mfcc = fft.dct(np.log10(amplitude ** 2 @ bank.T), norm="ortho").mean(0)
    return {"pw": np.ptp(hz[runs == runs[smooth[hz <= 200].argmax()]]), "sl": line[0],
            "pln": line_area, "pr": 1 - abs(1 - np.trapz(level[fit], hz[fit]) / line_area),
            "mfcc1": mfcc[1], "mfcc2": mfcc[2], "mfcc3": mfcc[3]}


def despike(x):
    y = zero_phase(signal.tf2sos(*signal.iirnotch(150, 30, RATE)), butter(x, 80, "high"))
    step = np.abs(np.diff(y, prepend=y[0]))
    near = ndimage.maximum_filter1d(step > 8 * np.sqrt(np.mean(step ** 2)), 41, mode="constant")
    return z_score(np.where(near, ndimage.uniform_filter1d(y, 41, mode="constant"), y))


def parametric_peak(y, k1, k2):
    lags = np.arange(-12, 13)
    squares = np.pad(y ** 2, 12)
    r = np.array([y @ squares[12 + m:12 + m + len(y)] for m in lags])
    m = np.arange(1, 13)
    a = np.linalg.lstsq(r[12 + m - m[:, None]], -r[12 - m], rcond=1e-6)[0]
    h = 1 / np.abs(fft.rfft(np.r_[1, a], 1024))
    k1, k2 = np.r_[k1, 1:513], np.r_[k2, np.zeros(512, int)]
    best = (h[k1] * h[k2] * h[k1 + k2] * (k1 >= 21)).argmax()
    if k1[best] == 21:
        return {"ar_f1": None, "ar_f2": None}
    return {"ar_f1": k1[best] * RATE / 1024, "ar_f2": k2[best] * RATE / 1024}


def bispectrum(x):
    y = despike(x)
    cut = frames(y, 1024, 512)
    spectra = fft.rfft((cut - cut.mean(1, keepdims=True)) * hann(1024)) / 512
    conjugates, powers = spectra.conj(), np.abs(spectra) ** 2
    height = np.abs(np.concatenate([spectra[:, k] @ (spectra[:, k:513 - k] * conjugates[:, 2 * k:])
                                    for k in range(1, 257)])) / len(cut)
    k1 = np.concatenate([np.arange(k, 513 - k) for k in range(1, 257)])
    k2 = np.repeat(np.arange(1, 257), np.arange(511, 0, -2))
    share, diagonal = height / height.sum(), height[k1 == k2]
    values = {"skewness": np.mean(y * y * y), "kurtosis_excess": np.mean((y * y) ** 2) - 3,
              "bisp_energy": height @ height,
              "bisp_entropy": -share @ np.log(share) / np.log(len(share)),
              **parametric_peak(y, k1, k2)}
    peaks = signal.find_peaks(diagonal)[0]
    for rank, peak in enumerate(peaks[np.argsort(-diagonal[peaks])][:3], 1):
        values |= {f"bisp_v{rank}": diagonal[peak], f"bisp_f{rank}": (peak + 1) * RATE / 1024}
    inside = (k2 >= 21) & (k1 + k2 <= 256)
    k1, k2, power = k1[inside], k2[inside], powers.mean(0)
    ratio = height[inside] ** 2 / power[k1 + k2]
    coherence = ratio / (powers[:, :256].T @ powers[:, :256] / len(cut))[k1, k2]
    best = coherence.argmax()
    return values | {"bicoh_max": coherence[best], "bicoh_f1": k1[best] * RATE / 1024,
                     "bicoh_f2": k2[best] * RATE / 1024,
                     "bicoh_max_power": (ratio / power[k1] / power[k2]).max()}


def box_dimension(w):
    sizes, counts = [], []
    for size in 2 ** np.arange(11, -1, -1):
        boxes = np.ptp(frames(w, size + 1, size), axis=1) // (np.ptp(w) * size / 8192) + 1
        count = np.minimum(boxes, 8192 // size).sum()
        if len(sizes) >= 2 and count > 8193 / 5:
            break
        sizes.append(size)
        counts.append(count)
    return -np.polyfit(np.log(sizes), np.log(counts), 1)[0]


def sample_entropy(w):
    patterns, radius = sliding_window_view(w, 3), np.nextafter(0.2 * w.std(), 0)
    trees = cKDTree(patterns[:, :2]), cKDTree(patterns)
    two, three = (tree.count_neighbors(tree, radius, p=np.inf) - tree.n for tree in trees)
    return np.log(two / three)


def first_minimum(w):
    bins = np.minimum((20 * (w - w.min()) / np.ptp(w)).astype(int), 19)
    before = np.inf
    for lag in range(1, 92):
        joint = np.bincount(20 * bins[:-lag] + bins[lag:], minlength=400).reshape(20, 20)
        joint = joint / joint.sum()
        seen = joint > 0
        information = joint[seen] @ np.log(joint[seen] / np.outer(joint.sum(1), joint.sum(0))[seen])
        if before <= information:
            return lag - 1
        before = information
    return 90


def cao_dimension(w, lag):
    """Stops at the first dimension that levels off, so the dearest searches are often spared."""
    growth = []
    for d in range(1, 16):
        points = sliding_window_view(w, d * lag + 1)[:, ::lag]
        distance, nearest = cKDTree(points[:, :d]).query(points[:, :d], [2], p=np.inf)
        distance, nearest = distance[:, 0], nearest[:, 0]
        further = np.maximum(distance, np.abs(points[:, d] - points[nearest, d]))
        growth.append(np.mean(further[distance > 0] / distance[distance > 0]))
        if d >= 3:
            e1, following = growth[-2] / growth[-3], growth[-1] / growth[-2]
            if e1 >= 0.95 and abs(following - e1) / e1 < 0.1:
                return d - 2
    return None


def complexity(band):
    every = frames(band, 8193, 4096)
    windows = every[np.arange(7) * (len(every) - 1) // 6] if len(every) > 7 else every
    typical = windows[np.argsort(windows.std(1))[(len(windows) - 1) // 2]]
    dimension, lag = np.median([box_dimension(w) for w in windows]), first_minimum(typical)
    power = (np.abs(fft.rfft(every[:, :8192] * hann(8192))) ** 2).mean(0)
    edges = np.ceil(np.linspace(100, 1000, 27) * 8192 / RATE).astype(int)
    bands = np.array([power[a:b].mean() for a, b in zip(edges, edges[1:])])
    return {"fractal_dim": dimension, "hurst": 2 - dimension, "lag": lag,
            "sample_entropy": np.median([sample_entropy(w) for w in windows]),
            "embedding_dim": cao_dimension(typical, lag),
            **{f"psd_{k:02}": share for k, share in enumerate(bands / bands.sum(), 1)}}


def analyze(x):
    band = butter(x, [100, 1600], "band")
    band -= band.mean()
    band /= np.abs(band).max()
    return acoustic_map(band) | shape(x) | bispectrum(x) | complexity(band)
