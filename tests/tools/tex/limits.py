"""A file that claims too much is refused by name: within a second, 1 GiB and a 256 KiB stack."""

import resource
import struct
import unittest
from pathlib import Path

from builders import astc, dds10, ktx, ktx2, patched, pkm, png
from harness import PROGRAM, ToolTest, run

# A sanitizer takes far more of all three, so with one only the messages are checked.
IS_SANITIZED = b"__sanitizer_" in Path(PROGRAM).read_bytes()
ZSTD = ktx2(2, 2, [bytes(16)], zstd=True)
BOMB_BLOCK = (128 << 10 << 3 | 2).to_bytes(3, "little") + b"\0"


def zstd_claiming(width, height):
    data = patched(patched(ZSTD, 20, width), 24, height)
    return data[:96] + struct.pack("<Q", width * height * 4) + data[104:]


def zstd_bomb():
    """Its header claims 16 bytes, and its stream gives 8 GiB."""
    stream = struct.pack("<IBB", 0xFD2FB528, 0, 0x58) + BOMB_BLOCK * 65536 + b"\1\0\0"
    return patched(ZSTD, 88, len(stream))[:104] + stream


def png_claiming(width, height):
    return png(b"IHDR" + struct.pack(">2I5B", width, height, 8, 6, 0, 0, 0), b"IDAT")


TEXTURES = [
    (dds10(1 << 30, 1 << 30, b""), "width is 1073741824, outside 1 to 32768"),
    (ktx(1, 32769, [b""]), "height is 32769, outside 1 to 32768"),
    (pkm(40000, 4, b""), "width is 40000, outside 1 to 32768"),
    (astc(4, 0xFFFFFF, b""), "height is 16777215, outside 1 to 32768"),
    (ktx2(1, 1, [b""], depth=4097), "depth is 4097, outside 1 to 4096"),
    (dds10(1, 1, b"", layers=4097), "layer count is 4097, outside 1 to 4096"),
    (dds10(32768, 32768, b"", layers=4096), "truncated"),
    (zstd_claiming(32768, 32768), "the limit is 2 GiB"),
    (zstd_claiming(16384, 16384), "zstd's limit is 32768 for each"),
    (zstd_bomb(), "holds more than the 16 bytes"),
]
PICTURES = [
    (png_claiming(1 << 19, 1 << 19), "16384"),
    (b"#?RADIANCE\n\n-Y 1 +X 999999999\n", "16384"),
]


def confine():
    if not IS_SANITIZED:
        resource.setrlimit(resource.RLIMIT_AS, (1 << 30, 1 << 30))
        resource.setrlimit(resource.RLIMIT_STACK, (256 << 10, 256 << 10))
        resource.setrlimit(resource.RLIMIT_CPU, (1, 1))


class Limits(ToolTest):
    def assert_each_refused(self, files, *command):
        for contents, cause in files:
            with self.subTest(cause):
                self.assert_refused(run(*command, self.save(contents), preexec_fn=confine), cause)

    def test_textures(self):
        self.assert_each_refused(TEXTURES, "decode", "-o", self.output)

    def test_pictures(self):
        self.assert_each_refused(PICTURES, "encode", "--format", "bc1", "-o", self.folder / "out.dds")


unittest.main()
