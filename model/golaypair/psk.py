"""M-PSK pairs in the Davis-Jedwab form (eq. 9 and 10), and the binary case (eq. 7 and 11).

A phase is an integer 0..M-1, in units of 1/M of a turn. The phase of a(n) is

    m_0 + sum of m_k * n_P(k) + M/2 * sum of n_P(k) * n_P(k+1)
"""

import cmath
import itertools
import math
from collections.abc import Callable, Iterable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from golaypair.chain import chain_product, check_selection
from golaypair.pair import Pair, permutation
from golaypair.psk_search import best_phases
from golaypair.rings import integer
from golaypair.samples import as_samples, largest_part

MAX_M = 1 << 16
_MAX_NOISY_N = 10
_TOLERANCE = 1e-5  # From a point of the constellation; under half their spacing at MAX_M.


def davis_jedwab(M: int, P: Iterable[int], coefficients: Iterable[int]) -> Pair:
    """The pair whose `a` has the coefficients m_0..m_N, and whose b(n) is a(n) * (-1)^n_P(N)."""
    M, order = _even(M), permutation(P)
    m = [integer("a coefficient", value) for value in coefficients]
    if len(m) != len(order) + 1:
        raise ValueError(f"P = {list(order)} needs {len(order) + 1} coefficients, not {len(m)}")
    for k, value in enumerate(m):
        if not 0 <= value < M:
            raise ValueError(f"coefficient {k} must be in 0..{M - 1}, not {value}")
    # With C_k = 1 and S_k of phase t_k, m_k = t_(k-1) - t_k + M/2. Solve it back from t_N = 0.
    t = list(itertools.accumulate((value + M // 2 for value in m[:0:-1]), initial=0))[::-1]
    t[0] += m[0]
    return Pair(order, [_point(M, m[0])] + [1] * len(order), [_point(M, phase) for phase in t])


def phases(pair: Pair, M: int, r: int = 0, s: int = 0) -> NDArray[np.int64]:
    """The phases of M_rs, summed exactly. Every C and S must be an M-PSK point."""
    return chain_product(pair.P, matrix_phases(pair, M), r, s, np.add) % M


def matrix_phases(pair: Pair, M: int) -> NDArray[np.int64]:
    """The phase of every element of U_0 .. U_N, shape (N+1, 2, 2)."""
    M = _even(M)
    C, S = (_phases_of(name, pair.matrices[:, 0, k], M) for k, name in enumerate("CS"))
    return np.array([[C, S], [M // 2 - S, -C]]).transpose(2, 0, 1) % M


def size(M: int, N: int) -> int:
    """The number of distinct standard M-PSK sequences of length 2^N."""
    M, N = _even(M), integer("N", N)
    if N < 1:
        raise ValueError(f"N must be at least 1, not {N}")
    return int(max(1, math.factorial(N) // 2) * M ** (N + 1))


def encode(M: int, N: int, index: int) -> Pair:
    """The pair whose `a` is sequence number `index`, from 0 to size(M, N) - 1.

    The low N+1 digits of the index in base M are m_0..m_N. The rest picks P, with P(1) < P(N),
    since P and its reverse give the same sequences.
    """
    rank = integer("index", index)
    if not 0 <= rank < size(M, N):
        raise ValueError(f"index must be in 0..{size(M, N) - 1}, not {rank}")
    m = []
    for _ in range(N + 1):
        rank, digit = divmod(rank, int(M))
        m.append(digit)
    return davis_jedwab(M, _path_at(N, rank), m)


def decode(M: int, sequence: Pair | ArrayLike) -> int:
    """The inverse of `encode`, for a sequence of symbols or, at any length, for a pair's `a`."""
    M = _even(M)
    if isinstance(sequence, Pair):
        pair, table = sequence, matrix_phases(sequence, M).tolist()

        def phase(n: int) -> int:
            h = [0, *(n >> (p - 1) & 1 for p in pair.P), 0]
            return sum(matrix[h[k]][h[k + 1]] for k, matrix in enumerate(table))

        return _index(M, pair.N, phase)
    given = _phases_of("sequence", as_samples("sequence", sequence), M)
    N = _bits_of(len(given))
    index = _index(M, N, lambda n: int(given[n]))
    wrong = np.flatnonzero(phases(encode(M, N, index), M) != given)
    if wrong.size:
        raise ValueError(f"not a standard {M}-PSK sequence: symbol {wrong[0]} does not fit")
    return index


def nearest(M: int, symbols: ArrayLike) -> int:
    """The index, as `encode` takes it, of the word that best matches noisy symbols.

    M is 2, 4, 8 or 16, and there are 2 to 1024 symbols, at any scale. A symbol counts in
    proportion to its magnitude, so 0 marks one that was lost. Hard decisions within half the
    code's distance of a word always give that word.
    """
    M = integer("M", M)
    if M not in (2, 4, 8, 16):
        raise ValueError(f"M must be 2, 4, 8 or 16 to decode noisy symbols, not {M}")
    received = as_samples("symbols", symbols).astype(np.complex128)
    N = _bits_of(len(received))
    if N > _MAX_NOISY_N:
        raise ValueError(
            f"{len(received)} symbols are too many to decode, as the search grows with N!/2: "
            f"the limit is {1 << _MAX_NOISY_N}"
        )
    if not (largest := largest_part("symbols", received)):
        raise ValueError("the symbols are all zero")
    received = (received.view(np.float64) / largest).view(np.complex128)
    word = best_phases(M, received / abs(received).max()).tolist()
    return _index(M, N, word.__getitem__)


def golay_binary(P: Iterable[int], r: int = 0, s: int = 0) -> NDArray[np.int64]:
    """Golay's binary sequence G_rs of eq. 7, as +1 and -1."""
    order = permutation(P)
    signs = np.array([[[1, 1], [1, -1]]] * (len(order) + 1), dtype=np.int64)
    return chain_product(order, signs, r, s, np.multiply)


def walsh(N: int, index: int) -> NDArray[np.int64]:
    """The Walsh function of length 2^N: -1 where n and `index` share an odd number of bits."""
    N, index = integer("N", N), integer("index", index)
    check_selection(N, 0, 0)
    if N < 0 or not 0 <= index < 1 << N:
        raise ValueError(f"there is no Walsh function {index} of length 2^{N}")
    signs = np.ones(1, np.int64)
    for bit in range(N):
        signs = np.concatenate([signs, -signs if index >> bit & 1 else signs])
    return signs


def _even(M: int) -> int:
    M = integer("M", M)
    if M % 2 or not 2 <= M <= MAX_M:
        raise ValueError(f"M must be even, from 2 to {MAX_M}, not {M}")
    return M


def _bits_of(length: int) -> int:
    if length < 2 or length & (length - 1):
        raise ValueError(f"the length must be a power of two from 2, not {length}")
    return length.bit_length() - 1


def _point(M: int, phase: int) -> complex:
    """Exact on the axes, so that binary and QPSK pairs are Gaussian integers."""
    quarters, rest = divmod(4 * (phase % M), M)
    return (1, 1j, -1, -1j)[quarters] * cmath.exp(0.5j * math.pi * rest / M)


def _phases_of(name: str, points: NDArray[Any], M: int) -> NDArray[np.int64]:
    nearest = np.rint(np.angle(points.astype(complex)) * M / math.tau)
    fits = abs(points - np.exp(1j * math.tau * nearest / M)) <= _TOLERANCE
    if not fits.all():
        k = np.argmin(fits)
        raise ValueError(f"{name}[{k}] = {points[k]} is not a point of {M}-PSK")
    return np.asarray(nearest, dtype=np.int64) % M


def _index(M: int, N: int, phase: Callable[[int], int]) -> int:
    """Reads P and the coefficients from the phases at the n with at most two bits set."""
    bits = range(1, N + 1)
    constant = phase(0)
    linear = {p: phase(1 << (p - 1)) - constant for p in bits}
    neighbours: dict[int, set[int]] = {p: set() for p in bits}
    for p, q in itertools.combinations(bits, 2):
        if (phase(1 << (p - 1) | 1 << (q - 1)) - linear[p] - linear[q] - constant) % M:
            neighbours[p].add(q)
            neighbours[q].add(p)
    path = [p for p in bits if len(neighbours[p]) <= 1][:1]
    while path and len(onward := neighbours[path[-1]].difference(path)) == 1:
        path.extend(onward)
    if len(path) != N:
        raise ValueError(f"not a standard {M}-PSK sequence: its second-order terms are not a path")
    index = _rank_of(path)
    for digit in [*(linear[p] for p in reversed(path)), constant]:
        index = index * M + digit % M
    return index


def _path_at(N: int, rank: int) -> list[int]:
    """Permutation number `rank`: the two ends, then the middle in the factorial number system."""
    if N == 1:
        return [1]
    ends, rank = divmod(rank, math.factorial(N - 2))
    first, last = list(itertools.combinations(range(1, N + 1), 2))[ends]
    unused = [p for p in range(1, N + 1) if p not in (first, last)]
    middle = []
    while unused:
        choice, rank = divmod(rank, math.factorial(len(unused) - 1))
        middle.append(unused.pop(choice))
    return [first, *middle, last]


def _rank_of(path: list[int]) -> int:
    if len(path) == 1:
        return 0
    rank = list(itertools.combinations(sorted(path), 2)).index((path[0], path[-1]))
    unused = sorted(path[1:-1])
    for p in path[1:-1]:
        rank = rank * len(unused) + unused.index(p)
        unused.remove(p)
    return rank
