"""Usage: seeds.py FUZZER FOLDER

Writes a fuzzer's first inputs, made from the project's own tests, and its dictionary of words.
"""
import random
import re
import struct
import subprocess
import sys
import zlib
from collections.abc import Iterator
from pathlib import Path

sys.dont_write_bytecode = True
ROOT = Path(__file__).resolve().parents[2]
sys.path += [str(ROOT / "tests/tools/tex"), str(ROOT / "tests/spirv"), str(ROOT / "src/main/core")]
import builders  # noqa: E402
from compile_scenes import compile_scenes  # noqa: E402
from registry import Registry  # noqa: E402

STRING = r'"((?:[^"\\\n]|\\.)*)"'
# What gives away the stage of a shader, in the order of asking.
STAGE_SIGNS = [("@g", "EmitVertex"), ("@t", r"layout\(vertices|gl_out"), ("@e", r"gl_TessCoord|layout\((quads|isolines)"),
               ("@v", "gl_Position|gl_VertexID"), ("@f", "")]
chance = random.Random(1)


def sources(*folders):
    return [path.read_text() for folder in folders for path in sorted((ROOT / folder).rglob("*.c"))]


def constant(header, name):
    return int(re.search(name + r" = (\d+)", (ROOT / header).read_text())[1])


def png(width, height, depth, colour, rows):
    return builders.png(b"IHDR" + struct.pack(">2I5B", width, height, depth, colour, 0, 0, 0),
                        b"IDAT" + zlib.compress(rows), b"IEND")


def readers():
    texels, chain = chance.randbytes(1024), [bytes(96), bytes(24)]
    yield builders.dds(8, 8, texels, fourcc=b"DXT1", levels=3, caps2=0xFE00)
    yield builders.dds(2, 2, texels, flags=0x40, bits=16, masks=(0xF800, 0x7E0, 0x1F, 0))
    yield builders.dds10(2, 2, texels, layers=2, cube=True, levels=2)
    yield builders.dds10(4, 4, texels, depth=3)
    yield builders.ktx(4, 4, [bytes(8)], gl=(0, 1, 0, 0x83F0))
    for order in "<>":
        yield builders.ktx(2, 2, chain, faces=6, order=order, KTXorientation="S=l,T=u")
    for zstd in (False, True):
        yield builders.ktx2(2, 2, chain, layers=6, zstd=zstd, KTXswizzle="rg01")
    yield builders.pkm(5, 4, texels[:32], kind=3)
    yield builders.astc(7, 7, texels[:64], block=(6, 5, 1))
    yield png(2, 2, 8, 6, bytes(18))
    yield png(1, 1, 16, 0, bytes(3))
    header = b"#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n"
    yield header + b"-Y 1 +X 8\n\2\2\0\x08" + b"\x88\x80" * 4
    yield header + b"+Y 1 -X 4\n\x80\x80\x80\x80\1\1\1\3"


def decoders():
    """Each of the 256 first bytes, so each format, with blocks of noise and of one ASTC colour."""
    for first in range(256):
        yield bytes([first, first // 2]) + chance.randbytes(16 * 9) + b"\xfc\xfd" + b"\xff" * 14


def string_literals(source):
    """With the file's own macros expanded, and adjacent ones joined."""
    text = subprocess.run(["cc", "-E", "-P", '-DVS="@v"', '-DGS="@g"', '-DFS="@f"', "-"], text=True,
                          input=re.sub("#include.*", "", source), capture_output=True).stdout
    for run in re.finditer(rf"(?:{STRING}\s*)+", text):
        yield "".join(re.findall(STRING, run[0])).encode().decode("unicode_escape")


def glsl():
    yield from (path.read_bytes() for path in sorted((ROOT / "tests/fuzz/glsl/shaders").iterdir()))
    for source in sources("tests/compiler/glsl", "tests/main/program", "tests/main/legacy", "tests/main/compute",
                          "tests/main/query", "tests/main/state", "tests/main/texture", "tools/demo"):
        previous = ""
        for text in string_literals(source):
            if "local_size" in text and not text.startswith("@"):
                text = "@k" + text
            elif "void main" in text and not text.startswith("@"):
                text = next(mark for mark, sign in STAGE_SIGNS if re.search(sign, text)) + text
            elif "return" in text and not text.startswith("@"):
                text = ("@f#version 130\nuniform int zero, one, two, huge;"
                        f"bool f() {{ {text} }} void main() {{ gl_FragColor = vec4(f()); }}")
            if text.startswith("@"):
                yield from (text.encode(), (previous + text).encode())
                previous = text


def spirv() -> Iterator[bytes]:
    yield from (modules for _, modules in compile_scenes(ROOT / "tests/spirv/scenes"))


def calls():
    """Runs of steps; and the commands of each test in their order, with new arguments, between a set-up and a draw."""
    steps = constant("tests/fuzz/calls/steps.h", "STEP_COUNT")
    choices = constant("tests/fuzz/calls/record.h", "CHOICE_BYTES")
    commands = Registry("/usr/share/khronos-api/gl.xml").commands()
    actions = {name: steps + index for index, command in enumerate(commands) for name in command.spellings}
    for _ in range(200):
        sequence = [*chance.choices(range(steps), k=8), steps - 3]
        yield b"".join(struct.pack("<H", action) + chance.randbytes(choices) for action in sequence)
    for source in sources("tests/main"):
        for function in source.split("\n}\n"):
            named = [actions[name] for name in re.findall(r"\bgl[A-Z]\w+", function) if name in actions]
            if named:
                sequence = [0, 0, chance.randrange(steps), *named[:12], *range(steps - 3, steps)]
                yield b"".join(struct.pack("<H", action) + chance.randbytes(choices) for action in sequence)


def words(fuzzer):
    if fuzzer == "glsl":
        found = re.findall(r'"([#\w]{2,40})"', "".join(sources("src/compiler/glsl")))
        return {word.encode() for word in found + ["\n#define ", "\n#if ", "\n#else\n", "\n#endif\n", "##"]}
    edges = [1, 6, 4096, 32768, 2**31 - 1, 2**32 - 1] if fuzzer == "readers" else []
    return {struct.pack("<I", edge) for edge in edges} | {b"\xff\xff"}


def main(fuzzer, folder):
    seeds = {"readers": readers, "decoders": decoders, "glsl": glsl, "spirv": spirv,
             "calls": calls}[fuzzer]()
    (folder / "seeds").mkdir(parents=True)
    for index, seed in enumerate(seeds):
        (folder / "seeds" / str(index)).write_bytes(seed)
    escaped = ("".join(f"\\x{byte:02x}" for byte in word) for word in sorted(words(fuzzer)))
    (folder / "words").write_text("".join(f'"{word}"\n' for word in escaped))


main(sys.argv[1], Path(sys.argv[2]))
