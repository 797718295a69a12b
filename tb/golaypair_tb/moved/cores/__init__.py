"""The name that release 0.1 had for golaypair.hardware.core."""

from golaypair.hardware.core import *
