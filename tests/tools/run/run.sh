#!/bin/bash
# Usage: run.sh TESSERA-RUN PROBE BUILD-FOLDER
# Tests tessera-run. PROBE is a program that succeeds only on Tessera.
set -u
run=$(realpath "$1") probe=$(realpath "$2") build=$3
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

expect 0 Tessera env -i "$run" --direct "$probe"
expect 0 "libEGL.so.1 => $build/src/direct/" "$run" --direct ldd "$probe"
expect 1 '' "$run" --direct sh -c "LD_DEBUG=files '$probe' 2>&1 | grep libGLdispatch"

through=$'Through tessera-run[a-z -]*:\n *'
expect 0 "FILENAMES is not set.*${through}EGL: Tessera.*GLX: not tried" env -i "$run" --check
expect 0 'FILENAMES is "other.json"' env -i __EGL_VENDOR_LIBRARY_FILENAMES=other.json "$run" --check
expect 0 'cannot read tessera.json' env -i __EGL_VENDOR_LIBRARY_FILENAMES=tessera.json "$run" --check
expect 0 "${through}EGL: Tessera.*src/direct/libEGL" env -i "$run" --check --direct "$probe"
expect 127 'no-such-command: command not found' "$run" --check no-such-command

# An X server that refuses the first connection, as one does while it resets.
if [[ -e $build/src/direct/libGLX.so.0 ]] && type xvfb-run xauth &>/dev/null; then
    cc -shared -fPIC -D_GNU_SOURCE -o reset.so -x c - <<'END'
#include <dlfcn.h>
void *XOpenDisplay(const char *name)
{
    static int calls;
    return calls++ ? ((void *(*)(const char *))dlsym(RTLD_NEXT, "XOpenDisplay"))(name) : 0;
}
END
    # Meson's library path would give the server our libGL.
    expect 0 "$through.*GLX: Tessera" env -u LD_LIBRARY_PATH \
        xvfb-run --auto-servernum --server-args=-noreset env LD_PRELOAD="$scratch/reset.so" "$run" --check
fi

# Programs that no environment can move to Tessera.
echo 'void *eglGetDisplay(void *native) { return 0; }' >egl.c
echo 'void *eglGetDisplay(void *); int main(void) { return !eglGetDisplay(0); }' >main.c
cc -shared -fPIC -Wl,-soname,libEGL.so.1 -o libEGL.so.1 egl.c
cc -o bundled main.c libEGL.so.1 -Wl,--disable-new-dtags,-rpath,"$scratch"
expect 1 "$through.*$scratch/libEGL.so.1 is neither" env -i "$run" --check ./bundled
cc -static -o static main.c egl.c
expect 1 "${through}Not Tessera: .*statically" env -i "$run" --check ./static
cp static foreign
printf '\1' | dd of=foreign bs=1 seek=4 conv=notrunc status=none
expect 1 "${through}Not Tessera: .*32-bit" env -i "$run" --check ./foreign
if chown nobody bundled 2>/dev/null && [[ ! -O bundled ]] && chmod u+s bundled; then
    expect 1 "${through}Not Tessera: .*privileges" env -i "$run" --check ./bundled
fi

# A copy of the build's layout, whose driver is first damaged and then lost.
mkdir -p copy/src/winsys copy/tools/probe
cp "$run" copy
cp "$build"/src/winsys/lib*_tessera.so.0 copy/src/winsys
cp "$build/tools/probe/tessera-probe" copy/tools/probe
sed "s|$build|$scratch/copy|" "$build/tessera-egl.json" >copy/tessera-egl.json
echo damaged >copy/src/winsys/libtessera-driver.so
expect 1 "$through.*Not Tessera: .*libtessera-driver.so: file too short" env -i copy/tessera-run --check
rm copy/src/winsys/libtessera-driver.so
expect 1 "${through}Not Tessera: cannot read .*libtessera-driver.so" env -i copy/tessera-run --check
expect 125 'cannot read .*libtessera-driver.so' copy/tessera-run true

((failures == 0))
