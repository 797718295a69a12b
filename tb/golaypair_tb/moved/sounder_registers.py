"""The name that release 0.1 had for golaypair.hardware.sounder_registers."""

from golaypair.hardware.sounder_registers import *
