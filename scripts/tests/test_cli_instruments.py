"""Tables as oscilloscopes, logic analysers and signal analysers export them."""

import argparse
import re
from pathlib import Path

import numpy as np
import pytest

from golaypair_cli.readers import open_source

X = [0, 3, -100, 2047, -2048, 7, 0, 0, 15, -1, 640, 12]
Y = X[::-1]
IQ = [complex(i, q) for i, q in zip(X, Y, strict=True)]
RATE = 40e6


def rows(form, count=None):
    """One line a sample. `t` is in seconds, and `hx` and `hy` are 12-bit two's complement."""
    return "".join(
        form.format(n=n, t=t, us=t * 1e6, ns=round(t * 1e9), x=x, y=y, hx=x & 4095, hy=y & 4095)
        + "\n"
        for n, (x, y) in enumerate(zip(X[:count], Y, strict=False))
        for t in [(n - 4) / RATE]
    )


def beside(settings, form):
    """Settings in the first three columns, to the left of the first rows."""
    lines = rows(form).splitlines()
    left = [*settings, *[",,"] * len(lines)]
    return "".join(f"{a},{b}\n" for a, b in zip(left, lines, strict=False))


def write(text):
    Path("x.csv").write_text(text, encoding="utf-8")


def rate_of(text):
    write(text)
    return open_source(Path("x.csv"), argparse.Namespace(), 1).sample_rate


SIDE = ["Record Length,12,Points", "Sample Interval,2.5e-8,s", ",,", "Source,CH1,", "Probe,1,"]
ILA = "Sample in Buffer,Sample in Window,TRIGGER,"
RADIX = "Radix - UNSIGNED,UNSIGNED,UNSIGNED,"

REAL = {
    "settings above": "Model,M5\nSample Interval,2.5e-08\n\nTIME,CH1\n" + rows("{t:e},{x}"),
    "channel named 1": "x-axis,1\nsecond,Volt\n" + rows("{t:+E},{x:+E}"),
    "empty ends": "x-axis,1\nsecond,Volt\n-1.25E-07,\n" + rows("{t:+E},{x}") + "+2E-07,\n",
    "units in brackets": "Time,Channel A\n(us),(mV)\n\n" + rows("{us:.4f},{x}"),
    "decimal commas": "Zeit;Kanal A\n(µs);(mV)\n\n" + rows("{us:.4f};{x:.2f};").replace(".", ","),
    "rate beside units": "X,CH1,Start,Increment,\nSequence,Volt,-1e-7,2.5e-8\n" + rows("{n},{x},"),
    "rate among names": "CH1V,t0 =-1e-7, tInc = 2.5e-8,\n" + rows("{x},,"),
    "settings beside": beside(SIDE, "{t:.12f},{x:.5f},"),
    "settings beside every row": beside([*SIDE, *[f"Key {c},1," for c in "abcdefg"]], "{t},{x}"),
    "segments": "WR64,9,Waveform\nSegments,1,SegmentSize,12\nSegment,TrigTime,Since\n"
    "#1,24-Feb-2016 16:34:36,0\nTime,Ampl\n" + rows("{t},{x}"),
    "comments": "#Date: 2025-03-05\n#Rate: 4e+07Hz\n\nTime (s),Channel 1 (V)\n" + rows("{t},{x}"),
    "values before keys": "2.5e-08,Interval\n16,Length\nv,t\n" + rows("{x},{t}"),
    "odd units": "Time (s),v\nsince trigger,mV rms\n" + rows("{t},{x}"),
    "a dash as a unit": "t,v\ns,-\n" + rows("{t},{x}"),
    "a terminal's colours": "\x1b[1mt,v\x1b[0m\n" + rows("{t},{x}"),
    "in s": "in s,C1 in V\n" + rows("{t:E},{x}"),
    "no header": rows("{t:e},{x}"),
    "no header, spaces": rows("  {t:e}  {x}"),
    "spaces in names": "Time (ns)  Level (V)\n-------  ------\n" + rows("{ns} {x}"),
    "time last": "adc\tindex\ttime_ns\n" + rows("{x}\t{n}\t{ns}"),
    "time first and an index": "No.,Time [s],CH1\n" + rows("{n},{t},{x}"),
    "another language": "时间(us),电压(V)\n" + rows("{us:.3f},{x}"),
    "a rate and no time": "; CSV by a tool\n; Samplerate: 40 MHz\nA0\n" + rows("{x}") + "--- ---\n",
    "settings with colons": "Points:,12\nXInc:,2.5E-08\nYInc:,0.1\nData:\n" + rows("{x}"),
    "settings across": "Sample rate,Points\n40000000,12\nn,x\n" + rows("{n},{x}"),
    "a list among the settings": "Range = [0 5]\nfs = 40 MHz\n" + rows("{x}"),
    "short keys": "N = 12\ndt = 25 ns\n" + rows("{x}"),
    "a date on top": "2024-01-05 12:00\n" + rows("{t},{x}"),
    "a foot": "t,v\n" + rows("{t},{x}") + "\nEnd of file\n",
    "quoted": '"Time (s)","CH1"\n' + rows('"{t}","{x}"'),
    "stamps and notes": "when,t,v,note\n" + rows("2024-01-05T12:00:{n:02},{t},{x},ok"),
    "notes first": "state,t,v\n" + rows("armed,{t},{x}"),
    "unknown first row": "Data:\ntime unit: ns, adc[11..0],\n-125, X,\n" + rows("{ns}, {x},"),
    "nanoseconds since 1970": "fs=40e6\ntimestamp,v\n"
    + "".join(f"{1_700_000_000_000_000_001 + 25_600 * n},{x}\n" for n, x in enumerate(X)),
}
COMPLEX = {
    "settings and no header": (
        "SamplingFrequency,40000000\nNumberSamples,12\nGain,3\n" + rows("{x},{y}"),
        "--channel iq",
    ),
    "a lone Y": (
        "InputZoom\tTRUE\nXDelta\t2.5e-8\nYUnit\tV\nY\n" + rows("{x}\t{y}"),
        "--channel iq",
    ),
    "a clock": ("Name;FSW\nCh1_Clock[Hz];4,0E+07\nIQ_I;IQ_Q\n" + rows("{x};{y}"), ""),
    "time between": ("Q,time (s),I\n" + rows("{y},{t},{x}"), "--channel iq"),
    "a time and no header": (rows("{t},{x},{y}"), "--channel iq"),
    "two of three": ("t,CH1,CH2,CH3\n" + rows("{t},{y},5,{x}"), "--var ch3,ch1 --channel iq"),
}


@pytest.mark.parametrize("layout", REAL)
def test_one_signal_and_its_rate(command, capsys, layout):
    assert rate_of(REAL[layout]) == RATE
    assert command.capture("x.csv") == X
    assert capsys.readouterr().err == ""


@pytest.mark.parametrize("layout", COMPLEX)
def test_i_and_q_and_their_rate(command, layout):
    text, options = COMPLEX[layout]
    assert rate_of(text) == RATE
    assert command.capture(f"x.csv {options}") == IQ


@pytest.mark.parametrize(
    ("names", "radixes", "form", "options", "expected", "warning"),
    [
        ("adc[11:0]", "SIGNED", "{x}", "", X, ""),
        ("adc[11:0]", "HEX", "{hx:03x}", "", X, "two's complement"),
        ("adc[11:0]", "BINARY", "{hx:012b}", "--word real:12", X, ""),
        ("adc[11:0]", "UNSIGNED", "{hx}", "--word real:12", X, ""),
        ("adc[11:0]", "HEX", "{hx:03X}", "--word unsigned:12", [x & 4095 for x in X], ""),
        ("adc[11..0]", None, "{hx:03X}h", "", X, "two's complement"),
        ("adc", None, "0x{hx:03x}", "", X, "words of 12 bits"),
        ("tdata[23:0]", "HEX", "{hy:03x}{hx:03x}", "--word iq:12", IQ, ""),
        ("u/rx_q[11:0],u/rx_i[11:0]", "SIGNED,SIGNED", "{y},{x}", "", IQ, ""),
        ("u/valid,u/adc[11:0],u/k[11:0]", "HEX,SIGNED,HEX", "1,{x},fff", "--channel adc", X, ""),
        ("state[1:0],adc[11:0],w[63:0]", "ENUM,SIGNED,HEX", "IDLE,{x}," + "f" * 16, "", X, ""),
    ],
)
def test_logic_analyser(command, capsys, names, radixes, form, options, expected, warning):
    radix_row = f"{RADIX}{radixes}\n" if radixes else ""
    lines = rows(form).splitlines()
    body = "".join(f"{n},{n % 6},{int(n == 2)},{line}\n" for n, line in enumerate(lines))
    write(f"{ILA}{names}\n{radix_row}{body}")
    assert command.capture(f"x.csv {options}") == expected
    err = capsys.readouterr().err
    assert warning in err and bool(err) == bool(warning)


def test_hex_with_only_digits_is_still_hex(command):
    write(f"{ILA}adc[11:0]\n{RADIX}HEX\n0,0,0,100\n1,1,0,1e1\n2,2,0,020\n")
    assert command.capture("x.csv") == [0x100, 0x1E1, 0x20]


def test_several_signals_are_named(command):
    write("Time,Channel A,Channel B (V)\n" + rows("{t},{x},{y}"))
    error = command.refused("correlate 802.11ad-32 x.csv")
    assert "(Channel A, Channel B (V))" in error and "--channel" in error
    assert command.capture("x.csv --channel 'channel b'") == Y
    assert command.capture("x.csv --channel 1") == X
    assert "did you mean Channel A?" in command.refused(
        "correlate 802.11ad-32 x.csv --channel ChanA"
    )
    write("x-axis,2,3\nsecond,Volt,Volt\n" + rows("{t},{x},{y}"))
    assert command.capture("x.csv --channel 2") == X


def test_a_time_without_a_name_keeps_its_number(command):
    write(rows("{t:e},{x},{y}"))
    assert "(time or index, column 2, column 3)" in command.refused("correlate 802.11ad-32 x.csv")
    assert command.capture("x.csv --channel 2") == X
    assert "rise evenly" in command.run("correlate 802.11ad-32 x.csv --channel 1")[2]


def test_a_table_from_pandas(command):
    write(",0,1\n" + rows("{n},{x},{y}"))
    assert command.capture("x.csv --channel iq") == IQ


@pytest.mark.parametrize(
    ("text", "rate"),
    [
        ("I,Q,time\n" + rows("{x},{y},{n}"), None),
        ("Time (min),v\n" + rows("{us},{x}"), None),
        ("Vertical Increment,0.5\nv\n" + rows("{x}"), None),
        ("Sample rate: 48,000\nv\n" + rows("{x}"), None),
        ("Sample rate: 1,000,000 Hz\nv\n" + rows("{x}"), 1e6),
        ("Sample rate,2.5,GS/s\nv\n" + rows("{x}"), 2.5e9),
        ("Sample interval (ns);2,5\nv\n" + rows("{x}"), 4e8),
        ("Sample rate,1e9\nt,v\n" + rows("{t},{x}"), RATE),
        ("t,v\n" + "".join(f"{n / 1.76e9:.4e},0\n" for n in range(30_000)), 1.76e9),
        ("t,v\n" + "".join(f"{n / 44100:.4f},0\n" for n in range(9000)), 44100),
    ],
    ids=range(10),
)
def test_a_rate_is_given_only_where_it_is_known(command, capsys, text, rate):
    assert rate_of(text) == rate
    command.capture("x.csv")
    assert capsys.readouterr().err == ""


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        ("Time [s],D0\n0,0\n0.001,1\n0.0011,0\n0.005,1\n0.0052,0\n", "does not rise evenly"),
        ("t,v\n" + "".join(f"{n / 1000},0\n" for n in range(99) if n != 50), "see sample 50"),
        ("t,v\n" + rows("{t},{x}") * 2, "does not rise evenly"),
        ("Time,I,Q\n(s),(mV),(V)\n" + rows("{t},{x},{y}"), "differ in unit"),
        ("n,v\n" + rows("{n},{x}") + "Total,1187\n", "line 14: 'Total,1187' is not read"),
        ("index,v\n" + rows("{n},high"), "is this the right column?"),
    ],
    ids=range(6),
)
def test_doubts_are_said(command, text, warning):
    write(text)
    code, _, err = command.run("correlate 802.11ad-32 x.csv")
    assert (code, err.count("\n")) == (0, 1) and warning in err


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("t,v\n" + rows("{t},{x}V"), "line 2, value 2: '0V'"),
        ("t,v\n" + rows("{t},high"), "line 2, value 2: 'high'"),
        ("t,v\n" + rows("{t},{x}") + "2e-07,", "line 14, value 2: the cell is empty"),
        ("t,v\n" + rows("{t},{x}") + "2e-07,∞\n", "line 14, value 2"),
        ("t,v\nclipped,1\n" + rows("{t},{x}"), "line 2: 'clipped,1' mixes words and numbers"),
        ("t,v\n" + rows("{t},{x}", 3) + "t,v\n" + rows("{t},{x}"), "line 5: 't,v' interrupts"),
        (rows("{n},{x},{y}") + "Peaks\n1,2\n", "line 13: 'Peaks' interrupts"),
        (rows("{x},{y}") + "l,1\n", "line 13, value 1: 'l'"),
        (rows("0x{hx:03x}"), "needs --format hex"),
        ("0a3\nfff\n100\n101\n102\n", "line 2: 'fff' interrupts"),
    ],
    ids=range(10),
)
def test_a_damaged_row_is_never_left_out(command, text, cause):
    write(text)
    with pytest.raises(ValueError, match=re.escape(cause)):
        command.capture("x.csv")


@pytest.mark.parametrize("delimiter", [",", ";", "\t", " "])
def test_a_long_table_is_the_same_by_numpy_and_by_cell(command, delimiter):
    values = np.random.default_rng(1).normal(size=(12_000, 2)).round(6)
    lines = [f"{n}{delimiter}{i}{delimiter}{q}" for n, (i, q) in enumerate(values.tolist())]
    lines[7000] = lines[7000].replace(str(values[7000, 1]), f"{values[7000, 1]}+0*j")
    head = f"n{delimiter}I{delimiter}Q\n"
    write(head + "\n".join(lines))
    assert command.capture("x.csv") == values.view(complex).ravel().tolist()
    for slip, cause in [("", "line 7002, value 3"), ("nan", "'nan'"), (f"1{delimiter}5", "more")]:
        lines[7000] = f"7000{delimiter}1{delimiter}{slip}"
        write(head + "\n".join(lines))
        assert cause in command.refused("correlate 802.11ad-32 x.csv")
