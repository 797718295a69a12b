"""Golay complementary pairs: the bit-exact model of the generator and the correlator."""

from golaypair.complementarity import Complementarity, complementary
from golaypair.correlator import Correlator, correlate, correlate_coordinates
from golaypair.identification import NotStandardError, identify
from golaypair.pair import Pair
from golaypair.presets import preset, preset_names
from golaypair.rings import Eisenstein

__all__ = [
    "Complementarity",
    "Correlator",
    "Eisenstein",
    "NotStandardError",
    "Pair",
    "complementary",
    "correlate",
    "correlate_coordinates",
    "identify",
    "preset",
    "preset_names",
]
