"""The networks that src/detect/aus-net.c runs, in PyTorch: their file, and their training."""

import copy
import struct
import sys
from typing import Callable, NamedTuple, Sequence

import numpy as np
import torch

from .engine import N_BANDS, N_FEATURES

RELU, RESIDUAL, POOL, FLATTEN = 1, 2, 4, 8


class Layer(NamedTuple):
    """A convolution over time, and over three bands while there are several."""

    outputs: int
    kernel: int = 3
    dilation: int = 1
    stride: tuple[int, int] = (1, 1)  # in time and over the bands
    flags: int = RELU


class Network(torch.nn.Module):
    """Maps [example, hop, band, feature] to [example, frame, output]."""

    def __init__(self, layers: Sequence[Layer], dropout: float) -> None:
        super().__init__()
        self.layers, self.dropout = list(layers), dropout
        self.convolutions, self.norms = torch.nn.ModuleList(), torch.nn.ModuleList()
        bands, width = N_BANDS, N_FEATURES
        for layer in layers:
            if layer.flags & (POOL | FLATTEN):
                bands, width = 1, width * (2 if layer.flags & POOL else bands)
            self.convolutions.append(torch.nn.Conv2d(
                width, layer.outputs, (layer.kernel, min(bands, 3)), layer.stride,
                (layer.kernel // 2 * layer.dilation, int(bands > 1)), (layer.dilation, 1)))
            self.norms.append(torch.nn.BatchNorm2d(layer.outputs) if bands > 1
                              else torch.nn.Identity())
            bands, width = bands // layer.stride[1], layer.outputs
        self.to(memory_format=torch.channels_last)  # type: ignore[call-overload]

    def forward(self, hops: torch.Tensor) -> torch.Tensor:
        x = hops.permute(0, 3, 1, 2)
        for layer, convolution, norm in zip(self.layers, self.convolutions, self.norms):
            if layer.flags & POOL:
                x = torch.cat([pool(x, (1, x.shape[3])) for pool in (
                    torch.nn.functional.avg_pool2d, torch.nn.functional.max_pool2d)], 1)
            elif layer.flags & FLATTEN:
                x = x.permute(0, 2, 3, 1).flatten(2)[:, :, None].permute(0, 3, 1, 2)
            y = norm(convolution(x))
            if layer.flags & RELU:
                y = torch.relu_(y)
                if y.shape[3] == 1:
                    y = torch.nn.functional.dropout2d(y, self.dropout, self.training)
            x = x + y if layer.flags & RESIDUAL else y
        return x[:, :, :, 0].transpose(1, 2)


def serialize(members: Sequence[Network]) -> bytes:
    parts = [b"ANET", struct.pack("<3I", 2, len(members), len(members[0].layers))]
    for member in members:
        for layer, convolution, norm in zip(member.layers, member.convolutions, member.norms):
            if isinstance(norm, torch.nn.BatchNorm2d):
                convolution = torch.nn.utils.fuse_conv_bn_eval(convolution, norm)
            parts += [struct.pack("<6I", layer.outputs, layer.kernel, layer.dilation,
                                  *layer.stride, layer.flags)]
            parts += [np.ascontiguousarray(values.detach().numpy(), "<f4").tobytes()
                      for values in (convolution.bias, convolution.weight.permute(2, 3, 1, 0))]
    return b"".join(parts)


def fit(start: Network, loss: Callable[[Network], torch.Tensor], steps: int,
        rate: float) -> Network:
    """Gives the mean of the weights over about the last tenth of the steps."""
    network, mean = copy.deepcopy(start).train(), copy.deepcopy(start).eval()
    optimiser = torch.optim.AdamW(network.parameters(), rate, weight_decay=0.05)
    schedule = torch.optim.lr_scheduler.OneCycleLR(optimiser, rate, total_steps=steps,
                                                   pct_start=0.1, final_div_factor=2)
    recent = 0.0
    for step in range(steps):
        optimiser.zero_grad()
        value = loss(network)
        value.backward()
        torch.nn.utils.clip_grad_norm_(network.parameters(), 2.0)
        optimiser.step()
        schedule.step()
        for kept, new in zip(mean.state_dict().values(), network.state_dict().values()):
            if kept.is_floating_point():
                kept.lerp_(new, min(10 / (step + 1), 1))
        recent += value.item() / 250
        if step % 250 == 249:
            print(f"step {step + 1} of {steps}: loss {recent:.3f}", file=sys.stderr)
            recent = 0
    return mean
