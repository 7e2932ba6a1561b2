"""Estimates when something ended or began, from the times at which it was seen."""

from .record import Record, endpoint

__all__ = ["Record", "endpoint"]
