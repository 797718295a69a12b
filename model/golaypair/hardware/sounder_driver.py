"""Programs a golay_sounder through any object with `read` and `write`, such as PYNQ's MMIO.

It needs numpy alone: nothing here imports a simulator.
"""

import warnings
from typing import Any

from golaypair import Pair
from golaypair.burst import Burst
from golaypair.estimate import Receiver, receiver
from golaypair.hardware import dma, sounder_build
from golaypair.hardware.bus import Bus
from golaypair.hardware.sounder import SounderCore, sounder_from
from golaypair.hardware.sounder_settings import REGISTERS, doubts, register_word, sounder_settings

_MAGIC = int.from_bytes(b"GOLY", "big")
_POLLS = 1_000_000


class SounderError(RuntimeError):
    """The hardware is not the expected core, or would not do as asked."""


class Sounder:
    """The sounder on `bus`. It reads from the hardware how that was built, which is then `core`.

    If you give the `sounder_core` that you expect, any other build is refused. A bitstream of
    release 0.1 cannot describe itself, and needs that argument.
    """

    def __init__(self, bus: Bus, core: SounderCore | None = None) -> None:
        self._bus = bus
        if (magic := self._read("ID")["magic"]) != _MAGIC:
            raise SounderError(f"ID reads {magic:#010x}: this is not a golay_sounder")
        sizes = self._read("SIZES")
        build_words = sizes.pop("build_words")
        built = self._read_build(build_words) if build_words else sounder_build.UNSIGNED
        if core is None and not build_words:
            raise SounderError(
                "this bitstream is of release 0.1, and does not say how it was built: "
                "give its sounder_core as well"
            )
        self.core = core or sounder_from(built)
        if found := sounder_build.differences(built, self.core.parameters):
            raise SounderError(f"the hardware is another build: it has {'; '.join(found)}")
        if sizes != self.core.sizes:
            raise SounderError(f"the hardware has {sizes}, and this core {self.core.sizes}")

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
        interval: int = 0,
        external_trigger: bool = False,
        level: float | None = None,
    ) -> None:
        """Stop the sounder and write every setting. A ValueError leaves it untouched.

        `settings` defaults to `receiver(pair, burst)`. `latency` is the samples that the loop from
        the transmit port to the receive port takes. For pi/2-BPSK the turns are 1 and -1.

        Once started, it sends the burst every `interval` received samples, and with
        `external_trigger` at each rising edge of `trigger_in`. `level` is the largest I or Q that
        it sends to an MSB-aligned converter, as a fraction of full scale; the default is a half.
        """
        settings = settings or receiver(pair, burst, self.core.parameters["SAMPLES_PER_CHIP"])
        if settings.accum.burst != burst:
            raise ValueError(f"the settings are for {settings.accum.burst}, not {burst}")
        words = sounder_settings(
            self.core,
            pair,
            settings,
            listen=listen,
            latency=latency,
            tx_turns=tx_turns,
            rx_turns=rx_turns,
            interval=interval,
            external_trigger=external_trigger,
            level=level,
        )
        for doubt in doubts(self.core, settings.accum, interval):
            warnings.warn(doubt, RuntimeWarning, stacklevel=2)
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

    def result_bytes(self) -> int:
        """The size of the DMA buffer that one result fills, with the present settings."""
        return dma.packet_bytes(self._dma_window()["taps"], self.core.parameters["OUT_WIDTH"])

    def decode(self, buffer: Any) -> dma.Result:
        """The result that a DMA engine wrote into `buffer`. One with a flag set also warns."""
        window, width = self._dma_window(), self.core.parameters["OUT_WIDTH"]
        result = dma.decode(buffer, window["taps"], window["lead"], width, self.core.real_taps)
        for flag in sorted(result.flags):
            warnings.warn(f"the taps are wrong: {dma.FLAGS[flag]}", RuntimeWarning, stacklevel=2)
        return result

    def _dma_window(self) -> dict[str, int]:
        if not self.core.parameters["DMA_WIDTH"]:
            raise SounderError(
                "a DMA buffer needs a core built with dma_width (export --dma-width)"
            )
        if not (window := self._read("WINDOW"))["taps"]:
            raise SounderError("the sounder has no settings yet: call program first")
        return window

    def _read_build(self, count: int) -> dict[str, int]:
        words = [int(self._bus.read(REGISTERS.offsets["BUILD"] + 4 * k)) for k in range(count)]
        if words[0] != sounder_build.FORMAT:
            raise SounderError(f"the build signature has format {words[0]}: update golaypair")
        return sounder_build.built_parameters(words)

    def _wait_for(self, *states: str) -> str:
        for _ in range(_POLLS):
            for state in self.status().intersection(states):
                return state
        raise SounderError(f"the sounder is not {' or '.join(states)}: is an output stalled?")

    def _read(self, register: str) -> dict[str, int]:
        return REGISTERS.read(self._bus, register)

    def _write(self, register: str, **fields: int) -> None:
        REGISTERS.write(self._bus, register, fields)
