"""Walks the register description against golay_sounder, with stalls on all five channels."""

import random
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import cocotb
from cocotb.triggers import RisingEdge, gather
from cocotbext.axi import AxiResp

from golaypair.hardware.sounder import SounderCore
from golaypair_tb.benches.sounder_rig import Rig
from golaypair_tb.harness import bench

_ADDRESS_BITS = 12


@dataclass(frozen=True)
class Register:
    """`stored` masks the bits that read back as written."""

    name: str
    offset: int
    reset: int
    stored: int
    writable: bool


@dataclass(frozen=True)
class Job:
    core: SounderCore
    registers: Sequence[Register]


async def _check_held(dut: Any, channel: str, *payload: str) -> None:
    """A response stays on offer, unchanged, until it is taken."""
    valid, ready, *signals = (
        getattr(dut, f"s_axil_{channel}{name}") for name in ("valid", "ready", *payload)
    )
    waiting = None
    while True:
        await RisingEdge(dut.clk)
        offer = [int(signal.value) for signal in signals] if valid.value else None
        assert waiting in (None, offer), f"channel {channel} changed from {waiting} to {offer}"
        waiting = None if ready.value else offer


@bench
async def walk(dut: Any, job: Job) -> int:
    """Returns the number of unmapped addresses tried."""
    rig = Rig(dut, job.core, timeout_cycles=40_000, stall=0.4)
    values = {register.offset: register.reset for register in job.registers}
    holes = sorted({at ^ 1 << bit for at in values for bit in range(2, _ADDRESS_BITS)} - {*values})

    async def check(register: Register) -> None:
        reply = await rig.master.read(register.offset, 4)
        found, wanted = int.from_bytes(reply.data, "little"), values[register.offset]
        assert reply.resp == AxiResp.OKAY, f"reading {register.name} gave {reply.resp}"
        assert found == wanted, f"{register.name} reads {found:#x}, not {wanted:#x}"

    async def write(register: Register, word: int, byte: int = 0, size: int = 4) -> None:
        if register.writable and not register.stored:
            word = 0  # a 1 would be a command
        data = word.to_bytes(4, "little")[byte : byte + size]
        reply = await rig.master.write(register.offset + byte, data)
        wanted = AxiResp.OKAY if register.writable else AxiResp.SLVERR
        assert reply.resp == wanted, f"writing {register.name} gave {reply.resp}"
        mask = register.stored & (256**size - 1) << 8 * byte
        values[register.offset] = values[register.offset] & ~mask | word & mask

    async def miss(offset: int) -> None:
        replies = await gather(rig.master.write(offset, b"\xff" * 4), rig.master.read(offset, 4))
        assert {reply.resp for reply in replies} == {AxiResp.SLVERR}, f"{offset:#x} is mapped"

    async def check_all() -> None:
        await gather(*map(check, job.registers))

    await rig.harness.reset()
    cocotb.start_soon(_check_held(dut, "b", "resp"))
    cocotb.start_soon(_check_held(dut, "r", "resp", "data"))
    await check_all()
    words = {register: random.getrandbits(32) for register in job.registers}
    for flip in (0, 0xFFFFFFFF):
        await gather(*(write(register, word ^ flip) for register, word in words.items()))
        await check_all()
    await gather(*(write(register, word, word % 4, 1) for register, word in words.items()))
    await gather(*map(miss, holes))
    await check_all()

    await rig.harness.reset()
    values = {register.offset: register.reset for register in job.registers}
    await check_all()
    return len(holes)
