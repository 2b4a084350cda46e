"""Trains the transformer on what the edit model misses, and measures it fold by fold."""

import copy
from pathlib import Path

import numpy as np
import torch

from calibration import Ratings
from corpus import FOLDS, NEVER
from languages import LANGUAGES
from lists import Course, Lists, Marks, Scores, batches, listwise, log_sum
from project import WEIGHTS, seed
from ragged import Indices, column
from reranker import Reranker, export, load

VOCABULARY, CELLS, FIELDS = 8192, 32, 7  # as in models/internal/features/window.go
RERANKED, HOPELESS = 24, 10  # as in models/rank.go
SHOWN, EPOCHS, RATE = 6, 2, 7e-4
SHARES = (0.25, 0.5, 1)  # of the transformer's correction, to choose from


def best(lists: Lists, scores: Scores) -> Marks:
    """Marks the candidates that the transformer is given."""
    highest = np.maximum.reduceat(scores, lists.members.starts)[lists.owner]
    marks: Marks = (lists.ranks(scores) < RERANKED) & (scores > highest - HOPELESS)
    return marks


def run(model: Reranker, lists: Lists, scores: Scores, candidates: Indices, owner: Indices) -> torch.Tensor:
    """The transformer's correction for some candidates."""
    windows = column(lists.folder, "windows", CELLS * FIELDS, "<u2")[candidates]
    prior = torch.from_numpy(scores[candidates])
    prior = prior - log_sum(prior, owner)[owner]
    final: torch.Tensor = model(torch.from_numpy(windows.astype(np.int64)).view(-1, CELLS, FIELDS), prior)
    return final - prior


def tune(base: Reranker, lists: Lists, scores: Scores, chosen: Marks) -> Reranker:
    """A copy of base that has learned from the chosen lists."""
    seed()
    model = copy.deepcopy(base).train()
    shown = ((lists.ranks(scores + lists.priors) < SHOWN) | lists.targets) & best(lists, scores)
    undecided = lists.any(shown & lists.targets) & lists.any(shown & ~lists.targets)
    optimiser = torch.optim.AdamW(model.parameters(), betas=(0.9, 0.98), weight_decay=0.1, fused=True)
    for course, rows, pace in batches([Course(lists, np.flatnonzero(chosen & undecided), shown)], 16, EPOCHS):
        candidates, owner = course.select(rows)
        final = torch.from_numpy(scores[candidates] + lists.priors[candidates]) + run(
            model, lists, scores, candidates, owner
        )
        optimiser.zero_grad()
        torch.autograd.backward(listwise(final, owner, lists.targets[candidates]).mean())
        torch.nn.utils.clip_grad_norm_(model.parameters(), 1.0)
        optimiser.param_groups[0]["lr"] = RATE * min(pace, (1.001 - pace) * 25)
        optimiser.step()
    return model.eval()


def fit(unseen: Ratings, start: Path | None) -> None:
    """Unseen holds the commits' scores by edit models that did not see them."""
    lists, scores = unseen.lists, unseen.scores
    seed()
    base = Reranker(VOCABULARY, dropout=0.1)
    if start and (start / "reranker.onnx").exists():
        load(base, start / "reranker.onnx")
    given, corrections = best(lists, scores), np.zeros(len(scores), np.float32)
    for fold in range(FOLDS):
        model = tune(base, lists, scores, lists.fold != fold)
        held = Course(lists, np.flatnonzero(lists.fold == fold), given)
        for _, rows, _ in batches([held], 32, 1):
            candidates, owner = held.select(rows)
            with torch.no_grad():
                corrections[candidates] = run(model, lists, scores, candidates, owner).numpy()

    def blend(share: float) -> Scores:
        """As darn does, this leaves to the reranked candidates the chance that they had together."""
        blended, owner = scores.copy(), lists.owner[given]
        before = torch.from_numpy(scores[given])
        after = before + share * torch.from_numpy(corrections[given])
        blended[given] = (after + (log_sum(before, owner) - log_sum(after, owner))[owner]).numpy()
        return blended

    losses = {share: lists.losses(blend(share))[lists.solved].mean() for share in (0, *SHARES)}
    language = np.array([pair["language"] for pair in lists.pairs])
    for share, loss in losses.items():
        mended = lists.mended(blend(share))
        firsts = (f"{x.name} {mended[language == x.name].mean():.3f}" for x in LANGUAGES if x.name in language)
        print(f"with {share} of the transformer's correction: loss {loss:.3f}, first", *firsts, flush=True)
    model = tune(base, lists, scores, lists.fold != NEVER)
    with torch.no_grad():
        model.output.weight *= min(SHARES, key=lambda share: losses[share])
    export(model, WEIGHTS / "reranker.onnx")
