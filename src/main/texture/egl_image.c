/* Textures as the sources and the targets of EGL images. */
#include "main/core/call.h"
#include "main/device/mirror.h"
#include "main/texture/completeness.h"
#include "main/texture/loan.h"
#include "main/texture/rules.h"

static bool has_levels_above_zero(const struct tsr_texture *texture)
{
    for (int face = 0; face < tsr_kinds[texture->kind].faces; face++) {
        for (int level = 1; level < TSR_MAX_LEVELS; level++) {
            if (texture->images[face][level].format)
                return true;
        }
    }
    return false;
}

static enum tsr_share_result share(struct tsr_context *ctx, struct tsr_texture *texture, int level,
                                   int layer, struct tsr_shared_image *shared)
{
    const struct tsr_level_range *range = tsr_level_range(texture);

    if (range->count == 0 || (!tsr_is_complete(ctx, texture, &texture->parameters.sampler) &&
                              has_levels_above_zero(texture)))
        return TSR_SHARE_BAD_OBJECT;
    if (level < range->base || level >= range->base + range->count)
        return TSR_SHARE_BAD_LEVEL;

    struct tsr_attached attached = layer < 0 ? (struct tsr_attached){ 0 }
                                             : tsr_texture_attachment(texture, level, layer, false);

    if (!attached.target.image)
        return TSR_SHARE_BAD_LAYER;

    struct tsr_texture_image *image =
        &texture->images[layer % tsr_kinds[texture->kind].faces][level];

    if (image->border != 0)
        return TSR_SHARE_BAD_OBJECT;
    if (image->is_egl_target || texture->loan)
        return TSR_SHARE_ALREADY_SHARED;
    image->shared_through_egl = true;
    tsr_pipe_access(ctx->pipe, &image->storage->resource, TSR_READ);
    *shared = (struct tsr_shared_image){
        .image = tsr_image_ref(image->storage),
        .format = attached.target.format,
        .layer = attached.target.first_layer,
        .internal_format = attached.internal_format,
    };
    return TSR_SHARE_DONE;
}

enum tsr_share_result tsr_share_texture(struct tsr_context *ctx, enum tsr_texture_kind kind,
                                        unsigned name, int level, int layer,
                                        struct tsr_shared_image *shared)
{
    struct tsr_call call = tsr_outside_call_begin(ctx);
    struct tsr_texture *texture = tsr_claim(ctx, tsr_find(ctx, TSR_NAMES_TEXTURE, name));
    enum tsr_share_result result = texture && texture->kind == kind
                                       ? share(ctx, texture, level, layer, shared)
                                       : TSR_SHARE_BAD_OBJECT;

    tsr_call_end(call);
    return result;
}

void tsr_EGLImageTargetTexture2DOES(struct tsr_context *ctx, GLenum target, GLeglImageOES image)
{
    struct tsr_selection selection;
    struct tsr_shared_image shared;

    if (!tsr_select(ctx, tsr_bound_to(target), TSR_KIND(2D), &selection) ||
        !tsr_check_mutable(ctx, selection.texture) || !tsr_find_egl_image(ctx, image, &shared))
        return;

    struct tsr_texture_image level = {
        .format = tsr_internal_format_named(shared.internal_format),
        .reported_format = shared.internal_format,
        .size = { shared.image->width, shared.image->height, 1 },
        .shared_through_egl = true,
        .is_egl_target = true,
        .storage = shared.image,
        .first_layer = shared.layer,
    };

    tsr_return_loan(selection.texture);
    tsr_drop_images(selection.texture);
    tsr_set_image(selection.texture, 0, 0, &level);
    tsr_texture_changed(ctx, selection.texture);
    tsr_mirror_texture(ctx, selection.texture, true);
    tsr_image_unref(shared.image);
}
