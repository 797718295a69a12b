"""The options of `export --core corr`."""

from golaypair_cli.export.options import IN_WIDTH, NO_BACKPRESSURE, REAL, SAMPLES_PER_CHIP, Option

OPTIONS = (
    IN_WIDTH,
    SAMPLES_PER_CHIP,
    REAL,
    NO_BACKPRESSURE,
    Option("--drop", "drop a low bit at each stage, so that the words do not grow"),
    Option("--extra-registers", "a register between the stages: a faster clock, and more latency"),
)
