"""Usage: generate_records.py GL_XML OUTPUT_C

Writes how each command is recorded in a display list, and how it is replayed.
"""
import dataclasses
import re
import sys

sys.dont_write_bytecode = True
from generation import (Command, Parameter, definition, function, generate, is_pointer,  # noqa: E402
                        item_type)

# Recorded by hand, in list/.
SPECIAL = re.compile(r"Begin|End|ArrayElement|(Multi)?Draw(Arrays|(Range)?Elements)\w*|Map[12][fd]")
PIXEL_MAP_TYPES = {"GLfloat": "GL_FLOAT", "GLuint": "GL_UNSIGNED_INT", "GLushort": "GL_UNSIGNED_SHORT"}
BITMAP = "GL_COLOR_INDEX, GL_BITMAP"


@dataclasses.dataclass
class Kept:
    """How one argument is kept in a node."""
    member: str
    statement: str
    is_image: bool = False


def extent(command: Command) -> str:
    sides = [p.name for p in command.parameters if p.name in ("width", "height", "depth")]
    return f"{len(sides)}, (struct tsr_extent){{ {', '.join((sides + ['1', '1'])[:3])} }}"


def image_capture(command: Command, parameter: Parameter) -> str | None:
    """The start of the call that copies an argument that is subject to the unpack modes."""
    names = [p.name for p in command.parameters]
    if "imageSize" in names:
        block_format = "format" if "format" in names else "internalformat"
        return f"tsr_capture_blocks(ctx, {extent(command)}, {block_format}, imageSize"
    if parameter.name == "pixels":
        return f"tsr_capture_pixels(ctx, {extent(command)}, format, type"
    if command.name == "Bitmap":
        return f"tsr_capture_pixels(ctx, {extent(command)}, {BITMAP}"
    if command.name == "PolygonStipple":
        return f"tsr_capture_pixels(ctx, 2, (struct tsr_extent){{ 32, 32, 1 }}, {BITMAP}"
    if command.name.startswith("PixelMap"):
        return f"tsr_capture_pixel_map(ctx, map, mapsize, {PIXEL_MAP_TYPES[item_type(parameter)]}"
    return None


def short_array(command: Command, parameter: Parameter) -> tuple[str, str] | None:
    """The largest and the actual length of an array that fits in the node itself."""
    if parameter.length.isdigit():
        return parameter.length, parameter.length
    if any(p.name == "pname" for p in command.parameters):
        return "4", "tsr_parameter_length(pname)"
    if command.name.startswith("ClearBuffer"):
        return "4", "(buffer == GL_COLOR ? 4 : 1)"
    return None


def long_array(command: Command, parameter: Parameter) -> str:
    """The number of items and the size of each."""
    if command.name == "CallLists":
        return "n, tsr_list_name_size(type)"
    count, _, factor = parameter.length.partition("*")
    return f"{count}, sizeof({item_type(parameter)}[{factor or 1}])"


def keep(command: Command, parameter: Parameter) -> Kept:
    name = parameter.name
    if not is_pointer(parameter):
        return Kept(f"{parameter.type} {name};", f"kept.{name} = {name};")
    capture = image_capture(command, parameter)
    if capture:
        check = f"{capture}, {name}, &kept.{name}) && tsr_adopt_block(ctx, kept.{name})"
        return Kept(f"void *{name};", f"if (!({check})) return;", is_image=True)
    lengths = short_array(command, parameter)
    if lengths:
        return Kept(f"{item_type(parameter)} {name}[{lengths[0]}];",
                    f"memcpy(kept.{name}, {name}, {lengths[1]} * sizeof *{name});")
    check = f"tsr_keep_array(ctx, {name}, {long_array(command, parameter)}, &kept.{name})"
    return Kept(f"void *{name};", f"if (!{check}) return;")


def translate(command: Command) -> list[str]:
    if not command.listable or command.per_vertex or SPECIAL.fullmatch(command.name):
        return []
    name, names = command.name, [p.name for p in command.parameters]
    kept = [keep(command, p) for p in command.parameters]
    struct = f"struct arguments_{name}"
    replayed = "PixelMapfv" if name.startswith("PixelMap") else name
    replay = [f"tsr_{replayed}({', '.join(['ctx', *(f'kept->{n}' for n in names)])});"]
    if any(k.is_image for k in kept):
        replay = ["ctx->pixel.unpacks_captured = true;", *replay, "ctx->pixel.unpacks_captured = false;"]
    record = [f"{struct} kept = {{ 0 }};", *(k.statement for k in kept),
              f"tsr_record(ctx, replay_{name}, &kept, sizeof kept);"]
    if re.fullmatch(r"(Compressed)?TexImage\dD", name):
        record = ["if (tsr_is_proxy_target(target)) {", "    if (tsr_admit_unrecorded(ctx))",
                  f"        tsr_{name}({', '.join(['ctx', *names])});", "    return;", "}", *record]
    members = " ".join(k.member for k in kept) or "char nothing;"
    return [f"{struct} {{ {members} }};",
            *function(f"static void replay_{name}(struct tsr_context *ctx, const void *arguments)",
                      [f"const {struct} *kept = arguments;" if kept else "(void)arguments;", *replay]),
            *definition(command, "tsr_record_", record)]


if __name__ == "__main__":
    generate(["list/record.h"], translate)
