"""Trains the second stage: the edit model, and the reranker on what that model misses."""

import copy
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import TypeVar

import numpy as np
import torch
from numpy.typing import NDArray

import edit_model
from edit_model import EditModel
from lists import CELLS, FIELDS, Course, Lists, Scores, batches, listwise, log_sum
from project import WEIGHTS, Work
from ragged import Indices
from reranker import Reranker, export

T = TypeVar("T")
VOCABULARY = 8192
RERANKED, HOPELESS = 24, 10  # as in models/rank.go
SYNTHETIC_WEIGHT = 0.4


@dataclass
class Data:
    real: list[Lists]  # one for each fold
    synthetic: list[Lists]
    drills: list[Lists]  # synthetic too, but not in the proportions of real errors
    checks: dict[str, Lists]  # the held-out pairs first

    def report(self, name: str, score: Callable[[Lists], Scores]) -> None:
        for label, lists in self.checks.items():
            print(f"{name}, {label}: {lists.report(score(lists))}", flush=True)


def checkpoint(work: Work, name: str, make: Callable[[], T]) -> T:
    path = work.folder / f"{name}.pt"
    if not path.exists():
        torch.save(make(), path.with_suffix(".partial"))
        path.with_suffix(".partial").rename(path)
    result: T = torch.load(path, weights_only=False)
    return result


def fit_edit_models(data: Data) -> tuple[EditModel, list[Scores], list[Scores]]:
    """Returns the edit model, each fold's scores from a model that never saw it, and the other sets' scores."""

    def contenders(lists: Lists, scores: Scores, top: int, weight: float = 1) -> Course:
        return Course(lists, np.arange(len(lists)), (lists.ranks(scores) < top) | lists.targets, weight)

    def some(courses: list[Course], every: int) -> list[Course]:
        return [replace(c, rows=c.rows[::every]) for c in courses]

    made_up = data.synthetic + data.drills
    common = [contenders(s, s.first_stage(), 10) for s in data.real * 3 + data.synthetic]
    model = EditModel(edit_model.vocabulary(common + [contenders(s, s.first_stage(), 4) for s in data.drills]))
    model.fit([contenders(s, s.first_stage(), 32) for s in made_up], epochs=2, dropout=0.25)
    first = [model.scores(s) for s in made_up]
    courses = [contenders(s, scores, 16, SYNTHETIC_WEIGHT) for s, scores in zip(made_up, first, strict=True)]
    synthetic, drills = courses[: len(data.synthetic)], courses[len(data.synthetic) :]
    real = [contenders(s, model.scores(s), 64) for s in data.real]
    model.rows.squares *= 0.05  # so that the real pairs can overrule the synthetic ones
    unseen = []
    for fold in real:
        tuned = copy.deepcopy(model)
        others = [other for other in real if other is not fold]
        tuned.fit(others + some(synthetic, 12) + some(drills, 16), epochs=3, dropout=0.5)
        unseen.append(tuned.scores(fold.lists))
    model.fit(real * 2 + some(synthetic, 2) + some(drills, 4), epochs=2, dropout=0.5)
    return model, unseen, first


def best(lists: Lists, scores: Scores, top: int = RERANKED) -> NDArray[np.bool_]:
    """Marks the candidates that the reranker is given."""
    highest = np.maximum.reduceat(scores, lists.members.starts)[lists.owner]
    marks: NDArray[np.bool_] = (lists.ranks(scores) < top) & (scores > highest - HOPELESS)
    return marks


def run(
    model: Reranker, lists: Lists, candidates: Indices, owner: Indices, scores: Scores
) -> tuple[torch.Tensor, torch.Tensor]:
    """The prior of each candidate within its list, and the reranker's correction."""
    cells = torch.from_numpy(lists.windows[candidates].astype(np.int64)).view(-1, CELLS, FIELDS)
    prior = torch.from_numpy(scores[candidates])
    prior = prior - log_sum(prior, owner)[owner]
    return prior, model(cells, prior) - prior


def teach(
    model: Reranker, sets: dict[Lists, Scores], courses: list[Course], epochs: int, rate: float, faith: float
) -> None:
    """Trains the reranker. The less faith it may put in the prior, the more it must learn itself."""
    model.train()
    optimiser = torch.optim.AdamW(model.parameters(), betas=(0.9, 0.98), weight_decay=0.1, fused=True)
    for course, rows, pace in batches(courses, 16, epochs):
        candidates, owner = course.select(rows)
        scores = sets[course.lists] if faith else np.zeros(len(course.shown), np.float32)
        prior, correction = run(model, course.lists, candidates, owner, scores)
        loss = listwise(faith * prior + correction, owner, course.lists.targets[candidates]).mean()
        optimiser.zero_grad()
        torch.autograd.backward(course.weight * loss)
        torch.nn.utils.clip_grad_norm_(model.parameters(), 1.0)
        optimiser.param_groups[0]["lr"] = rate * min(pace, (1.001 - pace) * 25)
        optimiser.step()
    model.eval()


def course(lists: Lists, scores: Scores, top: int, weight: float = 1, every: int = 1) -> Course:
    shown = (lists.ranks(scores) < top) | lists.targets & best(lists, scores)
    return Course(lists, np.flatnonzero(lists.any(shown & lists.targets))[::every], shown, weight)


def pretrain(sets: dict[Lists, Scores]) -> Reranker:
    model = Reranker(VOCABULARY)
    with torch.no_grad():
        model.judge.weight[:, -1] = 0  # it meets the prior only when it is tuned
    teach(model, sets, [course(s, scores, 6) for s, scores in sets.items()], 2, 2e-3, faith=0)
    return model


def tune(model: Reranker, real: dict[Lists, Scores], synthetic: dict[Lists, Scores]) -> Reranker:
    """The real pairs are few, so this keeps the embeddings fixed and starts near the prior."""
    model.embedding.requires_grad_(False)
    model.output.weight.data *= 0.2
    for module in model.modules():
        if isinstance(module, torch.nn.Dropout):
            module.p = 0.1
    courses = [course(s, scores, 8) for s, scores in real.items()]
    courses += [course(s, scores, 6, SYNTHETIC_WEIGHT, every=32) for s, scores in synthetic.items()]
    teach(model, real | synthetic, courses, 3, 1e-3, faith=0.8)
    return model


def blender(model: Reranker, lists: Lists, scores: Scores) -> Callable[[float], Scores]:
    """Returns what gives the final scores for a share of the reranker's correction."""
    candidates = np.flatnonzero(best(lists, scores))
    owner = lists.owner[candidates]
    with torch.no_grad():
        parts = [owner // 32 == part for part in range(owner[-1] // 32 + 1)]
        results = [run(model, lists, candidates[p], owner[p] - owner[p][0], scores) for p in parts]
    prior, correction = (torch.cat(column) for column in zip(*results, strict=True))

    def blend(share: float) -> Scores:
        final, blended = prior + share * correction, scores.copy()
        blended[candidates] += (final - log_sum(final, owner)[owner] - prior).numpy()
        return blended

    return blend


def fit(data: Data, work: Work) -> None:
    model, unseen, first = checkpoint(work, "edit-model", lambda: fit_edit_models(data))
    data.report("edit model", model.scores)
    real = dict(zip(data.real, unseen, strict=True))
    synthetic = dict(zip(data.synthetic + data.drills, first, strict=True))
    print("edit model, each fold unseen:", *(lists.report(scores) for lists, scores in real.items()), sep="\n  ")
    pretrained = checkpoint(work, "pretrained", lambda: pretrain(synthetic))
    reranker = checkpoint(work, "reranker", lambda: tune(pretrained, real, synthetic))

    held = next(iter(data.checks.values()))
    blend = blender(reranker, held, model.scores(held))
    settings = [(share / 10, scale / 20) for share in range(1, 16) for scale in range(8, 25)]
    share, scale = min(settings, key=lambda s: held.loss(blend(s[0]) * np.float32(s[1])))
    print(f"the reranker's share is {share}, and scores are scaled by {scale}")
    data.report("reranker", lambda lists: blender(reranker, lists, model.scores(lists))(share) * np.float32(scale))
    with torch.no_grad():
        reranker.output.weight *= share
    (WEIGHTS / "edit.bin").write_bytes(model.encode(scale))
    export(reranker, WEIGHTS / "reranker.onnx")
