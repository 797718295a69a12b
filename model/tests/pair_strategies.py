"""Random pairs for the model's property tests, and references that share no code with it."""

import numpy as np
from hypothesis import HealthCheck, settings
from hypothesis import strategies as st

from golaypair import Eisenstein, Pair

seeded = settings(
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=40,
    suppress_health_check=list(HealthCheck),
)

SELECTIONS = [(0, 0), (0, 1), (1, 0), (1, 1)]
QAM16 = Pair(P=[2, 1, 3], C=[1, 3 + 1j, 1, 1], S=[1j, 1 - 3j, -1, 1j])
QAM64 = Pair(P=[1, 2, 3], C=[1, 1 + 3j, 1 + 2j, 1], S=[1, 1 + 1j, 2 + 1j, 1])

_small = st.integers(-3, 3)
quarter_turns = st.sampled_from([1, 1j, -1, -1j])
gaussians = quarter_turns | st.builds(complex, _small, _small)
eisensteins = st.builds(Eisenstein, _small, _small)
floats = st.builds(
    lambda size, angle: size * np.exp(1j * angle), st.floats(0.3, 2), st.floats(0.1, 6)
)


@st.composite
def pairs(draw, coefficients=gaussians, max_n=6):
    N = draw(st.integers(1, max_n))
    rows = [draw(st.tuples(coefficients, coefficients).filter(any)) for _ in range(N + 1)]
    return Pair(draw(st.permutations(range(1, N + 1))), *zip(*rows, strict=True))


def random_pair(rng, N, points):
    """A pair with coefficients drawn from `points`."""
    return Pair(rng.permutation(N) + 1, rng.choice(points, N + 1), rng.choice(points, N + 1))


def autocorrelation_sum(a, b):
    """Lags 0..L-1, directly."""
    return (np.correlate(a, a, "full") + np.correlate(b, b, "full"))[len(a) - 1 :]


def matched_filter(sequence, x, samples_per_chip=1):
    taps = np.zeros((len(sequence) - 1) * samples_per_chip + 1, complex)
    taps[::samples_per_chip] = np.conj(sequence[::-1])
    return np.convolve(x, taps)[: len(x)]
