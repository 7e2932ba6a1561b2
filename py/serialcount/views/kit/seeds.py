"""Provides the random seed for a view that draws samples."""

from ...basics.draws import MOST_SEED
from ...basics.messages import tr
from ...drafts.fields import whole_field
from ...drafts.types import Draft
from . import blocks
from .block_types import Block


def seed_of(draft: Draft) -> int:
    return whole_field(draft, "seed", tr("The seed"), 0, MOST_SEED - 1, 1)


def draw_again(draft: Draft) -> Block:
    return blocks.actions(blocks.button(tr("Draw new samples"), seed=str(seed_of(draft) + 1)))
