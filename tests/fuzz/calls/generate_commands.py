"""Usage: generate_commands.py GL_XML OUTPUT_C

Writes the table of commands.h: every command that Tessera has, and what its parameters mean.
"""
import re
import sys
from collections import defaultdict
from pathlib import Path

sys.dont_write_bytecode = True
sys.path.insert(0, str(Path(__file__).resolve().parents[3] / "src/main/core"))
from registry import CONTEXTS, Registry  # noqa: E402

# The first row that matches "Command.parameter:type" gives the meaning.
MEANINGS = [
    (r".*(:GLDEBUGPROC|Callback\.userParam.*)|ShaderSource\.length.*", "NOTHING"),
    (r".*:(GLsync|GLeglImageOES)|.*\.ptr:.*", "HANDLE"),
    (r".*:const GLchar.*", "TEXT"),
    (r"(\w+Pointer\w*|InterleavedArrays)\.pointer:const.*", "VERTICES"),
    (r".*\.indirect:.*", "INDIRECT"),
    (r".*IndirectCount\.drawcount:.*", "BYTES"),
    (r"\w*Draw\w+\.indices:.*", "INDICES"),
    (r"(\w*Tex\w*Image\dD|DrawPixels|Bitmap|PolygonStipple|PixelMap\w+)\..*\*", "UNPACKED"),
    (r"(Getn?\w*(Image|PolygonStipple|PixelMap\w+)|Readn?Pixels)\..*\*", "PACKED"),
    (r"GetQueryObject\w+\.params:.*", "RESULT"),
    (r".*:const void \*|Map[12].\.points.*", "CLIENT_DATA"),
    (r".*:(?!const).*\*", "OUTPUT"),
    (r"PixelStore.\.param.*|VertexAttrib\w+\.size.*", "PLACE"),
    (r"ObjectLabel\.name.*|GetObjectLabel\.name.*", "NAME"),
    (r".*\.(param|params):.*", "SETTING"),
    (r".*:(const )?GL(float|double).*", "REAL"),
    (r".*:(const )?GLenum.*|.*\.internalformat:.*", "ENUM"),
    (r".*:GLbitfield", "BITS"),
    (r".*\.imageSize:.*", "IMAGE_SIZE"),
    (r".*\.(\w*([cC]ount|order)|n|num\w+|mapsize|maxLength|range|[ij][12]|[uv]stride|levels):.*"
     r"|.*\.length:GLsizei|Map1.\.stride.*|(Feedback|Select)Buffer\.size.*"
     r"|(?!.*(Image|Pixels)).*\.bufSize.*", "COUNT"),
    (r".*\.(width|height|depth):GLsizei", "SIDE"),
    (r".*\.(size|length|bufSize|stride):.*", "BYTES"),
    (r".*\.(\w*(texture|[bB]uffer|Name)|program|pipeline|shader|sampler|array|vaobj|xfb|list|id|\w+Obj|obj)s?"
     r":(const )?GL(uint|handleARB).*", "NAME"),
    (r".*", "PLACE"),
]
# Where the registry's group of a parameter is missing, or lacks what matters here.
GROUPS = [
    (r"Compressed.*\.(internal)?format", "Compressed"),
    (r".*\.internalformat", "InternalFormat SizedInternalFormat Compressed"),
    (r"(Tex|Texture|Sampler)Parameter.*\.params?", "TextureMinFilter TextureWrapMode TextureSwizzle"
     " TextureCompareMode DepthFunction DepthStencilTextureMode"),
    (r".*\.params?", "TextureEnvMode TextureEnvParameter TextureGenMode FogMode LightModelColorControl"),
    (r".*Parameter.*\.pname", "* TextureParameterName"),
    (r"PixelStore.\.pname", "PixelStore"),
    (r"\w*(TexImage|TexSubImage|Texture\w*Image|Pixels)\w*\.type", "PixelType PackedType"),
]
GROUPS_BY_NAME = {
    "Compressed": r"GL_(COMPRESSED_\w*(R|LUMINANCE|ALPHA)\w*|PALETTE\d\w+|ETC1_RGB8_OES|RGBA?4?_S3TC)",
    "PixelStore": r"GL_(UN)?PACK_\w+",
    "PackedType": r"GL_(UNSIGNED_(BYTE|SHORT|INT)_\d\w+|HALF_FLOAT|FLOAT_32\w+)",
}
WEIGHTS = [
    (r"Get(?!.*Image).*|Is.*|(Vertex|Color|SecondaryColor|(Multi)?TexCoord|Normal|VertexAttrib[IL]?"
     r"|RasterPos|WindowPos|(Program)?Uniform(Matrix)?)P?\d.*", 1),
    (r".*(Image|Storage|View|Mipmap|Buffer|Draw|Pixel|Blit|TexParameteri$|Enable$|BindTex).*", 16),
    (r".*", 4),
]
C_TYPES = {"GLclampx": "GLint", "GLeglImageOES": "void *"}


def first_match(table, text, default=None):
    return next((value for pattern, value in table if re.fullmatch(pattern, text)), default)


class Generator:
    def __init__(self, path):
        self.registry = Registry(path)
        self.keys = {name: index for index, name in
                     enumerate(["", "internalformat", "width", "height", "depth", "length", "program"])}
        self.lists = {}
        self.groups = self.read_groups()
        self.registry_groups = {
            f"{command.findtext('proto/name')[2:]}.{parameter.findtext('name')}": parameter.get("group", "")
            for command in self.registry.root.findall("commands/command")
            for parameter in command.findall("param")}

    def read_groups(self):
        known = set().union(*(self.registry.required(letter, "enum") for letter in CONTEXTS))
        groups = defaultdict(set)
        for node in self.registry.root.findall("enums/enum"):
            name, value = node.get("name"), int(node.get("value"), 0)
            if name in known and 0 <= value <= 0xFFFFFFFF:
                by_name = [group for group, form in GROUPS_BY_NAME.items() if re.fullmatch(form, name)]
                for group in node.get("group", "").split(",") + by_name + ["Any"]:
                    groups[group].add(value)
        return groups

    def enum_list(self, groups):
        values = sorted(set().union(*(self.groups[group] for group in groups.split())))
        return ", ".join(map(hex, [len(values), *values])) if values else ""

    def choices(self, place):
        own = self.registry_groups.get(place, "")
        values = self.enum_list(first_match(GROUPS, place, own).replace("*", own))
        return self.lists.setdefault(values, f"choices_{len(self.lists)}") if values else "any_enum"

    def key(self, command, name):
        if name == "format" and command.name.startswith("Compressed"):
            name = "internalformat"
        elif name == "target" and "Buffer" in command.name:
            name = "buffer target"
        return self.keys.setdefault(name, len(self.keys))

    def array_fields(self, command, parameter, meaning):
        """The fields that make a parameter an array, unless it is a single value or an address."""
        item = parameter.type.rpartition("*")[0].replace("const", "").strip()
        is_address = meaning in ("TEXT", "HANDLE", "CLIENT_DATA", "UNPACKED", "PACKED", "VERTICES",
                                 "INDICES", "RESULT", "NOTHING")
        if not item or item == "void" or (is_address and "*" not in item):
            return []
        counts = [p.name for p in command.parameters if "*" not in p.type
                  and re.fullmatch(r"\w*[cC]ount|n|num\w+|maxLength|bufSize", p.name)]
        length = re.fullmatch(r"(?:([a-zA-Z]+)\*?)?(\d*)", parameter.length)
        if meaning == "OUTPUT" and not counts and any(p.name == "pname" for p in command.parameters):
            return []  # The name decides the length, even where the registry gives a number.
        if length and parameter.length and (not length[1] or length[1] in counts):
            count, items = length[1], length[2] or 1
        elif meaning == "OUTPUT":
            return []
        else:
            count, items = (counts[0], 1) if counts else (None, 4)
        return [f".items = {items}", f".item_bytes = sizeof({item})",
                f".count_key = {self.key(command, count or '')}"]

    def parameter(self, command, parameter):
        place = f"{command.name}.{parameter.name}"
        meaning = first_match(MEANINGS, f"{place}:{parameter.type}")
        fields = [meaning, f".key = {self.key(command, parameter.name)}"]
        if meaning in ("ENUM", "BITS", "SETTING"):
            fields.append(f".choices = {self.choices(place)}")
        if re.search("GL(float|double)", parameter.type):
            fields.append(".is_real = true")
        return "{ " + ", ".join(fields + self.array_fields(command, parameter, meaning)) + " }"

    def write(self):
        callers, rows = {}, []
        for command in self.registry.commands():
            caller = callers.setdefault(call_body(command), f"call_{len(callers)}")
            parameters = ", ".join(self.parameter(command, p) for p in command.parameters)
            rows.append(f'    {{ "gl{command.name}", {caller}, {first_match(WEIGHTS, command.name)},'
                        f" {len(command.parameters)}, "
                        + (f"(const struct parameter[]){{ {parameters} }}" if parameters else "NULL") + " },")
        return "\n".join([
            '#include "fuzz/calls/commands.h"',
            f'_Static_assert({len(self.keys)} <= KEYS, "each name has a key");',
            f"const GLenum any_enum[] = {{ {self.enum_list('Any')} }};",
            f"const GLenum sized_formats[] = {{ {self.enum_list('SizedInternalFormat Compressed')} }};",
            *(f"static const GLenum {name}[] = {{ {values} }};" for values, name in self.lists.items()),
            *(f"static void *{name}(void (*function)(void), const union argument *a) {{ (void)a; {body} }}"
              for body, name in callers.items()),
            "const struct command commands[] = {", *rows, "};",
            f"const unsigned command_count = {len(rows)};", ""])


def is_pointer(c_type):
    return "*" in c_type or c_type in ("GLsync", "GLeglImageOES", "GLDEBUGPROC")


def call_body(command):
    """Commands of one signature share the function that calls them."""
    types = ["void *" if is_pointer(p.type) else C_TYPES.get(p.type, p.type) for p in command.parameters]
    members = ["pointer" if is_pointer(t) else "real" if t in ("GLfloat", "GLdouble") else "integer"
               for t in types]
    arguments = ", ".join(f"a[{i}].{member}" for i, member in enumerate(members))
    result = "void *" if is_pointer(command.result) else command.result
    call = f"(({result} (*)({', '.join(types) or 'void'}))function)({arguments})"
    return f"return {call};" if is_pointer(result) else f"{call}; return NULL;"


if __name__ == "__main__":
    Path(sys.argv[2]).write_text(Generator(sys.argv[1]).write())
