"""A stable sort of rows. Sorting is most of a generation's time, and numba's own argsort is slow."""

import numpy as np
from numpy.typing import NDArray

from frontmark._kernel import inner, kernel
from frontmark.population import Array, Indices

Counts = NDArray[np.uint32]  # unsigned spares a test for negative indices

_FEW = 16  # so many rows in disorder are left to the insertion sort


@inner
def compare(P: Array, a: int, Q: Array, b: int, first: int) -> int:
    """-1 if row a of P comes before row b of Q, 1 if after, else 0. Compares from column `first` on, wrapping round."""
    p, q = P[a], Q[b]
    for j in range(first, len(p)):
        if p[j] != q[j]:
            return -1 if p[j] < q[j] else 1
    for j in range(first):
        if p[j] != q[j]:
            return -1 if p[j] < q[j] else 1
    return 0


@kernel
def order_by(P: Array, first: int) -> Indices:
    """The rows in order of column `first`. Ties go by the other columns, so only equal rows by position.

    The rows are first brought nearly into order. That takes linear time on an even front, and N log N at worst.
    """
    n, order = len(P), np.empty(len(P), np.int64)
    # A sorted front of two objectives is in order in both. Many ties would slow down the insertion sort.
    rising, falling = _ties_if_sorted(P, first, 1.0), _ties_if_sorted(P, first, -1.0)
    ties = min(rising, falling)
    if ties <= _FEW:
        for i in range(n):
            order[i] = n - 1 - i if falling < rising else i
    else:
        _deal(P, first, order, np.empty(n, np.uint32), np.empty(2 * n + 2, np.uint32))
    if ties:
        _insertion_sort(P, first, order)
    return order


@inner
def _ties_if_sorted(P: Array, first: int, sign: float) -> int:
    """How many values of the column repeat the one before. More than a few if sign times the column ever falls."""
    ties = 0
    for i in range(1, len(P) if P.shape[1] else 0):
        if not sign * P[i - 1, first] < sign * P[i, first]:
            if P[i - 1, first] != P[i, first]:
                return _FEW + 1
            ties += 1
    return ties


@inner
def _deal(P: Array, first: int, order: Indices, bucket: Counts, ends: Counts) -> None:
    """Deals the rows into buckets by value, and sorts the buckets that hold more than a few."""
    n, low, high, buckets = len(P), np.inf, -np.inf, len(ends) - 2
    for i in range(n):
        low, high = min(low, P[i, first]), max(high, P[i, first])
    scale = buckets / (high - low)
    for b in range(len(ends)):
        ends[b] = 0
    for i in range(n):
        bucket[i] = np.int32(min(float(buckets), max(0.0, (P[i, first] - low) * scale)))  # 0 for a NaN
    for i in range(n):
        ends[bucket[i] + 1] += 1
    fullest, total = np.uint32(0), 0
    for b in range(len(ends)):
        fullest = max(fullest, ends[b])
    for b in range(len(ends)):
        total += ends[b]
        ends[b] = total
    for i in range(n):
        place = ends[bucket[i]]
        order[place], ends[bucket[i]] = i, place + 1
    for b in range(len(ends) if fullest > _FEW else 0):
        start = ends[b - 1] if b else 0
        if ends[b] - start > _FEW:
            _merge_sort(P, first, order[start : ends[b]], bucket)


@inner
def _insertion_sort(P: Array, first: int, order: Indices) -> None:
    greatest = P[order[0], first]
    for i in range(1, len(order)):
        row, place = order[i], i
        if P[row, first] > greatest:
            greatest = P[row, first]
            continue
        while place > 0:
            other = order[place - 1]
            if P[row, first] > P[other, first]:
                break
            if P[row, first] == P[other, first]:
                side = compare(P, row, P, other, first)
                if side > 0 or (side == 0 and row > other):
                    break
            order[place], place = other, place - 1
        order[place] = row


@inner
def _merge_sort(P: Array, first: int, rows: Indices, scratch: Counts) -> None:
    n, width = len(rows), 1
    while width < n:
        for start in range(0, n, 2 * width):
            middle, end = min(start + width, n), min(start + 2 * width, n)
            a, b = start, middle
            for place in range(start, end):
                from_right = a == middle or (b < end and compare(P, rows[b], P, rows[a], first) < 0)
                scratch[place] = rows[b] if from_right else rows[a]
                a, b = a + (not from_right), b + from_right
        for place in range(n):
            rows[place] = scratch[place]
        width *= 2
