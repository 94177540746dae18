#include "main/texture/completeness.h"

int tsr_base_level(const struct tsr_texture *texture)
{
    int base = texture->parameters.base_level;

    return texture->immutable ? TSR_MIN(base, TSR_MAX(texture->view.levels - 1, 0)) : base;
}

int tsr_last_level(const struct tsr_texture *texture, const struct tsr_texture_image *base)
{
    int first = tsr_base_level(texture), limit = texture->parameters.max_level;
    int last = TSR_MIN(first + tsr_full_level_count(texture->kind, base), TSR_MAX_LEVELS) - 1;

    if (texture->immutable)
        limit = TSR_CLAMP(limit, first, texture->view.levels - 1);
    return TSR_MIN(last, limit);
}

static bool level_is_like(const struct tsr_texture *texture, int level,
                          const struct tsr_texture_image *wanted)
{
    for (int face = 0; face < tsr_kinds[texture->kind].faces; face++) {
        if (!tsr_images_are_alike(&texture->images[face][level], wanted))
            return false;
    }
    return true;
}

bool tsr_has_texels(const struct tsr_texture *texture, const struct tsr_texture_image *image)
{
    for (int axis = 0; axis < tsr_kinds[texture->kind].axes; axis++) {
        if (tsr_extent_side(image->size, axis) <= 2 * image->border)
            return false;
    }
    return image->storage != NULL;
}

static struct tsr_level_range find_range(const struct tsr_texture *texture)
{
    struct tsr_level_range range = { .known = true, .base = tsr_base_level(texture) };

    if (range.base >= TSR_MAX_LEVELS)
        return range;

    struct tsr_texture_image wanted = texture->images[0][range.base];

    if (!tsr_has_texels(texture, &wanted) || !level_is_like(texture, range.base, &wanted))
        return range;

    int last = tsr_last_level(texture, &wanted);

    for (range.count = 1; range.base + range.count <= last; range.count++) {
        wanted = tsr_next_level(texture->kind, wanted);
        if (!level_is_like(texture, range.base + range.count, &wanted))
            break;
    }
    range.mipmap_complete = range.base + range.count == last + 1;
    return range;
}

const struct tsr_level_range *tsr_level_range(struct tsr_texture *texture)
{
    if (!texture->range.known)
        texture->range = find_range(texture);
    return &texture->range;
}

bool tsr_uses_mipmap(const struct tsr_texture *texture,
                     const struct tsr_sampler_parameters *sampler)
{
    return tsr_kinds[texture->kind].max_levels > 1 && sampler->min_filter != GL_NEAREST &&
           sampler->min_filter != GL_LINEAR;
}

bool tsr_samples_stencil(const struct tsr_texture *texture, const struct tsr_texture_image *base)
{
    return base->format->base == GL_STENCIL_INDEX ||
           (base->format->base == GL_DEPTH_STENCIL &&
            texture->parameters.depth_stencil_mode == GL_STENCIL_INDEX);
}

static bool allows_filtering(const struct tsr_context *ctx, const struct tsr_texture *texture,
                             const struct tsr_texture_image *base,
                             const struct tsr_sampler_parameters *sampler)
{
    if (tsr_samples_stencil(texture, base))
        return false;
    /* ES filters depth when it compares, and in the unsized formats of OES_depth_texture. */
    return tsr_is_filterable(ctx, base->format) ||
           (!tsr_format_is_color(base->format->storage) &&
            (sampler->compare_mode != GL_NONE || base->reported_format == base->format->base));
}

bool tsr_is_complete(const struct tsr_context *ctx, struct tsr_texture *texture,
                     const struct tsr_sampler_parameters *sampler)
{
    const struct tsr_level_range *range = tsr_level_range(texture);
    bool is_nearest =
        sampler->mag_filter == GL_NEAREST &&
        (sampler->min_filter == GL_NEAREST || sampler->min_filter == GL_NEAREST_MIPMAP_NEAREST);

    if (range->count == 0 || (!range->mipmap_complete && tsr_uses_mipmap(texture, sampler)))
        return false;
    return is_nearest || tsr_kinds[texture->kind].is_multisample ||
           allows_filtering(ctx, texture, &texture->images[0][range->base], sampler);
}

bool tsr_level_is_attachable(const struct tsr_context *ctx, struct tsr_texture *texture, int level)
{
    const struct tsr_level_range *range = tsr_level_range(texture);

    if (texture->immutable)
        return level < texture->view.levels;
    /* GL 3.3 (4.4.4) has no rule on levels, and programs draw to one while they sample another. */
    return ctx->api != TSR_API_ES || level == range->base ||
           (range->mipmap_complete && level > range->base && level < range->base + range->count);
}

struct tsr_attached tsr_texture_attachment(const struct tsr_texture *texture, int level, int layer,
                                           bool layered)
{
    int first = layered ? 0 : layer, faces = tsr_kinds[texture->kind].faces;
    const struct tsr_texture_image *image = &texture->images[first % faces][level];
    int layers = tsr_storage_layers(texture->kind, image->size);

    if (!image->storage || first >= layers || (layered && !level_is_like(texture, level, image)))
        return (struct tsr_attached){ 0 };
    return (struct tsr_attached){
        .target = {
            .image = image->storage,
            .format = image->format->storage,
            .first_layer = image->first_layer + first / faces,
        },
        .internal_format = image->format->name,
        .base_format = image->format->base,
        .is_unsized = image->reported_format == image->format->base,
        .layers = layered ? layers : 1,
        .fixed_sample_locations = !image->varies_sample_locations,
    };
}
