"""The options that prepare a capture. Imports nothing heavy, so that --help is instant."""

import argparse
from pathlib import Path

from golaypair_cli.options import add_file_options, positive_float, positive_int, whole_number

BURSTS = "pair, ptm-<count>, 802.11ad-cef, 802.11ay-cef, 802.11ay-trn, or a list: '+a -b +a +b'"


def add_capture_options(parser: argparse.ArgumentParser, more_channels: str = "") -> None:
    """Adds what `capture.open_capture(path, args)` needs. The command adds the path itself."""
    add_file_options(parser)
    add = parser.add_argument_group("preparing the capture, in this order").add_argument
    channel = f"take channel K (from 1, or a name), or two as I and Q{more_channels}"
    add("--channel", metavar="K|iq", help=channel)
    add("--imag", type=Path, metavar="FILE", help="take Q from this file, and I from the capture")
    add("--skip", type=whole_number, default=0, metavar="K", help="drop the first K samples")
    add("--decimate", type=positive_int, default=1, metavar="K", help="keep every Kth sample")
    add("--remove-dc", action="store_true", help="subtract the capture's mean")
    add("--scale", type=positive_float, default=1.0, metavar="X", help="multiply by X")
    add("--conjugate", action="store_true", help="negate Q, which undoes swapped I and Q")
    add("--derotate", action="store_true", help="undo pi/2 rotation: multiply chip n by (-j)^n")
