"""Decodes the real files in ../shared/textures, or in the folder that TEXTURES names."""

import os
import sys
import unittest
from pathlib import Path

import llvmpipe
import numpy as np
from harness import ToolTest, run
from PIL import Image

TEXTURES = Path(os.environ.get("TEXTURES", Path(__file__).resolve().parents[4] / "shared/textures"))
SKIPPED = 77

# name: GL format, width, height, offset of level 0, bytes a block, whether signed
AGAINST_LLVMPIPE = {
    "bcdec/lythwood_room_1k_bc6h_signed.dds": (0x8E8E, 1024, 512, 148, 16, False),
    "etcpack/conftestimage_SIGNED_R11_EAC.pkm": (0x9271, 64, 32, 16, 8, True),
    "etcpack/conftestimage_SIGNED_RG11_EAC.ktx": (0x9273, 64, 32, 68, 16, True),
    "image-dds/DX10_BC5_SNORM.dds": (0x8DBE, 129, 66, 148, 16, True),
    "image-dds/DX10_BC6H_SF16.dds": (0x8E8E, 129, 66, 148, 16, False),
    "image-dds/DX10_BC6H_UF16.dds": (0x8E8F, 129, 66, 148, 16, False),
    "image-dds/DX9_BC4_SNORM.dds": (0x8DBC, 129, 66, 128, 8, True),
    "image-dds/DX9_DXT2.dds": (0x83F2, 129, 66, 128, 16, False),
    "image-dds/DX9_DXT4.dds": (0x83F3, 129, 66, 128, 16, False),
}
CUBE = "image-dds/DXT1_Pretoria_Gardens_DX9.dds"
BLOCKS_3D = "magnum-plugins/3x3x3.astc"


def rgba8(path):
    with Image.open(path) as picture:
        if picture.mode.startswith("I"):
            picture = Image.fromarray((np.array(picture) >> 8).astype(np.uint8))
        return np.array(picture.convert("RGBA")).astype(int)


def expected_image(path):
    stem = path.with_name("ati1") if path.name == "bc4u.dds" else path
    candidates = (stem.with_suffix(suffix) for suffix in (".png", ".ppm", ".pgm", ".tga"))
    return next((candidate for candidate in candidates if candidate.exists()), None)


def has_no_decoder(path):
    """ATC, PVRTC, and Basis Universal, whose KTX2 files name no Vulkan format."""
    is_basis = path.suffix == ".ktx2" and path.read_bytes()[12:16] == bytes(4)
    return is_basis or "_atc_" in path.name or "_pvrtc" in path.name


def level_0_on_llvmpipe(name):
    gl_format, width, height, offset, block_bytes, signed = AGAINST_LLVMPIPE[name]
    size = -(-width // 4) * -(-height // 4) * block_bytes
    texels = llvmpipe.read_back(gl_format, width, height, (TEXTURES / name).read_bytes()[offset:][:size])
    return (texels + 1) / 2 if signed else texels


class SharedFiles(ToolTest):
    def check_file(self, path, name):
        result = run("decode", path, "-o", self.output)
        if name == BLOCKS_3D:
            return self.assert_refused(result, "3D blocks")
        if has_no_decoder(path):
            return self.assert_refused(result, "unsupported")
        self.assertEqual((result.returncode, result.stderr), (0, ""))
        expected = expected_image(path)
        if expected and name != CUBE and name not in AGAINST_LLVMPIPE:
            exact = "elina" in name or "BC7" in name or "uncompressed" in name
            self.assert_close(rgba8(self.output), rgba8(expected), 0 if exact else 3)

    def test_every_file(self):
        paths = [p for p in TEXTURES.glob("*/*") if p.suffix in (".dds", ".ktx", ".ktx2", ".pkm", ".astc")]
        self.assertTrue(paths)
        for path in sorted(paths):
            with self.subTest(path.name):
                self.check_file(path, str(path.relative_to(TEXTURES)))

    def test_eac_keeps_its_depth(self):
        path = TEXTURES / "etcpack/conftestimage_R11_EAC.ktx"
        want = np.frombuffer(path.with_suffix(".pgm").read_bytes()[-4096:], ">u2").reshape(32, 64)
        self.assert_close(self.decode(path) >> 5, want >> 5)

    def test_cube_faces(self):
        cross = rgba8(expected_image(TEXTURES / CUBE))
        for face, (column, row) in enumerate([(2, 1), (0, 1), (1, 0), (1, 2), (1, 1), (3, 1)]):
            want = cross[128 * row :, 128 * column :][:128, :128]
            self.assert_close(self.decode(TEXTURES / CUBE, "--face", face), want, 3)

    def test_against_llvmpipe(self):
        for name in AGAINST_LLVMPIPE:
            with self.subTest(name):
                self.decode(TEXTURES / name)
                channels = 1 if "_R11" in name or "BC4" in name else 2 if "RG11" in name else 4
                want = np.clip(level_0_on_llvmpipe(name), 0, 1) * 255
                self.assert_close(rgba8(self.output)[..., :channels], want[..., :channels], 3)

    def test_hdr_against_llvmpipe(self):
        name = "bcdec/lythwood_room_1k_bc6h_signed.dds"
        want = np.maximum(level_0_on_llvmpipe(name)[..., :3], 0)
        peak = want.max(axis=2, keepdims=True) + 1e-6
        self.assertGreater(peak.max(), 1)
        self.assert_close(self.decode_hdr(TEXTURES / name) / peak, want / peak, 1 / 100)


if not TEXTURES.is_dir():
    sys.exit(SKIPPED)
unittest.main()
