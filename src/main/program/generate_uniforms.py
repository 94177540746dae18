"""Usage: generate_uniforms.py GL_XML OUTPUT_C

Writes the commands that set uniforms. Each hands its values and its form to tsr_set_uniform(), or,
if it names its program, to tsr_set_program_uniform().
"""
import pathlib
import re
import sys

sys.dont_write_bytecode = True
sys.path.insert(0, str(pathlib.Path(__file__).resolve().parent.parent / "core"))
from registry import Command, Registry  # noqa: E402

NAME = re.compile(r"(?P<named>Program)?Uniform(?P<matrix>Matrix)?(?P<size>\d)(x(?P<rows>\d))?"
                  r"(?P<suffix>[dfi]|ui)(?P<array>v)?")
SCALARS = {"d": "double", "f": "float", "i": "int", "ui": "uint"}


def definition(command: Command, name: re.Match[str]) -> str:
    scalar, size = SCALARS[name["suffix"]], int(name["size"])
    shape = f"{name['rows'] or size}, {size}, transpose" if name["matrix"] else f"{size}, 1, false"
    form = f"(struct tsr_uniform_form){{ TSR_SCALAR_{scalar.upper()}, {shape} }}"
    if name["array"]:
        count, values = "count", command.parameters[-1].name
    else:
        count, values = "1", f"(GL{scalar}[]){{ {', '.join(p.name for p in command.parameters[-size:])} }}"
    start = "tsr_set_program_uniform(ctx, program" if name["named"] else "tsr_set_uniform(ctx"
    return (f"void tsr_{command.name}(struct tsr_context *ctx, {', '.join(command.declarations())})\n"
            f"{{\n    {start}, location, {count}, {form}, {values});\n}}")


def main() -> None:
    xml, output = sys.argv[1:]
    lines = ["/* Generated from gl.xml by generate_uniforms.py. */", '#include "main/core/commands.h"',
             '#include "main/program/uniform.h"']
    lines += [definition(command, name) for command in Registry(xml).commands()
              if (name := NAME.fullmatch(command.name))]
    pathlib.Path(output).write_text("\n".join(lines) + "\n")


if __name__ == "__main__":
    main()
