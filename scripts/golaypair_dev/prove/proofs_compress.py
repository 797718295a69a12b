"""The proofs of golay_compress, with their sizes."""

from collections.abc import Iterator

import numpy as np

from golaypair import Pair
from golaypair.hardware.compress import compress_core
from golaypair.hardware.core import Bits
from golaypair_dev.prove.common import BINARY, behind_a_queue
from golaypair_dev.prove.proof import PDR, REST, Method, Proof
from golaypair_dev.prove.proofs_corr import SHORT_QAM

SHORT_QPSK = Pair([1], [1, 1], [1j, -1])


def _values(name: str, pair: Pair, lanes: int, method: Method | int, quick: bool = False) -> Proof:
    core = compress_core(pair, 2, lanes, backpressure=False)
    word = core.parameters["OUT_WIDTH"] + 1  # a bit more, so that a wrapped result would differ
    parts = np.ravel([pair.sequence_coordinates(r, s) for r in (0, 1) for s in (0, 1)]).tolist()
    chips = sum(part % (1 << word) << k * word for k, part in enumerate(parts))
    constants = {"SINK_STALLS": 0, "WORD": word, "CHIPS": Bits(chips, word * len(parts))}
    name = f"compress_{name}_x{lanes}"
    return Proof(name, "compress_values", core, {REST: method}, constants, timed=True, quick=quick)


def _proofs() -> Iterator[Proof]:
    yield from behind_a_queue("compress", "compress_stream", compress_core(BINARY, 2, 2, real=True))
    yield _values("qpsk", SHORT_QPSK, 1, PDR, quick=True)
    yield _values("binary", BINARY, 2, 7)
    yield _values("qam", SHORT_QAM, 1, 6)


PROOFS = list(_proofs())
