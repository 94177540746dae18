/* Stands in for probe.c and the back ends in a build without libdrm, which has no devices. */
#include <errno.h>

#include "drivers/device.h"

size_t tsr_device_list(struct tsr_device_nodes nodes[TSR_MAX_DEVICES])
{
    (void)nodes;
    return 0;
}

int tsr_device_open_fd(int fd, struct tsr_device **device)
{
    (void)fd, (void)device;
    return ENOTSUP;
}

int tsr_device_open(const char *path, struct tsr_device **device)
{
    (void)device;
    tsr_device_log(NULL, "cannot use %s: this build has no DRM support", path);
    return ENOTSUP;
}

int tsr_device_for_import(struct tsr_device *usual, int dma_buf_fd, struct tsr_device **device)
{
    (void)dma_buf_fd;
    *device = tsr_device_ref(usual);
    return 0;
}
