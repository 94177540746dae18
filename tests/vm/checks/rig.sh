#!/bin/bash
# The other checks rely on each link leading to the driver that it is named after.
set -euo pipefail

expect_driver() {
    local node
    node=$(basename "$(readlink "/dev/$1")")
    grep -qx "DRIVER=$2" "/sys/class/drm/$node/device/uevent"
}

expect_driver virgl virtio-pci
expect_driver virtio virtio-pci
expect_driver bochs bochs-drm
[[ -c /dev/vgem && -c /dev/virgl-render ]]
