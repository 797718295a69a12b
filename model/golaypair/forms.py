"""The generator as the paper writes it, one function an equation. `Pair.sequence` is far faster."""

import numpy as np
from numpy.typing import NDArray

from golaypair.chain import check_selection
from golaypair.pair import Pair
from golaypair.psk import golay_binary

Symbols = NDArray[np.complex128]


def boolean_index(pair: Pair, r: int = 0, s: int = 0) -> Symbols:
    """Eq. 3: two neighbouring bits pick an element of each matrix."""
    h = _extended_bits(pair, r, s)
    product = np.ones(pair.length, complex)
    for k, U in enumerate(pair.matrices):
        product *= U[h[k], h[k + 1]]
    return product


def boolean_exponent(pair: Pair, r: int = 0, s: int = 0) -> Symbols:
    """Eq. 5: all four elements are factors, and a Boolean function turns on one of them."""
    h = [bit.astype(bool) for bit in _extended_bits(pair, r, s)]
    product = np.ones(pair.length, complex)
    for k, (C, S) in enumerate(pair.matrices[:, 0]):
        product *= C ** (~h[k] & ~h[k + 1]) * C.conjugate() ** (h[k] & h[k + 1])
        product *= S ** (~h[k] & h[k + 1]) * (-S.conjugate()) ** (h[k] & ~h[k + 1])
    return product


def algebraic_exponent(pair: Pair, r: int = 0, s: int = 0) -> Symbols:
    """Eq. 6: a constant, Golay's binary sequence, and powers of S/C. It divides, so it rounds."""
    h = _extended_bits(pair, r, s)
    product = golay_binary(pair.P, r, s).astype(complex)
    for k, (C, S) in enumerate(pair.matrices[:, 0]):
        if not C or not S:
            raise ValueError(f"eq. 6 divides by C and S, but C[{k}] = {C} and S[{k}] = {S}")
        product *= C * abs(S / C) ** (-2 * h[k] * h[k + 1])
        product *= (S / C) ** h[k + 1] * (-S.conjugate() / C) ** h[k]
    return product


def paraunitary(pair: Pair) -> Symbols:
    """The taps of U_0 D_1 U_1 ... D_N U_N, where D_k = diag(1, z^-2^(P(k)-1)); shape (2, 2, L)."""
    check_selection(pair.N, 0, 0)
    taps = np.zeros((2, 2, pair.length), complex)
    taps[:, :, 0] = pair.matrices[0]
    for p, U in zip(pair.P, pair.matrices[1:], strict=True):
        taps[:, 1] = np.roll(taps[:, 1], 1 << (p - 1), axis=-1)  # Only zeros wrap around.
        taps = np.einsum("rhn,hs->rsn", taps, U)
    return taps


def _extended_bits(pair: Pair, r: int, s: int) -> list[NDArray[np.int64]]:
    """r, the bits of n in the order of P, and s."""
    check_selection(pair.N, r, s)
    n = np.arange(pair.length, dtype=np.int64)
    return [np.full_like(n, r), *(n >> (p - 1) & 1 for p in pair.P), np.full_like(n, s)]
