#!/bin/bash
# Textures export as dma-bufs. bochs-drm cannot export before Linux 6.12.
set -euo pipefail

for device in virgl virtio vgem; do
    echo "On $device:"
    TESSERA_DEVICE=/dev/$device "$BUILD/tests/vm/device-sharing"
done
