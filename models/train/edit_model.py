"""The edit model: scores a whole repair from its features."""

import numpy as np
import torch
from torch import nn

import stored
from lists import MEASURES, Course, Lists, Scores, batches, listwise, log_sum, score_all
from ragged import Indices, Rows, Vocabulary

WIDTH, HIDDEN = 16, 64
BATCH = 16
FEATURES = 250_000
FAR_WEIGHT = 0.5  # in the trust, of a pair beyond the radius
RATE, FLOOR, DENSE_RATE = 0.03, 1.0, 2e-3


def vocabulary(courses: list[Course]) -> Vocabulary:
    """The features that the shown candidates of several lists have, whether they are right or wrong."""
    found = []
    for course in courses:
        candidates, owner = course.select(course.rows)
        flat, candidate = course.lists.key_rows.select(candidates)
        pairs = np.unique(owner[candidate].astype(np.uint64) << np.uint64(32) | course.lists.keys[flat])
        found.append(pairs.astype(np.uint32))
    keys, counts = np.unique(np.concatenate(found), return_counts=True)
    return Vocabulary(keys[np.argsort(-counts, kind="stable")[:FEATURES]])


class EditModel(nn.Module):
    def __init__(self, keys: Vocabulary) -> None:
        super().__init__()
        self.keys = keys
        self.dropout = 0.0
        self.rows = Rows(len(keys), WIDTH, 0)
        self.hidden = nn.Linear(WIDTH - 1 + MEASURES, HIDDEN)
        self.output = nn.Linear(WIDTH - 1 + MEASURES + HIDDEN, 2)

    def forward(self, lists: Lists, candidates: Indices) -> tuple[torch.Tensor, torch.Tensor]:
        """Each candidate's score, and its trust: the log-odds that a list which it leads is solved."""
        flat, owner = lists.key_rows.select(candidates)
        keys, scale = lists.keys[flat], 1.0
        if self.training:
            # A feature is dropped for a whole batch, so that what the candidates share still cancels.
            kept = keys * np.uint32(np.random.randint(1 << 31) * 2 + 1) > self.dropout * float(1 << 32)
            keys, owner, scale = keys[kept], owner[kept], 1 / (1 - self.dropout)
        summed = self.rows.sum(self.keys.number(keys), owner, len(candidates)) * scale
        inputs = torch.cat([summed[:, 1:], torch.from_numpy(lists.measures[candidates])], 1)
        state = torch.cat([inputs, self.hidden(inputs).relu()], 1)
        # Trust only reads the state, or the rows would learn the unsolved lists by heart.
        return summed[:, 0] + self.output(state)[:, 0], self.output(state.detach())[:, 1]

    def scores(self, lists: Lists) -> Scores:
        self.eval()
        return score_all(lists, lambda candidates: self(lists, candidates)[0])

    def fit(self, courses: list[Course], epochs: int, dropout: float) -> None:
        self.train()
        self.dropout = dropout
        optimiser = torch.optim.AdamW(self.parameters(), weight_decay=0.05)
        for course, rows, pace in batches(courses, BATCH, epochs):
            lists, (candidates, owner) = course.lists, course.select(rows)
            scores, trusts = self(lists, candidates)
            chances = (scores - log_sum(scores, owner)[owner]).exp().detach()
            trust = torch.zeros(len(rows)).index_add(0, torch.from_numpy(owner), chances * trusts)
            solved = torch.from_numpy(lists.solved[rows]).float()
            doubt = nn.functional.binary_cross_entropy_with_logits(trust, solved, reduction="none")
            counts = torch.from_numpy(np.where(lists.near[rows], 1, FAR_WEIGHT)).float()
            loss = listwise(scores, owner, lists.targets[candidates]).sum() + doubt @ counts
            optimiser.zero_grad()
            torch.autograd.backward(course.weight * loss)
            optimiser.param_groups[0]["lr"] = DENSE_RATE * pace
            optimiser.step()
            self.rows.step(RATE * pace, FLOOR)

    def encode(self, scale: float) -> bytes:
        rows = stored.table(self.keys.keys[1:], self.rows.values[1:])
        layers = stored.layer(self.hidden) + stored.layer(self.output)
        return b"darn edit model 1\n" + rows + layers + stored.floats(torch.tensor([scale]))
