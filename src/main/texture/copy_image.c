/* glCopyImageSubData, which moves texels and blocks between images without converting them. */
#include "main/device/traffic.h"
#include "main/texture/completeness.h"
#include "main/texture/region.h"

struct address {
    GLuint name;
    GLenum target;
    int level, x, y, z;
};

/* One side of the copy. */
struct side {
    struct tsr_attached attached;
    const struct tsr_internal_format *format;
    const struct tsr_format_info *info;
    struct tsr_box box;
};

static bool find_texture(struct tsr_context *ctx, const struct address *address,
                         struct tsr_attached *attached)
{
    enum tsr_texture_kind kind = tsr_kind_of_target(ctx, address->target);
    struct tsr_texture *texture = tsr_find(ctx, TSR_NAMES_TEXTURE, address->name);

    if (kind == TSR_TEXTURE_KIND_COUNT || kind == TSR_TEXTURE_BUFFER)
        return tsr_reject_enum(ctx, "target", address->target);
    if (!tsr_name_is_used(ctx, TSR_NAMES_TEXTURE, address->name))
        return tsr_reject(ctx, GL_INVALID_VALUE, "%u does not name a texture", address->name);
    if (!texture)
        return tsr_reject(ctx, GL_INVALID_OPERATION, "texture %u has never been bound",
                          address->name);
    if (texture->kind != kind)
        return tsr_reject(ctx, GL_INVALID_ENUM, "texture %u is not a %s", address->name,
                          TSR_ENUM(address->target));

    const struct tsr_level_range *range = tsr_level_range(texture);

    /* What the filters cannot read does not stand in the way of a copy. */
    if (range->count == 0 ||
        (!range->mipmap_complete && tsr_uses_mipmap(texture, &texture->parameters.sampler)))
        return tsr_reject(ctx, GL_INVALID_OPERATION, "texture %u is not complete", address->name);
    if (!tsr_check_level(ctx, kind, address->level))
        return false;
    *attached = tsr_texture_attachment(texture, address->level, 0, true);
    return attached->target.image ||
           tsr_reject(ctx, GL_INVALID_VALUE, "level %d has no image", address->level);
}

static bool find_renderbuffer(struct tsr_context *ctx, const struct address *address,
                              struct tsr_attached *attached)
{
    if (!tsr_name_is_used(ctx, TSR_NAMES_RENDERBUFFER, address->name))
        return tsr_reject(ctx, GL_INVALID_VALUE, "%u does not name a renderbuffer", address->name);
    if (address->level != 0)
        return tsr_reject(ctx, GL_INVALID_VALUE, "a renderbuffer has no level %d", address->level);
    return (tsr_find_renderbuffer_image(ctx, address->name, attached) && attached->target.image) ||
           tsr_reject(ctx, GL_INVALID_OPERATION, "renderbuffer %u has no storage", address->name);
}

static bool find_side(struct tsr_context *ctx, const struct address *address, struct side *side)
{
    if (!(address->target == GL_RENDERBUFFER ? find_renderbuffer(ctx, address, &side->attached)
                                             : find_texture(ctx, address, &side->attached)))
        return false;
    side->format = tsr_internal_format_named(side->attached.internal_format);
    side->info = tsr_format_info(side->attached.target.format);
    side->box = (struct tsr_box){ .x = address->x, .y = address->y, .z = address->z };
    return true;
}

static bool lies_within(int start, int length, int size)
{
    return start >= 0 && length >= 0 && (int64_t)start + length <= size;
}

static bool check_box(struct tsr_context *ctx, const struct side *side)
{
    const struct tsr_image *image = side->attached.target.image;
    const struct tsr_box *box = &side->box;
    struct tsr_extent size = { image->width, image->height, side->attached.layers };

    if (!lies_within(box->x, box->width, size.width) ||
        !lies_within(box->y, box->height, size.height) ||
        !lies_within(box->z, box->depth, size.depth))
        return tsr_reject(ctx, GL_INVALID_VALUE,
                          "%dx%dx%d texels at (%d, %d, %d) do not lie within %dx%dx%d", box->width,
                          box->height, box->depth, box->x, box->y, box->z, size.width, size.height,
                          size.depth);
    return tsr_check_block_alignment(ctx, GL_INVALID_VALUE, side->attached.target.format, box,
                                     size);
}

/* The texels that as many blocks cover in the target, where the last may hang over the edge. */
static int target_length(int length, int from_block, int to_block, int start, int size)
{
    int texels = tsr_div_round_up(length, from_block) * to_block;
    int64_t excess = (int64_t)start + texels - size;

    return excess > 0 && excess < to_block ? texels - excess : texels;
}

static bool check_formats(struct tsr_context *ctx, const struct side *to, const struct side *from)
{
    bool to_blocks = to->info->codec != TSR_CODEC_NONE,
         from_blocks = from->info->codec != TSR_CODEC_NONE;
    const struct side *blocks = to_blocks ? to : from, *texels = to_blocks ? from : to;
    GLenum block_class =
        blocks->info->block.bytes == 8 ? GL_VIEW_CLASS_64_BITS : GL_VIEW_CLASS_128_BITS;

    if (to_blocks == from_blocks ? !tsr_share_view_class(to->format, from->format)
                                 : texels->format->view_class != block_class)
        return tsr_reject(ctx, GL_INVALID_OPERATION, "%s and %s are not compatible",
                          TSR_ENUM(from->format->name), TSR_ENUM(to->format->name));
    if (to->attached.target.image->samples != from->attached.target.image->samples)
        return tsr_reject(ctx, GL_INVALID_OPERATION,
                          "the images have different numbers of samples");
    return true;
}

static struct tsr_pixels access_side(struct tsr_context *ctx, const struct side *side,
                                     enum tsr_access access)
{
    const struct tsr_target *target = &side->attached.target;

    if (access == TSR_READ)
        tsr_note_reading(ctx, target->image);
    tsr_pipe_access(ctx->pipe, &target->image->resource, access);
    return tsr_image_pixels(target->image, target->format, side->box.x, side->box.y,
                            target->first_layer + side->box.z);
}

static void copy(struct tsr_context *ctx, const struct side *to, const struct side *from)
{
    struct tsr_image *target = to->attached.target.image;
    struct tsr_pixels src = access_side(ctx, from, TSR_READ), dst = access_side(ctx, to, TSR_WRITE);
    struct tsr_box changed = to->box;

    for (int sample = 0; sample < target->samples; sample++) {
        tsr_copy_blocks(&dst, &src, tsr_box_extent(&from->box));
        dst.origin += target->sample_pitch;
        src.origin += from->attached.target.image->sample_pitch;
    }
    changed.z += to->attached.target.first_layer;
    tsr_note_written(ctx, target, &changed);
}

void tsr_CopyImageSubData(struct tsr_context *ctx, GLuint srcName, GLenum srcTarget, GLint srcLevel,
                          GLint srcX, GLint srcY, GLint srcZ, GLuint dstName, GLenum dstTarget,
                          GLint dstLevel, GLint dstX, GLint dstY, GLint dstZ, GLsizei srcWidth,
                          GLsizei srcHeight, GLsizei srcDepth)
{
    struct side from, to;

    if (!find_side(ctx, &(struct address){ srcName, srcTarget, srcLevel, srcX, srcY, srcZ },
                   &from) ||
        !find_side(ctx, &(struct address){ dstName, dstTarget, dstLevel, dstX, dstY, dstZ }, &to))
        return;
    from.box.width = srcWidth;
    from.box.height = srcHeight;
    from.box.depth = to.box.depth = srcDepth;
    if (!check_box(ctx, &from))
        return;
    to.box.width = target_length(srcWidth, from.info->block.width, to.info->block.width, dstX,
                                 to.attached.target.image->width);
    to.box.height = target_length(srcHeight, from.info->block.height, to.info->block.height, dstY,
                                  to.attached.target.image->height);
    if (check_box(ctx, &to) && check_formats(ctx, &to, &from) &&
        !tsr_extent_is_empty(tsr_box_extent(&from.box)))
        copy(ctx, &to, &from);
}
