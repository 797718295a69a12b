"""The proofs of golay_receiver, with their sizes."""

from golaypair.hardware.core import Core
from golaypair.hardware.receiver import receiver_core
from golaypair_dev.prove.proof import PDR, REACH, REST, Proof

_SHORT = {"WINDOW": 32, "CLAIM_SAMPLES": 8, "CLAIM_CLOCKS": 2}

PROOFS = [
    Proof(
        "receiver",
        "receiver",
        receiver_core(4),
        {"payload": PDR, REST: REACH},
        stand_ins=[f"golay_receiver_{part}" for part in ("sync", "buffer", "taps")],
        absent=["golay_receiver_turn", "golay_corr_butterfly", "golay_delay"],
    ),
    Proof("receiver_control", "receiver_control", Core("golay_receiver_control", {}), {REST: PDR}),
    Proof(
        "receiver_window",
        "receiver_window",
        Core("golay_receiver_buffer", {"LANES": 8, "READ_LANES": 2, "WIDTH": 1} | _SHORT),
        {"window_comes": 64, REST: REACH},
        absent=["golay_delay"],
        quick=False,
    ),
]
