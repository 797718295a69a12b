"""The name that release 0.1 had for golaypair.hardware.packing."""

from golaypair.hardware.packing import *
