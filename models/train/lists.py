"""Lists of graded candidates, and the listwise loss that both rankers train on."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import torch
from numpy.typing import NDArray

from ragged import Indices, Ragged, column

MEASURES, CELLS, FIELDS = 26, 32, 6
WRONG, ALIKE, EXACT, PART = range(4)
Scores = NDArray[np.float32]


class Lists:
    """The lists of one file of pairs. Candidate 0 of each is "none of these"."""

    def __init__(self, folder: Path) -> None:
        lists, candidates = column(folder, "lists", 3), column(folder, "candidates", 2)
        self.members, self.key_rows = Ragged(lists[:, 0]), Ragged(candidates[:, 0])
        self.pair, self.step = lists[:, 1], lists[:, 2]
        self.keys = column(folder, "keys")
        self.measures = column(folder, "measures", MEASURES, "<f4")
        self.windows = column(folder, "windows", CELLS * FIELDS, "<u2")
        self.grades = np.array(candidates[:, 1])
        self.owner = np.repeat(np.arange(len(lists)), self.members.lengths)
        self.targets = self.grades >= EXACT
        self.targets[self.members.starts] = ~np.logical_or.reduceat(self.targets, self.members.starts)

    def __len__(self) -> int:
        return len(self.pair)

    def ranks(self, scores: Scores) -> Indices:
        """Each candidate's place in its list, from 0; "none of these" comes last."""
        scores = scores.copy()
        scores[self.members.starts] = -np.inf
        ranks = np.empty(len(scores), np.int64)
        ranks[np.lexsort((-scores, self.owner))] = np.arange(len(scores)) - self.members.starts[self.owner]
        return ranks

    def precision(self, scores: Scores, top: int = 1) -> float:
        """The share of pairs whose every error has the author's fix in the top."""
        hit = np.logical_or.reduceat((self.ranks(scores) < top) & (self.grades > WRONG), self.members.starts)
        ends = np.logical_or.reduceat(self.grades == EXACT, self.members.starts)
        return len(set(self.pair[ends]) - set(self.pair[~hit])) / len(set(self.pair))

    def loss(self, scores: Scores) -> float:
        return listwise(torch.from_numpy(scores), self.owner, self.targets).item() / len(self)

    def report(self, scores: Scores) -> str:
        return f"loss {self.loss(scores):.3f} P@1 {self.precision(scores):.3f} P@10 {self.precision(scores, 10):.3f}"


def log_sum(scores: torch.Tensor, owner: Indices) -> torch.Tensor:
    """The logarithm of the sum of the exponentials of each list's scores."""
    index, size = torch.from_numpy(owner), int(owner[-1]) + 1
    top = torch.full((size,), -1e9).scatter_reduce(0, index, scores.detach(), "amax")
    return top + torch.zeros(size).index_add(0, index, (scores - top[index]).exp()).log()


def listwise(scores: torch.Tensor, owner: Indices, targets: NDArray[np.bool_]) -> torch.Tensor:
    """The summed cross-entropy of picking a target from each list."""
    return (log_sum(scores, owner) - log_sum(scores[targets], owner[targets])).sum()


@dataclass
class Course:
    """Some lists of a set, and how much each counts."""

    lists: Lists
    rows: Indices
    weight: float = 1


def batches(courses: list[Course], size: int, epochs: int) -> Iterator[tuple[Course, Indices, float]]:
    """Shuffled batches, each with the share of the work that is left."""
    for epoch in range(epochs):
        parts = [
            (course, part)
            for course in courses
            for part in np.array_split(np.random.permutation(course.rows), len(course.rows) // size + 1)
        ]
        for done, index in enumerate(np.random.permutation(len(parts))):
            yield *parts[index], 1 - (epoch + done / len(parts)) / epochs


def score_all(lists: Lists, rows: Indices, score: Callable[[Indices], torch.Tensor]) -> Scores:
    """Calls score for the candidates of the given lists; the others get 0."""
    scores = np.zeros(len(lists.grades), np.float32)
    with torch.no_grad():
        for part in np.array_split(rows, len(rows) // 64 + 1):
            candidates, _ = lists.members.select(part)
            scores[candidates] = score(candidates).numpy()
    return scores
