"""Measures the speed and memory targets beside llvmpipe, and fails if one is missed."""

import argparse
import re
import sys

from drivers import MeasurementError
from targets import GROUPS, Row


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="bench/run", description=__doc__)
    parser.add_argument("patterns", nargs="*", metavar="PATTERN",
                        help="keep the groups whose name matches this regular expression")
    parser.add_argument("--short", action="store_true",
                        help="one round, brief scenes and the demo's first frames: a rough figure")
    parser.add_argument("--list", action="store_true", help="print the names of the groups")
    arguments = parser.parse_args()
    arguments.names = [name for name in GROUPS if not arguments.patterns
                       or any(re.search(pattern, name) for pattern in arguments.patterns)]
    if not arguments.names:
        parser.error("no group matches; --list names them")
    return arguments


def print_row(row: Row) -> None:
    bound = f"{'<=' if row.is_ceiling else '>='} {row.target:g}"
    print(f"{row.name:30} {row.ratio:7.2f} {bound:7} {'ok' if row.is_met else 'MISSED':6} "
          f"{row.first:8.1f} {row.second:8.1f}  {row.meaning}", flush=True)


def main() -> int:
    arguments = parse_arguments()
    if arguments.list:
        print(*arguments.names, sep="\n")
        return 0
    outcomes: list[bool] = []
    print(f"{'':30} {'ratio':>7} target")
    for name in arguments.names:
        try:
            for row in GROUPS[name](name, arguments.short):
                print_row(row)
                outcomes.append(row.is_met)
        except MeasurementError as error:
            print(f"{name}: {error}", file=sys.stderr, flush=True)
            outcomes.append(False)
    print(f"{sum(outcomes)} met, {len(outcomes) - sum(outcomes)} missed")
    return 0 if all(outcomes) else 1


if __name__ == "__main__":
    sys.exit(main())
