"""Decodes files whose texels the test chose."""

import re
import resource
import struct
import unittest

import numpy as np
from builders import GL_R16, GL_RGB8, dds, dds10, ktx, ktx2, padded, pkm
from harness import ENVIRONMENT, VENDOR_FILES, ToolTest, run

RANDOM = np.random.default_rng(1)


def texels(*shape):
    return RANDOM.integers(0, 256, shape, np.uint8)


def flat(levels):
    return [level.tobytes() for level in levels]


class Layout(ToolTest):
    def test_cube_arrays(self):
        levels = [texels(2, 6, side, side, 4) for side in (5, 2, 1)]
        chains = b"".join(level[a, f].tobytes() for a in range(2) for f in range(6) for level in levels)
        for contents in (
            dds10(5, 5, chains, levels=3, layers=2, cube=True),
            ktx(5, 5, flat(levels), layers=2, faces=6),
            ktx(5, 5, flat(levels), layers=2, faces=6, order=">"),
            ktx2(5, 5, flat(levels), layers=2, faces=6),
            ktx2(5, 5, flat(levels), layers=2, faces=6, zstd=True),
        ):
            for level, layer, face in ((0, 0, 1), (1, 1, 4)):
                got = self.decode(self.save(contents), "--level", level, "--layer", layer, "--face", face)
                self.assert_close(got, levels[level][layer, face])

    def test_ktx_cube(self):
        levels = [texels(6, side, side, 4) for side in (2, 1)]
        path = self.save(ktx(2, 2, flat(levels), faces=6))
        self.assert_close(self.decode(path, "--level=1", "--face=5"), levels[1][5])

    def test_volumes(self):
        levels = [texels(5, 4, 6, 4), texels(2, 2, 3, 4)]
        for contents in (
            dds10(6, 4, b"".join(flat(levels)), levels=2, depth=5),
            ktx(6, 4, flat(levels), depth=5),
            ktx2(6, 4, flat(levels), depth=5),
        ):
            path = self.save(contents)
            self.assert_close(self.decode(path, "--level=1", "--layer=1"), levels[1][1])
            self.assert_refused(run("decode", path, "-o", self.output, "--level=1", "--layer=2"), "no layer 2")

    def test_padded_rows_across_bands(self):
        image = texels(150, 3, 3)
        rows = b"".join(padded(row.tobytes()) for row in image)
        self.assert_close(self.decode(self.save(ktx(3, 150, [rows], gl=GL_RGB8))), image)

    def test_orientation(self):
        image = texels(70, 2, 4)
        self.assert_close(self.decode(self.save(ktx(2, 70, flat([image]), KTXorientation="S=r,T=u"))), image[::-1])
        self.assert_close(self.decode(self.save(ktx2(2, 70, flat([image]), KTXorientation="ld"))), image[:, ::-1])


class Values(ToolTest):
    def test_16_bits_in_both_byte_orders(self):
        image = RANDOM.integers(0, 65536, (3, 4))
        for order in "<>":
            contents = ktx(4, 3, [image.astype(order + "u2").tobytes()], gl=GL_R16, order=order)
            self.assert_close(self.decode(self.save(contents)), image)

    def test_swizzle(self):
        path = self.save(ktx2(1, 1, [bytes([1, 2, 3, 4])], KTXswizzle="a1r0"))
        self.assert_close(self.decode(path), [[[4, 255, 1, 0]]])

    def test_srgb_stays_as_stored(self):
        image = texels(2, 2, 4)
        self.assert_close(self.decode(self.save(ktx2(2, 2, flat([image]), vk=43))), image)

    def test_legacy_masks(self):
        for flags, bits, masks, value, want in (
            (0x41, 32, (0xFF0000, 0xFF00, 0xFF, 0xFF000000), 0x04010203, [1, 2, 3, 4]),
            (0x40, 32, (0xFF0000, 0xFF00, 0xFF, 0xFF000000), 0x04010203, [1, 2, 3]),
            (0x40, 16, (0xF800, 0x7E0, 0x1F, 0), 0xFFE0, [255, 255, 0]),
            (0x41, 16, (0x7C00, 0x3E0, 0x1F, 0x8000), 0x801F, [0, 0, 255, 255]),
            (0x41, 16, (0xF00, 0xF0, 0xF, 0xF000), 0x4123, [17, 34, 51, 68]),
            (0x20000, 8, (0xFF, 0xFF, 0xFF, 0), 7, 7),
            (0x20001, 16, (0xFF, 0, 0, 0xFF00), 0x0907, [7, 9]),
            (0x2, 8, (0, 0, 0, 0xFF), 9, 9),
            (0x80000, 16, (0xFF, 0xFF00, 0, 0), 0x7F81, [0, 255, 128]),
        ):
            with self.subTest(masks=masks, flags=flags):
                contents = dds(1, 1, value.to_bytes(bits // 8, "little"), flags=flags, bits=bits, masks=masks)
                self.assert_close(self.decode(self.save(contents)), [[want]])

    def test_partial_blocks_across_bands(self):
        greys = np.arange(66)
        blocks = b"".join(bytes([grey]) + bytes(7) for grey in greys)
        want = np.repeat(greys, 4)[:261, None].repeat(3, axis=1)
        self.assert_close(self.decode(self.save(dds(3, 261, blocks, fourcc=b"ATI1"))), want)

    def test_driver_takes_every_core_vulkan_format_that_info_reads(self):
        decoded = 0
        for vk in range(1, 157):
            need = re.search(r"needs (\d+)", run("info", self.save(ktx2(1, 1, [b""], vk=vk))).stderr)
            if need:
                with self.subTest(vk=vk):
                    got = self.decode(self.save(ktx2(1, 1, [bytes(int(need[1]))], vk=vk)))
                    self.assertEqual(got.shape[:2], (1, 1))
                decoded += 1
        self.assertGreater(decoded, 60)

    def test_etc1(self):
        path = self.save(pkm(3, 2, bytes([0x11, 0x22, 0x33]) + bytes(5)))
        self.assert_close(self.decode(path), np.full((2, 3, 3), [0x11 + 2, 0x22 + 2, 0x33 + 2]))

    def test_floats(self):
        path = self.save(dds10(2, 1, struct.pack("<8f", 12, 0.25, -1, 1, 0, 0, 0, 0), dxgi=2))
        self.assert_close(self.decode(path), [[[255, 64, 0, 255], [0, 0, 0, 0]]])
        self.assert_close(self.decode_hdr(path), [[[12, 0.25, 0], [0, 0, 0]]])


class Running(ToolTest):
    def setUp(self):
        super().setUp()
        self.input = self.save(ktx(256, 256, flat([texels(256, 256, 4)])))

    def test_finds_the_driver_beside_it(self):
        bare = {name: value for name, value in ENVIRONMENT.items() if name not in (VENDOR_FILES, "LD_LIBRARY_PATH")}
        self.succeed("decode", self.input, "-o", self.output, env=bare)

    def test_failed_write_keeps_the_old_file(self):
        def limit_files():
            resource.setrlimit(resource.RLIMIT_FSIZE, (65536, 65536))

        self.output.write_bytes(b"old")
        self.assert_refused(run("decode", self.input, "-o", self.output, preexec_fn=limit_files), "File too large")
        self.assertEqual(self.output.read_bytes(), b"old")
        self.assertEqual(set(self.folder.iterdir()), {self.input, self.output})

    def test_missing_folder(self):
        self.assert_refused(run("decode", self.input, "-o", self.folder / "no/out.png"), "No such file")

    def test_writes_through_a_link(self):
        target = self.folder / "target"
        target.touch(0o600)
        self.output.symlink_to(target)
        self.decode(self.input)
        self.assertTrue(self.output.is_symlink())
        self.assertEqual(target.stat().st_mode & 0o777, 0o600)


unittest.main()
