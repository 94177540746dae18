/* glGetDeviceImageTESSERA, which reads the copy of a texture that a device holds. */
#include "main/device/mirror.h"
#include "main/device/traffic.h"
#include "main/device/transfer.h"
#include "main/texture/rules.h"
#include "tessera/device.h"
#include "texstore/span.h"

static bool check_request(struct tsr_context *ctx, const struct tsr_texture *texture, GLint level,
                          GLuint content, const struct tessera_device_image *image)
{
    if (content != TESSERA_DEVICE_BYTES && content != TESSERA_DEVICE_TEXELS)
        return tsr_reject(ctx, GL_INVALID_ENUM, "%u is not a valid content", content);
    if (!image)
        return tsr_reject(ctx, GL_INVALID_VALUE, "image is NULL");
    return tsr_check_level(ctx, texture->kind, level);
}

/* Brings the level's copy up to date. False if a face has none. */
static bool catch_up(struct tsr_context *ctx, struct tsr_texture *texture, int level)
{
    tsr_repair_mirror(ctx, texture);
    for (int face = 0; face < tsr_kinds[texture->kind].faces; face++) {
        const struct tsr_link *link = tsr_mirror_link(texture, face, level);

        if (!link)
            return false;
        tsr_note_reading(ctx, link->image);
        if (!tsr_send_image(ctx, link->image))
            return false;
    }
    return true;
}

static struct tessera_device_image describe(const struct tsr_texture *texture, int level,
                                            GLuint content)
{
    const struct tsr_link *link = tsr_mirror_link(texture, 0, level);
    enum tsr_format stored = link->texture->shape.format;
    int faces = tsr_kinds[texture->kind].faces;
    struct tsr_extent size = { link->image->width, link->image->height, link->layers * faces };
    struct tessera_device_image image = {
        .internal_format = stored == link->format ? texture->images[0][level].format->name
                                                  : tsr_internal_format_storing(stored)->name,
        .is_native = tsr_link_is_native(link),
        .width = size.width,
        .height = size.height,
        .layers = size.depth,
        .size = tsr_packed_size(content == TESSERA_DEVICE_BYTES ? stored : TSR_FORMAT_RGBA32_FLOAT,
                                size),
    };

    for (int face = 0; face < faces; face++)
        image.bytes_sent += tsr_link_bytes_sent(tsr_mirror_link(texture, face, level));
    return image;
}

static bool read_faces(struct tsr_context *ctx, const struct tsr_texture *texture, int level,
                       GLuint content, size_t size, uint8_t *data)
{
    int faces = tsr_kinds[texture->kind].faces, error = 0;

    for (int face = 0; !error && face < faces; face++)
        error = tsr_link_read(tsr_mirror_link(texture, face, level),
                              content == TESSERA_DEVICE_TEXELS, data + size / faces * face);
    tsr_report_device_error(ctx, error);
    return !error;
}

GLboolean tsr_GetDeviceImageTESSERA(struct tsr_context *ctx, GLuint texture, GLint level,
                                    GLuint content, void *image, GLsizeiptr size, void *data)
{
    struct tsr_selection selection;

    if (!tsr_select(ctx, tsr_named(texture), TSR_ANY_KIND, &selection) ||
        !check_request(ctx, selection.texture, level, content, image) ||
        !catch_up(ctx, selection.texture, level))
        return GL_FALSE;

    struct tessera_device_image found = describe(selection.texture, level, content);

    if (data && (size < 0 || (uint64_t)size < found.size))
        return tsr_reject(ctx, GL_INVALID_OPERATION, "the image takes %zu bytes, and size is %td",
                          (size_t)found.size, (ptrdiff_t)size);
    *(struct tessera_device_image *)image = found;
    return !data || read_faces(ctx, selection.texture, level, content, found.size, data);
}
