"""Golay complementary pairs: the bit-exact model of the generator and the correlator."""

from golaypair.binary import binary_pair
from golaypair.complementarity import Complementarity, complementary
from golaypair.compression import compress, compress_coordinates
from golaypair.correlator import Correlator, correlate, correlate_coordinates
from golaypair.identification import NotStandardError, identify
from golaypair.pair import Pair
from golaypair.presets import preset, preset_names, stream_pairs
from golaypair.rings import Eisenstein
from golaypair.table import AnyPair, TablePair

__all__ = [
    "AnyPair",
    "Complementarity",
    "Correlator",
    "Eisenstein",
    "NotStandardError",
    "Pair",
    "TablePair",
    "binary_pair",
    "complementary",
    "compress",
    "compress_coordinates",
    "correlate",
    "correlate_coordinates",
    "identify",
    "preset",
    "preset_names",
    "stream_pairs",
]
