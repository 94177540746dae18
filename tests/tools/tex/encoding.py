"""`encode` and `compare`, with Pillow, llvmpipe and astcenc as independent readers."""

import re
import resource
import shutil
import struct
import subprocess
import unittest
import zlib

import llvmpipe
import numpy as np
from builders import png
from harness import ToolTest, run
from PIL import Image

WIDTH, HEIGHT = 37, 70  # partial blocks, and more than one band


def gradient():
    y, x = np.mgrid[:HEIGHT, :WIDTH]
    return np.dstack([x * 5, y * 3, 250 - x * 2 - y, 255 - y]).astype(np.uint8)


def interlaced_grey(pixels):
    """Pillow cannot write Adam7."""
    passes = ((0, 0, 8, 8), (4, 0, 8, 8), (0, 4, 4, 8), (2, 0, 4, 4), (0, 2, 2, 4), (1, 0, 2, 2), (0, 1, 1, 2))
    rows = b"".join(b"\0" + row.tobytes() for x, y, dx, dy in passes for row in pixels[y::dy, x::dx])
    return png(b"IHDR" + struct.pack(">II5B", WIDTH, HEIGHT, 8, 0, 0, 0, 1), b"IDAT" + zlib.compress(rows), b"IEND")


def first_ktx_level(contents):
    start = 64 + struct.unpack_from("<I", contents, 60)[0]
    return contents[start + 4:][:struct.unpack_from("<I", contents, start)[0]]


class Encoding(ToolTest):
    def picture(self, image, **options):
        path = self.folder / "in.png"
        (image if isinstance(image, Image.Image) else Image.fromarray(image)).save(path, **options)
        return path

    def encode(self, source, name, suffix, *options):
        path = self.folder / f"encoded{suffix}"
        report = self.succeed("encode", source, "--format", name, "-o", path, *options)
        self.psnr = float(re.search(r"PSNR (\S+) dB", report)[1])
        return path

    def test_pillow_reads_dds(self):
        source = self.picture(gradient())
        for name, tolerance in {"bc1": 1, "bc2": 1, "bc3": 1, "bc4": 1, "bc5": 1, "bc7": 0}.items():
            with self.subTest(name), Image.open(self.encode(source, name, ".dds", "--mipmaps")) as read:
                self.assert_close(self.decode(read.filename), np.array(read), tolerance)

    def test_llvmpipe_reads_the_blocks(self):
        source = self.picture(gradient())
        for name, channels in {"bc3": 4, "bc6h": 3, "bc7": 4, "etc2": 3, "etc2a": 4, "astc6x5": 4}.items():
            with self.subTest(name):
                path = self.encode(source, name, ".ktx")
                contents = path.read_bytes()
                read = llvmpipe.read_back(struct.unpack_from("<I", contents, 28)[0], WIDTH, HEIGHT, first_ktx_level(contents))
                self.assertGreater(self.psnr, 33)
                self.assert_close(self.decode(path), read[..., :channels].clip(0, 1) * 255, 1.01)

    @unittest.skipUnless(shutil.which("astcenc"), "needs astcenc")
    def test_astcenc_reads_ktx(self):
        path = self.encode(self.picture(gradient()), "astc8x6", ".ktx", "--srgb", "--effort", "fast")
        subprocess.run(["astcenc", "-ds", path, self.folder / "read.png", "-silent"], check=True)
        with Image.open(self.folder / "read.png") as read:
            self.assert_close(self.decode(path), np.array(read))

    def test_containers_hold_the_same_levels(self):
        source = self.picture(gradient())
        paths = [self.encode(source, "bc3", suffix, "--mipmaps", "--srgb") for suffix in (".ktx2", ".ktx", ".dds")]
        for path in paths:
            self.assertRegex(self.succeed("info", path), r"(?s)bc3, sRGB.*levels:\s+7")
            for level in (0, 3, 6):
                self.assertIn("identical", self.succeed("compare", paths[0], path, "--level", level))

    def test_ktx2_descriptor(self):
        contents = self.encode(self.picture(gradient()), "bc3", ".ktx2", "--srgb").read_bytes()
        start, size = struct.unpack_from("<II", contents, 48)
        self.assertEqual(struct.unpack(f"<{size // 4}I", contents[start:start + size]), (
            60, 0, 0x380002, 0x20182, 0x303, 16, 0, 0x1F3F0000, 0, 0, 0xFFFFFFFF, 0x3F0040, 0, 0, 0xFFFFFFFF))
        self.assertEqual(struct.unpack_from("<Q", contents, 80)[0] % 16, 0)

    def test_kinds_of_png(self):
        grey = gradient()[..., 1]
        kinds = {
            "grey": lambda: self.picture(grey),
            "palette": lambda: self.picture(Image.fromarray(grey).convert("P")),
            "16 bits": lambda: self.picture(grey.astype(np.uint16) * 257),
            "interlaced": lambda: self.save(interlaced_grey(grey)),
        }
        for kind, make in kinds.items():
            with self.subTest(kind):
                self.assert_close(self.decode(self.encode(make(), "bc4", ".ktx2")), grey, 2)

    def test_srgb_mipmaps_average_light(self):
        source = self.picture((np.indices((8, 8)).sum(0) % 2 * 255).astype(np.uint8))
        for options, mean in {(): 128, ("--srgb",): 188}.items():
            path = self.encode(source, "bc7", ".ktx2", "--mipmaps", *options)
            self.assert_close(self.decode(path, "--level", 1)[..., 0], np.full((4, 4), mean), 1)

    def test_an_odd_side_loses_no_pixel(self):
        path = self.encode(self.picture(np.array([[0, 0, 255]], np.uint8)), "bc4", ".dds", "--mipmaps")
        self.assert_close(self.decode(path, "--level", 1), [[85]], 1)

    def test_radiance_keeps_its_range(self):
        # One row in the newer run-length coding, and one in the older.
        runs = b"\2\2\0\x08" + b"".join(bytes((128 + 8, value)) for value in (200, 100, 50, 133))
        source = self.save(b"#?RADIANCE\n\n-Y 2 +X 8\n" + runs + bytes((200, 100, 50, 133, 1, 1, 1, 7)))
        for name in ("bc6h", "astc4x4"):
            with self.subTest(name):
                self.assert_close(self.decode_hdr(self.encode(source, name, ".ktx2")), np.full((2, 8, 3), (25, 12.5, 6.25)), 0.5)

    def test_compare_agrees_with_encode(self):
        source = self.picture(gradient()[..., :3])
        path = self.encode(source, "bc1", ".dds")
        error = np.mean((self.decode(path)[..., :3] - gradient()[..., :3]) ** 2)
        self.assertAlmostEqual(self.psnr, 10 * np.log10(255 ** 2 / error), 1)
        self.assertIn(f"PSNR {self.psnr:.2f} dB (RGB)", self.succeed("compare", source, path))
        self.assert_refused(run("compare", path, self.picture(gradient()[:5])), "it is 37x5")

    def test_refusals(self):
        source = self.picture(gradient())
        for (name, output, *options), cause in {
            ("bc9", "a.dds"): "not a format",
            ("rgba8", "a.dds"): "not a format",
            ("etc2", "a.dds"): "cannot hold etc2",
            ("bc5", "a.ktx", "--srgb"): "no sRGB form",
            ("bc1", "a.png"): "must end in",
        }.items():
            self.assert_refused(run("encode", source, "--format", name, "-o", self.folder / output, *options), cause)
        for contents, cause in {source.read_bytes()[:90]: "ends early", b"#?RGBE\n\n-Y 2 +X 2\nabcd": "cut short", b"GIF8": "not a PNG"}.items():
            self.assert_refused(run("encode", self.save(contents), "--format", "bc1", "-o", self.folder / "a.dds"), cause)

    def test_a_failed_write_keeps_the_old_file(self):
        source = self.picture(gradient())
        path = self.encode(source, "bc1", ".dds")
        before = path.read_bytes()
        result = run("encode", source, "--format", "bc7", "-o", path,
                     preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (500, 500)))
        self.assert_refused(result, "cannot write")
        self.assertEqual(path.read_bytes(), before)
        self.assertEqual(sorted(self.folder.iterdir()), [path, source])


unittest.main()
