"""Convolution of mass on the whole numbers, on a grid that coarsens with distance from 0.

Mass is held in bands. Band r has a cell at each multiple of 2^r, and holds what lies from
size / 2 to size such cells out, so every value keeps about log2(size) significant bits, as a float
does. So one grid holds both a narrow bulk and a heavy tail. The finest band reaches down to 0.
"""

import sys
from array import array
from itertools import zip_longest

Cells = list[float]
Bands = dict[int, Cells]

_EMPTY = 1e-12


def add(first: Bands, second: Bands, size: int, precise: bool) -> Bands:
    """Return the distribution of the sum of two independent values.

    It is computed to 63 bits if `precise`, and otherwise to 31.
    """
    words = 2 if precise else 1
    finest = max(min(first), min(second))
    result: Bands = {}
    below_first: Cells = []
    below_second: Cells = []
    carried: Cells = []
    for rank in range(min(*first, *second), max(*first, *second) + 1):
        upto_first = _plus(below_first, first.get(rank, []))
        upto_second = _plus(below_second, second.get(rank, []))
        if rank >= finest:
            # The pairs of which at least one lies in this band.
            new_first = upto_first if rank == finest else first.get(rank, [])
            cells = _plus(carried, _convolved(new_first, upto_second, words))
            if rank > finest:
                cells = _plus(cells, _convolved(below_first, second.get(rank, []), words))
            result[rank] = cells[:size]
            carried = _halved([0.0] * size + cells[size:]) if cells[size:] else []
        below_first, below_second = _halved(upto_first), _halved(upto_second)
    if any(carried):
        result[max(result) + 1] = carried
    # The bulk moves outwards as values are added, and leaves the finest bands empty.
    while len(result) > 1 and sum(result[finest]) < _EMPTY:
        result[finest + 1] = _plus(result[finest + 1], _halved(result.pop(finest)))
        finest += 1
    return result


def _plus(first: Cells, second: Cells) -> Cells:
    if not first or not second:
        return first or second
    return [a + b for a, b in zip_longest(first, second, fillvalue=0.0)]


def _halved(cells: Cells) -> Cells:
    """Return the cells on a grid twice as coarse.

    Odd cells are shared between their neighbours, which keeps the mean.
    """
    if not cells:
        return []
    odd = cells[1::2]
    triples = zip_longest(cells[::2], odd, [0.0, *odd], fillvalue=0.0)
    return [even + (after + before) / 2 for even, after, before in triples]


def _convolved(first: Cells, second: Cells, words: int) -> Cells:
    """Return the convolution of two lists of cells, by one multiplication of integers.

    The cells are the digits of those integers, and each takes `words` 64-bit words.
    """
    masses = sum(first), sum(second)
    if min(masses) < _EMPTY**2:
        return []
    unit = 2.0 ** (32 * words - 1)
    product, shift = 1, 0
    for cells, mass in zip((first, second), masses, strict=True):
        start, scale = next(i for i, cell in enumerate(cells) if cell), unit / mass
        digits = array("Q", bytes(8 * words * (len(cells) - start)))
        digits[::words] = array("Q", [int(cell * scale + 0.5) for cell in cells[start:]])
        product *= int.from_bytes(_little_endian(digits), "little")
        shift += start
    length = len(first) + len(second) - 1 - shift
    digits = _little_endian(array("Q", product.to_bytes(8 * words * length, "little")))
    sums = (
        digits
        if words == 1
        else [a | b << 64 for a, b in zip(digits[::2], digits[1::2], strict=True)]
    )
    scale = masses[0] * masses[1] / unit**2
    return [0.0] * shift + [value * scale for value in sums]


def _little_endian(digits: "array[int]") -> "array[int]":
    if sys.byteorder == "big":
        digits.byteswap()
    return digits
