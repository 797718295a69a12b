"""The name that release 0.1 had for golaypair.hardware.accum."""

from golaypair.hardware.accum import *
