"""Draws docs/timing/*.png. Each picture carries its WaveJSON, so a test can see it go stale."""

import argparse
import json
from pathlib import Path

from matplotlib.figure import Figure
from schemdraw import Drawing
from schemdraw.logic import TimingDiagram

from golaypair_dev import gather
from golaypair_dev.diagrams.scene import Scene
from golaypair_dev.diagrams.wavejson import wavejson


def draw(scene: Scene) -> Path:
    waves = wavejson(scene)
    drawing = Drawing(canvas="matplotlib", show=False)
    drawing.add(TimingDiagram(waves, namecolor="black", fontsize=10, datafontsize=9, nodesize=10))
    figure: Figure = drawing.draw(show=False).getfig()
    figure.savefig(
        scene.picture, dpi=80, bbox_inches="tight", metadata={"WaveJSON": json.dumps(waves)}
    )
    return scene.picture


def main(argv: list[str] | None = None) -> int:
    parser = argparse.ArgumentParser(prog="golaypair_dev diagrams", description=__doc__)
    names = [make.__name__ for make in gather("diagrams", "SCENES")]
    parser.add_argument("--only", choices=names)
    only = parser.parse_args(argv).only
    for make in gather("diagrams", "SCENES"):
        if only in (None, make.__name__):
            print(draw(make()))
    return 0
