"""What the tests of golaypair.channel send, built from the pair's sequences alone."""

import numpy as np

from golaypair import preset

AD = preset("802.11ad-128")
CEF = "802.11ad-cef"
FIELD = "-b -a +b -a -b +a -b -a"
PPM_40 = 0.00864  # radians a chip at 60.48 GHz


def blocks(names, pair=AD, gap=0):
    """The blocks one after another, each with its gap. Real if the pair is."""
    sent = [int(name[0] + "1") * getattr(pair, name[1]) for name in names.split()]
    x = np.pad(sent, ((0, 0), (0, gap))).ravel()
    return x if x.imag.any() else x.real


SINGLE_CARRIER = blocks(f"{'+a ' * 16} -a {FIELD} -b")
CONTROL = blocks(f"{'+b ' * 48} -b -a {FIELD} -b")
SHORT = blocks(f"+a +a -a {FIELD} -b")
SHORT_START = 384


def field_start(preamble):
    return len(preamble) - 9 * 128


def room(rng, length, decay=5):
    """A dense response of whole numbers, whose first arrivals are weaker than later ones."""
    times = np.arange(length) / length
    return np.round(
        1000 * rng.normal(size=length) * np.exp(-decay * times) * np.minimum(1, 0.3 + 20 * times)
    )


def starts(result):
    return [burst.start for burst in result.bursts]


def levels(burst):
    return {path.delay: path.db for path in burst.paths}


def placed(channel, burst, origin):
    """The channel, whose delay 0 is at sample `origin`, as the burst's window should hold it."""
    shift = origin - burst.start + burst.lead
    assert shift + np.flatnonzero(channel)[0] >= 0, "the window misses the first arrival"
    assert shift + np.flatnonzero(channel)[-1] < burst.taps.shape[-1], "the window misses the tail"
    size = burst.taps.shape[-1]
    return np.pad(channel, size)[size - shift : 2 * size - shift]


def only(result):
    """The one burst of a capture that draws no warning."""
    assert (len(result.bursts), result.warnings) == (1, [])
    return result.bursts[0]


def warning(result):
    assert len(result.warnings) == 1, result.warnings
    return result.warnings[0]
