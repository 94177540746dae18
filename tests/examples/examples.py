"""Usage: examples.py DECODE_BLOCKS RENDER_KTX2 TESSERA_TEX

Runs the programs of examples/, and holds their output to known values and to tessera-tex.
"""

import struct
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

import numpy as np
from PIL import Image

DECODE_BLOCKS, RENDER_KTX2, TESSERA_TEX = (sys.argv.pop(1) for _ in range(3))


def output(*command):
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout


def pixels(path):
    with Image.open(path) as picture:
        return np.array(picture.convert("RGB")).astype(int)


class Examples(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.png, self.ktx2, self.decoded, self.ppm = (
            Path(folder.name) / name for name in ("in.png", "in.ktx2", "decoded.png", "out.ppm"))
        Image.fromarray(np.random.default_rng(1).integers(0, 256, (10, 21, 3), np.uint8)).save(self.png)

    def test_decode_blocks(self):
        rows = [line.split() for line in output(DECODE_BLOCKS).splitlines()]
        self.assertEqual(rows[0][:4], ["ff0000", "aa0055", "5500aa", "0000ff"])
        self.assertEqual([row[7] for row in rows], ["ffffff", "aaffaa", "55ff55", "00ff00"])

    def test_render_ktx2(self):
        for options in ("bc1", "bc3 --mipmaps", "bc5", "bc6h", "bc7 --srgb", "etc2", "etc2a --srgb"):
            with self.subTest(options):
                output(TESSERA_TEX, "encode", self.png, "-o", self.ktx2, "--format", *options.split())
                output(TESSERA_TEX, "decode", self.ktx2, "-o", self.decoded)
                self.assertIn("drawn by Tessera", output(RENDER_KTX2, self.ktx2, self.ppm))
                self.assertLessEqual(np.abs(pixels(self.ppm) - pixels(self.decoded)).max(), 1)

    def test_render_ktx2_takes_hdr_astc(self):
        """An LDR void extent fills the block, under Vulkan's number for 6x6 floats."""
        block = b"\xfc\xfd" + b"\xff" * 6 + struct.pack("<4H", 0xFFFF, 0, 0x3333, 0xFFFF)
        header = struct.pack("<9I32x3Q", 1000066004, 1, 6, 6, 0, 0, 1, 1, 0, 104, 16, 16)
        self.ktx2.write_bytes(b"\xabKTX 20\xbb\r\n\x1a\n" + header + block)
        output(RENDER_KTX2, self.ktx2, self.ppm)
        self.assertEqual(pixels(self.ppm).tolist(), [[[255, 0, 51]] * 6] * 6)

    def test_render_ktx2_refuses_another_file(self):
        result = subprocess.run([RENDER_KTX2, self.png, self.ppm], capture_output=True, text=True)
        self.assertEqual((result.returncode, result.stderr), (1, "render_ktx2: the texture is not a KTX2 file\n"))


unittest.main()
