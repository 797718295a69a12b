"""golaypair.hardware.Receiver, on results that are packed here from the manual's table."""

import struct

import numpy as np
import pytest

from golaypair.hardware import Receiver


def result(start=5000, offset=0, strength=64, flags=0, taps=None):
    values = np.zeros((128, 2), "<i4")
    for index, value in (taps or {16: (1164246, 0)}).items():
        values[index] = value
    return struct.pack("<IhBB", start, offset, strength, 0b01010 << 3 | flags) + values.tobytes()


def test_the_fields_of_a_result():
    (packet,) = Receiver().decode(result(offset=-2048, flags=0b101, taps={16: (0, -1164246)}))
    assert (packet.start, packet.lead, packet.strength) == (5000, 16, 0.5)
    assert (packet.kind, packet.flags) == ("control", ("clipped",))
    assert packet.offset == -2 * np.pi / 1024
    assert packet.taps[16] == pytest.approx(-1e6j * np.exp(17j * packet.offset))


def test_the_start_moves_to_the_strongest_tap():
    (packet,) = Receiver(lead=40).decode(result(flags=0b010, taps={37: (0, 9), 40: (8, 0)}))
    assert (packet.start, packet.lead) == (4997, 37)
    assert (packet.kind, packet.flags) == ("single-carrier", ("incomplete",))


def test_results_may_be_split_and_the_stamp_runs_on_past_its_wrap():
    data, receiver = result(2**32 - 100) + result(9000) + result(30000), Receiver()
    pieces = (data[:5], np.frombuffer(data[5:2061], np.uint64), b"", bytearray(data[2061:]))
    starts = [[packet.start for packet in receiver.decode(piece)] for piece in pieces]
    assert starts == [[], [2**32 - 100], [], [2**32 + 9000, 2**32 + 30000]]


def test_data_that_has_lost_a_beat_is_refused():
    with pytest.raises(ValueError, match="byte 1032 of the data should begin a result"):
        Receiver().decode(result() + result()[8:] + result())
    with pytest.raises(ValueError, match="lead must be from 0 to 127"):
        Receiver(128)
