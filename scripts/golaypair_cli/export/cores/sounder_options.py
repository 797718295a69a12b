"""The options of `export --core sounder`."""

from golaypair_cli.export.options import IN_WIDTH, SAMPLES_PER_CHIP

OPTIONS = (IN_WIDTH, SAMPLES_PER_CHIP)
