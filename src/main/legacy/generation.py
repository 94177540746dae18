"""What the generators of this folder share."""
import pathlib
import sys
from collections.abc import Callable

sys.dont_write_bytecode = True
sys.path.insert(0, str(pathlib.Path(__file__).resolve().parent.parent / "core"))
from registry import Command as Command, Parameter as Parameter, Registry  # noqa: E402


def item_type(parameter: Parameter) -> str:
    """The type of a parameter, or of what it points to."""
    return parameter.type.replace("const", "").strip(" *")


def is_pointer(parameter: Parameter) -> bool:
    return "*" in parameter.type


def function(head: str, body: list[str]) -> list[str]:
    return [head, "{", *(f"    {line}" for line in body), "}"]


def definition(command: Command, prefix: str, body: list[str]) -> list[str]:
    parameters = ", ".join(["struct tsr_context *ctx", *command.declarations()])
    return function(f"void {prefix}{command.name}({parameters})", body)


def generate(headers: list[str], translate: Callable[[Command], list[str]]) -> None:
    """Reads the registry that the first argument names, and writes C to the second."""
    xml, output = sys.argv[1:]
    lines = [f"/* Generated from gl.xml by {pathlib.Path(sys.argv[0]).name}. */"]
    lines += [f'#include "main/legacy/{header}"' for header in headers]
    lines += [line for command in Registry(xml).commands() for line in translate(command)]
    pathlib.Path(output).write_text("\n".join(lines) + "\n")
