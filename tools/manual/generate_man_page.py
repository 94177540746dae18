"""Usage: generate_man_page.py HELP_TEXT SETTINGS_MD VERSION DOC_FOLDER OUTPUT

Turns a tool's --help into its man page. The help starts with its usage lines and a sentence of
purpose. "Heading:" lines start sections. An indented line is a term, whose description follows
after two spaces or on lines that are indented further. The environment comes from the table in
docs/settings.md.
"""
import pathlib
import re
import sys

TOOLS = ("tessera-run", "tessera-tex")


def escape(text: str) -> str:
    return r"\&" + text.strip().replace("\\", r"\e").replace("-", r"\-")


def verbatim(lines: list[str]) -> list[str]:
    return [".nf", *(escape(line) for line in lines), ".fi"]


def indentation(line: str) -> int:
    return len(line) - len(line.lstrip())


def terms(lines: list[str]) -> list[str]:
    """Text, commands and options. The options of a command go one level in."""
    page: list[str] = []
    nested = False
    for line in lines:
        option = re.fullmatch(r" +(-\S.*?)  +(\S.*)", line)
        if nested and indentation(line) <= 2:
            page.append(".RE")
            nested = False
        if option and indentation(line) > 2 and not nested:
            page.append(".RS")
            nested = True
        if option:
            page += [".TP", rf"\fB{escape(option[1])}\fR", escape(option[2])]
        elif indentation(line) == 2:
            page += [".TP", rf"\fB{escape(line)}\fR"]
        else:
            page.append(escape(line))
    return page + [".RE"] * nested


def environment(settings: str) -> list[str]:
    plain = re.sub(r"\[(.*?)\]\((.*?)\)", r"\2", settings).replace("`", "")
    page = []
    for name, meaning, default in re.findall(r"^\| ([A-Z_]+) \|(.*)\|(.*)\|$", plain, flags=re.MULTILINE):
        page += [".TP", f".B {name}", escape(meaning.strip() + ".")]
        page += [escape(f"Default: {default.strip()}.")] * bool(default.strip())
    return page


def man_page(help_text: str, settings: str, version: str, doc_folder: str) -> list[str]:
    head, *rest = re.split(r"^([A-Z][a-z ]+):\n", help_text, flags=re.MULTILINE)
    head_lines = head.replace("Usage:", " ", 1).rstrip().splitlines()
    usage = [line for line in head_lines if line.startswith(" ")]
    purpose = head_lines[len(usage):]
    name = usage[0].split()[0]

    page = [f'.TH {name.upper()} 1 "" "Tessera {version}" "User Commands"', ".nh", ".ad l"]
    page += [".SH NAME", rf"{name} \- {purpose[0][0].lower()}{purpose[0][1:].rstrip('.')}"]
    page += [".SH SYNOPSIS", *verbatim(usage), ".SH DESCRIPTION", *terms(purpose)]
    for heading, body in zip(rest[::2], rest[1::2]):
        lines = [line for line in body.splitlines() if line]
        page += [f".SH {heading.upper()}", *(verbatim if heading == "Examples" else terms)(lines)]
    page += [".SH ENVIRONMENT", *environment(settings)]
    page += [".SH SEE ALSO", *(f".BR {tool} (1)" for tool in TOOLS if tool != name), ".PP"]
    return page + [escape(f"The manual is in {doc_folder}.")]


def main() -> None:
    help_path, settings_path, version, doc_folder, output = sys.argv[1:]
    page = man_page(pathlib.Path(help_path).read_text(), pathlib.Path(settings_path).read_text(), version, doc_folder)
    pathlib.Path(output).write_text("\n".join(page) + "\n")


if __name__ == "__main__":
    main()
