"""Options, messages, `info` and JSON."""

import json
import math
import os
import struct
import unittest

from builders import dds10, ktx, ktx2
from harness import ENVIRONMENT, MESA, VENDOR_FILES, ToolTest, run


class CommandLine(ToolTest):
    def test_help_and_version(self):
        self.assertIn("Examples:", self.succeed("--help"))
        self.assertIn("--layer", self.succeed("decode", "--help"))
        self.assertRegex(self.succeed("--version"), r"^tessera-tex \d+\.\d+\.\d+\n$")

    def test_misuse(self):
        for line, cause in {
            "": "no command",
            "paint": "unknown command",
            "info": "takes 1 file",
            "info a b": "takes 1 file",
            "info a --level 1": "does not take --level",
            "decode a -o b --json": "does not take --json",
            "decode a": "needs -o",
            "decode a -o": "needs a value",
            "decode a -o b --fast": "unknown option --fast",
            "info a --json=yes": "--json takes no value",
            "info --help=all": "--help takes no value",
            "info a -jx": "unknown option -j",
            "decode a -o b --level -1": "whole number",
            "decode a -o b --face 4294967296": "whole number",
        }.items():
            with self.subTest(line):
                self.assert_refused(run(*line.split()), cause, status=2)

    def test_unreadable_input(self):
        self.assert_refused(run("info", self.folder / "a\nb"), "a\\x0ab: No such file")
        self.assert_refused(run("info", self.folder), "Is a directory")

    def test_image_that_is_not_there(self):
        path = self.save(ktx(1, 1, [bytes(4)]))
        for what in ("level", "layer", "face"):
            self.assert_refused(run("decode", path, "-o", self.output, f"--{what}=1"), f"no {what} 1")
        self.assertFalse(self.output.exists())

    def test_info(self):
        cubes = dds10(8, 4, bytes(12 * 48), dxgi=99, levels=2, layers=2, cube=True)
        text = " ".join(self.succeed("info", self.save(cubes)).split())
        for fact in ("DDS", "bc7, sRGB", "size: 8x4 levels: 2 layers: 2 faces: 6", "4x2, 192 bytes"):
            self.assertIn(fact, text)

    def test_info_escapes_metadata(self):
        text = self.succeed("info", self.save(ktx2(1, 1, [bytes(4)], note="\x1b[2J\n\x9b")))
        self.assertIn("note = \\x1b[2J\\x0a\\xc2\\x9b\n", text)

    def test_info_escapes_controls_of_direction_but_not_letters(self):
        path = self.save(ktx2(1, 1, [bytes(4)], note="\u00e9\u202e\u2066"))
        text = self.succeed("info", path, env={"LC_ALL": "C.UTF-8"}, encoding="utf-8")
        self.assertIn("note = \u00e9\\xe2\\x80\\xae\\xe2\\x81\\xa6\n", text)

    def test_info_as_json(self):
        cubes = dds10(8, 4, bytes(12 * 48), dxgi=99, levels=2, layers=2, cube=True)
        info = json.loads(self.succeed("info", "--json", self.save(cubes)))
        wanted = {"container": "DDS", "format": "bc7", "srgb": True, "width": 8, "height": 4, "depth": 1,
                  "levels": 2, "layers": 2, "faces": 6, "block": {"width": 4, "height": 4, "bytes": 16},
                  "metadata": {}}
        self.assertEqual({key: info[key] for key in wanted}, wanted)
        self.assertEqual(info["level_sizes"][1], {"width": 4, "height": 2, "depth": 1, "bytes": 192})

    def test_json_keeps_any_metadata(self):
        note = '"\\\x1b\n\x9b\u20ac\U0001f9f1'
        contents = ktx2(1, 1, [bytes(4)], note=note, raw="....")
        for raw in (b"\xff\x80\xc0\x80", b"\xed\xa0\x80\xe2", b"\xf4\x90\x80\x80", b"\xf8\x90\x80\x80"):
            text = self.succeed("info", self.save(contents.replace(b"....", raw)), "--json")
            self.assertTrue(text.isascii())
            self.assertEqual(json.loads(text)["metadata"], {"note": note, "raw": raw.decode("latin-1")})

    def test_compare_as_json(self):
        dark, light = self.folder / "dark.ktx", self.folder / "light.ktx"
        dark.write_bytes(ktx(1, 1, [bytes([0, 0, 0, 255])]))
        light.write_bytes(ktx(1, 1, [bytes([51, 0, 0, 255])]))
        self.assertEqual(json.loads(self.succeed("compare", "--json", dark, dark)),
                         {"identical": True, "channels": "RGB", "psnr": None, "largest_difference": 0, "peak": 255})
        result = json.loads(self.succeed("compare", "--json", dark, light))
        self.assertEqual((result["identical"], result["largest_difference"]), (False, 51))
        self.assertAlmostEqual(result["psnr"], 10 * math.log10(75), places=4)

    def test_compare_with_samples_that_are_not_finite(self):
        def compare(*pair):
            paths = [self.folder / name for name in "ab"]
            for path, samples in zip(paths, pair):
                path.write_bytes(dds10(2, 1, struct.pack("<2f", *samples), dxgi=41))
            return self.succeed("compare", *paths)

        for odd in (math.nan, math.inf):
            with self.subTest(odd):
                self.assertEqual(compare((odd, 1), (odd, 1)), "PSNR inf dB (RGB), identical\n")
                self.assertEqual(compare((odd, 2), (odd, 1)), "PSNR 9.03 dB (RGB), largest difference 1 of 2\n")
                self.assertEqual(compare((odd, 1), (0, 1)), "PSNR -inf dB (RGB), largest difference inf of 255\n")

    def test_upload_takes_a_cube_that_gl_has_no_cubes_of(self):
        oblong = self.save(dds10(2, 1, bytes(6 * 8), cube=True))
        self.assert_refused(run("upload", oblong, "--device", "/dev/null"), "the device holds no copy")

    def test_help_fits_a_terminal(self):
        self.assertLessEqual(max(map(len, self.succeed("--help").splitlines())), 80)

    @unittest.skipUnless(os.path.exists(MESA), "needs Mesa")
    def test_refuses_another_renderer(self):
        path = self.save(ktx(1, 1, [bytes(4)]))
        result = run("decode", path, "-o", self.output, env={**ENVIRONMENT, VENDOR_FILES: MESA})
        self.assertEqual(result.returncode, 1)
        self.assertIn("not Tessera", result.stderr)


unittest.main()
