#!/bin/bash
# Sourced by the other scripts: the Debian packages that they need, and how to get them.

# shellcheck disable=SC2034 # each script uses some of the lists
BUILD_PACKAGES=(
    gcc libc6-dev meson ninja-build pkgconf python3 khronos-api spirv-headers
    libglvnd-core-dev libegl-dev libgl-dev libglx-dev libopengl-dev
    libx11-dev libx11-xcb-dev libxcb-shm0-dev x11proto-dev
    libwayland-dev libwayland-egl-backend-dev libdrm-dev
    libpng-dev libzstd-dev libastcenc-dev g++
)
# They write the modules that the tests and the fuzzer read.
SPIRV_PACKAGES=(glslang-tools spirv-tools)
# Mesa is here as an independent decoder and renderer to compare with.
TEST_PACKAGES=(
    groff-base "${SPIRV_PACKAGES[@]}"
    libcmocka-dev libsimde-dev xvfb libegl-mesa0 libgl1-mesa-dri python3-numpy python3-pil
    binutils astcenc xdotool libsquish-dev libstb-dev clang-format clang-tidy shellcheck mypy
    weston wayland-protocols glmark2-wayland libgles2
)
VM_PACKAGES=(
    qemu-system-x86 qemu-system-gui busybox-static cpio xvfb libgl1-mesa-dri libglx-mesa0
    libegl-mesa0 libgles2 kmscube python3-numpy python3-pil
)
PIGLIT_PACKAGES=(piglit waffle-utils xvfb libgles1 libgles2)
PACKAGING_PACKAGES=(dpkg-dev binutils)
# With ccache, its builds repeat little of the first.
INSTALL_CHECK_PACKAGES=(ccache debootstrap git mesa-utils xauth xvfb libegl-mesa0 libgl1-mesa-dri)
SANITIZER_PACKAGES=(clang libclang-rt-dev llvm libcmocka-dev valgrind)
ARM64_PACKAGES=(gcc-aarch64-linux-gnu libc6-dev-arm64-cross qemu-user)
# Their arm64 builds are unpacked for the cross build, and not installed.
ARM64_LIBRARIES=(
    libcmocka0 libcmocka-dev libglvnd0 libglvnd-core-dev libegl1 libegl-dev libgl-dev libglx-dev
    libopengl0 libopengl-dev libpng16-16 libpng-dev zlib1g zlib1g-dev libzstd1 libzstd-dev
)

is_installed() {
    [[ $(dpkg-query --show --showformat='${db:Status-Status}\n' "$1" 2>/dev/null) =~ (^|$'\n')installed ]]
}

# Installs those of the named packages that are missing, or names them if it cannot.
need_packages() {
    if ! command -v dpkg-query >/dev/null; then
        echo "This is not Debian. Make sure that you have the likes of: $*" >&2
        return
    fi

    local package missing=() as_root=()
    for package; do
        is_installed "$package" || missing+=("$package")
    done
    ((${#missing[@]})) || return 0

    ((EUID == 0)) || as_root=(sudo)
    # Without a terminal, nobody is there to give a password.
    ((EUID == 0)) || [[ -t 0 ]] || as_root+=(--non-interactive)
    echo "Installing ${missing[*]}" >&2
    "${as_root[@]}" apt-get update -qq || true
    if ! "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
        apt-get install -qq --yes --no-install-recommends "${missing[@]}" >/dev/null; then
        echo "Could not install them. As root, run: apt-get install ${missing[*]}" >&2
        return 1
    fi
}
