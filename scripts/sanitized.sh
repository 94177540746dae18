#!/bin/bash
# Sourced by scripts/sanitize and scripts/fuzz: the builds with sanitizers, and their options.

# build/asan has ASan, UBSan and libFuzzer's counters, so one build serves tests and fuzzers alike.
# build/tsan has TSan.
configure_sanitized() {
    local folder=$1 sanitizers=thread flags=-gline-tables-only launcher=
    [[ -f $folder/build.ninja ]] && return
    if [[ $folder == build/asan ]]; then
        sanitizers=address,undefined
        flags+=" -fno-sanitize-recover=all -fsanitize-coverage=inline-8bit-counters,pc-table"
    fi
    command -v ccache >/dev/null && launcher=ccache
    CC="$launcher clang" CXX="$launcher clang++" meson setup "$folder" -Doptimization=1 \
        -Db_sanitize=$sanitizers -Db_lundef=false -Dc_args="$flags" >/dev/null
}

# The driver must see an impossible allocation fail, as it does without a sanitizer.
export ASAN_OPTIONS=allocator_may_return_null=1:detect_leaks=1
export TSAN_OPTIONS=allocator_may_return_null=1:halt_on_error=1:die_after_fork=0
export UBSAN_OPTIONS=print_stacktrace=1
