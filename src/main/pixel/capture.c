/* Copies an image out of an application's memory when a display list is compiled. */
#include "main/core/context.h"
#include "main/pixel/pixel.h"
#include "main/texture/internal_format.h"
#include "util/memory.h"

static bool is_plausible(struct tsr_extent extent)
{
    return extent.width > 0 && extent.height > 0 && extent.depth > 0;
}

static void swap_in_place(uint8_t *bytes, size_t size, size_t element_bytes)
{
    for (size_t i = 0; i < size; i++) {
        size_t partner = i ^ (element_bytes - 1);
        uint8_t byte = bytes[i];

        if (partner > i) {
            bytes[i] = bytes[partner];
            bytes[partner] = byte;
        }
    }
}

static bool capture(struct tsr_context *ctx, const struct tsr_client_image *image, void **copy)
{
    struct tsr_span span = tsr_pixel_span(&tsr_tight_modes, &image->coding, 3, image->extent);
    struct tsr_pixels from;

    if (!tsr_locate_unpack(ctx, image, &from))
        return false;
    if (!from.origin)
        return true;
    *copy = tsr_alloc_zeroed(1, span.end);
    if (!*copy)
        return tsr_out_of_memory(ctx);

    struct tsr_pixels to = {
        .coding = image->coding,
        .origin = *copy,
        .row_pitch = span.row_pitch,
        .slice_pitch = span.slice_pitch,
    };

    if (image->coding.is_bitmap) {
        to.coding = from.coding = tsr_bitmap_coding();
        tsr_convert_pixels(&to, &from, image->extent, &(struct tsr_conversion){ 0 });
    } else {
        tsr_copy_blocks(&to, &from, image->extent);
    }
    if (from.swaps_bytes)
        swap_in_place(*copy, span.end, image->coding.element_bytes);
    return true;
}

bool tsr_capture_pixels(struct tsr_context *ctx, int dimensions, struct tsr_extent extent,
                        GLenum format, GLenum type, const void *pointer, void **copy)
{
    struct tsr_client_image image = { .dimensions = dimensions,
                                      .extent = extent,
                                      .pointer = pointer };

    *copy = NULL;
    if (!is_plausible(extent) ||
        tsr_find_pixel_coding(ctx, format, type, &image.coding) != GL_NO_ERROR)
        return true;
    return capture(ctx, &image, copy);
}

bool tsr_capture_blocks(struct tsr_context *ctx, int dimensions, struct tsr_extent extent,
                        GLenum format, GLsizei size, const void *pointer, void **copy)
{
    const struct tsr_internal_format *row = tsr_find_internal_format(ctx, format);

    *copy = NULL;
    if (!is_plausible(extent) || !row || !tsr_format_is_compressed(row->storage) || size < 0 ||
        tsr_packed_size(row->storage, extent) != (size_t)size)
        return true;

    struct tsr_client_image image = { tsr_format_coding(row->storage), dimensions, extent,
                                      pointer };

    return capture(ctx, &image, copy);
}
