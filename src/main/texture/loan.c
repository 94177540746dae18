#include "main/texture/loan.h"

#include "main/core/call.h"
#include "main/device/mirror.h"
#include "main/texture/mipmap.h"
#include "util/memory.h"

/* The pbuffer owns this. It may end the loan on any thread, and after the last context has gone. */
struct tsr_texture_loan {
    struct tsr_share_group *group; /* a reference; its lock guards the rest */
    struct tsr_texture *texture;   /* NULL once it has given the images back */
};

void tsr_return_loan(struct tsr_texture *texture)
{
    if (!texture->loan)
        return;
    /* No context may go on with what it derived from the images. */
    texture->loan->group->last_user = NULL;
    texture->loan->texture = NULL;
    texture->loan = NULL;
    tsr_mirror_destroy(texture->mirror);
    texture->mirror = NULL;
    tsr_drop_images(texture);
    texture->range.known = false;
}

static void set_levels(struct tsr_texture *texture, const struct tsr_surface_texture *source)
{
    tsr_drop_images(texture);
    for (int level = 0; level < source->level_count; level++) {
        struct tsr_image *storage = source->levels[level];
        struct tsr_texture_image image = {
            .format = tsr_internal_format_named(source->internal_format),
            .reported_format = source->internal_format,
            .size = { storage->width, storage->height, 1 },
            .shared_through_egl = true,
            .storage = storage->width > 0 && storage->height > 0 ? storage : NULL,
        };

        tsr_set_image(texture, 0, level, &image);
    }
}

static enum tsr_share_result lend(struct tsr_context *ctx, const struct tsr_surface_texture *source,
                                  struct tsr_texture_loan **loan)
{
    struct tsr_selection selection;

    if (!tsr_select(ctx, tsr_bound_to(GL_TEXTURE_2D), TSR_KIND(2D), &selection) ||
        selection.texture->immutable)
        return TSR_SHARE_BAD_OBJECT;

    struct tsr_texture *texture = selection.texture;

    *loan = TSR_NEW(struct tsr_texture_loan);
    if (!*loan)
        return TSR_SHARE_NO_MEMORY;
    **loan = (struct tsr_texture_loan){ tsr_share_group_ref(ctx->shared), texture };
    tsr_return_loan(texture);
    texture->loan = *loan;
    set_levels(texture, source);
    tsr_texture_changed(ctx, texture);
    tsr_mirror_texture(ctx, texture, true);
    if (source->level_count > 1) {
        struct tsr_region drawn = tsr_whole_level(selection, source->drawn_level);

        tsr_follow_base_level(ctx, &drawn);
    }
    return TSR_SHARE_DONE;
}

enum tsr_share_result tsr_lend_to_texture(struct tsr_context *ctx,
                                          const struct tsr_surface_texture *source,
                                          struct tsr_texture_loan **loan)
{
    struct tsr_call call = tsr_outside_call_begin(ctx);
    enum tsr_share_result result = lend(ctx, source, loan);

    tsr_call_end(call);
    return result;
}

bool tsr_texture_loan_is_active(struct tsr_texture_loan *loan)
{
    if (!loan)
        return false;
    tsr_mutex_lock(&loan->group->lock);
    bool is_active = loan->texture != NULL;
    tsr_mutex_unlock(&loan->group->lock);
    return is_active;
}

void tsr_texture_loan_end(struct tsr_texture_loan *loan, bool takes_images_back)
{
    if (!loan)
        return;
    tsr_mutex_lock(&loan->group->lock);
    while (loan->texture && tsr_yield_to_claim(loan->group, loan->texture))
        continue;
    if (loan->texture && takes_images_back)
        tsr_return_loan(loan->texture);
    else if (loan->texture)
        loan->texture->loan = NULL;
    tsr_mutex_unlock(&loan->group->lock);
    tsr_share_group_unref(loan->group);
    free(loan);
}
