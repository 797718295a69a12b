"""The name that release 0.1 had for golaypair.hardware.sounder_driver."""

from golaypair.hardware.sounder_driver import *
