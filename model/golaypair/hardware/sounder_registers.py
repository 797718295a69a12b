"""Made from rtl/golay_sounder.rdl by `make registers`. Do not edit."""

OFFSETS = {
    "ID": 0x000,
    "SIZES": 0x004,
    "COMMAND": 0x008,
    "STATUS": 0x00C,
    "EVENTS": 0x010,
    "IRQ_ENABLE": 0x014,
    "SAMPLES": 0x018,
    "DROPPED": 0x01C,
    "MODE": 0x040,
    "BURST": 0x044,
    "GAP": 0x048,
    "PERIOD": 0x04C,
    "WINDOW": 0x050,
    "DELAY": 0x054,
    "DETECT": 0x058,
    "HOLDOFF": 0x05C,
    "INTERVAL": 0x060,
    "TX_LEVEL": 0x064,
    "BLOCKS": 0x100,
    "GEN": 0x200,
    "CORR": 0x300,
    "BUILD": 0x400,
}

# The lowest bit and the width of each field.
FIELDS = {
    "ID": {
        "magic": (0, 32),
    },
    "SIZES": {
        "block_words": (0, 8),
        "gen_words": (8, 8),
        "corr_words": (16, 8),
        "build_words": (24, 8),
    },
    "COMMAND": {
        "start": (0, 1),
        "stop": (1, 1),
        "transmit": (2, 1),
    },
    "STATUS": {
        "stopped": (0, 1),
        "running": (1, 1),
        "transmitting": (2, 1),
        "measuring": (3, 1),
    },
    "EVENTS": {
        "ready": (0, 1),
        "delivered": (1, 1),
        "transmitted": (2, 1),
        "dropped": (3, 1),
        "damaged": (4, 1),
        "refused": (5, 1),
        "bad_pair": (6, 1),
        "bad_burst": (7, 1),
        "bad_detect": (8, 1),
    },
    "IRQ_ENABLE": {
        "events": (0, 9),
    },
    "SAMPLES": {
        "count": (0, 32),
    },
    "DROPPED": {
        "count": (0, 32),
    },
    "MODE": {
        "listen": (0, 1),
        "tx_turns": (4, 2),
        "rx_turns": (8, 2),
        "external_trigger": (12, 1),
    },
    "BURST": {
        "block_count": (0, 16),
        "repeats": (16, 16),
    },
    "GAP": {
        "gap": (0, 20),
    },
    "PERIOD": {
        "period": (0, 20),
    },
    "WINDOW": {
        "taps": (0, 16),
        "lead": (16, 16),
    },
    "DELAY": {
        "samples": (0, 24),
    },
    "DETECT": {
        "threshold": (0, 8),
        "span_log2": (8, 4),
    },
    "HOLDOFF": {
        "holdoff": (0, 24),
    },
    "INTERVAL": {
        "samples": (0, 32),
    },
    "TX_LEVEL": {
        "unit": (0, 15),
    },
    "BLOCKS": {
        "word": (0, 32),
    },
    "GEN": {
        "word": (0, 32),
    },
    "CORR": {
        "word": (0, 32),
    },
    "BUILD": {
        "word": (0, 32),
    },
}
