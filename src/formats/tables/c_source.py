"""Writes Python values as C tables, to the file named by the generator's argument."""

import sys
from collections.abc import Iterable, Mapping
from pathlib import Path


def initializer(value: object) -> str:
    """A mapping becomes a struct, any other collection an array."""
    if isinstance(value, float):
        return f"{value.hex()}f"
    if isinstance(value, int):
        return str(int(value))
    if isinstance(value, Mapping):
        return "{" + ", ".join(f".{k} = {initializer(v)}" for k, v in value.items()) + "}\n"
    if isinstance(value, Iterable):
        return "{" + ", ".join(initializer(item) for item in value) + "}\n"
    raise TypeError(f"{value!r} has no form in C")


def write_tables(header: str, tables: Mapping[str, object]) -> None:
    """Defines each table that `header` declares, with the type that it has there."""
    lines = [f'#include "{header}"']
    lines += [f"__typeof__({name}) {name} = {initializer(rows)};" for name, rows in tables.items()]
    Path(sys.argv[1]).write_text("\n".join(lines) + "\n")
