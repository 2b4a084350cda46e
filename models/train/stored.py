"""The stored form of the models, which models/internal/table reads."""

import struct
from typing import Any

import numpy as np
import torch
from numpy.typing import NDArray

Keys = NDArray[np.uint32]


def table(keys: Keys, rows: torch.Tensor) -> bytes:
    """A table from sorted keys to rows of signed bytes."""
    values = rows.detach().numpy()
    scale = float(np.abs(values).max()) / 127
    quantised = np.round(values / scale).astype(np.int8)
    used = quantised.any(axis=1)
    keys, quantised = keys[used], quantised[used]
    count = len(keys) // 4 + 1
    firsts = np.searchsorted((keys.astype(np.int64) & 0x7FFFFFFF) * count >> 31, np.arange(count + 1))
    header = struct.pack("<IIIf", values.shape[1], count, len(keys), scale)
    return b"".join([header, firsts.astype("<u4").tobytes(), keys.astype("<u4").tobytes(), quantised.tobytes()])


def floats(values: torch.Tensor) -> bytes:
    return struct.pack("<I", values.numel()) + np.asarray(values.detach(), dtype="<f4").tobytes()


def text(value: str) -> bytes:
    return struct.pack("<I", len(value.encode())) + value.encode()


def layer(linear: torch.nn.Linear) -> bytes:
    return floats(linear.weight) + floats(linear.bias)


class Reader:
    """Takes the parts of a model off its stored form, in order."""

    def __init__(self, data: bytes) -> None:
        self.data, self.at = data, data.index(b"\n") + 1

    def take(self, dtype: str, count: int) -> NDArray[Any]:
        values = np.frombuffer(self.data, dtype, count, self.at)
        self.at += values.nbytes
        return values

    def table(self) -> tuple[Keys, torch.Tensor]:
        width, buckets, count = map(int, self.take("<u4", 3))
        scale = self.take("<f4", 1)[0]
        self.take("<u4", buckets + 1)
        keys = self.take("<u4", count)
        return keys, torch.from_numpy(self.take("i1", count * width).reshape(count, width) * scale)

    def floats(self) -> torch.Tensor:
        return torch.tensor(self.take("<f4", int(self.take("<u4", 1)[0])))

    def layer(self) -> tuple[torch.Tensor, torch.Tensor]:
        weight, bias = self.floats(), self.floats()
        return weight.view(len(bias), -1), bias
