#!/bin/bash
# Usage: exports.sh LIBRARY...
# Checks each of our libraries against libglvnd's of that name: it has the same soname and all of
# its functions, exports nothing but the APIs, and needs no library of libglvnd's.
set -euo pipefail

symbols() {
    nm --dynamic --defined-only --format=just-symbols "$1" | sort
}

complain() {
    echo "$library $*" >&2
    status=1
}

status=0 compared=0
for library; do
    soname=${library##*/}
    dynamic=$(readelf --dynamic "$library")
    [[ $dynamic == *"Library soname: [$soname]"* ]] || complain "has another soname"
    [[ $dynamic != *"Shared library: [libGL"* ]] || complain "needs libglvnd"
    if stray=$(symbols "$library" | grep -vE '^e?gl[A-Z]'); then complain "exports $stray"; fi

    peer=$(cc -print-file-name="$soname")
    [[ -f $peer ]] || continue
    wanted='^e?gl[A-Z]'
    ((HAS_GLX)) || wanted='^e?gl[A-WYZ]'
    missing=$(comm -13 <(symbols "$library") <(symbols "$peer" | grep -E "$wanted"))
    [[ -z $missing ]] || complain "lacks $missing"
    compared=$((compared + 1))
done

if ((compared == 0 && status == 0)); then
    echo "This machine has no libglvnd to compare with."
    exit 77
fi
exit $status
