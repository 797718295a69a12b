"""The options of `export --core receiver`."""

from golaypair_cli.export.options import IN_WIDTH, ROTATE, Option

OPTIONS = (
    IN_WIDTH,
    ROTATE,
    Option("--lead", "taps before the strongest path", "K", 16, zero=True),
)
