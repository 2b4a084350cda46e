"""The edit model: scores a whole repair from its features.

It sums a learned row for each feature key. The sum's first number goes straight to
the score; the others and the measures pass through one hidden layer.
"""

import copy

import numpy as np
import torch
from numpy.typing import NDArray
from torch import nn

import stored
from lists import Course, Lists, Scores, batches, listwise, log_sum, score_all
from ragged import Indices, Ragged, Rows, Vocabulary

WIDTH, HIDDEN = 16, 96
BATCH = 16
RATE, FLOOR, DENSE_RATE = 0.025, 1.0, 3e-3
KEY_DROPOUT, INPUT_DROPOUT = 0.7, 0.2
# How often a list is shown without the kinds of its patches, and without their families too.
KIND_DROPOUT, FAMILY_DROPOUT = 0.3, 0.1


def common_keys(courses: list[Course], fewest: int) -> stored.Keys:
    """The features that the shown candidates of so many lists have, whether they are right or wrong."""
    found = []
    for course in courses:
        for rows in np.array_split(course.rows, len(course.rows) // 64 + 1):
            candidates, owner = course.select(rows)
            flat, candidate = course.lists.key_rows.select(candidates)
            uses = np.sort(owner[candidate].astype(np.uint64) << np.uint64(32) | course.lists.keys[flat])
            found.append(uses[np.diff(uses, prepend=np.uint64(0)) > 0].astype(np.uint32))
    keys, counts = np.unique(np.concatenate(found), return_counts=True)
    return keys[counts >= fewest]


class EditModel(nn.Module):
    def __init__(self, keys: stored.Keys, measures: int) -> None:
        super().__init__()
        self.keys = Vocabulary(keys)
        self.rows = Rows(len(self.keys), WIDTH, 0)
        self.hidden = nn.Linear(WIDTH - 1 + measures, HIDDEN)
        self.output = nn.Linear(WIDTH - 1 + measures + HIDDEN, 2)

    @classmethod
    def continuing(cls, data: bytes, keys: stored.Keys, measures: int) -> "EditModel":
        """A model that scores as a stored one does, with room for more keys, measures and hidden units."""
        reader = stored.Reader(data)
        old_keys, rows = reader.table()
        (hidden, hidden_bias), (output, output_bias) = reader.layer(), reader.layer()
        model = cls(np.concatenate([old_keys, keys]), measures)
        model.rows.values[model.keys.number(old_keys)] = rows
        (units, inputs), all_inputs = hidden.shape, model.hidden.in_features
        with torch.no_grad():
            model.hidden.weight[:units] = nn.functional.pad(hidden, (0, all_inputs - inputs))
            model.hidden.bias[:units] = hidden_bias
            model.output.weight.zero_()
            model.output.weight[:, :inputs] = output[:, :inputs]
            model.output.weight[:, all_inputs : all_inputs + units] = output[:, inputs:]
            model.output.bias[:] = output_bias
        return model

    def clone(self) -> "EditModel":
        return copy.deepcopy(self, {id(self.keys): self.keys})

    @staticmethod
    def average(models: list["EditModel"]) -> "EditModel":
        """The mean of the weights of models that were tuned from the same one."""
        mean = models[0].clone()
        mean.rows.values = torch.stack([m.rows.values for m in models]).mean(0)
        for name, parameter in mean.named_parameters():
            parameter.data = torch.stack([m.get_parameter(name).data for m in models]).mean(0)
        return mean

    def forward(self, lists: Lists, candidates: Indices, lengths: Indices) -> torch.Tensor:
        """Each candidate's score and trust, from so many of its keys.

        Trust is the log-odds that a list which the candidate leads is solved.
        """
        flat, owner = Ragged.spans(lists.key_rows.starts[candidates], lengths)
        keys, scale = lists.keys[flat], 1.0
        if self.training:
            # A feature is dropped for a whole batch, so that what the candidates share still cancels.
            kept = keys * np.uint32(np.random.randint(1 << 31) * 2 + 1) > np.uint32(KEY_DROPOUT * (1 << 32))
            keys, owner, scale = keys[kept], owner[kept], 1 / (1 - KEY_DROPOUT)
        summed = self.rows.sum(self.keys.number(keys), owner, len(candidates)) * scale
        inputs = torch.cat([summed[:, 1:], torch.from_numpy(lists.measures[candidates])], 1)
        # So is an input. Otherwise one strong measure, such as the decoder's cost, overrules all the others.
        inputs = inputs * nn.functional.dropout(torch.ones(inputs.shape[1]), INPUT_DROPOUT, self.training)
        state = torch.cat([inputs, self.hidden(inputs).relu()], 1)
        # Trust only reads the state, or the rows would learn the unsolved lists by heart.
        return torch.stack([summed[:, 0] + self.output(state)[:, 0], self.output(state.detach())[:, 1]], 1)

    def rate(self, lists: Lists, rows: Indices | None = None) -> tuple[Scores, Scores]:
        """The scores and trusts of the candidates of some lists, or of all."""
        self.eval()
        rows = np.arange(len(lists)) if rows is None else rows
        both = score_all(lists, rows, lambda some: self(lists, some, lists.key_rows.lengths[some]))
        return both[:, 0].copy(), both[:, 1].copy()

    def fit(self, courses: list[Course], epochs: int, dense: bool = True) -> None:
        """Trains the rows, and the layers too if dense."""
        self.train()
        optimiser = torch.optim.AdamW(self.parameters(), weight_decay=0.05, fused=True)
        for course, rows, pace in batches(courses, BATCH, epochs):
            lists, (candidates, owner) = course.lists, course.select(rows)
            lengths = keys_left(lists, candidates, np.random.random(len(rows))[owner])
            scores, trusts = self(lists, candidates, lengths).unbind(1)
            scores = scores + torch.from_numpy(lists.priors[candidates])
            chances = (scores - log_sum(scores, owner)[owner]).exp().detach()
            trust = torch.zeros(len(rows)).index_add(0, torch.from_numpy(owner), chances * trusts)
            solved = torch.from_numpy(lists.trusted[rows]).float()
            doubt = nn.functional.binary_cross_entropy_with_logits(trust, solved, reduction="none")
            program, text = (
                listwise(scores, owner, t[candidates], course.noise) for t in (lists.targets, lists.verbatim)
            )
            losses = program.lerp(text, course.pedantry) + course.trust_weight * doubt
            optimiser.zero_grad()
            torch.autograd.backward(course.weight * losses @ torch.from_numpy(lists.weight[rows]))
            optimiser.param_groups[0]["lr"] = DENSE_RATE * pace * dense
            optimiser.step()
            self.rows.step(RATE * pace, FLOOR)

    def freeze(self, keys: stored.Keys) -> None:
        """Makes the further steps of these features' rows tiny."""
        self.rows.squares[self.keys.number(keys)] += 1e4

    def add_to_trust(self, weights: torch.Tensor) -> None:
        """Makes the trust grow by each measure times its weight."""
        self.output.weight.data[1, WIDTH - 1 : WIDTH - 1 + len(weights)] += weights

    def encode(self) -> bytes:
        rows = stored.table(self.keys.keys[1:], self.rows.values[1:])
        return b"darn edit model 2\n" + rows + stored.layer(self.hidden) + stored.layer(self.output)


def keys_left(lists: Lists, candidates: Indices, luck: NDArray[np.float64]) -> Indices:
    """How many keys each candidate keeps. Those of its kind come last, after those of its family."""
    hidden = lists.kind_keys[candidates] * (luck < KIND_DROPOUT) + lists.family_keys[candidates] * (
        luck < FAMILY_DROPOUT
    )
    left: Indices = lists.key_rows.lengths[candidates] - hidden
    return left
