"""Records a release in this folder: python -m release.record CHECKOUT, from tb/tests.

The record is a promise, so it is made from a checkout of that release and never from today's code.
"""

import json
import os
import pkgutil
import re
import shutil
import subprocess
import sys
import tempfile
from importlib import import_module
from pathlib import Path

HERE = Path(__file__).resolve().parent
PAIR = {"P": [2, 1, 3], "C": [1, "3+1j", 1, 1], "S": ["1j", "1-3j", -1, "1j"]}
OTHER_FORMS = [
    {"delays": [1, 4, 2], "weights": [-1, 1, -1]},
    {"M": 8, "P": [1, 2], "phases": [1, 2, 3], "name": "without a version"},
    {"P": [2, 1], "C": [1, [0.6, 0.8], 0.5], "S": [1, 1, "1j"]},
]
FAMILIES = ["bpsk", "qpsk", "8psk", "16qam", "64qam", "hexagonal"]
INDICES = [(2, 1, 3), (2, 4, 383), (4, 3, 500), (6, 3, 2718), (8, 4, 314159), (16, 5, 10**9)]
EXPORTS = {"gen": "--lanes 2", "corr": "--in-width 6", "sounder": "--lanes 8 --in-width 8"}
TOPS = ["accum", "corr", "detect", "gen", "psk_gen", "rotate", "sequencer", "sounder"]


def python_names(root):
    """What the code in the manual or the example names, and all that `golaypair` itself exports."""
    import golaypair
    from release.surface import arguments, members

    manual = " ".join(page.read_text() for page in [root / "README.md", *root.glob("docs/*.md")])
    code = re.findall(r"(?s)```.*?```|`[^`]+`", manual)
    code += [path.read_text() for path in root.glob("examples/*/*.py")]
    words = set(re.findall(r"\w+", " ".join(code)))
    found = {f"golaypair:{name}": getattr(golaypair, name) for name in golaypair.__all__}
    for package in ("golaypair", "golaypair_tb"):
        for _, name, _ in pkgutil.walk_packages(import_module(package).__path__, f"{package}."):
            if ".benches" not in name:
                found |= {
                    f"{name}:{key}": thing
                    for key, thing in vars(import_module(name)).items()
                    if key in words and getattr(thing, "__module__", None) == name
                }
    for name, thing in list(found.items()):
        found |= {f"{name}.{key}": member for key, member in members(thing).items()}
    return {name: arguments(thing) for name, thing in found.items()}


def saved_pairs():
    from golaypair_cli.pairfile import load_pair
    from release.surface import run

    documents = list(OTHER_FORMS)
    for family in FAMILIES:
        run(f"gen --family {family} --length 8 --seed 3 -o pair.json")
        documents.append(json.loads(Path("pair.json").read_text()))
    for document in documents:
        Path("pair.json").write_text(json.dumps(document))
        pair = load_pair("pair.json")
        yield {"file": document, "a_then_b": [str(complex(z)) for z in (*pair.a, *pair.b)]}


def record_exports():
    """Of each, the top with its parameters, the bench and the vectors."""
    from release.surface import run

    Path("pair.json").write_text(json.dumps(PAIR))
    for core, options in EXPORTS.items():
        run(f"export pair.json --core {core} {options} --name top -o {core}")
        shutil.rmtree(HERE / core, ignore_errors=True)
        shutil.copytree(f"{core}/tb", HERE / core / "tb")
        shutil.copy(f"{core}/rtl/top.v", HERE / core)


def by_its_own_python(root):
    from golaypair_tb.sounder_registers import FIELDS, OFFSETS

    from golaypair import psk
    from golaypair_cli.main import COMMANDS
    from release import surface

    record_exports()
    return {
        "python": python_names(root),
        "flags": {command: surface.flags(command) for command in COMMANDS},
        "json_keys": surface.json_keys(),
        "pairs": dict(enumerate(saved_pairs())),
        "indices": {
            f"{M} {N} {index}": psk.phases(psk.encode(M, N, index), M).tolist()
            for M, N, index in INDICES
        },
        "registers": {name: [offset, FIELDS[name]] for name, offset in OFFSETS.items()},
        "files": {
            "make": surface.make_targets(root),
            "rtl": sorted(path.name for path in (root / "rtl").iterdir()),
        },
    }


def modules(root):
    from golaypair.hardware.core import Core
    from golaypair_dev.interfaces import interface

    os.environ["GOLAYPAIR_RTL"] = str(root / "rtl")
    found = {f"golay_{top}": interface(Core(f"golay_{top}", {})) for top in TOPS}
    return {
        "parameters": {top: module.parameters for top, module in found.items()},
        "ports": {top: module.ports for top, module in found.items()},
    }


def main(root):
    folders = [root / "model", root / "tb", root / "scripts", HERE.parent]
    code = "import json, pathlib, sys; from release.record import by_its_own_python as read;"
    code += "print(json.dumps(read(pathlib.Path(sys.argv[1]))))"
    with tempfile.TemporaryDirectory() as scratch:
        variables = {"PYTHONPATH": os.pathsep.join(map(str, folders)), "GOLAYPAIR_BUILD": scratch}
        words = [sys.executable, "-B", "-c", code, root]
        record = json.loads(subprocess.check_output(words, cwd=scratch, env=os.environ | variables))
    sections = (
        f'"{title}": {{\n'
        + ",\n".join(f'  "{key}": {json.dumps(value)}' for key, value in section.items())
        + "\n}"
        for title, section in (record | modules(root)).items()
    )
    (HERE / "surface.json").write_text("{\n" + ",\n".join(sections) + "\n}\n")


if __name__ == "__main__":
    main(Path(sys.argv[1]).resolve())
