"""Looks for the cube in the screenshot of kmscube.sh."""

import sys

import numpy as np
from PIL import Image


def judge(name):
    shot = np.array(Image.open(name + ".ppm")).astype(int)
    height, width = shot.shape[:2]
    cube = np.abs(shot - 127.5).max(axis=2) > 1
    rows, columns = np.nonzero(cube)

    assert 0.04 < cube.mean() < 0.5, f"{name}: no cube on a grey ground"
    assert not (cube[0].any() or cube[-1].any() or cube[:, 0].any() or cube[:, -1].any())
    assert abs(rows.mean() - height / 2) < height / 10 and abs(columns.mean() - width / 2) < width / 10
    assert len(np.unique(shot[cube], axis=0)) > 300, f"{name}: the faces are not shaded"


if sys.argv[1] == "after":
    judge("kmscube")
