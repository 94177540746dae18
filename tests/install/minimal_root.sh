#!/bin/bash
# Usage: minimal_root.sh PACKAGES UNPACKED_PREFIX ROOT
# Installs the packages in a new Debian root that has no other OpenGL, and draws there.
set -euo pipefail
packages=$1 prefix=$2 root=$3

skip() {
    echo "$1"
    exit 77
}

chroot / true || skip "this needs the right to chroot"
# shellcheck disable=SC2016 # apt expands these
read -r suite mirror < <(apt-get indextargets --format '$(CODENAME) $(REPO_URI)' 'Label: Debian' |
    grep -v '^[a-z]*-') || skip "apt knows no Debian mirror"

needed=$(dpkg-deb --field "$packages"/tessera-tools_*.deb Depends | sed -E 's/ \([^)]*\)//g; s/tessera-driver,//; s/ //g')
debootstrap --variant=minbase --include="$needed" "$suite" "$root" "$mirror"
if find "$root" -type f | grep -E '/lib(GL|EGL|OpenGL|LLVM|glapi)|mesa|swrast'; then
    echo "The root has another OpenGL." >&2
    exit 1
fi

cp "$packages"/*.deb "$root/tmp"
direct=$(echo "$prefix"/lib/*/tessera/direct)
cc "$prefix/share/doc/tessera/examples/render_ktx2.c" -o "$root/tmp/render_ktx2" -L"$direct" -lEGL -lGL
chroot "$root" sh -ec 'dpkg --install /tmp/*.deb; dpkg --verify tessera-driver tessera-tools tessera-dev'
drawn=$(chroot --userspec=nobody:nogroup "$root" sh -ec '
    cd /tmp
    tessera-run --check ./render_ktx2 | grep "use tessera-run --direct" >&2
    tessera-run --check --direct ./render_ktx2 >&2
    tessera-tex encode /usr/share/doc/tessera/demo.png --format bc1 --effort fast -o demo.ktx2 >&2
    tessera-run --direct ./render_ktx2 demo.ktx2 demo.ppm')
chroot "$root" dpkg --purge tessera-dev tessera-tools tessera-driver
[[ -z $(find "$root/usr" -iname '*tessera*') ]]
grep 'drawn by Tessera' <<<"$drawn"
