"""The sample rate, from a column of times or from an instrument's settings."""

import math
import re
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

_SMALL = {"": 1, "m": 1e-3, "u": 1e-6, "µ": 1e-6, "μ": 1e-6, "n": 1e-9, "p": 1e-12}
_SMALL |= {"milli": 1e-3, "micro": 1e-6, "nano": 1e-9, "pico": 1e-12}
_LARGE = {"": 1, "k": 1e3, "m": 1e6, "g": 1e9}
_TIME_UNIT = re.compile(rf"(?<![^\s(\[_/:])({'|'.join(_SMALL)})(?:s|secs?|seconds?)(?![^\s)\]])")
_RATE_UNIT = re.compile(r"([kmg]?)(?:hz|hertz|sps|s(?:a|amples)?/s(?:ec)?)?")

_RATE = r"samp(?:le|ling)?[ _]?(?:rate|freq(?:uency)?)|fs|clock(?= ?[\[(][kmg]?hz)"
_INTERVAL = (
    r"sampl(?:e|ing)[ _]?(?:interval|period)|(?:x|t|time)[ _]?(?:inc|incr|increment|delta|interval)"
    r"|(?<![a-z][ _])increment|delta[ _]?[xt]|dt"
)
_SETTING = re.compile(
    rf"(?<![a-z])(?:(?P<rate>{_RATE})|{_INTERVAL})"
    r"(?:(?: ?[(\[]|[ _])(?P<before>[a-zµμ/]+)[)\]]?)?[ \t\"':=,;]+(?:ch\d: ?)?"
    r"(?P<number>\+?\d+(?:[.,' ]\d+)*(?:e[-+]?\d+)?)"
    r"(?: ?(?P<after>[a-zµμ/]+)|[\"',;\t]+(?P<next>[a-zµμ/]+))?"
)
MAX_RATE = 1e15


def seconds_in(label: str) -> float | None:
    """The unit of time in a label such as `Time (ms)`, `t_us` or `seconds`."""
    match = _TIME_UNIT.search(label.lower())
    return _SMALL[match[1]] if match else None


def _setting_value(text: str) -> float | None:
    """None where a comma or a space may as well separate thousands."""
    if re.fullmatch(r"\+?[1-9]\d{0,2}([,' ]\d{3})+(\.\d+)?", text):
        digits = re.sub("[,' ]", "", text)
        return float(digits) if len(digits) + 1 < len(text) or "." in text else None
    if re.fullmatch(r"\+?\d+,\d+(e.*)?", text) and len(set(text.split(","))) > 1:
        return float(text.replace(",", "."))
    first = re.split("[,' ]", text)[0]  # There may be one for each channel.
    return float(first) if first.count(".") < 2 else None


def stated_rate(settings: str) -> float | None:
    """The rate in lines such as `Sample Interval,2.5e-8` or `fs = 1 MHz`, if they agree."""
    rates = []
    for match in _SETTING.finditer(settings.lower()):
        value, unit = _setting_value(match["number"]), match["after"] or match["before"]
        if not value:
            continue
        if match["rate"]:
            prefix = _RATE_UNIT.fullmatch(unit or match["next"] or "")
            if prefix or not unit:
                rates.append(value * _LARGE[prefix[1] if prefix else ""])
        elif (seconds := seconds_in(unit or match["next"] or "")) or not unit:
            rates.append(1 / value / (seconds or 1))
    if not rates or not 0 < max(rates) <= min(MAX_RATE, 1.001 * min(rates)):
        return None
    return float(f"{rates[0]:.12g}")


@dataclass(frozen=True)
class Spacing:
    """Evenly spaced values: their step, and how far off it may be, as a fraction of it."""

    step: float
    error: float

    def rate(self, unit: float, stated: float | None) -> float | None:
        """The stated rate if the values agree with it, or else the roundest one that they allow."""
        rate = 1 / self.step / unit
        rounded = (float(f"{rate:.{digits}g}") for digits in range(1, 18))
        allowed = (r for r in (stated, *rounded) if r and abs(r - rate) <= self.error * rate)
        return next(allowed) if rate <= MAX_RATE else None


def _resolution(times: NDArray[Any]) -> float:
    """The last decimal place that the largest of the times were written with."""
    largest = float(abs(times).max())
    place = 10.0 ** math.floor(math.log10(largest))
    top = times[abs(times) >= place][-1000:]
    while place > 1e-15 * largest and abs(top / place - np.rint(top / place)).max(initial=0) > 0.01:
        place /= 10
    return place


def spacing(times: NDArray[Any]) -> Spacing | None:
    """None unless the values rise evenly, but for the rounding with which they were written."""
    span = float(times[-1]) - float(times[0])
    if not 1e-100 < span < 1e100:
        return None
    step = span / (len(times) - 1)
    stray = float(abs(times - np.linspace(times[0], times[-1], len(times))).max())
    if stray > step / 4:
        # One lost row also strays by less than a place, but rounding jumps again and again.
        steps, place = np.diff(times), _resolution(times)
        is_rounding = place > 1.01 * step or np.count_nonzero(steps > steps.max() - place / 2) > 2
        if stray > place or not is_rounding:
            return None
    return Spacing(step, 2 * stray / span + 1e-12)
