"""Usage: report.py FUZZER LOG

Sums up libFuzzer's log: the executions, and the functions and edges reached in the code under test.
Edges are given as a count, since most of all the edges lead to a sanitizer's report.
"""
import re
import sys
from collections import Counter
from pathlib import Path

# Each match in a source's path gets a line.
SUBJECTS = {
    "readers": r"tools/(tex/containers/\w+\.c|tex/texture\.c|common/\w+_load\.c)",
    "decoders": r"src/formats/(s3tc|rgtc|bptc|etc|astc)/\w+\.c",
    "glsl": r"src/(compiler/glsl/\w+/|compiler/ir/|drivers/soft/shader/)",
    "spirv": r"src/compiler/(spirv/(\w+/)?|program/|ir/)",
    "calls": r"src/(main/(texture|buffer|draw|framebuffer|pixel|legacy)/|texstore/|drivers/soft/)",
}

fuzzer, log = sys.argv[1], Path(sys.argv[2]).read_text(errors="replace")
functions, reached, edges = Counter(), Counter(), Counter()
for hit, path in re.findall(r"^(?:UN)?COVERED_FUNC: .* edges: (\d+)/\d+ \S+ (\S+)$", log, re.M):
    if subject := re.search(SUBJECTS[fuzzer], path):
        functions[subject[0]] += 1
        reached[subject[0]] += hit != "0"
        edges[subject[0]] += int(hit)
if not edges:
    sys.exit(f"{fuzzer}: the log has no coverage")

runs, seconds = re.search(r"^Done (\d+) runs in (\d+) second", log, re.M).groups()
print(f"{fuzzer}: no finding in {int(runs):,} executions and {seconds} s; {edges.total():,} edges,"
      f" {reached.total():,} of {functions.total():,} functions ({reached.total() / functions.total():.0%})")
for subject in sorted(edges):
    print(f"  {edges[subject]:5} edges, {reached[subject]:4} of {functions[subject]:4} functions  {subject}")
