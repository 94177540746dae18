/* The back end for a virtio-gpu with 3D: textures in the resources of the host's GPU. */
#pragma once

#include "drivers/device.h"

/* `identity` has the nodes and the driver. ENOTSUP: the device has no 3D. */
int tsr_virtio_open(const struct tsr_device *identity, struct tsr_device **device);
