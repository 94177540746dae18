/* EGL devices: one for each DRM device, and one for software. A handle stays valid for ever. */
#pragma once

#include "drivers/device.h"
#include "winsys/egl/egl.h"

/* A device's files, which for software are both "". NULL with the error set for a bad handle. */
const struct tsr_device_nodes *tsr_egl_device_nodes(EGLDeviceEXT handle);

/* The files of the default device, or else of the first that is listed. NULL if there is none. */
const struct tsr_device_nodes *tsr_egl_first_drm_device(void);
