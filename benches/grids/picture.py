"""Draws a generated terrain before and after filling. Usage: picture.py OUT.png"""

import sys

import numpy as np
import ssbp
from matplotlib import colormaps
from matplotlib.colors import LightSource
from matplotlib.figure import Figure
from PIL import Image
from terrains import fractal

SIDE, MARGIN, CAPTION = 320, 8, 26


def main(path: str) -> None:
    land = fractal(SIDE, 1.1, seed=5)
    filled = ssbp.fill(land)
    light, colours = LightSource(altdeg=50), colormaps["YlOrBr"]
    before, after = (
        light.shade(
            heights, colours, vmin=-150, vmax=1500, blend_mode="soft", vert_exag=0.2
        )
        for heights in (land, filled)
    )
    depths = filled - land
    after[depths > 0] = colormaps["Blues"](
        0.45 + 0.5 * depths[depths > 0] / depths.max()
    )

    width, height = 2 * SIDE + 3 * MARGIN, SIDE + MARGIN + CAPTION
    figure = Figure(figsize=(width / 100, height / 100), dpi=100)
    captions = "Before", f"After: {np.mean(depths > 0):.0%} of cells raised, in blue"
    for at, (image, caption) in enumerate(zip((before, after), captions, strict=True)):
        left = MARGIN + at * (SIDE + MARGIN)
        figure.figimage(image, left, MARGIN)
        figure.text((left + SIDE / 2) / width, 1 - 18 / height, caption, ha="center")
    figure.savefig(path)
    # A palette makes the file a third of the size.
    Image.open(path).convert("RGB").quantize(128).save(path, optimize=True)


if __name__ == "__main__":
    main(*sys.argv[1:])
