/* Finds the back end for a device. */
#include <errno.h>
#include <string.h>
#include <unistd.h>

#include "drivers/drm/dumb.h"
#include "drivers/drm/node.h"
#include "drivers/virtio/virtio.h"
#include "util/macros.h"

/* The first that accepts a device gets it. One that answers ENOTSUP passes it on. */
static const struct {
    const char *driver; /* the kernel's, or NULL for any */
    const char *storage;
    int (*open)(const struct tsr_device *identity, struct tsr_device **device);
} families[] = {
    { "virtio_gpu", "3D resources", tsr_virtio_open },
    { NULL, "dumb buffers", tsr_dumb_open },
};

int tsr_device_open_fd(int fd, struct tsr_device **device)
{
    struct tsr_device identity = { .references = 1 };
    int error = tsr_drm_identify(fd, &identity);

    if (error)
        return error;
    error = ENOTSUP;
    for (size_t i = 0; error == ENOTSUP && i < TSR_COUNT(families); i++) {
        if (families[i].driver && strcmp(families[i].driver, identity.driver) != 0)
            continue;
        error = families[i].open(&identity, device);
        if (!error)
            tsr_device_log(*device, "%s keeps textures in %s", identity.nodes.primary,
                           families[i].storage);
    }
    return error;
}

int tsr_device_open(const char *path, struct tsr_device **device)
{
    int fd;
    int error = tsr_drm_open(path, &fd);

    if (!error) {
        error = tsr_device_open_fd(fd, device);
        close(fd);
    }
    if (error)
        tsr_device_log(NULL, "cannot use %s: %s", path, strerror(error));
    return error;
}
