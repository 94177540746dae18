"""Options, messages and `info`, none of which needs the driver."""

import os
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
            "decode a": "needs -o",
            "decode a -o": "needs a value",
            "decode a -o b --fast": "unknown option --fast",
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

    @unittest.skipUnless(os.path.exists(MESA), "needs Mesa")
    def test_refuses_another_renderer(self):
        path = self.save(ktx(1, 1, [bytes(4)]))
        result = run("decode", path, "-o", self.output, env={**ENVIRONMENT, VENDOR_FILES: MESA})
        self.assertEqual(result.returncode, 1)
        self.assertIn("not Tessera", result.stderr)


unittest.main()
