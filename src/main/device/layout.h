/* Chooses the format in which a device gets an image. */
#pragma once

#include "drivers/device.h"

/*
 * Replaces the shape's format with the nearest one that the device holds: itself, else what it
 * decodes to, else a wider one. False if there is none.
 */
bool tsr_choose_device_format(const struct tsr_device *device, struct tsr_device_shape *shape);

/* The four-channel format that keeps the values of a colour format, and its sRGB coding. */
enum tsr_format tsr_widened_format(enum tsr_format format);
