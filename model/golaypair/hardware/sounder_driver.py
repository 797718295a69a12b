"""Programs a golay_sounder through any object with `read` and `write`, such as PYNQ's MMIO.

It needs numpy alone: nothing here imports a simulator.
"""

from golaypair import Pair
from golaypair.burst import Burst
from golaypair.estimate import Receiver, receiver
from golaypair.hardware.bus import Bus
from golaypair.hardware.sounder import REGISTERS, SounderCore, register_word, sounder_settings

_MAGIC = int.from_bytes(b"GOLY", "big")
_POLLS = 1_000_000


class SounderError(RuntimeError):
    """The hardware is not the expected core, or would not do as asked."""


class Sounder:
    """`core` is the `sounder_core` that the hardware was built from."""

    def __init__(self, bus: Bus, core: SounderCore) -> None:
        self._bus, self._core = bus, core
        if (magic := self._read("ID")["magic"]) != _MAGIC:
            raise SounderError(f"ID reads {magic:#010x}: this is not a golay_sounder")
        if (sizes := self._read("SIZES")) != core.sizes:
            raise SounderError(f"the hardware has {sizes}, and this core {core.sizes}")

    def program(
        self,
        pair: Pair,
        burst: Burst,
        settings: Receiver | None = None,
        *,
        listen: bool = False,
        latency: int = 0,
        tx_turns: int = 0,
        rx_turns: int = 0,
    ) -> None:
        """Stop the sounder and write every setting. A ValueError leaves it untouched.

        `settings` defaults to `receiver(pair, burst)`. `latency` is the samples that the loop from
        the transmit port to the receive port takes. For pi/2-BPSK the turns are 1 and -1.
        """
        settings = settings or receiver(pair, burst, self._core.parameters["SAMPLES_PER_CHIP"])
        if settings.accum.burst != burst:
            raise ValueError(f"the settings are for {settings.accum.burst}, not {burst}")
        words = sounder_settings(
            self._core,
            pair,
            settings,
            listen=listen,
            latency=latency,
            tx_turns=tx_turns,
            rx_turns=rx_turns,
        )
        self.stop()
        for offset, word in words.items():
            self._bus.write(offset, word)

    def start(self) -> None:
        """Clear the events and begin to receive, counting samples from 0."""
        self.events()
        self._write("COMMAND", start=1)
        if self._wait_for("running", "stopped") == "stopped":
            raise SounderError(f"the sounder refused its settings: {sorted(self.events())}")

    def stop(self) -> None:
        """Returns once any burst or result that was going out has been taken."""
        self._write("COMMAND", stop=1)
        self._wait_for("stopped")

    def transmit(self) -> None:
        """Send the burst. Unless the sounder listens, this also measures it."""
        status = self.status()
        if "running" not in status or "transmitting" in status:
            raise SounderError(f"cannot transmit while {' and '.join(sorted(status))}")
        self._write("COMMAND", transmit=1)

    def status(self) -> set[str]:
        """The fields of STATUS that are set."""
        return {name for name, value in self._read("STATUS").items() if value}

    def events(self) -> set[str]:
        """The fields of EVENTS that were set. It clears those, and so the interrupt."""
        events = self._read("EVENTS")
        self._write("EVENTS", **events)
        return {name for name, value in events.items() if value}

    def interrupt_on(self, *events: str) -> None:
        """Let these events, and no others, raise `irq`."""
        self._write("IRQ_ENABLE", events=register_word("EVENTS", dict.fromkeys(events, 1)))

    def samples(self) -> int:
        """Samples received since `start`, modulo 2^32."""
        return self._read("SAMPLES")["count"]

    def dropped(self) -> int:
        """Bursts not measured since `start`, because results were not read in time."""
        return self._read("DROPPED")["count"]

    def _wait_for(self, *states: str) -> str:
        for _ in range(_POLLS):
            for state in self.status().intersection(states):
                return state
        raise SounderError(f"the sounder is not {' or '.join(states)}: is an output stalled?")

    def _read(self, register: str) -> dict[str, int]:
        return REGISTERS.read(self._bus, register)

    def _write(self, register: str, **fields: int) -> None:
        REGISTERS.write(self._bus, register, fields)
