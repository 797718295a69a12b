"""The options of `export --core sounder`."""

from golaypair_cli.export.options import IN_WIDTH, REAL, ROTATE, SAMPLES_PER_CHIP, Option

OPTIONS = (
    IN_WIDTH,
    SAMPLES_PER_CHIP,
    REAL,
    Option("--taps", "the longest response, in samples", "K"),
    Option("--out-width", "bits of I and of Q of a tap", "BITS"),
    Option("--history", "samples kept, so that windows can overlap or start early", "K"),
    Option("--no-listen", "smaller: measures only its own bursts, of this pair"),
    ROTATE,
    Option("--triggers", "a trigger input and output, and a timer that sends bursts"),
    Option(
        "--carrier", "send each chip as whole cycles of this, at levels -1, 0, +1", "HZ", kind=float
    ),
    Option("--sample-rate", "the converters' rate, for --carrier", "HZ", kind=float),
    Option("--msb-aligned", "the converters have their bits at the top of 16"),
    Option("--dma-width", "results as packets of this width, for a DMA engine", "BITS"),
)
