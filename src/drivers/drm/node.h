/*
 * DRM's device files and buffer handles, through libdrm, which is opened on first need.
 * Functions that return int give 0 or an errno value.
 */
#pragma once

#include "drivers/device.h"

/* Fills in the nodes and the driver's name, given the descriptor of either node. */
int tsr_drm_identify(int fd, struct tsr_device *device);

int tsr_drm_open(const char *path, int *fd);

/* Repeats a request that was interrupted. */
int tsr_drm_ioctl(int fd, unsigned long request, void *argument);

/* Takes 0 too, which is no handle. */
void tsr_drm_close_handle(int fd, uint32_t handle);
/* A new descriptor that allows reading and writing. */
int tsr_drm_export_handle(int fd, uint32_t handle, int *dma_buf_fd);
/* One buffer has one handle in an open file, however often it is imported. */
int tsr_drm_import_handle(int fd, int dma_buf_fd, uint32_t *handle);

/* A writable mapping, from the offset that the driver gave for a handle. */
int tsr_drm_map(int fd, uint64_t offset, size_t size, uint8_t **bytes);
