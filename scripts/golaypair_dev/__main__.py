"""`python -m golaypair_dev TOOL ...` runs a tool. Most have a make target of their name."""

import argparse
import sys
from importlib import import_module

TOOLS = {
    "bench": "bench.main",
    "coverage": "coverage.main",
    "detection": "detection",
    "diagrams": "diagrams.main",
    "formal": "prove.main",
    "lists": "lists",
    "mutants": "mutants.main",
    "receiver": "receiver.main",
    "registers": "registers",
}


def main() -> int:
    parser = argparse.ArgumentParser(prog="golaypair_dev", description=__doc__)
    parser.add_argument("tool", choices=TOOLS)
    parser.add_argument("arguments", nargs=argparse.REMAINDER, help="see TOOL --help")
    args = parser.parse_args()
    return int(import_module(f"golaypair_dev.{TOOLS[args.tool]}").main(args.arguments))


if __name__ == "__main__":
    sys.exit(main())
