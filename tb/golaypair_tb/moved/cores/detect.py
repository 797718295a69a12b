"""The name that release 0.1 had for golaypair.hardware.detect."""

from golaypair.hardware.detect import *
