/* EGL images that come from a dma-buf, and those that go to one. */
#include <errno.h>
#include <fcntl.h>

#include "main/api.h"
#include "main/device/layout.h"
#include "main/device/link.h"
#include "main/texture/internal_format.h"
#include "util/float_mode.h"

/* GL's formats have red first, so the others are reordered on their way. */
static enum tsr_format storage_for(enum tsr_format format)
{
    if (format == TSR_FORMAT_BGRA8_UNORM)
        return TSR_FORMAT_RGBA8_UNORM;
    return format == TSR_FORMAT_BGRX8_UNORM ? TSR_FORMAT_RGB8_UNORM : format;
}

/* A window system calls with the program's floating-point mode. */
static int transfer(int (*direction)(struct tsr_image *image), struct tsr_image *image)
{
    tsr_float_mode caller_mode = tsr_float_mode_enter();
    int error = direction(image);

    tsr_float_mode_leave(caller_mode);
    return error;
}

int tsr_import_dma_buf(struct tsr_device *device, const struct tsr_dma_buf *buffer,
                       struct tsr_shared_image *shared)
{
    struct tsr_link link = { .role = TSR_LINK_IMPORT, .layers = 1 };
    struct tsr_device *importer;
    int error = tsr_device_for_import(device, buffer->fd, &importer);

    if (!error)
        error = tsr_device_import(importer, buffer, &link.texture);
    tsr_device_unref(importer);
    if (error)
        return error;
    link.format = storage_for(link.texture->shape.format);
    link.image = tsr_image_create(link.format, buffer->width, buffer->height, 1, 1, TSR_FILL_LATER);
    if (!link.image) {
        tsr_device_texture_destroy(link.texture);
        return ENOMEM;
    }
    error = tsr_link_share(&link);
    if (!error)
        error = transfer(tsr_links_receive, link.image);
    if (error) {
        tsr_image_unref(link.image);
        return error;
    }
    *shared = (struct tsr_shared_image){
        .image = link.image,
        .format = link.format,
        .internal_format = tsr_internal_format_storing(link.format)->name,
    };
    return 0;
}

static bool choose_shape(const struct tsr_device *device, const struct tsr_shared_image *shared,
                         struct tsr_device_shape *shape)
{
    /* Whoever imports it reads the values as they are, so no device may decode sRGB. */
    *shape = (struct tsr_device_shape){
        .kind = TSR_TEXTURE_2D,
        .format = tsr_format_linear(shared->format),
        .width = shared->image->width,
        .height = shared->image->height,
        .layers = 1,
        .levels = 1,
        .exports = true,
    };
    if (tsr_format_info(shared->format)->srgb && tsr_format_is_compressed(shared->format))
        shape->format = TSR_FORMAT_RGBA8_UNORM;
    return device && tsr_choose_device_format(device, shape);
}

uint32_t tsr_export_fourcc(struct tsr_device *device, const struct tsr_shared_image *shared)
{
    const struct tsr_dma_buf *existing = tsr_image_dma_buf(shared->image, shared->layer);
    struct tsr_device_shape shape;

    if (existing)
        return existing->fourcc;
    return choose_shape(device, shared, &shape) ? tsr_fourcc_of_format(shape.format) : 0;
}

static int create_dma_buf(struct tsr_device *device, const struct tsr_shared_image *shared)
{
    struct tsr_device_shape shape;
    struct tsr_link link = {
        .role = TSR_LINK_EXPORT,
        .image = shared->image,
        .format = shared->format,
        .first_layer = shared->layer,
        .layers = 1,
    };
    int error = choose_shape(device, shared, &shape)
                    ? device->ops->create(device, &shape, &link.texture)
                    : ENOTSUP;

    link.stale = tsr_link_box(&link);
    return error ? error : tsr_link_share(&link);
}

int tsr_export_dma_buf(struct tsr_device *device, const struct tsr_shared_image *shared,
                       struct tsr_dma_buf *buffer)
{
    int error =
        tsr_image_dma_buf(shared->image, shared->layer) ? 0 : create_dma_buf(device, shared);

    if (!error)
        error = transfer(tsr_links_send, shared->image);
    if (error)
        return error;
    *buffer = *tsr_image_dma_buf(shared->image, shared->layer);
    buffer->fd = fcntl(buffer->fd, F_DUPFD_CLOEXEC, 0);
    return buffer->fd < 0 ? errno : 0;
}
