"""The stored form of the models, which models/internal/table reads."""

import struct

import numpy as np
import torch
from numpy.typing import NDArray

Keys = NDArray[np.uint32]


def table(keys: Keys, rows: torch.Tensor) -> bytes:
    """An open-addressed hash table from keys to rows of signed bytes."""
    values = rows.detach().numpy()
    scale = float(np.abs(values).max()) / 127
    quantised = np.round(values / scale).astype(np.int8)
    used = quantised.any(axis=1)
    keys, quantised = keys[used], quantised[used]
    count = 1 << (len(keys) * 5 // 4).bit_length()
    slots = [0] * count
    for row, key in enumerate(keys.tolist()):
        slot = key % count
        while slots[slot]:
            slot = (slot + 1) % count
        slots[slot] = row << 32 | key
    header = struct.pack("<IIIf", values.shape[1], count, len(keys), scale)
    return b"".join([header, np.array(slots, dtype="<u8").tobytes(), quantised.tobytes()])


def floats(values: torch.Tensor) -> bytes:
    return struct.pack("<I", values.numel()) + np.asarray(values.detach(), dtype="<f4").tobytes()


def layer(linear: torch.nn.Linear) -> bytes:
    return floats(linear.weight) + floats(linear.bias)
