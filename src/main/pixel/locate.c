/* Finds an image in an application's memory or in a pixel buffer, and checks that it fits. */
#include "main/pixel/locate.h"
#include "main/buffer/buffer.h"
#include "main/core/context.h"
#include "util/checked.h"

static bool check_buffer(struct tsr_context *ctx, const struct tsr_buffer *buffer, size_t offset,
                         size_t size, size_t alignment)
{
    if (!tsr_check_not_locked(ctx, buffer))
        return false;
    if (offset % alignment != 0)
        return tsr_reject(ctx, GL_INVALID_OPERATION,
                          "offset %zu is not a multiple of the type's %zu bytes", offset,
                          alignment);
    if (size != 0 && !tsr_range_fits(offset, size, buffer->size))
        return tsr_reject(ctx, GL_INVALID_OPERATION,
                          "%zu bytes from offset %zu do not lie within the pixel buffer's %zu",
                          size, offset, buffer->size);
    return true;
}

bool tsr_locate_bytes(struct tsr_context *ctx, enum tsr_access access,
                      const struct tsr_client_bytes *wanted, uint8_t **bytes)
{
    struct tsr_buffer *buffer = access == TSR_WRITE           ? ctx->buffers.pixel_pack
                                : ctx->pixel.unpacks_captured ? NULL
                                                              : ctx->buffers.pixel_unpack;
    uintptr_t offset = (uintptr_t)wanted->pointer;

    *bytes = NULL;
    if (buffer) {
        if (!check_buffer(ctx, buffer, offset, wanted->size, wanted->alignment))
            return false;
        if (wanted->size != 0)
            *bytes = tsr_buffer_bytes(ctx, buffer, access) + offset;
        return true;
    }
    if (wanted->size == 0 || (!wanted->pointer && wanted->limit == TSR_UNLIMITED))
        return true;
    if (wanted->size > PTRDIFF_MAX || !tsr_range_fits(offset, wanted->size, UINTPTR_MAX))
        return tsr_reject(ctx, GL_INVALID_OPERATION,
                          "with the storage modes, the image is larger than any memory");
    if ((GLint64)wanted->size > wanted->limit)
        return tsr_reject(ctx, GL_INVALID_OPERATION,
                          "bufSize is %lld, but the data needs %zu bytes", (long long)wanted->limit,
                          wanted->size);
    *bytes = (uint8_t *)wanted->pointer;
    return true;
}

static bool check_skip(struct tsr_context *ctx, const char *mode, int skip, int block_side)
{
    if (block_side == 0 || skip % block_side == 0)
        return true;
    return tsr_reject(ctx, GL_INVALID_OPERATION,
                      "%s is %d, which is not a multiple of the block's %d", mode, skip,
                      block_side);
}

static bool agrees(int mode, int actual)
{
    return mode == 0 || mode == actual;
}

/* GL leaves the result open when the modes describe another block; no result would be of use. */
static bool check_block_modes(struct tsr_context *ctx, const struct tsr_store_modes *modes,
                              const struct tsr_format_info *layout)
{
    if (!check_skip(ctx, "SKIP_PIXELS", modes->skip_pixels, modes->block_width) ||
        !check_skip(ctx, "SKIP_ROWS", modes->skip_rows, modes->block_height) ||
        !check_skip(ctx, "SKIP_IMAGES", modes->skip_images, modes->block_depth))
        return false;
    if (agrees(modes->block_bytes, layout->block.bytes) &&
        agrees(modes->block_width, layout->block.width) &&
        agrees(modes->block_height, layout->block.height) && agrees(modes->block_depth, 1))
        return true;
    return tsr_reject(ctx, GL_INVALID_OPERATION,
                      "the COMPRESSED_BLOCK modes must describe %ux%ux1 texels in %u bytes",
                      layout->block.width, layout->block.height, layout->block.bytes);
}

static bool find_span(struct tsr_context *ctx, const struct tsr_store_modes *modes,
                      const struct tsr_client_image *image, struct tsr_span *span)
{
    if (image->coding.layout.codec == TSR_CODEC_NONE) {
        *span = tsr_pixel_span(modes, &image->coding, image->dimensions, image->extent);
        return true;
    }

    struct tsr_store_modes active = tsr_active_block_modes(modes, image->dimensions);

    if (!check_block_modes(ctx, &active, &image->coding.layout))
        return false;
    *span = tsr_block_span(&active, image->coding.format, image->extent);
    /* GL wants room for every block, even where a short row length makes rows overlap. */
    span->end = TSR_MAX(span->end, tsr_packed_size(image->coding.format, image->extent));
    return true;
}

static bool locate(struct tsr_context *ctx, enum tsr_access access,
                   const struct tsr_store_modes *modes, const struct tsr_client_image *image,
                   GLint64 size_limit, struct tsr_pixels *pixels)
{
    struct tsr_span span;
    uint8_t *bytes;

    if (!find_span(ctx, modes, image, &span))
        return false;

    struct tsr_client_bytes wanted = {
        .pointer = image->pointer,
        .size = span.end,
        .alignment = image->coding.element_bytes,
        .limit = size_limit,
    };

    if (!tsr_locate_bytes(ctx, access, &wanted, &bytes))
        return false;
    *pixels = (struct tsr_pixels){
        .coding = image->coding,
        .origin = bytes ? bytes + span.start : NULL,
        .x = span.first_bit,
        .row_pitch = span.row_pitch,
        .slice_pitch = span.slice_pitch,
        .swaps_bytes = modes->swap_bytes && image->coding.element_bytes > 1,
        .lsb_first = modes->lsb_first,
    };
    return true;
}

const struct tsr_store_modes *tsr_unpack_modes(const struct tsr_context *ctx)
{
    return ctx->pixel.unpacks_captured ? &tsr_tight_modes : &ctx->pixel.store.unpack;
}

bool tsr_locate_unpack(struct tsr_context *ctx, const struct tsr_client_image *image,
                       struct tsr_pixels *pixels)
{
    return locate(ctx, TSR_READ, tsr_unpack_modes(ctx), image, TSR_UNLIMITED, pixels);
}

bool tsr_locate_pack(struct tsr_context *ctx, const struct tsr_client_image *image,
                     GLint64 size_limit, struct tsr_pixels *pixels)
{
    return locate(ctx, TSR_WRITE, &ctx->pixel.store.pack, image, size_limit, pixels);
}
