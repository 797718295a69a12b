"""golay_delay in each of its forms, against a list of the words that have entered."""

import numpy as np
import pytest

from golaypair.hardware.core import Core
from watching import watch

DEPTH, CLOCKS = 22, 1500
FORMS = {"registers": {"RAM_DEPTH": 64}, "small RAMs": {}, "one RAM": {"BLOCK_DEPTH": 16}}


@pytest.mark.parametrize("ungated", [0, 1])
@pytest.mark.parametrize("form", FORMS)
def test_pauses_and_clears_at_any_clock(icarus, form, ungated):
    rng = np.random.default_rng(1)
    levels = {
        clock: {
            "clear": int(clock == 0 or rng.random() < 0.02),
            "enable": int(rng.random() < 0.7),
            "in": int(rng.integers(1, 256)),
        }
        for clock in range(CLOCKS)
    }
    core = Core("golay_delay", {"DEPTH": DEPTH, "UNGATED": ungated, **FORMS[form]})
    trace = watch(core, levels, CLOCKS, ["out"], icarus)

    entered, seen, due = [], [], []
    for given, ports in zip(levels.values(), trace, strict=True):
        if given["clear"]:
            entered = [0] * DEPTH
        elif given["enable"]:
            seen.append(ports["out"])
            due.append(entered[-DEPTH])
            entered.append(given["in"])
    assert seen == due and 0.2 < np.mean(np.array(due) != 0) < 0.8
