"""Usage: generate_dispatch.py GL_XML COMMANDS_H DISPATCH_C

Writes the list of commands with their prototypes, and the entry points that lead to them.
"""
import pathlib
import re
import sys

sys.dont_write_bytecode = True
from registry import CONTEXTS, Command, Registry  # noqa: E402

BANNER = "/* Generated from gl.xml by generate_dispatch.py. */"
CONTEXT_BITS = {"g": "TSR_IN_COMPATIBILITY", "c": "TSR_IN_CORE", "e": "TSR_IN_ES", "1": "TSR_IN_ES1"}

# The commands that have rules of their own in ES 1, and so a function in main/es1.
OWN_IN_ES1 = re.compile(r"(Compressed|Copy)?Tex(Sub)?Image2D|(Vertex|Normal|Color|TexCoord)Pointer"
                        r"|(En|Dis)ableClientState|BlendFunc|Readn?Pixels")

# The commands with which a program finds out about a reset, or would else poll for ever.
RUN_AFTER_RESET = {"GetError", "GetGraphicsResetStatus", "GetSynciv", "ClientWaitSync",
                   "GetQueryObjectiv", "GetQueryObjectuiv", "GetQueryObjecti64v", "GetQueryObjectui64v"}


def context_mask(letters: set[str]) -> str:
    return " | ".join(CONTEXT_BITS[letter] for letter in sorted(letters))


def header(commands: list[Command]) -> list[str]:
    lines = [BANNER, "#pragma once", '#include "main/core/gl.h"', "struct tsr_context;"]
    lines += ["enum tsr_command {", *(f"    TSR_COMMAND_{c.name}," for c in commands)]
    lines += ["    TSR_COMMAND_COUNT", "};"]
    for command in commands:
        parameters = ", ".join(["struct tsr_context *ctx", *command.declarations()])
        lines.append(f"{command.result} tsr_{command.name}({parameters});")
        if OWN_IN_ES1.fullmatch(command.name):
            lines.append(f"void tsr_es1_{command.name}({parameters});")
        if command.listable:
            lines.append(f"void tsr_record_{command.name}({parameters});")
    return lines


def es1_gate(command: Command) -> list[str]:
    """Refuses the enums that ES 1 lacks, before the compatibility profile can accept them."""
    enums = [p.name for p in command.parameters if p.type == "GLenum"]
    first_value = f"tsr_float_to_int({'*params' if command.name.endswith('v') else 'param'})"
    if re.fullmatch("TexParameter[fi]v?", command.name):
        enums.append(first_value)
    if "1" not in command.contexts or command.per_vertex or not enums:
        return []
    calls = [f"tsr_es1_check_enum(call.ctx, {name})" for name in enums]
    if command.name.startswith("Material"):
        calls.append("tsr_es1_check_material_face(call.ctx, face)")
    if command.name.startswith("TexEnv"):
        calls.append(f"tsr_es1_check_environment(call.ctx, pname, {first_value})")
    checks = " && ".join(calls)
    return ["    if (call.executes && call.ctx->offered_api == TSR_API_ES1)", f"        call.executes = {checks};"]


def implementation(command: Command) -> str:
    if OWN_IN_ES1.fullmatch(command.name):
        return f"(call.ctx->offered_api == TSR_API_ES1 ? tsr_es1_{command.name} : tsr_{command.name})"
    return f"tsr_{command.name}"


def entry_point(command: Command) -> list[str]:
    arguments = ", ".join(["call.ctx", *(p.name for p in command.parameters)])
    returns = command.result != "void"
    weight = "vertex_call" if command.per_vertex else "call"
    parameters = ", ".join(command.declarations()) or "void"
    lines = [f"static {command.result} GLAPIENTRY entry_{command.name}({parameters})", "{",
             f"    struct tsr_call call = tsr_{weight}_begin(TSR_COMMAND_{command.name});"]
    if returns:
        lines.append(f"    {command.result} result = 0;")
    if command.listable:
        lines += ["    if (call.records)", f"        tsr_record_{command.name}({arguments});"]
    if command.refused_in_lists:
        refusal = 'tsr_reject(call.ctx, GL_INVALID_OPERATION, "a display list cannot hold this command")'
        lines += ["    if (call.records)", f"        call.executes = {refusal};"]
    lines += es1_gate(command)
    lines += ["    if (call.executes)", f"        {'result = ' * returns}{implementation(command)}({arguments});"]
    if not command.per_vertex:
        lines.append("    tsr_call_end(call);")
    return lines + ["    return result;"] * returns + ["}"]


def traits(command: Command) -> str:
    keeps_batch = command.between_begin_and_end or command.name == "Begin"
    held = {"TSR_MODE_BEGIN_END": not command.between_begin_and_end,
            "TSR_MODE_BATCHED_VERTICES": not keeps_batch,
            "TSR_MODE_RECORDING": command.listable or command.refused_in_lists,
            "TSR_MODE_LOST": command.name not in RUN_AFTER_RESET}
    return " | ".join(name for name, holds in held.items() if holds) or "0"


def table(declaration: str, rows: list[str]) -> list[str]:
    return [f"{declaration}[] = {{", *(f"    {{ {row} }}," for row in rows), "};"]


def first_versions(since: dict[str, int]) -> str:
    return ", ".join(str(since.get(letter, "TSR_NO_VERSION")) for letter in CONTEXTS)


def availability(registry: Registry, commands: list[Command], offsets: dict[str, int]) -> list[str]:
    """The tables from which offer.c works out what a version has."""
    extensions = sorted(registry.extensions)
    brought = [f"{extensions.index(extension)}, TSR_COMMAND_{c.name}, {context_mask(letters)}"
               for c in commands for extension, letters in sorted(c.extensions.items())]
    highest = {letter: version for letter, (_, _, version) in CONTEXTS.items()}
    return [f"const tsr_versions tsr_highest_versions = {{ {first_versions(highest)} }};",
            *table("const tsr_versions tsr_command_versions", [first_versions(c.since) for c in commands]),
            *table("const struct tsr_extension_row tsr_extensions",
                   [f"{offsets[name]}, {{ {first_versions(registry.extensions[name])} }}" for name in extensions]),
            f"const size_t tsr_extension_count = {len(extensions)};",
            f'_Static_assert({len(extensions)} <= TSR_MAX_EXTENSIONS, "an offer has room for every extension");',
            *table("const struct tsr_extension_command tsr_extension_commands", brought),
            f"const size_t tsr_extension_command_count = {len(brought)};"]


def source(registry: Registry, commands: list[Command]) -> list[str]:
    spellings = sorted((spelling, c.name) for c in commands for spelling in c.spellings)
    enums = sorted(registry.enums().items())
    names = [s for s, _ in spellings] + [name for _, name in enums] + list(registry.extensions)
    # Offsets into one string need no relocation when the library loads.
    offsets, size = {}, 0
    for name in names:
        offsets[name], size = size, size + len(name) + 1

    lines = [BANNER, '#include "main/core/call.h"', '#include "main/core/registry.h"', '#include "main/es1/es1.h"']
    lines += [line for command in commands for line in entry_point(command)]
    lines += ["const char tsr_registry_text[] =", *(f'    "{name}\\0"' for name in names), ";"]
    lines += table("const struct tsr_command_row tsr_commands", [
        f"(tsr_entry_point)entry_{c.name}, {offsets['gl' + c.name]}, {traits(c)}" for c in commands])
    for kind, rows in {
        "spelling": [f"{offsets[spelling]}, TSR_COMMAND_{name}" for spelling, name in spellings],
        "enum": [f"{offsets[name]}, {value:#x}" for value, name in enums],
    }.items():
        lines += table(f"const struct tsr_name_row tsr_{kind}s", rows)
        lines.append(f"const size_t tsr_{kind}_count = {len(rows)};")
    lines += availability(registry, commands, offsets)
    es1_enums = registry.enum_values("1")
    lines.append(f"const GLenum tsr_es1_enums[] = {{ {', '.join(map(hex, es1_enums))} }};")
    return lines + [f"const size_t tsr_es1_enum_count = {len(es1_enums)};"]


def main() -> None:
    xml, header_path, source_path = sys.argv[1:]
    registry = Registry(xml)
    commands = registry.commands()
    for path, lines in ((header_path, header(commands)), (source_path, source(registry, commands))):
        pathlib.Path(path).write_text("\n".join(lines) + "\n")


if __name__ == "__main__":
    main()
