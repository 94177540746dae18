"""Usage: public.py [--record] LIBRARY...

Compares what is public with public.txt: the sonames and symbols of the libraries, and the
declarations in include/tessera. --record adds what is new. It never takes a line away.
"""

import re
import subprocess
import sys
from pathlib import Path

RECORD = Path(__file__).with_name("public.txt")
HEADERS = Path(__file__).resolve().parents[2] / "include" / "tessera"


def output(*command):
    return subprocess.run(command, check=True, capture_output=True, text=True).stdout


def library_facts(path):
    soname = re.search(r"soname: \[(.*)\]", output("readelf", "--dynamic", path))[1]
    symbols = output("nm", "--dynamic", "--defined-only", "--format=just-symbols", path).split()
    return {f"{soname}: {symbol}" for symbol in symbols}


def own_lines(header):
    """The header's part of the preprocessor's output, macros included."""
    inside = False
    for line in output("cc", "-E", "-dD", "-x", "c", f"-I{HEADERS.parent}", header).splitlines():
        if marker := re.match(r'# \d+ "(.*)"', line):
            inside = marker[1] == str(header)
        elif inside:
            yield " ".join(line.split())


def enumerators(name, body):
    base, steps = "0", -1
    for item in filter(None, map(str.strip, body.split(","))):
        enumerator, _, value = item.partition(" = ")
        base, steps = (value, 0) if value else (base, steps + 1)
        yield f"{name}: {enumerator} = {base}" + f" + {steps}" * (steps > 0)


def declarations(header):
    """One line for each macro, enumerator, type and function. Parameters lose their names."""
    lines = list(own_lines(header))
    yield from (line for line in lines if line.startswith("#define") and not line.endswith("_H"))
    text = " ".join(line for line in lines if line and not line.startswith("#"))
    for declaration in re.findall(r"\s*((?:[^;{]|\{[^}]*\})+);", text):
        if enum := re.fullmatch(r"(enum[\w ]*?) \{(.*)\}", declaration):
            yield from enumerators(*enum.groups())
        elif "(" not in declaration:
            yield declaration
        else:
            yield re.sub(r"(?<=[\w*]) (\**)\w+(?=[,)])", r" \1", declaration).replace(" ,", ",").replace(" )", ")")


def main():
    libraries = [argument for argument in sys.argv[1:] if argument != "--record"]
    present = {f"{header.name}: {line}" for header in HEADERS.glob("*.h") for line in declarations(header)}
    present = present.union(*map(library_facts, libraries))
    recorded = set(RECORD.read_text().splitlines())
    if "--record" in sys.argv:
        recorded |= present
        RECORD.write_text("".join(f"{line}\n" for line in sorted(recorded)))
    for line in sorted(recorded - present):
        print("Lost or changed, which breaks programs:", line)
    for line in sorted(present - recorded):
        print("New:", line)
    if present - recorded:
        print("To promise these for good, run:", "python3", Path(__file__).resolve(), "--record",
              *(Path(library).resolve() for library in libraries))
    return present != recorded


sys.exit(main())
