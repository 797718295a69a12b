"""The name that release 0.1 had for golaypair.hardware.sequencer."""

from golaypair.hardware.sequencer import *
