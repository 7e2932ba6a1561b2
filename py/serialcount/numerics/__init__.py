"""Sums, ratios and searches over the integers. Nothing here knows of statistics."""
