"""The edit costs: the log-odds that the author's fix makes an edit at a position."""

from pathlib import Path

import numpy as np
import torch
from torch import nn

import stored
from ragged import Indices, Ragged, Rows, Vocabulary, column

WIDTH, HIDDEN, SLOT_KEYS = 32, 47, 3
BATCH = 1024


class Slips:
    """The positions of one file of pairs."""

    def __init__(self, folder: Path) -> None:
        counts = column(folder, "positions", 3)
        self.key_rows, self.hint_rows, self.edit_rows = (Ragged(counts[:, n]) for n in range(3))
        self.keys, self.hints, self.edits = column(folder, "keys"), column(folder, "hints", 2), column(folder, "edits")
        self.slots = column(folder, "slots", SLOT_KEYS)
        self.edited = counts[:, 2] > 0


class Costs(nn.Module):
    def __init__(self, sets: list[Slips], start: bytes | None) -> None:
        """A new model, or one that continues a stored one."""
        super().__init__()
        keys, counts = np.unique(np.concatenate([s.keys for s in sets]), return_counts=True)
        context_keys = [keys[counts >= 24]]
        edit_keys = [k for s in sets for k in (s.slots.ravel(), s.hints[:, 1])]
        if start:
            reader = stored.Reader(start)
            context, hidden, edits = reader.table(), reader.layer(), reader.table()
            context_keys.append(context[0])
            edit_keys.append(edits[0])
        self.context_keys = Vocabulary(np.concatenate(context_keys))
        self.edit_keys = Vocabulary(np.concatenate(edit_keys))
        self.context = Rows(len(self.context_keys), WIDTH, 0 if start else 0.01)
        self.hidden = nn.Linear(WIDTH, HIDDEN)
        self.edits = nn.Parameter(torch.randn(len(self.edit_keys), HIDDEN + 1) * 0.02)
        self.edits.data[:, -1] = 0
        self.edits.data[self.edit_keys.number(np.concatenate([s.slots[:, 0] for s in sets])), -1] = -8
        self.pace = 0.3 if start else 1.0
        if start:
            self.context.values[self.context_keys.number(context[0])] = context[1]
            self.hidden.weight.data, self.hidden.bias.data = hidden
            self.edits.data[self.edit_keys.number(edits[0])] = edits[1]

    def forward(self, s: Slips, rows: Indices) -> tuple[torch.Tensor, torch.Tensor]:
        """The log-odds of every edit at the given positions, and those of the edits made."""
        flat, owner = s.key_rows.select(rows)
        if self.training:
            kept = np.random.random(len(flat)) > 0.25
            flat, owner = flat[kept], owner[kept]
        summed = self.context.sum(self.context_keys.number(s.keys[flat]), owner, len(rows))
        state = nn.functional.pad(self.hidden(summed).relu(), (0, 1), value=1.0)
        slots = self.edits[self.edit_keys.number(s.slots.ravel())].reshape(len(s.slots), SLOT_KEYS, -1).sum(1)
        flat, owner = s.hint_rows.select(rows)
        bonus = (state[owner] * self.edits[self.edit_keys.number(s.hints[flat, 1])]).sum(1)
        hinted = (torch.from_numpy(owner), torch.from_numpy(s.hints[flat, 0].astype(np.int64)))
        odds = (state @ slots.T).index_put(hinted, bonus, accumulate=True)
        flat, owner = s.edit_rows.select(rows)
        return odds, odds[owner, s.edits[flat].astype(np.int64)]

    def encode(self) -> bytes:
        context = stored.table(self.context_keys.keys[1:], self.context.values[1:])
        edits = stored.table(self.edit_keys.keys[1:], self.edits[1:])
        return b"darn costs 1\n" + context + stored.layer(self.hidden) + edits


def fit(model: Costs, sets: list[Slips], held_out: Slips, epochs: int = 5) -> None:
    share = 0.25  # of the unedited positions in an epoch, which then count for the rest
    optimiser = torch.optim.Adam(model.parameters())
    for epoch in range(epochs):
        batches = []
        for s in sets:
            rows = np.random.permutation(np.flatnonzero(s.edited | (np.random.random(len(s.edited)) < share)))
            batches += [(s, part) for part in np.array_split(rows, len(rows) // BATCH + 1)]
        model.train()
        for done, index in enumerate(np.random.permutation(len(batches))):
            s, rows = batches[index]
            pace = model.pace * (1 - (epoch + done / len(batches)) / epochs)
            odds, made = model(s, rows)
            weights = torch.from_numpy(np.where(s.edited[rows], 1, 1 / share).astype(np.float32))
            optimiser.zero_grad()
            (nn.functional.softplus(odds).sum(1) @ weights - made.sum()).backward()
            optimiser.param_groups[0]["lr"] = 6e-3 * pace
            optimiser.step()
            model.context.step(0.06 * pace, floor=2.0)
        model.eval()
        odds, made = model(held_out, np.arange(len(held_out.edited)))
        loss = (nn.functional.softplus(odds).sum() - made.sum()).item() / len(made)
        dearer = {price: round((made < -price).float().mean().item(), 3) for price in (8, 10, 12, 14)}
        print(f"costs, epoch {epoch}: held-out loss {loss:.3f} an edit; share dearer than {dearer}", flush=True)
