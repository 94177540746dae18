#!/bin/bash
# Usage: run.sh TESSERA-RUN PROBE
# Tests tessera-run. PROBE is a program that succeeds only on Tessera.
set -u
run=$(realpath "$1") probe=$(realpath "$2")
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch" || exit 1
failures=0

# Usage: expect STATUS PATTERN COMMAND...
expect() {
    local wanted=$1 pattern=$2 output status
    shift 2
    output=$("$@" 2>&1)
    status=$?
    if [[ $status != "$wanted" || ! $output =~ $pattern ]]; then
        echo "$*: status $status, output: $output" >&2
        failures=$((failures + 1))
    fi
}

expect 0 Tessera env -i "$run" "$probe"
expect 0 Tessera env __EGL_VENDOR_LIBRARY_FILENAMES=elsewhere.json "$run" sh -c "'$probe'"
expect 0 '^tessera$' "$run" printenv __GLX_VENDOR_LIBRARY_NAME
expect 0 '^/[^:]+:/kept$' env LD_LIBRARY_PATH=/kept "$run" printenv LD_LIBRARY_PATH
expect 0 '^/[^:]+$' env LD_LIBRARY_PATH= "$run" printenv LD_LIBRARY_PATH

expect 0 '^<a b><><--help>$' "$run" -- printf '<%s>' 'a b' '' --help
expect 42 '^$' "$run" sh -c 'exit 42'
expect 143 '' "$run" sh -c 'kill -TERM $$'

touch plain-file
expect 127 'no-such-command: command not found' "$run" no-such-command
expect 126 'cannot run ./plain-file: ' "$run" ./plain-file
expect 125 'no command' "$run"
expect 125 'unknown option --bogus' "$run" --bogus
expect 0 '^Usage: tessera-run' "$run" --help
expect 0 '^tessera-run [0-9]+\.[0-9]+\.[0-9]+$' "$run" --version

((failures == 0))
