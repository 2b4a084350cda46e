"""The edit model: scores a whole repair from its features."""

import numpy as np
import torch
from numpy.typing import NDArray
from torch import nn

import stored
from lists import MEASURES, Course, Lists, Scores, batches, listwise, score_all
from ragged import Indices, Rows, Vocabulary

WIDTH, HIDDEN = 16, 64
BATCH = 16
DROPOUT, RATE, FLOOR, DENSE_RATE = 0.3, 0.06, 0.3, 3e-3


def vocabulary(sets: list[Lists]) -> Vocabulary:
    """The features of two or more targets, and those that many candidates have."""
    wanted = np.concatenate([s.keys[s.key_rows.select(np.flatnonzero(s.targets))[0]] for s in sets])
    keys, counts = np.unique(wanted, return_counts=True)
    common, shares = np.unique(np.concatenate([s.keys[::17] for s in sets]), return_counts=True)
    return Vocabulary(np.concatenate([keys[counts >= 2], common[np.argsort(-shares, kind="stable")[:80_000]]]))


class EditModel(nn.Module):
    def __init__(self, keys: Vocabulary) -> None:
        super().__init__()
        self.keys = keys
        self.rows = Rows(len(keys), WIDTH, 0)
        self.hidden = nn.Linear(WIDTH - 1 + MEASURES, HIDDEN)
        self.output = nn.Linear(WIDTH - 1 + MEASURES + HIDDEN, 1)

    def forward(self, lists: Lists, candidates: Indices) -> torch.Tensor:
        flat, owner = lists.key_rows.select(candidates)
        keys, scale = lists.keys[flat], 1.0
        if self.training:
            # A feature is dropped for a whole batch, so that what the candidates share still cancels.
            kept = keys * np.uint32(np.random.randint(1 << 31) * 2 + 1) > DROPOUT * (1 << 32)
            keys, owner, scale = keys[kept], owner[kept], 1 / (1 - DROPOUT)
        summed = self.rows.sum(self.keys.number(keys), owner, len(candidates)) * scale
        inputs = torch.cat([summed[:, 1:], torch.from_numpy(lists.measures[candidates])], 1)
        deep: torch.Tensor = self.output(torch.cat([inputs, self.hidden(inputs).relu()], 1))
        return summed[:, 0] + deep[:, 0]

    def scores(self, lists: Lists, rows: Indices | None = None) -> Scores:
        self.eval()
        return score_all(lists, np.arange(len(lists)) if rows is None else rows, lambda c: self(lists, c))

    def fit(self, courses: list[Course], epochs: int, live: dict[Lists, NDArray[np.bool_]]) -> None:
        """Trains on courses. Of a set in live, only the marked candidates are shown."""
        self.train()
        optimiser = torch.optim.AdamW(self.parameters(), weight_decay=0.05)
        for course, rows, pace in batches(courses, BATCH, epochs):
            candidates, owner = course.lists.members.select(rows)
            if course.lists in live:
                shown = live[course.lists][candidates]
                candidates, owner = candidates[shown], owner[shown]
            optimiser.zero_grad()
            loss = listwise(self(course.lists, candidates), owner, course.lists.targets[candidates])
            torch.autograd.backward(course.weight * loss)
            optimiser.param_groups[0]["lr"] = DENSE_RATE * pace
            optimiser.step()
            self.rows.step(RATE * pace, FLOOR)

    def encode(self, none: float, scale: float) -> bytes:
        rows = stored.table(self.keys.keys[1:], self.rows.values[1:])
        layers = stored.layer(self.hidden) + stored.layer(self.output)
        return b"darn edit model 1\n" + rows + layers + stored.floats(torch.tensor([none, scale]))
