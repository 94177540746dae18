"""Usage: report.py FUZZER LOG

Sums up libFuzzer's log: the executions, and the share of edges reached in the code under test.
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
    "calls": r"src/(main/(texture|buffer|draw|framebuffer|pixel|legacy)/|texstore/|drivers/soft/)",
}

fuzzer, log = sys.argv[1], Path(sys.argv[2]).read_text(errors="replace")
reached, edges = Counter(), Counter()
for hit, total, path in re.findall(r"^(?:UN)?COVERED_FUNC: .* edges: (\d+)/(\d+) \S+ (\S+)$", log, re.M):
    if subject := re.search(SUBJECTS[fuzzer], path):
        reached[subject[0]] += int(hit)
        edges[subject[0]] += int(total)
if not edges:
    sys.exit(f"{fuzzer}: the log has no coverage")

runs, seconds = re.search(r"^Done (\d+) runs in (\d+) second", log, re.M).groups()
print(f"{fuzzer}: no finding in {int(runs):,} executions and {seconds} s;"
      f" {reached.total():,} of {edges.total():,} edges ({reached.total() / edges.total():.0%})")
for subject in sorted(edges):
    print(f"    {reached[subject] / edges[subject]:4.0%} of {edges[subject]:5}  {subject}")
