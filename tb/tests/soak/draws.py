"""What every soak draws at random. Each is seeded by its number of samples."""

import pytest

SIZES = [10**6, pytest.param(10**8, marks=pytest.mark.long)]
STALLS = [0, 0, 0.02, 0.1, 0.3, 0.7]
UNITS = [1, 1j, -1, -1j]


def spread(rng, most):
    """1 to `most`, with every order of magnitude as likely."""
    return int(most ** rng.random())


def first_index(rng, samples, step):
    """A multiple of `step`. Half the time, the count wraps within so many samples of it."""
    return rng.choice([rng.getrandbits(32), -rng.randint(1, samples)]) // step * step % 2**32
