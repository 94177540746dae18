#include "main/texture/region.h"

#include "main/device/mirror.h"
#include "main/device/traffic.h"
#include "main/texture/mipmap.h"

/* Copying this much takes less time than waiting for a frame. */
enum { MAX_RENAMED_BYTES = 1 << 20 };

struct tsr_texture_image *tsr_region_image(const struct tsr_region *region)
{
    return &region->selection.texture->images[region->selection.face][region->level];
}

struct tsr_region tsr_whole_level(struct tsr_selection selection, int level)
{
    const struct tsr_texture_image *image = &selection.texture->images[selection.face][level];
    int axes = tsr_kinds[selection.texture->kind].axes, start = -image->border;

    return (struct tsr_region){
        .selection = selection,
        .level = level,
        .box = { start, axes > 1 ? start : 0, axes > 2 ? start : 0, image->size.width,
                 image->size.height, image->size.depth * selection.faces },
    };
}

bool tsr_check_level_is_defined(struct tsr_context *ctx, const struct tsr_region *region)
{
    return tsr_region_image(region)->format ||
           tsr_reject(ctx, GL_INVALID_OPERATION, "level %d has no image", region->level);
}

static bool check_range(struct tsr_context *ctx, GLenum error, char axis, int start, int length,
                        int first, int size)
{
    if (length < 0)
        return tsr_reject(ctx, GL_INVALID_VALUE, "the size in %c is %d", axis, length);
    if (start >= first && (int64_t)start + length <= first + size)
        return true;
    return tsr_reject(ctx, error, "%d texels from %c = %d do not lie within the %d from %d", length,
                      axis, start, size, first);
}

bool tsr_check_bounds(struct tsr_context *ctx, GLenum error, const struct tsr_region *region)
{
    const struct tsr_box *box = &region->box;
    struct tsr_box whole = tsr_whole_level(region->selection, region->level).box;

    return check_range(ctx, error, 'x', box->x, box->width, whole.x, whole.width) &&
           check_range(ctx, error, 'y', box->y, box->height, whole.y, whole.height) &&
           check_range(ctx, error, 'z', box->z, box->depth, whole.z, whole.depth);
}

bool tsr_check_region(struct tsr_context *ctx, const struct tsr_region *region)
{
    for (int face = 1; face < region->selection.faces; face++) {
        if (!tsr_region_image(region)->format ||
            !tsr_images_are_alike(tsr_region_image(region),
                                  &region->selection.texture->images[face][region->level]))
            return tsr_reject(ctx, GL_INVALID_OPERATION, "level %d is not cube complete",
                              region->level);
    }
    return tsr_check_bounds(ctx, GL_INVALID_VALUE, region);
}

static bool is_aligned(int start, int length, int block_side, int image_side)
{
    return start % block_side == 0 && (length % block_side == 0 || start + length == image_side);
}

bool tsr_check_block_alignment(struct tsr_context *ctx, GLenum error, enum tsr_format format,
                               const struct tsr_box *box, struct tsr_extent size)
{
    int width = tsr_format_info(format)->block.width,
        height = tsr_format_info(format)->block.height;

    if (is_aligned(box->x, box->width, width, size.width) &&
        is_aligned(box->y, box->height, height, size.height))
        return true;
    return tsr_reject(ctx, error, "%dx%d texels at (%d, %d) cut through blocks of %dx%d",
                      box->width, box->height, box->x, box->y, width, height);
}

static struct tsr_box box_in_storage(const struct tsr_region *region)
{
    struct tsr_box whole = tsr_whole_level(region->selection, region->level).box, box = region->box;

    box.x -= whole.x;
    box.y -= whole.y;
    box.z -= whole.z;
    if (region->selection.texture->kind == TSR_TEXTURE_1D_ARRAY)
        box = (struct tsr_box){ box.x, 0, box.y, box.width, 1, box.height };
    box.z += tsr_region_image(region)->first_layer;
    return box;
}

static struct tsr_pixels access_region(struct tsr_context *ctx, const struct tsr_region *region,
                                       enum tsr_access access)
{
    const struct tsr_texture_image *image = tsr_region_image(region);
    struct tsr_box box = box_in_storage(region);
    struct tsr_pixels pixels =
        tsr_image_pixels(image->storage, image->format->storage, box.x, box.y, box.z);

    if (region->selection.texture->kind == TSR_TEXTURE_1D_ARRAY)
        pixels.row_pitch = pixels.slice_pitch;
    tsr_pipe_access(ctx->pipe, &image->storage->resource, access);
    return pixels;
}

struct tsr_pixels tsr_read_region(struct tsr_context *ctx, const struct tsr_region *region)
{
    tsr_note_reading(ctx, tsr_region_image(region)->storage);
    return access_region(ctx, region, TSR_READ);
}

/* Leaves the storage to the draws that still read it, unless it is shared or mirrored. */
static void rename_busy_storage(struct tsr_context *ctx, const struct tsr_region *region)
{
    struct tsr_texture *texture = region->selection.texture;
    struct tsr_texture_image *image = tsr_region_image(region);
    struct tsr_image *old = image->storage;

    if (texture->has_views || texture->mirror || image->shared_through_egl ||
        texture->kind == TSR_TEXTURE_CUBE || old->resource.size > MAX_RENAMED_BYTES ||
        !tsr_pipe_would_wait(ctx->pipe, &old->resource, TSR_WRITE) ||
        tsr_pipe_would_wait(ctx->pipe, &old->resource, TSR_READ))
        return;

    struct tsr_image *fresh = tsr_copy_storage(ctx, old);

    if (!fresh)
        return;
    image->storage = fresh;
    tsr_image_unref(old);
    tsr_texture_changed(ctx, texture);
}

struct tsr_pixels tsr_begin_writing(struct tsr_context *ctx, const struct tsr_region *region)
{
    rename_busy_storage(ctx, region);
    return access_region(ctx, region, TSR_WRITE);
}

void tsr_end_writing(struct tsr_context *ctx, const struct tsr_region *region)
{
    struct tsr_box box = box_in_storage(region);

    tsr_note_written(ctx, tsr_region_image(region)->storage, &box);
    tsr_repair_mirror(ctx, region->selection.texture);
}

struct tsr_conversion tsr_storing_conversion(const struct tsr_context *ctx)
{
    GLenum hint = ctx->pipeline.hints.texture_compression;

    return (struct tsr_conversion){
        .transfer = &ctx->pixel.transfer,
        .clamps_depth = true,
        .effort = hint == GL_FASTEST  ? TSR_EFFORT_FAST
                  : hint == GL_NICEST ? TSR_EFFORT_BEST
                                      : TSR_EFFORT_NORMAL,
    };
}

void tsr_store_region(struct tsr_context *ctx, const struct tsr_region *region,
                      const struct tsr_pixels *from)
{
    if (from->origin) {
        struct tsr_pixels to = tsr_begin_writing(ctx, region);
        struct tsr_conversion conversion = tsr_storing_conversion(ctx);

        if (from->coding.layout.codec != TSR_CODEC_NONE)
            tsr_copy_blocks(&to, from, tsr_box_extent(&region->box));
        else
            tsr_convert_pixels(&to, from, tsr_box_extent(&region->box), &conversion);
        tsr_end_writing(ctx, region);
    }
    tsr_follow_base_level(ctx, region);
}
