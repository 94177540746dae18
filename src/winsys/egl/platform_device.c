/* The two platforms on which the program names a device: by an EGL device, or through GBM. */
#include <string.h>

#include "util/library.h"
#include "winsys/egl/device.h"
#include "winsys/egl/display.h"

/* The program may have permission for one node alone. Software has neither. */
static bool open_nodes(const struct tsr_device_nodes *nodes, struct tsr_device **device)
{
    int error = nodes->primary[0] ? tsr_device_open(nodes->primary, device) : 0;

    if ((error || !nodes->primary[0]) && nodes->render[0])
        error = tsr_device_open(nodes->render, device);
    return !error ||
           tsr_egl_fail(EGL_NOT_INITIALIZED, "the device cannot be opened: %s", strerror(error));
}

static bool check_egl_device(void *native)
{
    return tsr_egl_device_nodes(native) ||
           tsr_egl_fail(EGL_BAD_PARAMETER, "%p is no device", native);
}

static bool open_egl_device(void *native, struct tsr_device **device)
{
    return open_nodes(tsr_egl_device_nodes(native), device);
}

/* A master's descriptor tells displays apart. It is not used, since no output is ever changed. */
const struct tsr_egl_platform tsr_egl_device_platform = {
    .name = EGL_PLATFORM_DEVICE_EXT,
    .setting = "device",
    .attribute = EGL_DRM_MASTER_FD_EXT,
    .check_native = check_egl_device,
    .open_device = open_egl_device,
};

/* The program has libgbm loaded already, and this finds its copy. */
static bool open_gbm_device(void *native, struct tsr_device **device)
{
    static int (*get_descriptor)(void *gbm_device);
    static const struct tsr_library_symbol symbols[] = { { "gbm_device_get_fd", &get_descriptor },
                                                         { 0 } };
    static struct tsr_library gbm = { .file = "libgbm.so.1", .symbols = symbols };

    if (!native) {
        const struct tsr_device_nodes *first = tsr_egl_first_drm_device();

        return first ? open_nodes(first, device)
                     : tsr_egl_fail(EGL_NOT_INITIALIZED, "there is no DRM device");
    }
    if (!tsr_library_load(&gbm))
        return tsr_egl_fail(EGL_NOT_INITIALIZED, "libgbm cannot be loaded");

    /* A program may be handed a device that it cannot open itself. It can still import. */
    int error = tsr_device_open_fd(get_descriptor(native), device);

    if (error)
        tsr_device_log(NULL, "cannot use GBM's device: %s", strerror(error));
    return true;
}

/*
 * Its configs claim windows, since programs choose them by format even for buffers of their own.
 * A gbm_surface is still refused: libgbm hands out its buffers only for Mesa's EGL.
 */
const struct tsr_egl_platform tsr_egl_gbm_platform = {
    .name = EGL_PLATFORM_GBM_KHR,
    .setting = "gbm",
    .first_symbol = "gbm_create_device",
    .open_device = open_gbm_device,
    .find_visual = tsr_egl_fourcc_visual,
};
