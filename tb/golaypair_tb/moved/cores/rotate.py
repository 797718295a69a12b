"""The name that release 0.1 had for golaypair.hardware.rotate."""

from golaypair.hardware.rotate import *
