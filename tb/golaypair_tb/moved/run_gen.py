"""The name that release 0.1 had for golaypair_tb.benches.gen."""

from golaypair_tb.benches.gen import *
