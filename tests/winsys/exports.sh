#!/bin/bash
# Usage: exports.sh LIBRARY...
# Checks that each of the driver's libraries exports its entry points and nothing else.
set -euo pipefail

for library; do
    case ${library##*/} in
    libEGL_*) allowed='__egl_Main' ;;
    libGLX_*) allowed='__glx_Main' ;;
    *) allowed='tsr_egl_main( tsr_glx_main)? tsr_proc_address' ;;
    esac
    exported=$(nm --dynamic --defined-only --format=just-symbols "$library" | xargs)
    if ! [[ $exported =~ ^$allowed$ ]]; then
        echo "$library exports: $exported" >&2
        exit 1
    fi
done
