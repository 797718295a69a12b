"""The third stage: refines a burst's start, its window, its carrier offset and its drift."""

from __future__ import annotations

import math
from dataclasses import replace

import numpy as np

from golaypair.channel.frame import Frame, Guards, Lock, cut, guarded_ends
from golaypair.channel.layout import Layout
from golaypair.channel.signal import Signal, energy, power
from golaypair.channel.summation import block_taps
from golaypair.channel.window import with_window

SIGNIFICANT = 3.5  # standard errors, below which an offset or a drift is left in
_MOST_ROUNDS = 5
_MOST_STEPS = 8
_TRIED_TAPS = 64


def rough_offset(signal: Signal, layout: Layout, start: int, first: int) -> float:
    """The offset that best lines up the blocks' phases, in the window that opens at `first`."""
    z = block_taps(signal, layout, Lock(start, 0), first, layout.width)
    z = np.moveaxis(z, 2, 3).reshape(-1, len(layout.summed))
    z = z[np.argsort(power(z).sum(axis=1))[-_TRIED_TAPS:]]
    slots = np.zeros((len(z), layout.slots), np.complex128)
    slots[:, layout.summed] = z / (np.abs(z).max() or 1)
    size = 8 << (layout.slots - 1).bit_length()
    offsets = 2 * np.pi * np.fft.fftfreq(size, layout.stride)
    scores = np.square(power(np.fft.fft(slots, size))).sum(axis=0)
    return float(offsets[np.argmax(scores * (abs(offsets) <= layout.offset_range))])


def synchronise(frame: Frame, *, find_start: bool, find_offset: bool) -> Frame:
    """The frame with the lock that explains its samples best."""
    for _ in range(_MOST_ROUNDS):
        frame = _with_guards(frame)
        if find_offset:
            frame = _with_offset(frame)
        placed = with_window(frame, find_start)
        unwrapped = _unwrapped(placed) if find_offset else placed
        if unwrapped is frame:
            guarded = _with_guards(frame) if find_offset else frame
            if guarded is frame:
                break
            unwrapped = guarded
        frame = unwrapped
    return frame


def _with_guards(frame: Frame) -> Frame:
    """Finds out which guard blocks of a gapless burst were sent."""
    layout = frame.layout
    if not layout.gapless or layout.has_sidelobes:
        return frame
    plain = frame.moved(guards="both")
    x = cut(frame.signal, layout, plain.lock, -plain.lock.lead, layout.span + layout.period)
    differences = np.array([head - tail for head, tail in guarded_ends(x, layout)])
    if energy(differences) / differences.size < 3 * plain.noise:
        return plain
    choices: dict[Guards, Frame] = {"before": plain}
    choices |= {guards: frame.moved(guards=guards) for guards in ("after", "none")}
    best = min(choices, key=lambda guards: choices[guards].noise)
    if 2 * choices[best].noise > max(plain.noise, choices["after"].noise):
        return plain
    return frame.moved(guards=best)


def _with_offset(frame: Frame) -> Frame:
    """Gauss-Newton steps. An offset that the noise could have made is taken to be none."""
    if frame.layout.is_crowded:
        return _with_sharpest_offset(frame)
    if len(frame.layout.summed) < 2 or (frame.is_clean and not frame.lock.offset):
        return frame
    for _ in range(_MOST_STEPS):
        step, error = frame.real_amount(1j * frame.times * frame.paths_model, paths_only=True)
        offset = (
            frame.lock.offset + float(np.clip(step * frame.layout.span, -2, 2)) / frame.layout.span
        )
        if abs(offset) < SIGNIFICANT * error and abs(offset) * frame.layout.span < 1.5:
            return frame.moved(offset=0.0)
        if abs(step) < error / 2:
            break
        frame = frame.moved(offset=offset)
    return frame


def _sharpness(frame: Frame) -> float:
    """The energy of the response, but the lower the more taps it is spread over."""
    powers = power(frame.lags)
    largest = float(powers.max()) or 1.0
    return largest * math.sqrt(np.square(powers / largest).sum()) / frame.layout.gain


def _with_sharpest_offset(frame: Frame) -> Frame:
    """A pair and its mate explain a and b at any offset, but with few taps only at the right one.

    The steps weight each lag by the inverse of its power, so that they empty the weak ones.
    """
    layout = frame.layout
    phases = 16 if len(layout.summed) == 2 else 2
    turns = (np.arange(phases) - phases // 2) * 2 * np.pi / phases / layout.stride
    frame = max(
        (frame.moved(offset=frame.lock.offset + float(turn)) for turn in turns), key=_sharpness
    )
    error, start = 0.0, frame
    for level in 10.0 ** -np.arange(2, 8, 0.5):
        powers = power(frame.lags)
        floor = max(level * powers.max(), 4 * float(np.quantile(powers, 0.25)), frame.tap_noise)
        weights = 1 / (powers + floor) ** 2 * floor
        model = layout.synthesise(frame.taps * (frame.tap_powers > 4 * floor))
        slope = layout.analyse(1j * frame.times * model)
        size = float((weights * power(slope)).sum())
        if not size:
            return frame
        step = float((weights * (slope.conj() * frame.lags).real).sum()) / size
        error = math.sqrt(frame.tap_noise / floor / (2 * size))
        frame = frame.moved(offset=frame.lock.offset + step)
    if abs(frame.lock.offset) < max(SIGNIFICANT * error, 1e-4 / layout.span):
        return frame.moved(offset=0.0)
    return start if abs(frame.lock.offset - start.lock.offset) < error / 2 else frame


def _unwrapped(frame: Frame) -> Frame:
    """Offsets a whole turn a slot apart line the blocks up alike, but not the chips in a block."""
    layout = frame.layout
    turn = 2 * math.pi / layout.stride
    most = math.floor(1.2 * layout.offset_range / turn + 0.5)
    if not most or (frame.is_clean and not layout.is_crowded):
        return frame
    present = round(frame.lock.offset / turn)
    frames = {present: frame}

    floor = max(frame.tap_noise, 1e-7 * float(frame.tap_powers.max()))

    def strength(turns: int) -> float:
        """The energy that the paths explain, or for two streams how few taps they need."""
        if turns not in frames:
            frames[turns] = frame.moved(offset=frame.lock.offset + (turns - present) * turn)
        if layout.is_crowded:
            return -float(np.log(power(frames[turns].lags) + floor).sum())
        return frames[turns].path_energy

    best, step = present, max(most // 2, 1)
    while step:
        near = [turns for turns in (best, best - step, best + step) if abs(turns) <= most]
        better = max(near or [0], key=strength)
        best, step = better, step // 2 if better == best else step
    unit = 1 if layout.is_crowded else frames[best].noise
    if strength(best) - strength(0) < SIGNIFICANT**2 / 2 * unit:
        best = 0
    return frames[best]


def drift_left(frame: Frame, cycles_per_sample: float = 0.0) -> tuple[float, float]:
    """The sample clock's error that is still in the frame, and its standard error, in ppm."""
    size = frame.rows.shape[-1]
    radians = 2 * np.pi * np.fft.fftfreq(size)
    radians[size // 2] *= size % 2
    if not frame.lock.offset:  # Or else the offset has taken up the carrier's share.
        radians += 2 * np.pi * cycles_per_sample
    slope = np.fft.ifft(1j * radians * np.fft.fft(frame.paths_model))
    return frame.real_amount(-1e-6 * frame.times * slope)


def without_dc(frame: Frame, unit: Signal) -> Frame:
    """Takes off what a capture's mean misses of its DC. `unit` is what a DC of 1 becomes."""
    levels = frame.explained_by(frame.rows_of(unit))[0][:, None]
    level_free = frame.signal.mapped(lambda x, at: x - levels * unit.read(at, at + x.shape[1]))
    return replace(frame, signal=level_free)
