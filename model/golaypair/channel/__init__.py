"""Channel estimation on real signals: `transmit` a burst, `simulate` a channel, `measure` it.

`measure` runs five stages, each in a file of its own: condition, find, synchronise, summation and
judge. Only the names below are public.
"""

from golaypair.channel.pipeline import measure
from golaypair.channel.results import Measurement, Path, Response
from golaypair.channel.simulator import simulate
from golaypair.channel.waveform import transmit

__all__ = ["Measurement", "Path", "Response", "measure", "simulate", "transmit"]
