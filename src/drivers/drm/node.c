#include "drivers/drm/node.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>
#include <xf86drm.h>

#include "util/library.h"
#include "util/macros.h"

#define FUNCTIONS(X)                                                                               \
    X(drmFreeDevices)                                                                              \
    X(drmFreeVersion)                                                                              \
    X(drmGetDevices2)                                                                              \
    X(drmGetNodeTypeFromFd)                                                                        \
    X(drmGetPrimaryDeviceNameFromFd)                                                               \
    X(drmGetRenderDeviceNameFromFd)                                                                \
    X(drmGetVersion)                                                                               \
    X(drmIoctl)

#define SYMBOL(name) { #name, &libdrm.name },

static struct {
    FUNCTIONS(TSR_LIBRARY_POINTER)
} libdrm;

static struct tsr_library library = {
    .file = "libdrm.so.2",
    .symbols = (const struct tsr_library_symbol[]){ FUNCTIONS(SYMBOL){ 0 } },
};

static void set_path(char path[TSR_DEVICE_PATH_SIZE], const char *name)
{
    if (!name || snprintf(path, TSR_DEVICE_PATH_SIZE, "%s", name) >= TSR_DEVICE_PATH_SIZE)
        path[0] = '\0';
}

static const char *node_of(const drmDevice *device, int type)
{
    return device->available_nodes >> type & 1 ? device->nodes[type] : NULL;
}

static bool may_open(const char *path)
{
    return faccessat(AT_FDCWD, path, R_OK | W_OK, AT_EACCESS) == 0;
}

size_t tsr_device_list(struct tsr_device_nodes nodes[TSR_MAX_DEVICES])
{
    drmDevice *devices[TSR_MAX_DEVICES];
    size_t count = 0;

    /* Most machines without a device are spared loading the library. */
    if (access(DRM_DIR_NAME, F_OK) != 0 || !tsr_library_load(&library))
        return 0;

    int found = libdrm.drmGetDevices2(0, devices, TSR_MAX_DEVICES);

    found = TSR_CLAMP(found, 0, TSR_MAX_DEVICES);
    for (int i = 0; i < found; i++) {
        set_path(nodes[count].primary, node_of(devices[i], DRM_NODE_PRIMARY));
        set_path(nodes[count].render, node_of(devices[i], DRM_NODE_RENDER));
        count += may_open(nodes[count].primary) || may_open(nodes[count].render);
    }
    libdrm.drmFreeDevices(devices, found);
    return count;
}

static void take_path(char path[TSR_DEVICE_PATH_SIZE], char *name)
{
    set_path(path, name);
    free(name);
}

int tsr_drm_identify(int fd, struct tsr_device *device)
{
    if (!tsr_library_load(&library))
        return ELIBACC;

    drmVersion *version = libdrm.drmGetNodeTypeFromFd(fd) >= 0 ? libdrm.drmGetVersion(fd) : NULL;

    if (!version)
        return ENODEV;
    snprintf(device->driver, sizeof device->driver, "%s", version->name ? version->name : "");
    libdrm.drmFreeVersion(version);
    take_path(device->nodes.primary, libdrm.drmGetPrimaryDeviceNameFromFd(fd));
    take_path(device->nodes.render, libdrm.drmGetRenderDeviceNameFromFd(fd));
    return 0;
}

int tsr_drm_open(const char *path, int *fd)
{
    if (!tsr_library_load(&library))
        return ELIBACC;
    /* The path may name anything, and neither a terminal nor a pipe may hold us up. */
    *fd = open(path, O_RDWR | O_CLOEXEC | O_NOCTTY | O_NONBLOCK);
    if (*fd < 0)
        return errno;
    /* The first to open a display becomes its master, and would lock out whoever shows on it. */
    if (libdrm.drmGetNodeTypeFromFd(*fd) == DRM_NODE_PRIMARY)
        tsr_drm_ioctl(*fd, DRM_IOCTL_DROP_MASTER, NULL);
    return 0;
}

int tsr_drm_ioctl(int fd, unsigned long request, void *argument)
{
    return libdrm.drmIoctl(fd, request, argument) == 0 ? 0 : errno;
}

void tsr_drm_close_handle(int fd, uint32_t handle)
{
    if (handle)
        tsr_drm_ioctl(fd, DRM_IOCTL_GEM_CLOSE, &(struct drm_gem_close){ .handle = handle });
}

int tsr_drm_export_handle(int fd, uint32_t handle, int *dma_buf_fd)
{
    struct drm_prime_handle prime = { .handle = handle, .flags = DRM_CLOEXEC | DRM_RDWR };
    int error = tsr_drm_ioctl(fd, DRM_IOCTL_PRIME_HANDLE_TO_FD, &prime);

    *dma_buf_fd = error ? -1 : prime.fd;
    return error;
}

int tsr_drm_import_handle(int fd, int dma_buf_fd, uint32_t *handle)
{
    struct drm_prime_handle prime = { .fd = dma_buf_fd };
    int error = tsr_drm_ioctl(fd, DRM_IOCTL_PRIME_FD_TO_HANDLE, &prime);

    *handle = error ? 0 : prime.handle;
    return error;
}

int tsr_drm_map(int fd, uint64_t offset, size_t size, uint8_t **bytes)
{
    void *address = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED, fd, (off_t)offset);

    *bytes = address == MAP_FAILED ? NULL : address;
    return *bytes ? 0 : errno;
}
