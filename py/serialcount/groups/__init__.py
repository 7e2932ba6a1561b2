"""Several lists of serials: series that add up, and parts of the same units."""
