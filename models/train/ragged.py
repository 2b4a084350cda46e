"""Rows of different lengths, and the numbering of feature keys."""

from pathlib import Path
from typing import Any

import numpy as np
import torch
from numpy.typing import NDArray

from stored import Keys

Indices = NDArray[np.int64]


def column(folder: Path, name: str, width: int = 0, dtype: str = "<u4") -> NDArray[Any]:
    """A file that analyzer/internal/cmd/examples wrote."""
    values = np.memmap(folder / name, dtype=dtype, mode="r").view(np.ndarray)
    return values.reshape(-1, width) if width else values


class Ragged:
    """Says where each row of a flat array starts."""

    def __init__(self, lengths: NDArray[Any]) -> None:
        self.lengths = lengths.astype(np.int64)
        self.starts = np.cumsum(self.lengths) - self.lengths

    def select(self, rows: Indices) -> tuple[Indices, Indices]:
        """The flat indices of the given rows, and for each the row's place in rows."""
        return self.spans(self.starts[rows], self.lengths[rows])

    @staticmethod
    def spans(starts: Indices, lengths: Indices) -> tuple[Indices, Indices]:
        """The indices in some spans, and for each the number of its span."""
        owner = np.repeat(np.arange(len(starts)), lengths)
        shift = starts - (np.cumsum(lengths) - lengths)
        return np.arange(len(owner)) + np.repeat(shift, lengths), owner


class Vocabulary:
    """Numbers the given keys from 1. Any other key is 0, whose row stays zero."""

    def __init__(self, keys: Keys) -> None:
        self.keys = np.concatenate([np.zeros(1, np.uint32), np.unique(keys)])
        # Keys are hashes, so their top bits say nearly where they stand.
        self.first = np.searchsorted(self.keys, np.arange(1 << 23, dtype=np.uint32) << 9).astype(np.int32)

    def __len__(self) -> int:
        return len(self.keys)

    def number(self, keys: Keys) -> NDArray[np.int32]:
        last = len(self.keys) - 1
        found = np.minimum(self.first[keys >> 9], last)
        behind = np.flatnonzero(self.keys[found] < keys)
        found[behind] = np.minimum(np.searchsorted(self.keys, keys[behind]), last)
        return np.where(self.keys[found] == keys, found, 0).astype(np.int32)


class Rows:
    """A table of rows, summed by bag and trained by Adagrad with one step size a row.

    It steps outside autograd, which would build a gradient for each use of a row.
    """

    def __init__(self, count: int, width: int, spread: float) -> None:
        self.values = torch.randn(count, width) * spread
        self.values[0] = 0
        self.squares = torch.full((count,), 1e-8)

    def sum(self, ids: NDArray[np.int32], owner: Indices, bags: int) -> torch.Tensor:
        """The sum of the rows of each bag; owner is sorted."""
        self.ids, self.owner = ids, owner
        starts = torch.from_numpy(np.searchsorted(owner, np.arange(bags)))
        self.sums = torch.nn.functional.embedding_bag(torch.from_numpy(ids).long(), self.values, starts, mode="sum")
        return self.sums.requires_grad_()

    def step(self, rate: float, floor: float) -> None:
        """Follows the gradient of the last sums. The floor keeps rare rows small."""
        assert self.sums.grad is not None
        matters = (self.sums.grad.abs().amax(1) > floor * 1e-3).numpy()[self.owner] & (self.ids > 0)
        used, place = (torch.from_numpy(a).long() for a in np.unique(self.ids[matters], return_inverse=True))
        gradient = torch.zeros(len(used), self.values.shape[1])
        gradient.index_add_(0, place, self.sums.grad[torch.from_numpy(self.owner[matters])])
        self.squares[used] += gradient.square().mean(1)
        self.values[used] -= rate * gradient / (self.squares[used].sqrt() + floor)[:, None]
        del self.ids, self.owner, self.sums
