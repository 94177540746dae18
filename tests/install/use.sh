#!/bin/bash
# Usage: use.sh PREFIX
# Uses an installation as a newcomer would, on the X server of DISPLAY. The first failure ends it.
set -euxo pipefail
prefix=$1
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

PATH=$prefix/bin:$PATH
PKG_CONFIG_PATH=$(dirname "$(find "$prefix" -name tessera-gl.pc)")
export PKG_CONFIG_PATH
pkg_config() {
    pkg-config --define-variable=prefix="$prefix" "$@"
}

# Runs glxgears until it has named its renderer, and leaves its libraries in `maps`.
run_gears() {
    local line gears
    exec 3< <(exec "$@" stdbuf -oL glxgears -info)
    gears=$!
    line=$(timeout 60 grep --max-count=1 GL_RENDERER <&3)
    sleep 0.5
    cat "/proc/$gears/maps" >maps
    kill "$gears"
    [[ $line == 'GL_RENDERER   = Tessera'* ]]
}

lacks() {
    ! grep -E "$1" "$2"
}

run_gears tessera-run
grep -q libGLdispatch maps
run_gears tessera-run --direct
lacks 'libGLdispatch|libGLX|mesa|LLVM' maps
tessera-run --check glxgears | grep 'GLX: Tessera'
tessera-run --check --direct glxgears | grep 'GLX: Tessera.*/direct/'

tessera-tex encode "$prefix/share/doc/tessera/demo.png" --format bc1 --effort fast -o demo.ktx2
tessera-tex decode demo.ktx2 -o demo.png
tessera-tex compare demo.png demo.ktx2 | grep identical

examples=$prefix/share/doc/tessera/examples
read -ra flags < <(pkg_config --cflags --libs tessera-codec)
cc "$examples/decode_blocks.c" -o decode_blocks "${flags[@]}" -Wl,-rpath,"$(pkg_config --variable=libdir tessera-codec)"
./decode_blocks | grep '^ff0000 aa0055 .* 00ff00$'
read -ra flags < <(pkg_config --cflags --libs tessera-gl)
cc "$examples/render_ktx2.c" -o render_ktx2 "${flags[@]}"
./render_ktx2 demo.ktx2 direct.ppm | grep 'drawn by Tessera'

# The same program on libglvnd: it gets Tessera by the vendor file, and not by its mere presence.
cc "$examples/render_ktx2.c" -o on_libglvnd -lEGL -lGL
vendors=$prefix/share/glvnd/egl_vendor.d
__EGL_VENDOR_LIBRARY_FILENAMES=$vendors/90_tessera.json ./on_libglvnd demo.ktx2 vendor.ppm | grep Tessera
cmp direct.ppm vendor.ppm
mkdir together
cp /usr/share/glvnd/egl_vendor.d/50_mesa.json together
sed "s|\"\.\./|\"$vendors/../|" "$vendors/90_tessera.json" >together/90_tessera.json
__EGL_VENDOR_LIBRARY_DIRS=together ./on_libglvnd demo.ktx2 system.ppm | grep 'drawn by llvmpipe'

for tool in tessera-run tessera-tex; do
    zgrep -q '^.SH EXAMPLES' "$prefix/share/man/man1/$tool".1*
    bash -n "$prefix/share/bash-completion/completions/$tool"
done
set +x
echo "glxgears, --direct without libglvnd, tessera-tex and both examples work as $(id -un)"
