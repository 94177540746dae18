"""Usage: generate_attributes.py GL_XML OUTPUT_C

Writes every command that sets a vertex attribute, and the function that records it in a list.
"""
import re
import sys

sys.dont_write_bytecode = True
from generation import Command, definition, generate, is_pointer, item_type  # noqa: E402

NAME = re.compile(r"(?P<family>[A-Za-z]+?)(?P<form>[IP]?)(?P<count>[1-4]?)(?P<normalized>N?)"
                  r"(u?[bsi]|f|d|(?<=EdgeFlag))v?")

SLOTS = {
    "Vertex": "POSITION", "Normal": "NORMAL", "Color": "COLOR", "SecondaryColor": "SECONDARY_COLOR",
    "FogCoord": "FOG_COORD", "Index": "COLOR_INDEX", "EdgeFlag": "EDGE_FLAG", "TexCoord": "TEX_COORD0",
}
# Families whose first parameter picks the attribute.
PICKERS = {"MultiTexCoord": "tsr_to_texture_unit", "VertexAttrib": "tsr_to_generic"}
ALWAYS_NORMALIZED = {"Normal", "Color", "SecondaryColor"}
INTEGER_BITS = {"byte": 8, "short": 16, "int": 32}


def as_float(item: str, type_name: str, normalized: bool) -> str:
    if type_name == "GLboolean":
        return f"{item} != 0"
    bits = INTEGER_BITS.get(type_name.removeprefix("GL").removeprefix("u"))
    if bits and normalized and type_name.startswith("GLu"):
        return f"tsr_from_unsigned({item}, {bits})"
    if bits and normalized:
        return f"tsr_from_signed({item}, {bits}, ctx->arrays.spreads_signed)"
    if bits == 32:
        return f"tsr_from_integer({item})"
    return f"tsr_from_double({item})" if type_name == "GLdouble" else f"(float){item}"


def value_of(command: Command, name: re.Match[str]) -> str:
    count, last = int(name["count"] or 1), command.parameters[-1]
    normalized = bool(name["normalized"]) or name["family"] in ALWAYS_NORMALIZED
    if name["form"] == "P":
        flag = "normalized" if name["family"] == "VertexAttrib" else str(normalized).lower()
        word = "*" * is_pointer(last) + last.name
        return f"tsr_unpack_attribute(ctx, {word}, type, {flag}, {count})"
    if is_pointer(last):
        items = [f"{last.name}[{i}]" for i in range(count)]
    else:
        items = [p.name for p in command.parameters[-count:]]
    if name["form"] == "I":
        member, items = "u", [f"(uint32_t){item}" for item in items]
    else:
        member, items = "f", [as_float(item, item_type(last), normalized) for item in items]
    return f"(union tsr_color){{ .{member} = {{ {', '.join(items + ['0', '0', '0', '1'][count:])} }} }}"


def translate(command: Command) -> list[str]:
    if not command.per_vertex:
        return []
    name = NAME.fullmatch(command.name)
    if not name:
        raise ValueError(f"gl{command.name} is of no known family")
    value = value_of(command, name)
    if name["family"] in PICKERS:
        assignment = f"{PICKERS[name['family']]}({command.parameters[0].name}, {value})"
    else:
        assignment = f"tsr_to_slot(TSR_ATTRIBUTE_{SLOTS[name['family']]}, {value})"
    if name["form"] == "P":
        allows_floats = name["family"] == "VertexAttrib" and name["count"] != "4"
        assignment = f"tsr_if_packed_type(type, {str(allows_floats).lower()}, {assignment})"
    return (definition(command, "tsr_", [f"tsr_set_attribute(ctx, {assignment});"])
            + definition(command, "tsr_record_", [f"tsr_record_attribute(ctx, {assignment});"]))


if __name__ == "__main__":
    generate(["list/record.h", "vertex/attribute.h"], translate)
