"""A damaged or unsupported file gets one line that names the cause."""

import unittest

from builders import astc, dds, dds10, ktx, ktx2, patched, pkm
from harness import ToolTest, run

DDS = dds(4, 4, bytes(8), fourcc=b"DXT1")
DX10 = dds10(2, 2, bytes(20), levels=2)
KTX = ktx(2, 2, [bytes(16), bytes(4)], KTXorientation="S=r,T=d")
KTX2 = ktx2(2, 2, [bytes(16), bytes(4)], KTXswizzle="rgba")
ZSTD = ktx2(2, 2, [bytes(16)], zstd=True)
PKM = pkm(4, 4, bytes(8))
ASTC = astc(4, 4, bytes(16))
SOUND = (DDS, DX10, KTX, KTX2, ZSTD, PKM, ASTC)

CAUSES = [
    (b"", "empty"),
    (b"\x89PNG\r\n\x1a\n", "not a DDS"),
    (patched(DDS, 4, 100), "not 124"),
    (patched(DDS, 16, 0), "width is 0"),
    (patched(DDS, 12, 0xFFFFFFFF), "height is 4294967295"),
    (patched(DDS, 28, 4), "level count is 4"),
    (patched(DDS, 112, 0x200), "face count is 0"),
    (dds(4, 4, bytes(8), fourcc=b"A\n\x1bZ"), 'FourCC "A\\x0a\\x1bZ"'),
    (dds(1, 1, bytes(2), flags=0x40, bits=16, masks=(1, 2, 4, 0)), "16 bits with masks"),
    (patched(DX10, 128, 103), "DXGI format 103"),
    (patched(DX10, 140, 0x40000000), "layer count"),
    (dds10(32768, 32768, b"", dxgi=2, depth=4096, layers=4096, cube=True, levels=16), "truncated"),
    (patched(KTX, 12, 0), "byte order"),
    (patched(KTX, 16, 0), "unsupported format"),
    (patched(KTX, 52, 3), "face count is 3"),
    (patched(KTX, 60, 0xFFFFFFFC), "within its metadata"),
    (patched(KTX, 64, 0xFFFFFFFF), "metadata is damaged"),
    (ktx(2, 2, [bytes(20)]), "claims 20 bytes"),
    (patched(KTX2, 12, 0), "vkFormat 0"),
    (patched(KTX2, 44, 1), "BasisLZ"),
    (patched(KTX2, 52, 0xFFFFFFFF), "format descriptor"),
    (patched(KTX2, 80, 0), "overlaps the header"),
    (patched(patched(KTX2, 80, 0xFFFFFFF8), 84, 0xFFFFFFFF), "truncated"),
    (ktx2(1, 1, [bytes(4)], KTXswizzle="rgbx"), "KTXswizzle"),
    (patched(ZSTD, 96, 17), "claims 17 bytes"),
    (patched(ZSTD, 104, 0), "zstd data of level 0 is damaged"),
    (pkm(4, 4, bytes(16), kind=2), "PKM type 2"),
    (PKM.replace(b"20", b"30"), "PKM version"),
    (patched(PKM, 8, 0), "padded size"),
    (astc(3, 3, bytes(16), block=(3, 3, 3)), "3D blocks"),
    (astc(4, 4, bytes(16), block=(0, 4, 1)), "not an ASTC block size"),
]


class DamagedFiles(ToolTest):
    def test_each_cause_is_named(self):
        for contents, cause in CAUSES:
            with self.subTest(cause):
                self.assert_refused(run("decode", self.save(contents), "-o", self.output), cause)
                self.assertFalse(self.output.exists())

    def test_truncation(self):
        for contents in SOUND:
            self.succeed("info", self.save(contents))
            for size in range(len(contents) - 1, 11, -5):
                self.assert_refused(run("info", self.save(contents[:size])), "truncated")

    def test_any_field_at_its_largest(self):
        for contents in SOUND:
            for offset in range(4, len(contents) - 3, 4):
                result = run("info", self.save(patched(contents, offset, 0xFFFFFFFF)))
                self.assertIn((result.returncode, result.stderr.count("\n")), [(0, 0), (1, 1)])


unittest.main()
