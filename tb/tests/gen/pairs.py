"""Random pairs of every family, for the generator's tests."""

import cmath

from golaypair import Eisenstein, Pair

UNITS = {
    complex: [(1, 0), (0, 1), (-1, 0), (0, -1)],
    Eisenstein: [(1, 0), (0, 1), (-1, 1), (-1, 0), (0, -1), (1, -1)],
}


def shuffled(rng, N):
    return rng.sample(range(1, N + 1), N)


def integer_pair(rng, N, general=0, width=3, kind=complex):
    """Unit matrices, and `general` others that favour zero and the extremes of `width` bits."""
    low = -(1 << (width - 1))

    def part():
        return rng.choice([low, -low - 1, 0, 1, rng.randrange(low, -low)])

    matrices = [[rng.choice(UNITS[kind]) for _ in "CS"] for _ in range(N + 1)]
    for k in rng.sample(range(N + 1), min(general, N + 1)):
        entries = [(part(), part()) for _ in "CS"]
        matrices[k] = entries if entries != [(0, 0)] * 2 else [(low, low), (0, 0)]
    C, S = ([kind(*z) for z in column] for column in zip(*matrices, strict=True))
    return Pair(shuffled(rng, N), C, S)


def gentle_pair(rng, N, general):
    """`general` matrices have an entry of magnitude sqrt(2), so symbols grow slowly; none is 0."""
    matrices = [[1j ** rng.randrange(4) for _ in "CS"] for _ in range(N + 1)]
    for k in rng.sample(range(N + 1), min(general, N + 1)):
        matrices[k][rng.randrange(2)] *= 1 + 1j
    return Pair(shuffled(rng, N), *zip(*matrices, strict=True))


def psk_pair(rng, N, M):
    C, S = ([cmath.rect(1, cmath.tau * rng.randrange(M) / M) for _ in range(N + 1)] for _ in "CS")
    return Pair(shuffled(rng, N), C, S)


def polyphase_pair(rng, N, smallest=1.0):
    def entry():
        return cmath.rect(rng.uniform(smallest, 1), rng.uniform(0, cmath.tau))

    return Pair(shuffled(rng, N), *([entry() for _ in range(N + 1)] for _ in "CS"))
