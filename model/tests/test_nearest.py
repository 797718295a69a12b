import itertools
import random

import numpy as np
import pytest

from golaypair import psk


def symbols(M, phases):
    return np.exp(2j * np.pi * np.asarray(phases) / M)


def codebook(M, N):
    """Every word's phases in the order of its index, from the definition of the affine part."""
    count, words = M ** (N + 1), []
    digits = np.arange(count)[:, None] // M ** np.arange(N + 1) % M
    for first in range(0, psk.size(M, N), count):
        pair = psk.encode(M, N, first)
        bits = np.array([[1] * 2**N] + [np.arange(2**N) >> (p - 1) & 1 for p in pair.P])
        words.append((psk.phases(pair, M) + digits @ bits) % M)
    return np.concatenate(words)


def radius(M, N):
    """The largest weight below half the distance: Lee 2^(N-1), or Hamming 2^(N-2) if M is 2."""
    return (2 ** (N - (2 if M == 2 else 1)) - 1) // 2


def patterns(M, N):
    """Every error of a Lee weight up to the radius, as sums of single steps."""
    steps = [0 * np.eye(2**N, dtype=int)[0], *np.eye(2**N, dtype=int), *-np.eye(2**N, dtype=int)]
    sums = itertools.combinations_with_replacement(steps, radius(M, N))
    return sorted({tuple(sum(chosen, steps[0]) % M) for chosen in sums})


def noisy(rng, clean, snr_db):
    noise = rng.standard_normal((*clean.shape, 2)) @ [1, 1j] / np.sqrt(2)
    return clean + noise * 10 ** (-snr_db / 20)


def exhaustively(book, received):
    rows = np.array_split(received, 1 + len(received) // 50)
    return np.concatenate([(y.view(float) @ book.view(float).T).argmax(axis=1) for y in rows])


@pytest.mark.parametrize(("M", "N"), [(2, 3), (2, 4), (4, 3), (8, 3), (16, 3)])
def test_the_distance_is_as_stated(M, N):
    book = codebook(M, N)
    for word in book[:: M ** (N + 1)]:
        difference = (book - word) % M
        distances = np.sort(np.minimum(difference, M - difference).sum(axis=1))
        assert distances[:2].tolist() == [0, 2 ** (N - (2 if M == 2 else 1))]


@pytest.mark.parametrize(("M", "N"), [(2, 1), (2, 2), (2, 3), (4, 1), (4, 2), (8, 2), (16, 1)])
def test_every_clean_word_of_a_small_code(M, N):
    for index in range(psk.size(M, N)):
        assert psk.nearest(M, psk.encode(M, N, index).a) == index


@pytest.mark.parametrize(
    ("M", "N", "words"),
    [(2, 4, 12), (4, 3, 12), (8, 3, 12), (16, 3, 12), (4, 4, 1)]
    + [
        pytest.param(*size, marks=pytest.mark.long)
        for size in [(2, 4, 384), (4, 3, 768), (2, 5, 3), (4, 4, 3), (8, 4, 3), (16, 4, 3)]
    ],
)
def test_every_pattern_within_half_the_distance_is_corrected(M, N, words):
    errors = patterns(M, N)
    for index in random.Random(1).sample(range(psk.size(M, N)), words):
        sent = psk.phases(psk.encode(M, N, index), M)
        assert {psk.nearest(M, symbols(M, sent + error)) for error in errors} == {index}


@pytest.mark.parametrize("M", [2, 4, 8, 16])
@pytest.mark.parametrize("N", [4, 5, 6, 8, 10])
def test_errors_that_lead_towards_a_neighbour_are_corrected(M, N):
    draw, n = random.Random(N), np.arange(2**N)
    for _ in range(6):
        index = draw.randrange(psk.size(M, N))
        pair = psk.encode(M, N, index)
        sent = psk.phases(pair, M)
        # One step on half the symbols is another word. So is a path whose first edge has moved.
        first, second, last = (n >> (pair.P[k] - 1) & 1 for k in (0, 1, -1))
        for rival in (second, M // 2 * (first & (second ^ last))):
            places = np.flatnonzero(rival).tolist()
            errors = np.bincount(draw.sample(places, radius(M, N) // rival.max()), minlength=2**N)
            assert psk.nearest(M, symbols(M, sent + errors * rival)) == index
        # Fewer than an eighth of the symbols may be wrong by any amount.
        wrong = draw.sample(np.flatnonzero(second).tolist(), 2**N // 8 - 1)
        sent[wrong] += max(1, M // 4)
        assert psk.nearest(M, symbols(M, sent)) == index


@pytest.mark.parametrize(("M", "N"), [(2, 3), (2, 5), (2, 6), (4, 4), (8, 2)])
def test_pure_noise_gives_the_word_of_an_exhaustive_search(M, N):
    received = noisy(np.random.default_rng(1), np.zeros((100, 2**N)), 0)
    expected = exhaustively(symbols(M, codebook(M, N)), received)
    assert [psk.nearest(M, y) for y in received] == expected.tolist()


@pytest.mark.parametrize(
    ("M", "N", "snr_db", "margin_db"), [(4, 4, 2, 1), (8, 3, 8, 0.2), (16, 2, 16, 0.2)]
)
def test_the_word_error_rate_is_close_to_that_of_an_exhaustive_search(M, N, snr_db, margin_db):
    book = symbols(M, codebook(M, N))
    sent = np.random.default_rng(1).integers(len(book), size=1000)
    received, weaker = (
        noisy(np.random.default_rng(2), book[sent], level) for level in (snr_db, snr_db - margin_db)
    )
    errors = np.count_nonzero([psk.nearest(M, y) for y in received] != sent)
    assert 10 < errors < np.count_nonzero(exhaustively(book, weaker) != sent)


@pytest.mark.parametrize("scale", [1e-310, 3e-5, 2047, 1.7e308])
def test_any_scale_and_lost_symbols(scale):
    received = psk.encode(8, 5, 7_654_321).a * scale
    received[:7] = 0
    assert psk.nearest(8, received) == 7_654_321


@pytest.mark.parametrize(
    ("M", "received", "message"),
    [
        (6, [1, 1], "2, 4, 8 or 16 .* not 6"),
        (4.0, [1, 1], "M must be an integer"),
        (4, [1, 1, 1], "power of two from 2, not 3"),
        (4, [], "not 0"),
        (4, [0, 0], "all zero"),
        (4, [1, np.nan], r"symbols\[1\] must be finite"),
        (4, np.ones(2048), "2048 symbols .* limit is 1024"),
    ],
)
def test_bad_values_are_named(M, received, message):
    with pytest.raises(ValueError, match=message):
        psk.nearest(M, received)
