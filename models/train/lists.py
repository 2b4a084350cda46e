"""Lists of graded candidates, and the listwise loss that both rankers train on.

A list holds the candidates for one error. A pair with several errors has several.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import torch
from numpy.typing import NDArray

from corpus import ALWAYS
from project import read
from ragged import Indices, Ragged, column

WRONG, ALIKE, CLOSEST, PART, SAME, VERBATIM = range(6)  # as in analyzer/internal/repair/grade.go
NOISE = 0.0005
# The measures of how far off that is, and of whether a word is made up, as in models/internal/features/repair.go.
NEXT_ERROR, INVENTS = 15, 20
APART = 3.5  # tokens, from which two errors are not one
Scores = NDArray[np.float32]
Marks = NDArray[np.bool_]


class Lists:
    """The lists of one file of pairs. Each array has an entry for each list, or for each candidate."""

    def __init__(self, folder: Path, pairs: Path) -> None:
        self.folder, self.pairs = folder, read(pairs)
        lists, candidates = column(folder, "lists", 2), column(folder, "candidates", 5)
        self.members, self.pair = Ragged(lists[:, 0]), lists[:, 1].astype(np.int64)
        self.owner = np.repeat(np.arange(len(lists)), self.members.lengths)

        self.keys, self.key_rows = column(folder, "keys"), Ragged(candidates[:, 0])
        self.family_keys, self.kind_keys, self.grades, first_alike = candidates[:, 1:].astype(np.int64).T
        # The first candidate that gives the same program stands for them all.
        self.program = self.members.starts[self.owner] + first_alike
        self.measures = column(folder, "measures", 0, "<f4").reshape(len(candidates), -1)
        self.adjustments = column(folder, "adjustments", 0, "<f4")
        self.priors = column(folder, "priors", 0, "<f4")  # the adjustments that are no policy

        self.fold = np.array([pair.get("fold", ALWAYS) for pair in self.pairs])[self.pair]
        self.weight = np.array([pair.get("weight", 1) for pair in self.pairs], np.float32)[self.pair]
        # Of a lesson that only asks for its fix to be among the ten best.
        self.listed = np.array([pair.get("listed", False) for pair in self.pairs])[self.pair]
        self.language = np.array([pair.get("language", "") for pair in self.pairs])[self.pair]
        loose = np.array([pair.get("loose", False) for pair in self.pairs])[self.pair][self.owner]
        final = (self.grades >= SAME) | loose & np.isin(self.grades, (ALIKE, CLOSEST))
        self.right = final | (self.grades == PART)
        # Whether the author's very fix can be reached from each list.
        self.solved = np.isin(self.pair, self.pair[self.any(final)])
        # Whether each list holds the fix of its own error, whatever becomes of one further on.
        apart = np.expm1(2 * self.measures[:, NEXT_ERROR]) >= APART
        self.settled = self.solved | self.any((self.grades == PART) & apart)
        # A snippet's made-up name may have the right place, but it is not the author's.
        self.trusted = self.settled & self.any(self.right & ((self.grades >= PART) | (self.measures[:, INVENTS] == 0)))
        # In a list that is not settled, the candidate that comes nearest to the fix mostly deletes a line.
        self.targets = (self.grades >= CLOSEST) & self.settled[self.owner]
        # Of the candidates that give one program, the best is written. So the author's own text is a target too.
        self.verbatim = np.where(self.any(self.grades == VERBATIM)[self.owner], self.grades == VERBATIM, self.targets)

    def __len__(self) -> int:
        return len(self.pair)

    def any(self, marks: Marks) -> Marks:
        """For each list, whether it has a marked candidate."""
        return np.bincount(self.owner[marks], minlength=len(self)) > 0

    def ranks(self, scores: NDArray[np.floating]) -> Indices:
        """Each candidate's place in its list, from 0."""
        ranks = np.empty(len(scores), np.int64)
        ranks[np.lexsort((-scores, self.owner))] = np.arange(len(scores)) - self.members.starts[self.owner]
        return ranks

    def shares(self, scores: Scores) -> NDArray[np.float64]:
        """Each candidate's share of its list, once the hand-set adjustments are added."""
        adjusted = (scores + self.adjustments).astype(np.float64)
        odds = np.exp(adjusted - np.maximum.reduceat(adjusted, self.members.starts)[self.owner])
        shares: NDArray[np.float64] = odds / np.add.reduceat(odds, self.members.starts)[self.owner]
        return shares

    def merged(self, shares: NDArray[np.float64]) -> NDArray[np.float64]:
        """The shares, with those of one program given to the candidate that stands for it."""
        return np.bincount(self.program, shares, len(shares)).astype(np.float64)

    def hits(self, scores: Scores, top: int = 1) -> Marks:
        """For each list, whether the author's fix is among its best programs."""
        ranks = self.ranks(self.merged(self.shares(scores)))[self.program]
        return self.any((ranks < top) & self.right) & self.settled

    def mended(self, scores: Scores, top: int = 1) -> Marks:
        """For each pair, whether each of its lists is a hit."""
        marks = np.bincount(self.pair, minlength=len(self.pairs)) > 0
        marks[self.pair[~(self.hits(scores, top) & self.solved)]] = False
        return marks

    def losses(self, scores: Scores) -> Scores:
        return listwise(torch.from_numpy(scores + self.priors), self.owner, self.targets).numpy()


def log_sum(scores: torch.Tensor, owner: Indices) -> torch.Tensor:
    """The logarithm of the sum of the exponentials of each list's scores."""
    index, size = torch.from_numpy(owner), int(owner[-1]) + 1
    top = torch.full((size,), -1e9).scatter_reduce(0, index, scores.detach(), "amax")
    return top + torch.zeros(size).index_add(0, index, (scores - top[index]).exp()).log()


def listwise(scores: torch.Tensor, owner: Indices, targets: Marks, noise: float = NOISE) -> torch.Tensor:
    """For each list, the cross-entropy of picking a target.

    It levels off at noise: some authors changed more than the error, and no model should learn that.
    """
    chances = (scores - log_sum(scores, owner)[owner]).exp() * torch.from_numpy(targets)
    return -torch.full((int(owner[-1]) + 1,), noise).index_add(0, torch.from_numpy(owner), chances).log()


@dataclass
class Course:
    """Some lists of a set, which of their candidates to show, and how much each list counts."""

    lists: Lists
    rows: Indices
    shown: Marks
    weight: float = 1
    trust_weight: float = 1  # relative to weight
    noise: float = NOISE
    pedantry: float = 0.3  # the share of the loss that asks for the very text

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
            if len(course.rows)
            for part in np.array_split(np.random.permutation(course.rows), len(course.rows) // size + 1)
        ]
        for done, index in enumerate(np.random.permutation(len(parts))):
            course, rows = parts[index]
            yield course, rows, 1 - (epoch + done / len(parts)) / epochs


def score_all(lists: Lists, rows: Indices, score: Callable[[Indices], torch.Tensor]) -> Scores:
    """Calls score for the candidates of a few of the rows at a time."""
    parts = np.array_split(rows, len(rows) // 32 + 1)
    with torch.no_grad():
        return torch.cat([score(lists.members.select(part)[0]) for part in parts]).numpy()
