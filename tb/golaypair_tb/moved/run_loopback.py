"""The name that release 0.1 had for golaypair_tb.benches.loopback."""

from golaypair_tb.benches.loopback import *
