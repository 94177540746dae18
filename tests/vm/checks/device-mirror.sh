#!/bin/bash
# The device's copy follows every change of a texture, whichever node names the device.
set -euo pipefail

for device in virgl-render virtio-render vgem; do
    echo "On $device:"
    TESSERA_DEVICE=/dev/$device "$BUILD/tests/vm/device-mirror"
done
