#!/usr/bin/env python3
"""Fails if the driver has a row for a GL_MAX_ value that the tests in this folder do not name."""

import re
import sys
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROW = r"(?:CONSTANT\(|LIMIT\(|\.name = )(GL_MAX_\w+)\b(?!#)"  # not the start of a pasted name


def names_in(folder: Path, pattern: str) -> set[str]:
    return {name for path in folder.rglob("*.c") for name in re.findall(pattern, path.read_text())}


def main() -> None:
    advertised = names_in(HERE.parents[2] / "src" / "main", ROW)
    untested = advertised - names_in(HERE, r"GL_MAX_\w+")
    if not advertised:
        sys.exit("found no limits in src/main: has the shape of their rows changed?")
    if untested:
        sys.exit("no test uses these limits: " + ", ".join(sorted(untested)))


if __name__ == "__main__":
    main()
