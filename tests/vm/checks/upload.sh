#!/bin/bash
# tessera-tex upload says how a file went up, and notices a damaged copy on the device.
set -euo pipefail

# Each file has 8x8 texels in four blocks, which are arbitrary bytes.
blocks() { head -c "$1" "$0"; }
zeroes() { head -c "$1" /dev/zero; }

{
    printf 'DDS \x7c\0\0\0\x07\x10\0\0\x08\0\0\0\x08\0\0\0' && zeroes 56
    printf '\x20\0\0\0\x04\0\0\0DXT5' && zeroes 20
    printf '\0\x10\0\0' && zeroes 16 && blocks 64
} >bc3.dds
{ printf 'PKM 20\0\x01\0\x08\0\x08\0\x08\0\x08' && blocks 32; } >etc2.pkm

# Usage: expect STATUS OUTPUT FILE DEVICE
expect() {
    local status=0 output
    output=$(LD_PRELOAD=${preload:-} "$BUILD/tessera-tex" upload "$3" --device "$4") || status=$?
    echo "$3 on $4: status $status, \"$output\""
    [[ $status == "$1" && $output == "$2" ]]
}

expect 0 "native, 64 bytes moved" bc3.dds /dev/virgl
expect 0 "decoded, 256 bytes moved" etc2.pkm /dev/virgl-render
expect 0 "decoded, 256 bytes moved" bc3.dds /dev/bochs
expect 1 "" bc3.dds /dev/null

TESSERA_DEBUG=device expect 0 "decoded, 256 bytes moved" bc3.dds /dev/vgem 2>messages
grep -F "vgem: texture 1 level 0: sent 8x8x1 at (0, 0, 0), BC3 decoded as RGBA8_UNORM, 256 bytes" messages

preload=$BUILD/tests/vm/libdamage.so
expect 1 "native, 64 bytes moved" bc3.dds /dev/virgl
expect 1 "decoded, 256 bytes moved" etc2.pkm /dev/virgl
expect 1 "decoded, 256 bytes moved" bc3.dds /dev/virtio
