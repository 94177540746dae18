"""Usage: compile_scenes.py SCENES FOLDER

Compiles each scene with glslang, in several ways, to FOLDER/SCENE.WAY. A scene is GLSL shaders, each
after a line such as @frag that names its stage. A result is their modules, end to end.
"""
import re
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

# What spirv-opt does to glslang's module. The second keeps calls and returns, but has phis.
WAYS: dict[str, list[str]] = {
    "plain": [],
    "phis": ["--strip-debug", "--private-to-local", "--scalar-replacement", "--ssa-rewrite",
             "--merge-blocks", "--eliminate-dead-code-aggressive"],
    "optimised": ["-O"],
}


def compile_shader(stage: str, source: str) -> dict[str, bytes]:
    with tempfile.TemporaryDirectory() as folder:
        plain, result = Path(folder, "plain"), Path(folder, "result")
        subprocess.run(["glslangValidator", "--quiet", "-G", "--stdin", "-S", stage, "-o", plain],
                       input=source, text=True, check=True)
        modules = {}
        for way, passes in WAYS.items():
            if passes:
                subprocess.run(["spirv-opt", "--skip-validation", *passes, plain, "-o", result], check=True)
            modules[way] = (result if passes else plain).read_bytes()
        return modules


def compile_scenes(scenes: Path) -> Iterator[tuple[str, bytes]]:
    for scene in sorted(scenes.iterdir()):
        parts = re.split(r"^@(\w+)\n", scene.read_text(), flags=re.M)
        shaders = [compile_shader(stage, source) for stage, source in zip(parts[1::2], parts[2::2])]
        for way in WAYS:
            yield f"{scene.name}.{way}", b"".join(modules[way] for modules in shaders)


if __name__ == "__main__":
    Path(sys.argv[2]).mkdir(exist_ok=True)
    for name, modules in compile_scenes(Path(sys.argv[1])):
        Path(sys.argv[2], name).write_bytes(modules)
