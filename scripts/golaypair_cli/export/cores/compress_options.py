"""The options of `export --core compress`."""

from golaypair_cli.export.options import IN_WIDTH, NO_BACKPRESSURE, REAL, SAMPLES_PER_CHIP

OPTIONS = (IN_WIDTH, SAMPLES_PER_CHIP, REAL, NO_BACKPRESSURE)
