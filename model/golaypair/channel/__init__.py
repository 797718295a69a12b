"""Channel estimation on real signals: `transmit` a burst, `simulate` a channel, `measure` it.

`measure` runs five stages: `condition`, `search`, `synchronise`, `summation` and `judge`. They work
on a `Layout`, which says what was sent, and a `Frame`, which fits a channel to one burst. `explain`
looks for the reason when there is no burst. Only the names below are public.
"""

from golaypair.channel.pipeline import measure
from golaypair.channel.results import Measurement, Path, Response
from golaypair.channel.simulator import simulate
from golaypair.channel.waveform import transmit

__all__ = ["Measurement", "Path", "Response", "measure", "simulate", "transmit"]
