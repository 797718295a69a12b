"""The sounder's register file alone: what its ports show, which the bus cannot read back."""

import random

from golaypair.hardware.core import Core
from golaypair.hardware.sounder_registers import FIELDS, OFFSETS
from golaypair_tb.benches.trace import Script
from golaypair_tb.runner import simulate

WORDS = {"BLOCK_WORDS": 2, "GEN_WORDS": 2, "CORR_WORDS": 2}
CORE = Core("golay_sounder_registers", WORDS | {"TRIGGERS": 1, "LEVEL_BITS": 15})
RENAMED = {
    ("MODE", "external_trigger"): "external",
    ("DELAY", "samples"): "delay",
    ("INTERVAL", "samples"): "interval",
    ("TX_LEVEL", "unit"): "tx_level",
}
ARRAYS = ("BLOCKS", "GEN", "CORR")
SETTINGS = [name for name, at in OFFSETS.items() if OFFSETS["MODE"] <= at < OFFSETS["BLOCKS"]]
QUIET = {"status": 1, "happened": 0, "samples": 0, "dropped": 0}
ACCESS = 10  # clocks


def run(simulator, ports, clocks, writes=(), reads=(), levels=None, core=CORE):
    """Each write is (clock, offset, word), and each read (clock, offset)."""
    sends = {
        "s_axil_aw": [(at, {"addr": offset}) for at, offset, _ in writes],
        "s_axil_w": [(at, {"data": word, "strb": 0xF}) for at, _, word in writes],
        "s_axil_ar": [(at, {"addr": offset}) for at, offset in reads],
    }
    script = Script(clocks, {0: QUIET} | (levels or {}), sends, {"s_axil_b": [], "s_axil_r": []})
    return simulate(core, "trace", (script, ports), simulator)


def ports_for(words):
    """By the register description."""
    ports = {
        RENAMED.get((name, field), field): words[OFFSETS[name]] >> low & (1 << bits) - 1
        for name in SETTINGS
        for field, (low, bits) in FIELDS[name].items()
    }
    return ports | {
        name.lower(): words[OFFSETS[name]] | words[OFFSETS[name] + 4] << 32 for name in ARRAYS
    }


def test_every_bit_of_every_setting_reaches_its_port(icarus):
    rng = random.Random(1)
    offsets = [OFFSETS[name] for name in SETTINGS]
    offsets += [OFFSETS[name] + at for name in ARRAYS for at in (0, 4)]
    first = {offset: rng.getrandbits(32) for offset in offsets}
    rounds = [first, {offset: word ^ 0xFFFFFFFF for offset, word in first.items()}]
    clocks = ACCESS * (len(offsets) + 1)
    writes = [(k * clocks, *each) for k, words in enumerate(rounds) for each in words.items()]
    trace = run(icarus, list(ports_for(first)), 2 * clocks, writes)
    assert trace[clocks - 1 :: clocks] == [ports_for(words) for words in rounds]


def test_a_fixed_correlator_has_no_settings_to_store(icarus):
    core = Core(CORE.top, CORE.parameters | {"STORE_CORR": 0})
    writes = [(0, OFFSETS[name], 5) for name in ("CORR", "GEN")]
    assert run(icarus, ["corr", "gen"], 3 * ACCESS, writes, core=core)[-1] == {"corr": 0, "gen": 5}


def test_every_bit_of_every_count_can_be_read(icarus):
    shown = {"status": 0xF, "samples": 0xFEDCBA99, "dropped": 0x89ABCDEF, "happened": 0x1FF}
    names = ["STATUS", "SAMPLES", "DROPPED", "EVENTS"]
    reads = [(0, OFFSETS[name]) for name in names]
    trace = run(icarus, ["s_axil_rvalid", "s_axil_rdata"], 5 * ACCESS, [], reads, {1: shown})
    assert [clock["s_axil_rdata"] for clock in trace if clock["s_axil_rvalid"]] == [*shown.values()]


def test_each_event_raises_irq_if_it_is_enabled_until_it_is_cleared(icarus):
    period, writes, levels = 6 * ACCESS, [], {}
    for bit in range(9):
        at, own = bit * period, 1 << bit
        levels |= {at + 12: {"happened": own}, at + 13: {"happened": 0}}
        writes += [(at, OFFSETS["IRQ_ENABLE"], 0x1FF ^ own), (at + 20, OFFSETS["IRQ_ENABLE"], own)]
        writes += [(at + 30, OFFSETS["EVENTS"], 0x1FF ^ own), (at + 45, OFFSETS["EVENTS"], own)]
    irq = [clock["irq"] for clock in run(icarus, ["irq"], 9 * period, writes, levels=levels)]
    assert [irq[at::period] for at in (19, 44, 59)] == [[0] * 9, [1] * 9, [0] * 9]


def test_a_reset_on_any_clock_of_a_write_leaves_nothing_behind(icarus):
    """Before each, `irq` is high. A write that comes while it runs is refused."""
    period, writes, levels, after = 4 * ACCESS, [], {}, []
    cases = [("COMMAND", 1), ("GAP", 1), ("GAP", 2)]
    for k, (age, (name, status)) in enumerate((a, c) for a in range(2, ACCESS) for c in cases):
        at, reset = k * period, k * period + ACCESS + age
        writes += [(at, OFFSETS["IRQ_ENABLE"], 1), (at + ACCESS, OFFSETS[name], 7)]
        levels |= {at + 1: {"happened": 1, "status": status}, at + 2: {"happened": 0}}
        levels |= {reset: {"rst": 1}, reset + 1: {"rst": 0}}
        after += range(reset + 1, at + period)
    ports = ["irq", "command", "refused", "gap"]
    trace = run(icarus, ports, len(writes) // 2 * period, writes, levels=levels)
    assert {trace[clock][port] for clock in after for port in ports} == {0}
    assert all(any(clock[port] for clock in trace) for port in ports)
