#include "main/texture/rules.h"

#include "main/pixel/locate.h"
#include "util/checked.h"

bool tsr_check_format_for_kind(struct tsr_context *ctx, enum tsr_texture_kind kind,
                               const struct tsr_internal_format *format)
{
    bool has_no_blocks = kind == TSR_TEXTURE_1D || kind == TSR_TEXTURE_RECTANGLE;

    return tsr_kind_allows_format(kind, format) ||
           tsr_reject(ctx, has_no_blocks ? GL_INVALID_ENUM : GL_INVALID_OPERATION,
                      "a %s cannot have the format %s", TSR_ENUM(tsr_kinds[kind].target),
                      TSR_ENUM(format->name));
}

bool tsr_check_encodable(struct tsr_context *ctx, const struct tsr_internal_format *format)
{
    return !(format->traits & TSR_NOT_ENCODED) ||
           tsr_reject(ctx, GL_INVALID_OPERATION, "%s takes only data that is already compressed",
                      TSR_ENUM(format->name));
}

/* Indices become colours, and depth goes with or without stencil. */
static enum tsr_pixel_kind family_of(enum tsr_pixel_kind kind)
{
    return kind == TSR_PIXELS_INDEX           ? TSR_PIXELS_COLOR
           : kind == TSR_PIXELS_DEPTH_STENCIL ? TSR_PIXELS_DEPTH
                                              : kind;
}

bool tsr_check_pixel_kind(struct tsr_context *ctx, enum tsr_pixel_kind kind,
                          const struct tsr_internal_format *format)
{
    return family_of(kind) == family_of(tsr_format_coding(format->storage).kind) ||
           tsr_reject(ctx, GL_INVALID_OPERATION,
                      "format and %s must both be colour, integer, depth or stencil",
                      TSR_ENUM(format->name));
}

/* The plain format that stands in where a generic one cannot be compressed. */
static const struct tsr_internal_format *uncompressed(const struct tsr_internal_format *generic)
{
    const struct tsr_internal_format *format = tsr_internal_formats;

    while (format->storage != generic->storage)
        format++;
    return format;
}

void tsr_choose_format(enum tsr_texture_kind kind, const struct tsr_internal_format *wanted,
                       struct tsr_texture_image *image)
{
    image->format = wanted;
    image->reported_format = wanted->name;
    if (wanted->traits & TSR_GENERIC_COMPRESSED) {
        const struct tsr_internal_format *specific =
            tsr_internal_format_named(wanted->compresses_to);
        bool compresses = specific && image->border == 0 && tsr_kind_allows_format(kind, specific);

        image->format = compresses ? specific : uncompressed(wanted);
        image->reported_format = compresses ? specific->name : wanted->base;
    }
}

static bool check_border(struct tsr_context *ctx, enum tsr_texture_kind kind,
                         const struct tsr_texture_image *image)
{
    if (image->border == 0)
        return true;
    if (tsr_format_is_compressed(image->format->storage) && ctx->api != TSR_API_ES)
        return tsr_reject(ctx, GL_INVALID_OPERATION, "a compressed image cannot have a border");
    if (image->border != 1 || ctx->api != TSR_API_COMPATIBILITY || kind == TSR_TEXTURE_RECTANGLE)
        return tsr_reject(ctx, GL_INVALID_VALUE, "this image cannot have a border of %d",
                          image->border);
    return true;
}

bool tsr_check_shape(struct tsr_context *ctx, enum tsr_texture_kind kind,
                     const struct tsr_texture_image *image)
{
    struct tsr_extent size = image->size;

    if (!check_border(ctx, kind, image))
        return false;
    for (int axis = 0; axis < 3; axis++) {
        if (tsr_extent_side(image->size, axis) <
            (axis < tsr_kinds[kind].axes ? 2 * image->border : 0))
            return tsr_reject(ctx, GL_INVALID_VALUE,
                              "the size %dx%dx%d is negative inside its border", size.width,
                              size.height, size.depth);
    }
    if ((kind == TSR_TEXTURE_CUBE || kind == TSR_TEXTURE_CUBE_ARRAY) && size.width != size.height)
        return tsr_reject(ctx, GL_INVALID_VALUE, "a face of %dx%d is not square", size.width,
                          size.height);
    if (kind == TSR_TEXTURE_CUBE_ARRAY && size.depth % TSR_CUBE_FACES != 0)
        return tsr_reject(ctx, GL_INVALID_VALUE, "depth %d is not a multiple of six", size.depth);
    return true;
}

bool tsr_check_mutable(struct tsr_context *ctx, const struct tsr_texture *texture)
{
    return !texture->immutable ||
           tsr_reject(ctx, GL_INVALID_OPERATION, "the texture's format is immutable");
}

static bool is_within_limits(enum tsr_texture_kind kind, int level,
                             const struct tsr_texture_image *image)
{
    const struct tsr_kind_info *info = &tsr_kinds[kind];

    for (int axis = 0; axis < info->dimensions; axis++) {
        if (tsr_extent_side(image->size, axis) >
            (axis < info->axes ? (info->max_size >> level) + 2 * image->border : info->max_depth))
            return false;
    }
    return true;
}

bool tsr_image_fits(struct tsr_context *ctx, const struct tsr_selection *selection, int level,
                    const struct tsr_texture_image *image)
{
    enum tsr_texture_kind kind = selection->texture->kind;
    bool within_limits = is_within_limits(kind, level, image);

    if (within_limits && tsr_storage_is_possible(kind, image))
        return true;
    if (selection->is_proxy)
        return false;
    if (within_limits)
        return tsr_reject(ctx, GL_OUT_OF_MEMORY,
                          "%dx%dx%d texels of this format pass the limit of 2 GiB",
                          image->size.width, image->size.height, image->size.depth);
    return tsr_reject(
        ctx, GL_INVALID_VALUE,
        "%dx%dx%d is too large for level %d of a %s, whose limit is %d a side and %d deep",
        image->size.width, image->size.height, image->size.depth, level,
        TSR_ENUM(tsr_kinds[kind].target), tsr_kinds[kind].max_size >> level,
        tsr_kinds[kind].max_depth);
}

static size_t blocks_along(int side, int mode, int block_side)
{
    return tsr_div_round_up(side, mode ? mode : block_side);
}

bool tsr_check_image_size(struct tsr_context *ctx, enum tsr_format format, int dimensions,
                          struct tsr_extent extent, GLsizei size)
{
    const struct tsr_format_info *info = tsr_format_info(format);
    struct tsr_store_modes modes = tsr_active_block_modes(tsr_unpack_modes(ctx), dimensions);
    size_t by_format = tsr_packed_size(format, extent);
    size_t by_modes = tsr_size_mul(
        tsr_size_mul(blocks_along(extent.width, modes.block_width, info->block.width),
                     blocks_along(extent.height, modes.block_height, info->block.height)),
        tsr_size_mul(blocks_along(extent.depth, modes.block_depth, 1),
                     modes.block_bytes ? modes.block_bytes : info->block.bytes));

    if (size < 0 || (size_t)size != by_format)
        return tsr_reject(ctx, GL_INVALID_VALUE, "imageSize is %d, but the blocks take %zu bytes",
                          size, by_format);
    if ((size_t)size != by_modes)
        return tsr_reject(ctx, GL_INVALID_VALUE,
                          "imageSize is %d, but the COMPRESSED_BLOCK modes make it %zu", size,
                          by_modes);
    return true;
}

bool tsr_check_editable(struct tsr_context *ctx, const struct tsr_region *region)
{
    const struct tsr_texture_image *image = tsr_region_image(region);
    /* Pixels may end within a block if they start at the image's corner (GL 4.6, 8.6). */
    bool is_at_corner = region->box.x == 0 && region->box.y == 0;

    return tsr_check_region(ctx, region) && tsr_check_encodable(ctx, image->format) &&
           (is_at_corner ||
            tsr_check_block_alignment(ctx, GL_INVALID_OPERATION, image->format->storage,
                                      &region->box, image->size));
}
