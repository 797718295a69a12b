"""The last stage: looks at what a response leaves unexplained, and names the likely cause."""

from __future__ import annotations

import math
from dataclasses import replace

import numpy as np

from golaypair.channel.agreement import STRAY, Agreement
from golaypair.channel.clipping import clipped
from golaypair.channel.frame import Frame
from golaypair.channel.paths import decibels
from golaypair.channel.plan import Plan
from golaypair.channel.signal import Array, energy, power
from golaypair.channel.statistics import above_noise
from golaypair.channel.summation import summed_taps
from golaypair.channel.synchronise import drift_left

Doubts = dict[str, str]
"""Warnings by their cause, so that many bursts with one fault draw one line."""

NOISELESS_DB = 120.0
_SURE = 6  # standard errors
_HARMLESS = 1e-6  # the power of a false tap, against the strongest
_LEAST_SLIP = 0.05  # samples that the clock must slip over the burst to matter
_PHASE_NOISE, _CHANGE = 0.05, 0.01  # the disagreement that is borne without a gap, and with one
_POOR_FIT = 0.7
_BETTER_PHASE_DB = 1.5
_MOST_PHASES = 8


def snr_db(frame: Frame) -> float:
    """The power of the received blocks over that of the noise, in one sample."""
    if frame.is_clean and frame.total:
        return NOISELESS_DB
    samples = len(frame.layout.summed) * frame.layout.block * frame.signal.channels
    signal = max(frame.path_energy, frame.noise) / samples
    return min(10 * (math.log10(signal) - math.log10(frame.noise)), NOISELESS_DB)


def doubts(frame: Frame, plan: Plan, agreed: Agreement, steady: bool, drift_known: bool) -> Doubts:
    """What is wrong with the burst. A channel that is not `steady` has moving targets in it."""
    if frame.is_clean:
        return {}
    found = _dc(frame, plan) | _clipping(frame, plan, agreed)
    if not steady or frame.layout.has_sidelobes:
        return found
    if not drift_known and not plan.shots:
        found |= _drift(frame, plan)
    # Each of those faults also spreads false taps, which would be taken for the next ones.
    overflow = {} if found else _overflow(frame, plan)
    if overflow and agreed.fit < _POOR_FIT:
        return _disagreement(agreed, 0)
    return (
        found
        or overflow
        or _disagreement(agreed, _PHASE_NOISE if frame.layout.gapless else _CHANGE)
    )


def _dc(frame: Frame, plan: Plan) -> Doubts:
    if plan.how.remove_dc or plan.unipolar:
        return {}
    unit = frame.rows_of(plan.unit_dc())
    levels, errors = frame.explained_by(unit)
    worst = int(np.argmax(abs(levels) / errors))
    level = complex(levels[worst])
    if abs(level) < _SURE * errors[worst]:
        return {}
    false = abs(level) ** 2 * float(
        power(frame.layout.analyse(unit)[..., : frame.layout.width]).max()
    )
    peak = float(frame.tap_powers[frame.peak])
    # The DC itself raises the floor, and so hides weak paths, even if it makes no false taps.
    share = abs(level / errors[worst]) ** 2 * frame.noise / energy(frame.residual)
    if share < 0.5 and (false < 4 * frame.tap_noise or false < _HARMLESS * peak):
        return {}
    return {"dc": f"the capture has a DC offset of about {abs(level):.3g}: give --remove-dc"}


def _clipping(frame: Frame, plan: Plan, agreed: Agreement) -> Doubts:
    if not (pile := clipped(frame, plan, subtle=agreed.stray <= STRAY)):
        return {}
    share = f"{100 * pile.share:.2g}% of the samples are at {pile.level:g}"
    return {"clipping": f"the capture is clipping ({share}): lower the receiver's gain"}


def _drift(frame: Frame, plan: Plan) -> Doubts:
    ppm, error = drift_left(frame, plan.cycles_per_sample)
    slip = abs(ppm) * 1e-6 * (frame.layout.span - frame.layout.period)
    explained = (ppm / error) ** 2 * frame.noise / (1 if frame.is_real else 2)
    if abs(ppm) < _SURE * error or slip < _LEAST_SLIP:
        return {}
    if explained < 0.1 * energy(frame.residual) and _overflow(frame, plan):
        return {}
    return {"drift": drift_advice(ppm)}


def drift_advice(ppm: float) -> str:
    return f"the sample clock seems to drift by about {ppm:+.3g} ppm: give --drift auto"


def _overflow(frame: Frame, plan: Plan) -> Doubts:
    """Looks for the burst itself in what is left over, at the delays outside the window."""
    layout, lock = frame.layout, frame.lock
    if layout.periodic:
        return {}
    if layout.gapless:
        delays = np.arange(layout.width, min(3 * layout.period, frame.lags.shape[-1] // 2))
        lags = layout.analyse(frame.residual)[..., delays]
    else:
        delays = np.arange(layout.width, layout.width + layout.period)
        lags = _later_lags(frame, len(delays))
    if not len(delays):
        return {}
    powers = power(lags)
    floor = max(float(np.median(powers)) / math.log(2), frame.tap_noise)
    outside = powers * above_noise(powers, floor, frame.is_real, layout.chip)
    is_echo = outside.max() > max(0.1 * outside.sum(), 1e-5 * frame.tap_powers[frame.peak])
    lost = float(outside.sum()) / float(frame.tap_powers.sum())
    if lost < (1e-2 if layout.gapless else 0 if is_echo else 1e-3) or not lost:
        return {}
    if lock.start - lock.lead + layout.span > frame.signal.length + layout.chip:
        return {"end": "the capture ends before the response does, which makes false taps"}
    cause, remedy = "the gap", "send the burst with a longer --gap"
    if plan.shots:
        cause, remedy = "the shots", "record for longer"
    elif layout.gapless:
        cause, remedy = "a block", "use a longer pair, or a burst with a --gap"
    delay = int(delays[outside.max(axis=(0, 1)).argmax()]) - lock.lead
    return {
        "overflow": f"the response is longer than {cause} (there is more at delay {delay:+d}), "
        f"which makes false taps: {remedy}"
    }


def _later_lags(frame: Frame, count: int) -> Array:
    """The correlation of the residual with the burst, for `count` delays after the window."""
    layout = frame.layout
    left = np.zeros((frame.signal.channels, layout.span), np.complex128)
    left[:, layout.row_index] = frame.residual
    signal = replace(frame.signal, length=layout.span, inside=lambda i, j: left[:, i:j])
    lock = replace(frame.lock, start=0, lead=0, offset=0.0)
    return summed_taps(signal, layout, lock, layout.width, count)


def _disagreement(agreed: Agreement, bearable: float) -> Doubts:
    if agreed.stray > STRAY:
        return {
            "stray": "something that is not this pair comes with each block: "
            "check PAIR, or give --streams if several transmitters send together"
        }
    if agreed.excess >= bearable:
        return {
            "fit": f"the blocks do not agree (fit {agreed.fit:.2f}): the channel may change during "
            "the burst (see --doppler), --burst may be wrong, or the --gap too short"
        }
    return {}


def better_phase(frames: list[Frame], plan: Plan) -> Doubts:
    """Whether the chips peak on samples that the decimation drops."""
    how = plan.how
    if how.decimate == 1 or not frames or plan.layout.chip > 1:
        return {}

    def peak(skip: int) -> float:
        signal = replace(plan, how=replace(how, skip=skip)).signal()
        taps = (summed_taps(signal, f.layout, f.lock, -1, 3) for f in frames)
        return math.sqrt(sum(float(power(each).max()) for each in taps))

    step = -(-how.decimate // _MOST_PHASES)
    skips = range(how.skip, min(how.skip + how.decimate, plan.raw.length), step)
    peaks = {skip: peak(skip) for skip in skips}
    best = max(peaks, key=peaks.__getitem__)
    gain = decibels(peaks[best], peaks[how.skip])
    if gain < _BETTER_PHASE_DB or peaks[best] - peaks[how.skip] < 3 * math.sqrt(
        frames[0].tap_noise
    ):
        return {}
    return {
        "phase": f"--decimate {how.decimate} keeps samples from between the chips: "
        f"give --skip {best}, whose peak is {gain:.1f} dB higher"
    }
