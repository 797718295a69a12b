"""The name that release 0.1 had for golaypair.hardware.gen."""

from golaypair.hardware.gen import *
