#!/usr/bin/python3
"""Holds every #include to the direction that docs/architecture.md gives."""
import pathlib
import re
import sys
import unittest

ROOT = pathlib.Path(__file__).resolve().parent.parent

UTIL = ["util/"]
FORMATS = ["formats/", *UTIL]
IR = ["compiler/ir/", *UTIL]
FRONT_END = ["compiler/functions/", "compiler/program/", "compiler/session/", *IR]
# The interfaces lie at the top of drivers/. The back ends below them are private.
DRIVER_INTERFACES = [r"drivers/\w+\.h"]
DRIVERS = [*DRIVER_INTERFACES, *IR, *FORMATS]
PUBLIC = ["tessera/"]
TOOLS = [path.name + "/" for path in (ROOT / "tools").iterdir() if path.is_dir()]

# What each folder may include besides its own files. The longest matching folder decides.
MAY_INCLUDE = {
    "examples": PUBLIC,
    "tools": [*TOOLS, *PUBLIC],
    "src/direct": ["winsys/", "main/api.h", *UTIL],
    "src/winsys": ["main/api.h", *DRIVER_INTERFACES, *FORMATS, *PUBLIC],
    "src/main": ["texstore/", "compiler/fixed/", "compiler/program/", "compiler/glsl/glsl.h",
                 "compiler/spirv/spirv.h", "compiler/session/status.h", *DRIVERS, *PUBLIC],
    "src/texstore": [*DRIVER_INTERFACES, *FORMATS],
    "src/drivers": DRIVERS,
    "src/drivers/probe": ["drivers/drm/", "drivers/virtio/", *DRIVERS],
    "src/drivers/virtio": ["drivers/drm/", *DRIVERS],
    "src/drivers/drm": DRIVERS,
    "src/drivers/soft": DRIVERS,
    "src/compiler/glsl": ["compiler/fixed/", *FRONT_END],
    "src/compiler/spirv": FRONT_END,
    "src/compiler/session": IR,
    "src/compiler/functions": ["compiler/program/data_type.h", *IR],
    "src/compiler/program": IR,
    "src/compiler/fixed": IR,
    "src/compiler/ir": UTIL,
    "src/codec": [*FORMATS, *PUBLIC],
    "src/formats": UTIL,
    "src/util": [],
    "include": PUBLIC,
}
KNOWS_NO_GL = ("src/texstore", "src/drivers", "src/formats", "src/util")
GL_HEADER = re.compile(r"(GL|GLES\d?|EGL)/")
INCLUDE = re.compile(r'^\s*#\s*include\s+(["<])([^">]+)', re.MULTILINE)


def is_allowed(source, quote, header):
    if quote == "<":
        return not (GL_HEADER.match(header) and source.startswith(KNOWS_NO_GL))
    folders = [folder for folder in MAY_INCLUDE if source.startswith(folder + "/")]
    if not folders or ".." in header:
        return False
    folder = max(folders, key=len)
    own = [] if folder == "src/drivers" else [folder.removeprefix("src/") + "/"]
    return "/" not in header or any(re.match(rule, header) for rule in own + MAY_INCLUDE[folder])


class Includes(unittest.TestCase):
    def test_the_tree_keeps_to_the_direction(self):
        sources = [path for top in ("examples", "include", "src", "tools")
                   for path in (ROOT / top).rglob("*") if path.suffix in (".c", ".h", ".cpp")]
        self.assertGreater(len(sources), 100)
        wrong = [f"{path.relative_to(ROOT)} includes {header}"
                 for path in sources for quote, header in INCLUDE.findall(path.read_text())
                 if not is_allowed(str(path.relative_to(ROOT)), quote, header)]
        self.assertEqual(wrong, [])

    def test_wrong_directions_are_noticed(self):
        for source, quote, header in [
            ("src/util/pool.c", '"', "formats/format.h"),
            ("src/main/draw/draw.c", '"', "drivers/soft/pipe.h"),
            ("src/compiler/program/linked.h", '"', "compiler/glsl/glsl.h"),
            ("src/main/program/link.c", '"', "compiler/glsl/link/linker.h"),
            ("src/drivers/driver.h", '"', "drivers/soft/pipe.h"),
            ("src/winsys/context.c", '"', "main/core/context.h"),
            ("src/drivers/soft/pipe.c", "<", "GL/gl.h"),
            ("src/formats/format.c", '"', "../main/api.h"),
            ("src/unlisted/new.c", '"', "util/macros.h"),
            ("tools/tex/main.c", '"', "util/macros.h"),
        ]:
            self.assertFalse(is_allowed(source, quote, header), f"{source}: {header}")


if __name__ == "__main__":
    sys.exit(unittest.main())
