"""Sets the limits on a scenario's size, which several layers check. docs/scenario.md lists them.

A limit that concerns one prior, problem or view stands beside the code that needs it.
"""

LARGEST_SERIAL = 10**15
# A bound needs room above the largest serial. Past 2^53, JSON readers change its digits.
LARGEST_BOUND = 2**53
MOST_SERIALS = 2_000_000
MOST_BYTES = 50_000_000
MOST_TABLE_ROWS = 200
MOST_COMPARED = 3
MOST_SERIES = 5000
MOST_PROBES = 10**9
MOST_PARTS = 20
LONGEST_NAME = 200
LARGEST_ALPHA = 1000
HIGHEST_LEVEL = 0.999999999
LONGEST_NOUN = 40
LONGEST_LINK = 32_000
