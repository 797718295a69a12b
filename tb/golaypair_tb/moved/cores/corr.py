"""The name that release 0.1 had for golaypair.hardware.corr."""

from golaypair.hardware.corr import *
