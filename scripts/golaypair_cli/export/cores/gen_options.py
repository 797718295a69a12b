"""The options of `export --core gen`."""

from golaypair_cli.export.options import NO_BACKPRESSURE

OPTIONS = (NO_BACKPRESSURE,)
