"""Usage: generate_variants.py GL_XML OUTPUT_C

Writes the commands that differ from another only in the type or the number of their arguments.
"""
import re
import sys

sys.dont_write_bytecode = True
from generation import Command, definition, generate, is_pointer, item_type  # noqa: E402

# Families that set or get a named parameter, and the end of the name of the function that does it.
NAMED = {"Light": "light", "LightModel": "light_model", "Material": "material", "Fog": "fog",
         "TexEnv": "texture_environment", "TexGen": "coord_generator"}

# Families of numbers: the variant that the others lead to, and how many numbers that takes.
NUMERIC = {
    r"RasterPos\d": ("RasterPos4f", 4), r"WindowPos\d": ("WindowPos3f", 3), "Rect": ("Rectf", 4),
    "EvalCoord1": ("EvalCoord1f", 1), "EvalCoord2": ("EvalCoord2f", 2),
    "MapGrid1": ("MapGrid1f", 3), "MapGrid2": ("MapGrid2f", 6),
    "Rotate": ("Rotatef", 4), "Scale": ("Scalef", 3), "Translate": ("Translatef", 3),
    r"VertexAttribL\d": ("VertexAttribL4d", 5),
}
MATRIX = re.compile(r"(?P<verb>Load|Mult)(?P<transposed>Transpose)?Matrix[fd]")
TYPE_ENUMS = {"GLfloat": "GL_FLOAT", "GLint": "GL_INT", "GLdouble": "GL_DOUBLE", "GLfixed": "GL_FIXED"}


def named_call(command: Command, gets: bool, subject: str) -> str:
    *selectors, last = command.parameters
    kind = TYPE_ENUMS[item_type(last)]
    if gets:
        value = f"(struct tsr_answer){{ {kind}, {last.name} }}"
    elif is_pointer(last):
        value = f"(struct tsr_argument){{ {kind}, true, {last.name} }}"
    else:
        value = f"(struct tsr_argument){{ {kind}, false, &{last.name} }}"
    return f"tsr_{'get' if gets else 'set'}_{subject}(ctx, {', '.join(p.name for p in selectors)}, {value});"


def numeric_call(command: Command, target: str, count: int) -> str:
    numbers: list[str] = []
    for p in command.parameters:
        numbers += [f"{p.name}[{i}]" for i in range(int(p.length))] if is_pointer(p) else [p.name]
    defaults = ["0"] * (count - 1) + ["1" if count >= 4 else "0"]
    return f"tsr_{target}(ctx, {', '.join(numbers + defaults[len(numbers):])});"


def matrix_call(verb: str, transposed: bool) -> str:
    order = [i % 4 * 4 + i // 4 if transposed else i for i in range(16)]
    return f"tsr_{verb}Matrixf(ctx, (const GLfloat[]){{ {', '.join(f'm[{i}]' for i in order)} }});"


def call_of(command: Command) -> str | None:
    named = re.fullmatch(rf"(Get)?({'|'.join(NAMED)})[fidx]v?", command.name)
    if named:
        return named_call(command, bool(named[1]), NAMED[named[2]])
    matrix = MATRIX.fullmatch(command.name)
    if matrix and command.name != f"{matrix['verb']}Matrixf":
        return matrix_call(matrix["verb"], bool(matrix["transposed"]))
    for family, (target, count) in NUMERIC.items():
        if re.fullmatch(f"{family}[sifd]v?", command.name) and command.name != target:
            return numeric_call(command, target, count)
    return None


def translate(command: Command) -> list[str]:
    call = call_of(command)
    return definition(command, "tsr_", [call]) if call else []


if __name__ == "__main__":
    generate(["fixed/fixed_state.h"], translate)
