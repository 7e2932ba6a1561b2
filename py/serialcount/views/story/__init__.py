"""Tells the Method view's story. Each step takes moves, and returns the frames to play."""

from .story import Story
from .world import world_of

__all__ = ["Story", "world_of"]
