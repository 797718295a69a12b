"""The name that release 0.1 had for golaypair.hardware.sounder."""

from golaypair.hardware.sounder import *
