"""Lists of graded candidates, and the listwise loss that both rankers train on."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import torch
from numpy.typing import NDArray

from ragged import Indices, Ragged, column

MEASURES, CELLS, FIELDS = 37, 32, 6
WRONG, ALIKE, EXACT, PART = range(4)
RADIUS = 3
NOISE = 0.0005
Scores = NDArray[np.float32]


class Lists:
    """The lists of one file of pairs."""

    def __init__(self, folder: Path, distances: list[int]) -> None:
        lists, candidates = column(folder, "lists", 2), column(folder, "candidates", 2)
        self.members, self.key_rows = Ragged(lists[:, 0]), Ragged(candidates[:, 0])
        self.pair = lists[:, 1]
        self.keys = column(folder, "keys")
        self.measures = column(folder, "measures", MEASURES, "<f4")
        self.windows = column(folder, "windows", CELLS * FIELDS, "<u2")
        self.grades = np.array(candidates[:, 1])
        self.owner = np.repeat(np.arange(len(lists)), self.members.lengths)
        self.targets = self.grades >= EXACT
        self.answerable = self.any(self.targets)
        # Whether the author's very fix can be reached from each list.
        self.solved = np.isin(self.pair, self.pair[self.any(self.grades == EXACT)])
        # Beyond the radius, a pair mostly holds changes that are no repair.
        self.near = np.array(distances)[self.pair] <= RADIUS

    def __len__(self) -> int:
        return len(self.pair)

    def any(self, marks: NDArray[np.bool_]) -> NDArray[np.bool_]:
        """For each list, whether it has a marked candidate."""
        return np.bincount(self.owner[marks], minlength=len(self)) > 0

    def first_stage(self) -> Scores:
        """Minus what the decoder charged, from the first two measures; a patch counts as a fair edit."""
        return np.where(self.measures[:, 0] > 0, -self.measures[:, 1], -0.5).astype(np.float32)

    def ranks(self, scores: Scores) -> Indices:
        """Each candidate's place in its list, from 0."""
        ranks = np.empty(len(scores), np.int64)
        ranks[np.lexsort((-scores, self.owner))] = np.arange(len(scores)) - self.members.starts[self.owner]
        return ranks

    def precision(self, scores: Scores, top: int = 1) -> float:
        """The share of near pairs whose every error has the author's fix in the top."""
        hit = self.any((self.ranks(scores) < top) & (self.grades > WRONG))
        return len(set(self.pair[self.solved & self.near]) - set(self.pair[~hit])) / len(set(self.pair[self.near]))

    def loss(self, scores: Scores) -> float:
        return listwise(torch.from_numpy(scores), self.owner, self.targets)[self.answerable & self.near].mean().item()

    def report(self, scores: Scores) -> str:
        return f"loss {self.loss(scores):.3f} P@1 {self.precision(scores):.3f} P@10 {self.precision(scores, 10):.3f}"


def log_sum(scores: torch.Tensor, owner: Indices) -> torch.Tensor:
    """The logarithm of the sum of the exponentials of each list's scores."""
    index, size = torch.from_numpy(owner), int(owner[-1]) + 1
    top = torch.full((size,), -1e9).scatter_reduce(0, index, scores.detach(), "amax")
    return top + torch.zeros(size).index_add(0, index, (scores - top[index]).exp()).log()


def listwise(scores: torch.Tensor, owner: Indices, targets: NDArray[np.bool_]) -> torch.Tensor:
    """For each list, the cross-entropy of picking a target.

    It levels off at NOISE: some authors changed more than the error, and no model should learn that.
    """
    chances = (scores - log_sum(scores, owner)[owner]).exp() * torch.from_numpy(targets)
    return -torch.full((int(owner[-1]) + 1,), NOISE).index_add(0, torch.from_numpy(owner), chances).log()


@dataclass
class Course:
    """Some lists of a set, which of their candidates to show, and how much each counts."""

    lists: Lists
    rows: Indices
    shown: NDArray[np.bool_]
    weight: float = 1

    def select(self, rows: Indices) -> tuple[Indices, Indices]:
        """The candidates to show for some of the rows, and the place of each one's list among them."""
        candidates, owner = self.lists.members.select(rows)
        return candidates[self.shown[candidates]], owner[self.shown[candidates]]


def batches(courses: list[Course], size: int, epochs: int) -> Iterator[tuple[Course, Indices, float]]:
    """Shuffled batches, each with the share of the work that is left."""
    for epoch in range(epochs):
        parts = [
            (course, part)
            for course in courses
            for part in np.array_split(np.random.permutation(course.rows), len(course.rows) // size + 1)
        ]
        for done, index in enumerate(np.random.permutation(len(parts))):
            course, rows = parts[index]
            yield course, rows, 1 - (epoch + done / len(parts)) / epochs


def score_all(lists: Lists, score: Callable[[Indices], torch.Tensor]) -> Scores:
    """Calls score for the candidates of a few lists at a time."""
    parts = np.array_split(np.arange(len(lists)), len(lists) // 64 + 1)
    with torch.no_grad():
        return torch.cat([score(lists.members.select(part)[0]) for part in parts]).numpy()
