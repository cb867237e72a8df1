"""The network that hears wheezes, crackles, artifacts and quality."""

import numpy as np
import torch
from torch.nn.functional import binary_cross_entropy_with_logits as cross_entropy

from .corpus import FAMILIES, family_of
from .network import POOL, RELU, RESIDUAL, Layer, Network, fit
from .sound_examples import CAUSES, N_FRAMES, Example, Mixer
from .waves import frames_of

# The outputs, as AusHeardFrame has them, after the families.
COARSE, USABLE, FOREIGN, FIRST_CAUSE = range(2, 6)

WIDTH = 64
LAYERS = [Layer(16), Layer(32, stride=(2, 2)), Layer(32), Layer(48, stride=(1, 2)),
          Layer(WIDTH, 1, flags=RELU | POOL),
          *(Layer(WIDTH, 3, dilation, flags=RELU | RESIDUAL) for dilation in (1, 2, 4, 8, 16, 1)),
          Layer(FIRST_CAUSE + len(CAUSES), 1, flags=0)]
BATCH = 32
FRAME_WEIGHT = 0.15


def _pooled_loss(scores: torch.Tensor, examples: list[Example]) -> torch.Tensor:
    """The mean odds over a span or a whole example meet its label."""
    rows = [(i, truth) for i, example in enumerate(examples) for truth in example.truths]
    inside = torch.zeros(len(rows), N_FRAMES, dtype=torch.bool)
    for row, (_, truth) in zip(inside, rows):
        row[truth.frames] = True
    chosen = scores[[i for i, _ in rows], :, [truth.family for _, truth in rows]]
    pooled = chosen.masked_fill(~inside, -1e4).logsumexp(1) - inside.sum(1).log()
    heard, weights = torch.tensor([truth[2:] for _, truth in rows], dtype=torch.float32).T
    return cross_entropy(pooled, 0.005 + 0.98 * heard, weights, reduction="sum") / len(examples)


def _frame_loss(scores: torch.Tensor, examples: list[Example]) -> torch.Tensor:
    """Makes a sound's score last as long as its label, and tells coarse crackles from fine."""
    targets, weights = np.zeros((2, len(examples), N_FRAMES, COARSE + 1), np.float32)
    for example, target, weight in zip(examples, targets, weights):
        weight[:, FAMILIES] = example.free_of
        for start_s, end_s, kind, *_ in example.events:
            span, family = frames_of(start_s, end_s), family_of(kind)
            if family is not None:
                target[span, family], weight[span, family] = 1, np.clip(2 / (end_s - start_s), 1, 4)
            if kind.endswith("-crackle"):
                coarse = kind == "coarse-crackle"
                target[span, COARSE], weight[span, COARSE] = coarse, 3 if coarse else 1
    return FRAME_WEIGHT * cross_entropy(scores, torch.from_numpy(targets),
                                        torch.from_numpy(weights)) * scores.shape[2]


def _whole_loss(scores: torch.Tensor, present: torch.Tensor, values: list[float]) -> torch.Tensor:
    targets = torch.tensor(values, dtype=torch.float32)
    return cross_entropy((scores * present).sum(1) / present.sum(1).clamp(min=1),
                         0.01 + 0.98 * targets.nan_to_num(), targets.isfinite().float())


def _cause_loss(scores: torch.Tensor, examples: list[Example]) -> torch.Tensor:
    allowed = torch.ones(scores.shape, dtype=torch.bool)
    for row, example in zip(allowed, examples):
        row[:len(example.causes)] = torch.from_numpy(example.causes)
    # The floor keeps a wrong label from pulling hard.
    return -((scores.softmax(2) * allowed).sum(2) + 0.003).log().mean()


def train(mixer: Mixer, steps: int, seed: int) -> Network:
    torch.manual_seed(seed)

    def loss(network: Network) -> torch.Tensor:
        batch = mixer.batch(BATCH)
        examples = [example for _, example in batch]
        hops = torch.from_numpy(np.stack([described for described, _ in batch]))
        scores, present = network(hops), hops[:, ::2, 0, -1] > 0
        return (_pooled_loss(scores[:, :, :COARSE], examples)
                + _frame_loss(scores[:, :, :COARSE + 1], examples)
                + 0.4 * _whole_loss(scores[:, :, USABLE], present, [e.usable for e in examples])
                + 0.2 * _whole_loss(scores[:, :, FOREIGN], present, [e.foreign for e in examples])
                + _cause_loss(scores[:, :, FIRST_CAUSE:], examples))

    return fit(Network(LAYERS, 0.1), loss, steps, 4e-3)
