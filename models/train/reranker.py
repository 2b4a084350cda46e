"""The transformer reranker's network, and its export to ONNX.

The network reads a window of aligned cells around a candidate's edits and
returns a correction to the edit model's score. The built-in evaluator in
models/internal/reranker finds the weights by the attribute names used here.
"""

import io
import warnings
from os import PathLike

import onnx
import torch
from torch import Tensor, nn
from torch.nn import functional

MAX_CELLS = 48
"""The longest window, the summary cell included."""

PRIOR_SCALE = 8.0
"""The prior is divided by this before it is squashed."""

MASKED = -1e9
"""What is added to the attention score of a padding cell."""


class Layer(nn.Module):
    """A pre-norm encoder layer with ReLU."""

    def __init__(self, width: int, heads: int, hidden: int, dropout: float) -> None:
        super().__init__()
        self.heads = heads
        self.size = width // heads
        self.attention_norm = nn.LayerNorm(width)
        self.query = nn.Linear(width, width)
        # A bias on the keys cancels in the softmax; one on the values folds into merge's.
        self.key = nn.Linear(width, width, bias=False)
        self.value = nn.Linear(width, width, bias=False)
        self.merge = nn.Linear(width, width)
        self.feed_norm = nn.LayerNorm(width)
        self.expand = nn.Linear(width, hidden)
        self.shrink = nn.Linear(hidden, width)
        self.dropout = nn.Dropout(dropout)

    def forward(self, states: Tensor, mask: Tensor) -> Tensor:
        """Map states [N, L, width] to the next; mask is [N, 1, L]."""
        normed = self.attention_norm(states)
        count, length, width = states.shape
        query, key, value = (
            project(normed).view(count, length, self.heads, self.size).transpose(1, 2)
            for project in (self.query, self.key, self.value)
        )
        mixed = functional.scaled_dot_product_attention(query, key, value, mask.unsqueeze(1))
        return self.finish(states, mixed.transpose(1, 2).reshape(count, length, width))

    def summarize(self, states: Tensor, mask: Tensor) -> Tensor:
        """Return forward(states, mask)[:, 0] at a fraction of its cost.

        With one query it is cheaper to carry the query back through the key
        weights, and to project the values after mixing them, than to project
        every cell.
        """
        normed = self.attention_norm(states)
        by_head = (self.heads, self.size, -1)
        query = self.query(normed[:, 0]).view(-1, self.heads, self.size)
        probes = query.transpose(0, 1) @ self.key.weight.view(by_head)
        scores = probes.transpose(0, 1) @ normed.transpose(1, 2)
        blends = (scores * self.size**-0.5 + mask).softmax(-1) @ normed
        mixed = blends.transpose(0, 1) @ self.value.weight.view(by_head).transpose(1, 2)
        return self.finish(states[:, 0], mixed.transpose(0, 1).flatten(1))

    def finish(self, states: Tensor, mixed: Tensor) -> Tensor:
        """Add what attention gathered, then the feed-forward block."""
        gathered: Tensor = self.dropout(self.merge(mixed))
        states = states + gathered
        hidden = self.expand(self.feed_norm(states)).relu()
        change: Tensor = self.dropout(self.shrink(hidden))
        return states + change


class Reranker(nn.Module):
    """Scores candidate repairs. Untrained, it returns the prior unchanged."""

    def __init__(
        self,
        vocabulary: int,
        width: int = 64,
        layers: int = 2,
        heads: int = 4,
        hidden: int = 128,
        dropout: float = 0.0,
    ) -> None:
        super().__init__()
        if layers < 1 or width % heads:
            raise ValueError("need at least one layer, and heads that divide the width")
        self.heads = heads
        self.embedding = nn.Parameter(torch.randn(vocabulary, width) * 0.05)
        self.position = nn.Parameter(torch.randn(MAX_CELLS, width) * 0.05)
        self.layers = nn.ModuleList(Layer(width, heads, hidden, dropout) for _ in range(layers - 1))
        self.last = Layer(width, heads, hidden, dropout)
        self.norm = nn.LayerNorm(width)
        self.judge = nn.Linear(width + 1, hidden)
        self.output = nn.Linear(hidden, 1)
        self.dropout = nn.Dropout(dropout)
        for zeroed in (self.embedding[0], self.output.weight, self.output.bias):
            zeroed.detach().zero_()

    def forward(self, cells: Tensor, prior: Tensor) -> Tensor:
        """Score N candidates.

        cells is int64 [N, L, F]: each cell is the sum of F embeddings, of which
        id 0 is the zero vector. Cell 0 is the summary. A cell whose first id is
        0 is padding, and padding comes last. prior is float32 [N].
        """
        mask = (cells[:, :, 0] == 0).unsqueeze(1).float() * MASKED
        states = self.dropout(self.embed(cells) + self.position[: cells.shape[1]])
        for layer in self.layers:
            states = layer(states, mask)
        summary = self.norm(self.last.summarize(states, mask))
        squashed = (prior / PRIOR_SCALE).tanh().unsqueeze(1)
        hidden = self.judge(torch.cat((summary, squashed), 1)).relu()
        correction: Tensor = self.output(hidden).squeeze(1)
        return prior + correction

    def embed(self, cells: Tensor) -> Tensor:
        """Sum the embeddings of each cell's ids."""
        if not self.training:  # ONNX has no operator for the faster form below.
            return functional.embedding(cells, self.embedding).sum(2)
        sums = functional.embedding_bag(cells.flatten(0, 1), self.embedding, mode="sum", padding_idx=0)
        return sums.view(*cells.shape[:2], -1)


def export(model: Reranker, path: str | PathLike[str]) -> None:
    """Write the model as ONNX, with each weight under its own name."""
    example = (torch.ones(2, 5, 3, dtype=torch.int64), torch.zeros(2))
    traced = io.BytesIO()
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", DeprecationWarning)
        torch.onnx.export(
            model,
            example,
            traced,  # type: ignore[arg-type]
            dynamo=False,
            opset_version=17,
            input_names=["cells", "prior"],
            output_names=["score"],
            dynamic_axes={
                "cells": {0: "candidates", 1: "length", 2: "fields"},
                "prior": {0: "candidates"},
                "score": {0: "candidates"},
            },
            # These two stop the exporter from renaming and merging weights.
            do_constant_folding=False,
            keep_initializers_as_inputs=True,
        )
    exported = onnx.load_from_string(traced.getvalue())
    del exported.graph.input[len(example) :]
    onnx.helper.set_model_props(exported, {"heads": str(model.heads)})
    onnx.checker.check_model(exported)
    onnx.save(exported, path)


def load(model: Reranker, path: str | PathLike[str]) -> None:
    """Read the weights that export wrote."""
    weights = {w.name: torch.tensor(onnx.numpy_helper.to_array(w)) for w in onnx.load(path).graph.initializer}
    model.load_state_dict({name: weights[name] for name in model.state_dict()})
