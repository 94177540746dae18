"""Makes the textures for show.sh, or compares its screenshots with what they decode to."""

import os
import subprocess
import sys

import numpy as np
from PIL import Image


def tex(*arguments):
    subprocess.run([os.environ["BUILD"] + "/tessera-tex", *arguments], check=True)


def read(path):
    with Image.open(path) as picture:
        return np.array(picture.convert("RGB")).astype(float)


def make(name, width, height, format):
    y, x = np.mgrid[:height, :width]
    rgb = np.dstack([x * 255 // width, y * 255 // height, (x // 9 + y // 7) % 2 * 255])
    Image.fromarray(rgb.astype(np.uint8)).save(name + ".png")
    tex("encode", name + ".png", "--format", format, "--mipmaps", "--effort", "fast", "-o", name + ".ktx2")


def judge(name, texture, *options, step=1):
    tex("decode", texture, "-o", "decoded.png", *options)
    decoded, shot = read("decoded.png"), read(name + ".ppm")
    height, width = decoded.shape[0] // step, decoded.shape[1] // step
    top, left = (shot.shape[0] - height) // 2, (shot.shape[1] - width) // 2
    want = np.zeros_like(shot)
    want[top:, left:][:height, :width] = decoded.reshape(height, step, width, step, 3).mean((1, 3))
    assert np.abs(shot - want).max() <= 0.5, f"{name} does not show {texture}"

    before = read(name + "-before.ppm")
    assert before.any(), f"the display was black before {name}"
    assert np.array_equal(read(name + "-after.ppm"), before), f"{name} did not restore the display"


if sys.argv[1] == "before":
    make("small", 203, 121, "bc7")
    make("large", 700, 200, "etc2")
else:
    judge("show-virtio", "small.ktx2")
    judge("show-bochs", "small.ktx2")
    judge("show-level", "small.ktx2", "--level", "1")
    judge("show-large", "large.ktx2", step=2)
