"""The network that hears inspirations and expirations.

Labelled phases are scarce, so it learns in two stages: from made-up breathing and SPRSound's
cycles, and then also from its own suggestions for real recordings. HF_Lung's few days made it
worse on other days, so they serve only for measuring.
"""

from typing import Sequence

import numpy as np
import torch

from .corpus import Recording
from .devices import Piece
from .network import FLATTEN, RELU, RESIDUAL, Layer, Network, fit
from .phase_examples import STATES, vary
from .waves import pick

WIDTH = 64
DILATIONS = (2, 4, 8, 16, 32, 64, 1, 4, 16)  # six seconds each way, to reach the next breath
LAYERS = [Layer(16, stride=(2, 2)), Layer(16, stride=(1, 2)), Layer(16, stride=(1, 2)),
          Layer(WIDTH, 1, flags=RELU | FLATTEN),
          *(Layer(WIDTH, 3, dilation, flags=RELU | RESIDUAL) for dilation in DILATIONS),
          Layer(len(STATES), 1, flags=0)]

Source = tuple[Sequence[Piece], int]  # and how many of them go into each step


def untrained(seed: int) -> Network:
    torch.manual_seed(seed)
    return Network(LAYERS, 0.1)


def train(start: Network, sources: Sequence[Source], noises: Sequence[Recording], steps: int,
          rate: float, seed: int) -> Network:
    """Teaches it to put each frame in one of the states that it may be in."""
    random = np.random.default_rng(seed)
    torch.manual_seed(seed)

    def loss(network: Network) -> torch.Tensor:
        hops, allowed = (torch.from_numpy(np.stack(part)) for part in zip(*(
            vary(random, pick(random, pieces), noises)
            for pieces, count in sources if pieces for _ in range(count))))
        # The floor keeps a wrong label from pulling hard.
        return -((network(hops).softmax(2) * allowed).sum(2) + 0.01).log().mean()

    return fit(start, loss, steps, rate)
