#include "main/device/transfer.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "drivers/box.h"
#include "formats/pixels.h"
#include "main/device/layout.h"
#include "texstore/convert.h"
#include "texstore/span.h"
#include "util/macros.h"

enum { RUN_TEXELS = 256, MAX_TEXEL_BYTES = 16 };

/* An open access to a device texture. */
struct window {
    struct tsr_device_texture *texture;
    struct tsr_device_access access;
    struct tsr_pixels pixels;
};

static int open_window(struct window *window)
{
    struct tsr_device_mapping mapping;
    int error = window->texture->ops->begin_access(window->texture, &window->access, &mapping);

    if (error)
        return error;
    window->pixels =
        tsr_plain_pixels(window->texture->shape.format, mapping.origin, mapping.row_pitch);
    window->pixels.slice_pitch = mapping.layer_pitch;
    return 0;
}

static int close_window(const struct window *window)
{
    return window->texture->ops->end_access(window->texture, &window->access);
}

static struct window window_on(const struct tsr_link *link, struct tsr_box box,
                               enum tsr_access access)
{
    box.z += link->device_layer - link->first_layer;
    return (struct window){ .texture = link->texture, .access = { link->level, box, access } };
}

bool tsr_link_is_native(const struct tsr_link *link)
{
    return tsr_format_linear(link->texture->shape.format) == tsr_format_linear(link->format);
}

static void move(const struct tsr_pixels *to, const struct tsr_pixels *from,
                 const struct tsr_box *box)
{
    if (tsr_format_linear(to->coding.format) == tsr_format_linear(from->coding.format))
        tsr_copy_blocks(to, from, tsr_box_extent(box));
    else
        tsr_convert_pixels(to, from, tsr_box_extent(box), &(struct tsr_conversion){ 0 });
}

static size_t bytes_in(const struct window *window)
{
    return tsr_packed_size(window->texture->shape.format, tsr_box_extent(&window->access.box));
}

static void log_transfer(const struct tsr_link *link, const struct window *window, int error)
{
    const struct tsr_box *box = &window->access.box;
    const char *how = tsr_link_is_native(link)                 ? "native"
                      : tsr_format_is_compressed(link->format) ? "decoded"
                                                               : "converted";
    char what[48];

    if (link->role == TSR_LINK_MIRROR)
        snprintf(what, sizeof what, "texture %u level %d", link->texture_name, link->texture_level);
    else
        snprintf(what, sizeof what, "%s dma-buf",
                 link->role == TSR_LINK_EXPORT ? "exported" : "imported");
    if (error) {
        tsr_device_log(link->texture->device, "%s: %s", what, strerror(error));
        return;
    }
    tsr_device_log(link->texture->device, "%s: %s %dx%dx%d at (%d, %d, %d), %s %s as %s, %zu bytes",
                   what, window->access.access == TSR_WRITE ? "sent" : "read", box->width,
                   box->height, box->depth, box->x, box->y, box->z,
                   tsr_format_info(link->format)->name, how,
                   tsr_format_info(link->texture->shape.format)->name, bytes_in(window));
}

int tsr_transfer_out(struct tsr_link *link, const struct tsr_box *box)
{
    struct tsr_pixels from = tsr_image_pixels(link->image, link->format, box->x, box->y, box->z);
    struct window window = window_on(link, *box, TSR_WRITE);
    int error = open_window(&window);

    if (!error) {
        move(&window.pixels, &from, box);
        error = close_window(&window);
    }
    if (!error)
        link->bytes_sent += bytes_in(&window);
    log_transfer(link, &window, error);
    return error;
}

/* The image's other copies then need only the rows that someone changed. */
static void copy_changed_rows(const struct tsr_pixels *to, const struct tsr_pixels *from,
                              const struct tsr_box *box, struct tsr_box *changed)
{
    size_t bytes = (size_t)box->width * to->coding.layout.block.bytes;

    for (int y = 0; y < box->height; y++) {
        uint8_t *ours = to->origin + y * to->row_pitch;
        const uint8_t *theirs = from->origin + y * from->row_pitch;

        if (memcmp(ours, theirs, bytes) != 0) {
            memcpy(ours, theirs, bytes);
            *changed = tsr_box_union(changed, &(struct tsr_box){ 0, y, box->z, box->width, 1, 1 });
        }
    }
}

static bool texels_differ(const struct tsr_pixels *a, const struct tsr_pixels *b,
                          const struct tsr_box *box)
{
    size_t bytes = (size_t)box->width * a->coding.layout.block.bytes;

    for (int y = 0; y < box->height; y++) {
        if (memcmp(a->origin + y * a->row_pitch, b->origin + y * b->row_pitch, bytes) != 0)
            return true;
    }
    return false;
}

/*
 * Converts only the blocks that differ from what we would send, so the others keep all their bits.
 * The run is one block high. In a plain format a block is a texel.
 */
static void convert_changed_blocks(const struct tsr_pixels *to, const struct tsr_pixels *from,
                                   const struct tsr_box *run, struct tsr_box *changed)
{
    _Alignas(float) uint8_t sent[RUN_TEXELS * MAX_TEXEL_BYTES];
    int step = to->coding.layout.block.width;
    struct tsr_pixels ours = tsr_offset_pixels(*to, run->x, run->y, 0);
    struct tsr_pixels theirs = tsr_offset_pixels(*from, run->x, run->y, 0);
    struct tsr_pixels as_sent =
        tsr_plain_pixels(from->coding.format, sent, (ptrdiff_t)run->width * MAX_TEXEL_BYTES);

    move(&as_sent, &ours, run);
    if (!texels_differ(&as_sent, &theirs, run))
        return;
    for (int x = 0; x < run->width; x += step) {
        struct tsr_pixels old = tsr_offset_pixels(as_sent, x, 0, 0);
        struct tsr_pixels target = tsr_offset_pixels(ours, x, 0, 0);
        struct tsr_pixels source = tsr_offset_pixels(theirs, x, 0, 0);
        struct tsr_box block = *run;

        block.x += x;
        block.width = TSR_MIN(step, run->width - x);
        if (texels_differ(&old, &source, &block)) {
            move(&target, &source, &block);
            *changed = tsr_box_union(changed, &block);
        }
    }
}

static void convert_changes(const struct tsr_pixels *to, const struct tsr_pixels *from,
                            const struct tsr_box *box, struct tsr_box *changed)
{
    int height = to->coding.layout.block.height, width = RUN_TEXELS / height;

    for (int y = 0; y < box->height; y += height) {
        for (int x = 0; x < box->width; x += width) {
            struct tsr_box run = {
                x, y, box->z, TSR_MIN(box->width - x, width), TSR_MIN(box->height - y, height), 1
            };

            convert_changed_blocks(to, from, &run, changed);
        }
    }
}

int tsr_transfer_in(const struct tsr_link *link, struct tsr_box *changed)
{
    struct tsr_box box = tsr_link_box(link);
    struct tsr_pixels to = tsr_image_pixels(link->image, link->format, 0, 0, box.z);
    struct window window = window_on(link, box, TSR_READ);
    int error = open_window(&window);

    if (!error && link->role == TSR_LINK_EXPORT) {
        (tsr_link_is_native(link) ? copy_changed_rows : convert_changes)(&to, &window.pixels, &box,
                                                                         changed);
    } else if (!error) {
        move(&to, &window.pixels, &box);
        *changed = box;
    }
    if (!error)
        error = close_window(&window);
    log_transfer(link, &window, error);
    return error;
}

static int read_packed(struct window *window, enum tsr_format format, void *data)
{
    struct tsr_extent size = tsr_box_extent(&window->access.box);
    struct tsr_pixels to = tsr_plain_pixels(
        format, data, tsr_packed_size(format, (struct tsr_extent){ size.width, 1, 1 }));
    int error = open_window(window);

    if (error)
        return error;
    to.slice_pitch = tsr_packed_size(format, (struct tsr_extent){ size.width, size.height, 1 });
    move(&to, &window->pixels, &window->access.box);
    return close_window(window);
}

int tsr_read_device_bytes(const struct tsr_link *link, void *data)
{
    struct window window = window_on(link, tsr_link_box(link), TSR_READ);
    int error = read_packed(&window, link->texture->shape.format, data);

    log_transfer(link, &window, error);
    return error;
}

static int read_floats(struct window *window, float *rgba)
{
    const struct tsr_box *box = &window->access.box;
    int error = open_window(window);

    if (error)
        return error;
    for (int z = 0; z < box->depth; z++) {
        for (int y = 0; y < box->height; y++, rgba += (size_t)4 * box->width)
            tsr_unpack_float(&window->pixels.coding.layout, rgba,
                             tsr_offset_pixels(window->pixels, 0, y, z).origin, box->width, false);
    }
    return close_window(window);
}

static int decode_on_device(const struct tsr_link *link, float *rgba)
{
    struct tsr_device_texture *source = link->texture;
    struct tsr_device_shape shape = {
        .kind = TSR_TEXTURE_2D,
        .format = tsr_widened_format(source->shape.format),
        .width = link->image->width,
        .height = link->image->height,
        .layers = 1,
        .levels = 1,
    };
    struct window window = { .access = { 0, tsr_device_level_box(&shape, 0), TSR_READ } };
    int error = source->device->ops->holds(source->device, &shape)
                    ? source->device->ops->create(source->device, &shape, &window.texture)
                    : ENOTSUP;

    for (int layer = 0; !error && layer < link->layers; layer++) {
        error =
            source->ops->decode(source, link->level, link->device_layer + layer, window.texture);
        if (!error)
            error = read_floats(&window, rgba + (size_t)4 * shape.width * shape.height * layer);
    }
    tsr_device_texture_destroy(window.texture);
    return error;
}

int tsr_read_device_floats(const struct tsr_link *link, void *data)
{
    struct window window = window_on(link, tsr_link_box(link), TSR_READ);
    int error = tsr_format_is_compressed(link->texture->shape.format) ? decode_on_device(link, data)
                                                                      : read_floats(&window, data);

    log_transfer(link, &window, error);
    return error;
}
