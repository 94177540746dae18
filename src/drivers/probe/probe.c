/* Finds the back end for a device. */
#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "drivers/drm/dumb.h"
#include "drivers/drm/node.h"
#include "drivers/virtio/virtio.h"
#include "util/macros.h"

/* The first that accepts a device gets it. One that answers ENOTSUP passes it on. */
static const struct family {
    const char *driver; /* the kernel's, or NULL for any */
    const char *storage;
    int (*open)(const struct tsr_device *identity, struct tsr_device **device);
    bool has_unmapped_copy; /* of a dma-buf, which only the device reaches */
} families[] = {
    { "virtio_gpu", "3D resources", tsr_virtio_open, true },
    { NULL, "dumb buffers", tsr_dumb_open, false },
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

/* The kernel names the driver that made a dma-buf. */
static bool is_exported_by(int dma_buf_fd, const char *driver)
{
    char path[48], line[128], name[32] = "";

    snprintf(path, sizeof path, "/proc/self/fdinfo/%d", dma_buf_fd);

    FILE *file = fopen(path, "re");

    if (!file)
        return false;
    while (!name[0] && fgets(line, sizeof line, file))
        sscanf(line, "exp_name: %31s", name);
    fclose(file);
    return strcmp(name, driver) == 0;
}

/* A device of such a family takes no buffer but its own. ENODEV says that this is another's. */
static int check_owner(int fd, int dma_buf_fd)
{
    uint32_t handle;
    int error = tsr_drm_import_handle(fd, dma_buf_fd, &handle);

    if (!error)
        tsr_drm_close_handle(fd, handle);
    return error == EINVAL ? ENODEV : error;
}

static int check_usual_owner(const struct tsr_device *usual, const struct family *family,
                             int dma_buf_fd)
{
    int fd;
    int error = usual && strcmp(usual->driver, family->driver) == 0
                    ? tsr_drm_open(usual->nodes.render, &fd)
                    : ENODEV;

    if (!error) {
        error = check_owner(fd, dma_buf_fd);
        close(fd);
    }
    return error;
}

static struct tsr_device *open_owner(const struct family *family, int dma_buf_fd)
{
    struct tsr_device_nodes nodes[TSR_MAX_DEVICES];
    size_t count = tsr_device_list(nodes);
    struct tsr_device *device = NULL;

    for (size_t i = 0; i < count && !device; i++) {
        struct tsr_device identity = { .references = 1 };
        int fd;

        if (tsr_drm_open(nodes[i].render, &fd) != 0)
            continue;
        if (tsr_drm_identify(fd, &identity) == 0 && strcmp(identity.driver, family->driver) == 0 &&
            check_owner(fd, dma_buf_fd) == 0)
            family->open(&identity, &device);
        close(fd);
    }
    return device;
}

int tsr_device_for_import(struct tsr_device *usual, int dma_buf_fd, struct tsr_device **device)
{
    *device = NULL;
    for (size_t i = 0; i < TSR_COUNT(families); i++) {
        if (!families[i].has_unmapped_copy || !is_exported_by(dma_buf_fd, families[i].driver))
            continue;

        int error = check_usual_owner(usual, &families[i], dma_buf_fd);

        /* The program may have the right to the primary node alone. */
        if (error == ENODEV || error == EACCES || error == ENOENT)
            *device = open_owner(&families[i], dma_buf_fd);
        else if (error)
            return error;
    }
    if (!*device)
        *device = tsr_device_ref(usual);
    return 0;
}
