"""Reads Khronos's gl.xml, and says which commands Tessera has, where, and how each behaves."""
import dataclasses
import itertools
import pathlib
import re
import xml.etree.ElementTree as ElementTree
from collections.abc import Iterable, Iterator

MAIN = pathlib.Path(__file__).resolve().parent.parent

# The highest versions, as ten times the major number plus the minor. All else follows from these.
GL_VERSION, ES_VERSION = 46, 32

# The letter of each kind of context, as in extensions.txt and in the order of enum tsr_api:
# its API, profile and highest version.
CONTEXTS = {"g": ("gl", "compatibility", GL_VERSION), "c": ("gl", "core", GL_VERSION),
            "e": ("gles2", "", ES_VERSION), "1": ("gles1", "common", 11)}

# Suffixed names that mean the same as the plain ones, though the registry does not say so.
UNDECLARED_ALIASES = re.compile(
    r"gl(GetGraphicsResetStatus|Getn(CompressedTexImage|Map.v|PixelMap.*v|PolygonStipple|TexImage"
    r"|Uniform(d|f|i|ui)v))ARB|gl(Compressed|Copy|Framebuffer)?Tex(Image|SubImage|ture)3DOES"
    r"|gl(\w+ProgramPipeline\w*|ActiveShaderProgram|CreateShaderProgramv|UseProgramStages)EXT"
    r"|glTextureBarrierNV")

# Commands that our versions and extensions have only beside features that we lack: imaging, and
# NVIDIA's depth ranges.
WITHOUT_THEIR_FEATURE = re.compile(
    r"glGetn(ColorTable|ConvolutionFilter|Histogram|Minmax|SeparableFilter)(ARB)?|glDepthRange\w+NV")

# Commands that set one attribute of a vertex, and so touch nothing that contexts share.
PER_VERTEX = re.compile(
    r"gl(Vertex|Color|SecondaryColor|TexCoord|MultiTexCoord|Normal|VertexAttribI?)P?[1-4](?!x)\w+"
    r"|gl(FogCoord[fd]|Index(d|f|i|s|ub)|EdgeFlag)v?")
ALSO_BETWEEN_BEGIN_AND_END = re.compile(
    r"gl(End|ArrayElement|Eval(Coord|Point)\w+|Material\w+|CallLists?|PrimitiveRestartNV|VertexAttribL\ddv?)")

# What a display list neither holds nor runs at once (GL 4.6, section 21.4.1).
REFUSED_IN_LISTS = re.compile(r"Draw(Arrays|Elements)Instanced\w*|\w+Indirect\w*")


@dataclasses.dataclass
class Parameter:
    name: str
    type: str
    length: str  # the registry's expression for the number of items behind a pointer


@dataclasses.dataclass
class Command:
    name: str  # without "gl"
    result: str
    parameters: list[Parameter]
    contexts: set[str] = dataclasses.field(default_factory=set)
    since: dict[str, int] = dataclasses.field(default_factory=dict)  # by letter, if a version has it
    extensions: dict[str, set[str]] = dataclasses.field(default_factory=dict)  # that bring it, and where
    spellings: set[str] = dataclasses.field(default_factory=set)
    per_vertex: bool = False
    between_begin_and_end: bool = False
    listable: bool = False
    refused_in_lists: bool = False

    def declarations(self) -> list[str]:
        return [f"{p.type} {p.name}".replace("* ", "*") for p in self.parameters]


def read_table(path: pathlib.Path) -> list[list[str]]:
    """The words of each line that is neither empty nor a comment."""
    lines = (line.partition("#")[0].split() for line in path.read_text().splitlines())
    return [words for words in lines if words]


def version_number(text: str) -> int:
    return int(text.replace(".", ""))


def read_extensions() -> dict[str, dict[str, int]]:
    """For each extension, the lowest version that has it, by the letter of the context."""
    extensions = {}
    for name, letters, *needs in read_table(MAIN / "core" / "extensions.txt"):
        lowest = dict.fromkeys(letters, 0)
        for need in needs:
            for letter in set(letters) & set({"gl": "gc", "es": "e"}[need[:2]]):
                lowest[letter] = version_number(need[2:])
        if any(version > CONTEXTS[letter][2] for letter, version in lowest.items()):
            raise ValueError(f"{name} needs a version that Tessera does not have")
        extensions[name] = lowest
    return extensions


def split_declaration(node: ElementTree.Element) -> tuple[str, str]:
    """The name and the type of a prototype or a parameter."""
    name = node.findtext("name", "")
    before, _, after = "".join(node.itertext()).rpartition(name)
    return name, before.strip() + (" *" if after.strip() else "")


def items_per_count(name: str) -> int | None:
    """For the commands whose array the registry gives no length, or a wrong one."""
    uniform = re.fullmatch(r"gl(?:Program)?Uniform(Matrix)?(\d)(?:x(\d))?(?:[dfi]|ui)v", name)
    if uniform:
        return int(uniform[2]) * (int(uniform[3] or uniform[2]) if uniform[1] else 1)
    return {"glDepthRangeArrayv": 2, "glScissorArrayv": 4, "glViewportArrayv": 4}.get(name)


def read_command(node: ElementTree.Element) -> Command:
    name, result = split_declaration(node.findall("proto")[0])
    parameters = [Parameter(*split_declaration(p), p.get("len", "")) for p in node.findall("param")]
    if items := items_per_count(name):
        parameters[-1].length = f"count*{items}"
    per_vertex = bool(PER_VERTEX.fullmatch(name))
    between = per_vertex or bool(ALSO_BETWEEN_BEGIN_AND_END.fullmatch(name))
    return Command(name[2:], result, parameters, per_vertex=per_vertex, between_begin_and_end=between)


class Registry:
    def __init__(self, path: str) -> None:
        self.root = ElementTree.parse(path).getroot()
        self.root.extend(ElementTree.parse(MAIN / "core" / "tessera.xml").getroot())
        self.extensions = read_extensions()

    def versions(self, letter: str) -> dict[int, ElementTree.Element]:
        """Every version that Khronos has defined of a context's API, the oldest first."""
        features = self.root.findall(f"feature[@api='{CONTEXTS[letter][0]}']")
        return {version_number(feature.get("number", "")): feature for feature in features}

    def first_versions(self, letter: str, tag: str) -> dict[str, int]:
        """The commands or enums of the highest version, and since when it has had each."""
        since: dict[str, int] = {}
        for version, feature in self.versions(letter).items():
            if version <= CONTEXTS[letter][2]:
                since = dict.fromkeys(listed(feature, "require", letter, tag), version) | since
                for name in listed(feature, "remove", letter, tag):
                    since.pop(name, None)
        return since

    def brought(self, letter: str, tag: str) -> dict[str, set[str]]:
        """The commands or enums of each extension that a kind of context has."""
        return {node.get("name", ""): listed(node, "require", letter, tag)
                for node in self.root.findall("extensions/extension")
                if letter in self.extensions.get(node.get("name", ""), {})}

    def required(self, letter: str, tag: str) -> set[str]:
        """The names of the commands or enums of one kind of context."""
        return set(self.first_versions(letter, tag)).union(*self.brought(letter, tag).values())

    def commands(self) -> list[Command]:
        """One command for each implementation, with all the names that it goes by."""
        nodes = {n.findtext("proto/name", ""): n for n in self.root.findall("commands/command")}
        unlisted = [w for words in read_table(MAIN / "legacy" / "unlisted.txt") for w in words]
        commands: dict[str, Command] = {}

        def offer(spellings: Iterable[str], letter: str) -> Iterator[tuple[str, Command]]:
            for spelling in itertools.filterfalse(WITHOUT_THEIR_FEATURE.fullmatch, spellings):
                name = plain_name(nodes[spelling])
                if name not in commands:
                    commands[name] = read_command(nodes[name])
                commands[name].contexts.add(letter)
                yield spelling, commands[name]

        for letter in CONTEXTS:
            since = self.first_versions(letter, "command")
            for spelling, command in offer(since, letter):
                command.since[letter] = min(since[spelling], command.since.get(letter, since[spelling]))
            for extension, spellings in self.brought(letter, "command").items():
                for _, command in offer(spellings, letter):
                    command.extensions.setdefault(extension, set()).add(letter)
        # Programs mix the names of one function, whichever extension they have checked for.
        for spelling, node in nodes.items():
            if plain_name(node) in commands:
                commands[plain_name(node)].spellings.add(spelling)
        for command in commands.values():
            if "g" in command.contexts and not re.fullmatch("|".join(unlisted), command.name):
                command.refused_in_lists = bool(REFUSED_IN_LISTS.fullmatch(command.name))
                command.listable = not command.refused_in_lists
        return [commands[name] for name in sorted(commands)]

    def enum_values(self, letter: str) -> list[int]:
        names = self.required(letter, "enum")
        return sorted({int(node.get("value", "0"), 0) for node in self.root.findall("enums/enum")
                       if node.get("name") in names})

    def enums(self) -> dict[int, str]:
        """The shortest name of each value that our contexts know, bits and small numbers apart."""
        known = set().union(*(self.required(letter, "enum") for letter in CONTEXTS))
        names: dict[int, str] = {}
        for node in self.root.findall("enums/enum"):
            name, value = node.get("name", ""), int(node.get("value", "0"), 0)
            if name in known and 0x100 <= value <= 0xFFFF and not re.search("_BIT(_[A-Z]+)?$", name):
                names[value] = min(name, names.get(value, name), key=len)
        return names


def listed(node: ElementTree.Element, verb: str, letter: str, tag: str) -> set[str]:
    """The commands or enums that a version or an extension requires or removes in a kind of context."""
    api, profile, _ = CONTEXTS[letter]
    return {item.get("name", "") for part in node.findall(verb) for item in part.findall(tag)
            if part.get("api", api) == api and part.get("profile", profile) == profile}


def plain_name(node: ElementTree.Element) -> str:
    name = node.findtext("proto/name", "")
    if UNDECLARED_ALIASES.fullmatch(name):
        return re.sub("(ARB|EXT|NV|OES)$", "", name)
    return next((alias.get("name", "") for alias in node.findall("alias")), name)
