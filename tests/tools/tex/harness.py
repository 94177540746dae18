"""Runs tessera-tex, whose path is the first argument of each test program."""

import os
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

import numpy as np
from PIL import Image

PROGRAM = sys.argv.pop(1)
VENDOR_FILES = "__EGL_VENDOR_LIBRARY_FILENAMES"
MESA = "/usr/share/glvnd/egl_vendor.d/50_mesa.json"
# A copy, because a test may point its own process at llvmpipe.
ENVIRONMENT = dict(os.environ)


def run(*arguments, env=ENVIRONMENT, **options):
    command = [PROGRAM, *map(str, arguments)]
    return subprocess.run(command, capture_output=True, text=True, env=env, timeout=60, **options)


def read_radiance(path):
    _, rest = path.read_bytes().split(b"\n\n", 1)
    size, pixels = rest.split(b"\n", 1)
    _, height, _, width = size.split()
    rgbe = np.frombuffer(pixels, np.uint8).reshape(int(height), int(width), 4).astype(float)
    return rgbe[..., :3] * 2 ** (rgbe[..., 3:] - 136)


class ToolTest(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)
        self.output = self.folder / "out.png"

    def save(self, contents):
        path = self.folder / "texture"
        path.write_bytes(contents)
        return path

    def succeed(self, *arguments, **options):
        result = run(*arguments, **options)
        self.assertEqual((result.returncode, result.stderr), (0, ""))
        return result.stdout

    def decode(self, path, *arguments):
        self.succeed("decode", path, "-o", self.output, *arguments)
        with Image.open(self.output) as picture:
            return np.array(picture).astype(int)

    def decode_hdr(self, path):
        self.succeed("decode", path, "-o", self.folder / "out.hdr")
        return read_radiance(self.folder / "out.hdr")

    def assert_refused(self, result, cause, status=1):
        self.assertEqual(result.returncode, status, result.stderr)
        self.assertEqual(result.stderr.count("\n"), 1, result.stderr)
        self.assertIn(cause, result.stderr)

    def assert_close(self, got, want, tolerance=0):
        self.assertEqual(got.shape, np.shape(want))
        self.assertLessEqual(np.abs(got - want).max(), tolerance)
