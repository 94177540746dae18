/* EGL_MESA_image_dma_buf_export. */
#include <string.h>
#include <unistd.h>

#include "drivers/device.h"
#include "winsys/binding.h"
#include "winsys/egl/dma_buf.h"
#include "winsys/egl/image.h"

/* Holds a reference to both. */
struct source {
    struct tsr_device *device;
    struct tsr_shared_image shared;
    uint32_t fourcc;
};

static bool acquire(EGLDisplay display, EGLImage image, struct source *source)
{
    if (!tsr_egl_acquire_image(display, image, &source->shared))
        return false;
    source->device = tsr_egl_ref_device(display);
    if (!source->device)
        return tsr_egl_fail(EGL_BAD_MATCH, "the display has no device to hold a dma-buf");
    source->fourcc = tsr_export_fourcc(source->device, &source->shared);
    return source->fourcc ||
           tsr_egl_fail(EGL_BAD_MATCH, "the device cannot share an image of this format");
}

static void release(const struct source *source)
{
    tsr_image_unref(source->shared.image);
    tsr_device_unref(source->device);
}

static EGLBoolean query_export(EGLDisplay display, EGLImage image, int *fourcc, int *planes,
                               EGLuint64KHR *modifiers)
{
    struct source source = { 0 };
    bool found = acquire(display, image, &source);

    release(&source);
    if (!found)
        return EGL_FALSE;
    if (fourcc)
        *fourcc = (int)source.fourcc;
    if (planes)
        *planes = 1;
    if (modifiers)
        modifiers[0] = TSR_LINEAR_MODIFIER;
    return tsr_egl_succeed();
}

static bool make_buffer(const struct source *source, struct tsr_dma_buf *buffer)
{
    const struct tsr_winsys_context *context = tsr_bound_context(TSR_EGL_CONTEXT);

    if (context)
        tsr_context_finish(context->core);

    int error = tsr_export_dma_buf(source->device, &source->shared, buffer);

    return !error ||
           tsr_egl_fail(EGL_BAD_ALLOC, "the device did not export the image: %s", strerror(error));
}

static EGLBoolean export_image(EGLDisplay display, EGLImage image, int *fds, EGLint *strides,
                               EGLint *offsets)
{
    struct source source = { 0 };
    struct tsr_dma_buf buffer;
    bool exported = acquire(display, image, &source) && make_buffer(&source, &buffer);

    release(&source);
    if (!exported)
        return EGL_FALSE;
    if (fds)
        fds[0] = buffer.fd;
    else
        close(buffer.fd);
    if (strides)
        strides[0] = (EGLint)buffer.pitch;
    if (offsets)
        offsets[0] = (EGLint)buffer.offset;
    return tsr_egl_succeed();
}

const struct tsr_function tsr_egl_export_functions[] = {
    { TSR_FUNCTION(eglExportDMABUFImageMESA, export_image) },
    { TSR_FUNCTION(eglExportDMABUFImageQueryMESA, query_export) },
    { 0 },
};
