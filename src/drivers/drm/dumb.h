/* The back end for any KMS device: linear images in dumb buffers. */
#pragma once

#include "drivers/device.h"

/* `identity` has the nodes and the driver. ENOTSUP: the device has no dumb buffers. */
int tsr_dumb_open(const struct tsr_device *identity, struct tsr_device **device);
