#!/bin/bash
# What each device holds or samples matches our decoder, before and after a sub-image.
set -euo pipefail

for device in virgl bochs; do
    echo "On $device:"
    TESSERA_DEVICE=/dev/$device "$BUILD/tests/vm/device-formats"
done
