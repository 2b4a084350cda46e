"""The stored form of the models, which models/internal/table reads."""

import struct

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


def layer(linear: torch.nn.Linear) -> bytes:
    return floats(linear.weight) + floats(linear.bias)
