"""What the bench of an exported sounder writes, plays and expects: a channel with one echo."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from golaypair import Pair, correlate
from golaypair.accum import Accumulator
from golaypair.burst import named_burst
from golaypair.estimate import Receiver, receiver
from golaypair.hardware import dma
from golaypair.hardware.ports import ADDRESS_BITS
from golaypair.hardware.sounder import SounderCore, register_word, sounder_settings
from golaypair.hardware.sounder_registers import OFFSETS
from golaypair.rotate import rotate
from golaypair_cli.export.design import Vector, frames

_CHANNEL = (2, 0, 0, 1j)
_REAL_CHANNEL = (2, 0, 0, -1)


def bench_measurement(
    core: SounderCore, pair: Pair, taps: int | None
) -> tuple[dict[str, Vector], dict[str, int]]:
    """The vectors and the constants of sounder_tb.v."""
    given = core.parameters
    lanes, turns = given["LANES"], given["ROTATE"]
    settings = _settings(core, pair, taps)
    words = sounder_settings(core, pair, settings, latency=lanes, tx_turns=turns, rx_turns=-turns)
    sent = _sent(
        core, rotate(settings.accum.burst.waveform(pair, settings.samples_per_chip), turns)
    )
    received = (
        np.convolve(sent, _REAL_CHANNEL).real if given["REAL"] else np.convolve(sent, _CHANNEL)
    )
    if (needed := int(abs(_parts(received)).max()).bit_length() + 1) > given["IN_WIDTH"]:
        raise ValueError(f"--in-width is {given['IN_WIDTH']}; this pair's echo needs {needed} bits")
    stamp = lanes + settings.peak_delay
    response = _response(pair, settings, rotate(np.pad(received, (lanes, 0)), -turns), stamp)
    expected, last_bytes = _expected(core, response, stamp)

    # Bits below those that count are all ones, so that a core which read them would fail.
    unused = 1 << core.rx_layout.width - given["IN_WIDTH"]
    stimulus = _parts(received)[:, : core.rx_layout.fields] * unused + unused - 1
    writes = [(offset << 32 | word, False) for offset, word in words.items()]
    vectors = {
        "settings": Vector(ADDRESS_BITS + 32, writes),
        "burst": frames(core.tx_layout, _parts(sent) * words.get(OFFSETS["TX_LEVEL"], 1)),
        "stimulus": frames(core.rx_layout, stimulus),
        "expected": expected,
    }
    return vectors, {
        "command": OFFSETS["COMMAND"],
        "start": register_word("COMMAND", {"start": 1}),
        "transmit": register_word("COMMAND", {"transmit": 1}),
        "status": OFFSETS["STATUS"],
        "running": register_word("STATUS", {"running": 1}),
        "dma": int(given["DMA_WIDTH"] > 0),
        "last_bytes": last_bytes,
    }


def _settings(core: SounderCore, pair: Pair, taps: int | None) -> Receiver:
    """The default window, or one of `taps` in whole beats, with a gap that holds it."""
    lanes, hold = core.parameters["LANES"], core.parameters["SAMPLES_PER_CHIP"]
    burst = named_burst("pair")
    if taps is not None:
        taps = max(4, -(-taps // lanes)) * lanes
        burst = named_burst("pair", max(burst.gap, -(-taps // (hold * lanes)) * lanes))
    return receiver(pair, burst, hold, taps=taps)


def _sent(core: SounderCore, held: NDArray[Any]) -> NDArray[Any]:
    if (shape := core.chip_shape) is None:
        return held
    return np.asarray((held * np.resize(shape, len(held)).conj()).real)


def _response(pair: Pair, settings: Receiver, x: NDArray[Any], stamp: int) -> NDArray[Any]:
    lead, taps = settings.accum.lead, settings.accum.taps
    padded = np.pad(x, (lead, taps)).astype(np.complex128)
    correlations = np.stack(correlate(pair, padded, settings.samples_per_chip), axis=1)
    accumulator = Accumulator(settings.accum, 0)
    (response,) = accumulator.process(correlations.view(np.float64), [lead + stamp])
    return response.taps


def _expected(core: SounderCore, taps: NDArray[Any], stamp: int) -> tuple[Vector, int]:
    """The beats of the result, and the bytes that count in the last of them."""
    size = core.parameters["DMA_WIDTH"] // 8
    if not size:
        return frames(core.result_layout, taps), core.result_layout.bits // 8
    packet = taps.astype(dma.tap_word(core.parameters["OUT_WIDTH"])).tobytes()
    packet += dma.TRAILER.pack(stamp, 0, dma.MARK, len(taps))
    starts = range(0, len(packet), size)
    beats = [(int.from_bytes(packet[at : at + size], "little"), at == starts[-1]) for at in starts]
    return Vector(8 * size, beats), len(packet) - starts[-1]


def _parts(samples: NDArray[Any]) -> NDArray[np.int64]:
    return np.stack([samples.real, samples.imag], axis=1).astype(np.int64)
