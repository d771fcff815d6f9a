#!/usr/bin/env python3
# Colours the cells a row at a time. A colouring comes from a legal path if it changes colour twice
# along the border and has two connected pieces, and the path has one more cut than it has corners.
import sys

rows, cols, k, *ratings = map(int, sys.stdin.read().split())
alice, cindy = ratings[: rows * cols], ratings[rows * cols :]
INNER = (1 << cols - 1) - 1
PATTERNS = range(1 << cols)


def changes(pattern):
    return bin((pattern ^ pattern >> 1) & INNER).count("1")


def lead(y, pattern):
    return sum(alice[y * cols + x] if pattern >> x & 1 else -cindy[y * cols + x] for x in range(cols))


def connected(patterns):
    # A spare bit after each row keeps the flood from wrapping.
    cells = sum(pattern << y * (cols + 1) for y, pattern in enumerate(patterns))
    flooded, grown = 0, cells & -cells
    while grown != flooded:
        flooded = grown
        grown = cells & (grown | grown << 1 | grown >> 1 | grown << cols + 1 | grown >> cols + 1)
    return flooded == cells


LEADS = [[lead(y, pattern) for pattern in PATTERNS] for y in range(rows)]
# How a row may differ from the one above: the cells, the corners between them, and the changes on the sides.
FLIPS = [(flip, changes(flip), (flip & 1) + (flip >> cols - 1)) for flip in PATTERNS]
ALLOWED = [
    [[flip for flip in FLIPS if corners + flip[1] < k and ends + flip[2] <= 2] for ends in range(3)]
    for corners in range(k)
]
best = float("inf")


def extend(patterns, corners, ends, difference):
    global best
    if len(patterns) == rows:
        if ends + changes(patterns[-1]) == 2 and abs(difference) < best:
            if connected(patterns) and connected([pattern ^ PATTERNS[-1] for pattern in patterns]):
                best = abs(difference)
        return
    for flip, more_corners, more_ends in ALLOWED[corners][ends]:
        row = patterns[-1] ^ flip
        extend(patterns + [row], corners + more_corners, ends + more_ends, difference + LEADS[len(patterns)][row])


for first in PATTERNS:
    if changes(first) <= 2:
        extend([first], 0, changes(first), LEADS[0][first])
print(best)
