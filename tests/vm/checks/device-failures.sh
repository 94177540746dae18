#!/bin/bash
# Requests to the kernel fail, one after another, in both back ends.
set -euo pipefail

for device in virgl virtio; do
    echo "On $device:"
    TESSERA_DEVICE=/dev/$device "$BUILD/tests/vm/device-failures"
done
