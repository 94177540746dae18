#!/bin/bash
# Usage: manual.sh TESSERA-RUN TESSERA-TEX MAN-PAGE...
# Tests the completion and the man pages, which are derived from the tools' --help.
set -u
run=$1 tex=$2
shift 2
sources=$(dirname "$0")/../../../tools/manual
# shellcheck source=tools/manual/tessera-run.bash
source "$sources/tessera-run.bash"
# shellcheck source=tools/manual/tessera-tex.bash
source "$sources/tessera-tex.bash"
failures=0

complain() {
    echo "$*" >&2
    failures=$((failures + 1))
}

# Usage: completions TOOL WORD...   The cursor is at the end of the last word.
completions() {
    COMP_WORDS=("$@") COMP_CWORD=$(($# - 1)) COMPREPLY=()
    if [[ $1 == "$run" ]]; then _tessera_run; else _tessera_tex; fi
    echo "${COMPREPLY[*]}"
}

# Usage: expect COMPLETIONS TOOL WORD...
expect() {
    local wanted=$1 offered
    shift
    offered=$(completions "$@")
    [[ $offered == "$wanted" ]] || complain "$*: offers \"$offered\", not \"$wanted\""
}

expect '--check --direct --help --version' "$run" -
expect '--check' "$run" --direct --c
expect '_tessera_tex_choices' "$run" --direct _tessera_tex_c
expect '' "$run" -- glxgears --d
expect 'decode' "$tex" dec
expect '--json --help' "$tex" info -
expect '-o --level --layer --face --help' "$tex" decode a.dds -
expect 'fast normal best' "$tex" encode --effort ''
expect 'bc6h bc6h-signed' "$tex" encode --format = bc6
expect '' "$tex" encode --srgb ''

formats=$(completions "$tex" encode --format '')
[[ $formats == 'bc1 '*' astc12x12' ]] || complain "the formats are \"$formats\""
for format in $formats; do
    answer=$("$tex" encode /dev/null --format "$format" -o /dev/null.ktx2 2>&1)
    [[ $answer != *'is not a format'* ]] || complain "$answer"
done

for page; do
    tool=$run
    [[ $page == *tessera-tex.1 ]] && tool=$tex
    if ! text=$(groff -man -Tascii -P-cbou -ww "$page" 2>&1) || [[ $text == *warning:* ]]; then
        complain "$page: $text"
    fi
    for word in SYNOPSIS EXAMPLES TESSERA_CACHE_MB $("$tool" --help | grep -oE -- '--[a-z]+'); do
        [[ $text == *"$word"* ]] || complain "$page lacks $word"
    done
done

((failures == 0))
