"""The formats that need every sample first, to pick a gain or a word width."""

import math
from pathlib import Path

import numpy as np

from golaypair_cli.console import say
from golaypair_cli.writers.output import Output, split_parts

DEFAULT_WAV_RATE = 48_000
_MAX_WAV_CHANNELS = 1024  # libsndfile's limit.
_MAX_WAV_FLOATS = 2**30 - 1  # The header holds bytes a second in 32 bits.


def write_mat(scratch: Path, output: Output) -> None:
    from scipy.io import savemat

    rows = output.whole()
    arrays = dict(zip(output.names, rows if rows.imag.any() else rows.real, strict=True))
    with scratch.open("wb") as file:
        savemat(file, arrays)


def _wav_rate(output: Output, channels: int) -> int:
    """The nearest whole rate, or the default where the header has no room for that."""
    rate = output.sample_rate or DEFAULT_WAV_RATE
    held = round(rate) if 1 <= rate <= _MAX_WAV_FLOATS // channels else DEFAULT_WAV_RATE
    if held != rate:
        say(
            "warning",
            f"a WAV file cannot hold a sample rate of {rate:.12g} Hz, so {output.path} says "
            f"{held} Hz; SigMF keeps any rate",
        )
    return held


def write_wav(scratch: Path, output: Output) -> None:
    """A gain that is a power of two puts the peak 6 to 12 dB below full scale, and is exact."""
    import soundfile

    rows = output.whole()
    frames = split_parts(rows) if rows.imag.any() else rows.real.T
    if (channels := frames.shape[1]) > _MAX_WAV_CHANNELS:
        raise ValueError(
            f"cannot write {output.path}: {len(rows):,} sequences take {channels:,} channels, "
            f"and a WAV file has at most {_MAX_WAV_CHANNELS:,}; use .npy"
        )
    rate = _wav_rate(output, channels)
    frames = np.ldexp(frames, -1 - math.ceil(math.log2(np.abs(frames).max() or 1)))
    counts = frames * 2**15
    with scratch.open("wb") as file:
        if (counts == np.round(counts)).all():
            soundfile.write(file, counts.astype(np.int16), rate, "PCM_16", format="WAV")
        else:
            soundfile.write(file, frames, rate, "FLOAT", format="WAV")


def _rom(output: Output) -> tuple[list[str], int, str]:
    """The hex words, their width, and a line that says how to read them."""
    numbers = split_parts(output.whole().reshape(1, -1))
    bad = (numbers != np.round(numbers)) | (np.abs(numbers) > 2**53)
    if bad.any():
        raise output.refuse(numbers[bad][0], "a ROM, which holds integers")
    bits = 8 * (max(int(numbers.max()), ~int(numbers.min())).bit_length() // 8 + 1)
    mask = (1 << bits) - 1
    words = [
        f"{(q & mask) << bits | i & mask:0{bits // 2}x}" for i, q in numbers.astype(int).tolist()
    ]
    legend = (
        f"golaypair word=iq:{bits} sequences={len(output.names)} length={output.length} "
        f"({' then '.join(output.names)}; two's complement, I low, Q above)"
    )
    return words, 2 * bits, legend


def _write_lines(scratch: Path, *lines: str) -> None:
    scratch.write_text("\n".join(lines) + "\n", encoding="ascii")


def write_mem(scratch: Path, output: Output) -> None:
    words, _, legend = _rom(output)
    _write_lines(scratch, f"// {legend}", *words)


def write_coe(scratch: Path, output: Output) -> None:
    words, _, legend = _rom(output)
    _write_lines(
        scratch,
        f"; {legend.replace(';', ',')}",
        "memory_initialization_radix=16;",
        "memory_initialization_vector=",
        ",\n".join(words) + ";",
    )


def write_mif(scratch: Path, output: Output) -> None:
    words, width, legend = _rom(output)
    _write_lines(
        scratch,
        f"-- {legend}",
        f"WIDTH={width};",
        f"DEPTH={len(words)};",
        "ADDRESS_RADIX=UNS;",
        "DATA_RADIX=HEX;",
        "CONTENT BEGIN",
        *(f"  {address} : {word};" for address, word in enumerate(words)),
        "END;",
    )
