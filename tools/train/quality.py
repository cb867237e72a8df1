"""Fits the output for quality afresh. In mixed examples much is noisy yet usable, so the network
alone calls too few recordings poor."""

import copy

import numpy as np
import torch
from sklearn.linear_model import LogisticRegression

from . import chests, devices, engine
from .corpus import Corpus
from .engine import RATE_HZ
from .network import Network
from .sound_network import USABLE

LENGTH = 12 * RATE_HZ
SHIFT = -0.6  # in log-odds: aus-quality.c then calls under 1 % of usable recordings poor


def refit(start: Network, corpus: Corpus) -> Network:
    network, random, traits = copy.deepcopy(start), np.random.default_rng(0), []
    real = [r.samples for r in [r for r in corpus.sprsound if not r.poor][::4]
            + corpus.kauh[::3] + corpus.tr[::3] + corpus.hf_lung]
    usable = (real + [devices.through_another(random, samples, -2) for samples in real[::3]]
              + [chests.breathing(random, 12, False)[0] for _ in real[::8]])
    poor = ([r.samples for r in corpus.sprsound if r.poor][::2]
            + [chests.background(random, LENGTH) for _ in real[::16]])
    last = network.convolutions[-1]
    hook = last.register_forward_hook(lambda _, given, __: traits.append(given[0].mean((0, 2, 3))))
    with torch.no_grad():
        for samples in usable + poor:
            network(torch.from_numpy(engine.describe(samples[:LENGTH]))[None])
        hook.remove()
        line = LogisticRegression(C=0.1, max_iter=500).fit(
            torch.stack(traits).numpy(), np.arange(len(traits)) < len(usable))
        last.weight[USABLE, :, 0, 0] = torch.from_numpy(line.coef_[0])
        last.bias[USABLE] = line.intercept_[0] + SHIFT
    return network
