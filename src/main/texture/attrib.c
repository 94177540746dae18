/* Saves and restores the units for the attribute stack. */
#include <string.h>

#include "main/texture/objects.h"
#include "util/memory.h"

struct saved_binding {
    unsigned unit;
    struct tsr_texture *texture;
    struct tsr_texture_parameters parameters;
};

/* Most targets hold their default texture, so only the others are listed. */
struct tsr_saved_textures {
    unsigned active;
    bool enabled[TSR_MAX_TEXTURE_COORDS][TSR_TEXTURE_KIND_COUNT];
    float lod_biases[TSR_MAX_TEXTURE_UNITS];
    struct tsr_texture_parameters defaults[TSR_TEXTURE_KIND_COUNT];
    size_t count;
    struct saved_binding bindings[];
};

/* Counts them, and writes them too unless `bindings` is NULL. */
static size_t list_bindings(const struct tsr_texture_state *state, struct saved_binding *bindings)
{
    size_t count = 0;

    for (unsigned unit = 0; unit < TSR_MAX_TEXTURE_UNITS; unit++) {
        for (int kind = 0; kind < TSR_TEXTURE_KIND_COUNT; kind++) {
            struct tsr_texture *texture = state->units[unit].bound[kind];

            if (texture == state->defaults[kind])
                continue;
            if (bindings)
                bindings[count] =
                    (struct saved_binding){ unit, tsr_ref(texture), texture->parameters };
            count++;
        }
    }
    return count;
}

struct tsr_saved_textures *tsr_save_textures(struct tsr_context *ctx)
{
    const struct tsr_texture_state *state = &ctx->textures;
    struct tsr_saved_textures *saved =
        tsr_alloc(sizeof *saved + list_bindings(state, NULL) * sizeof *saved->bindings);

    if (!saved)
        return NULL;
    saved->active = state->active;
    memcpy(saved->enabled, state->enabled, sizeof saved->enabled);
    for (int unit = 0; unit < TSR_MAX_TEXTURE_UNITS; unit++)
        saved->lod_biases[unit] = state->units[unit].lod_bias;
    for (int kind = 0; kind < TSR_TEXTURE_KIND_COUNT; kind++)
        saved->defaults[kind] = state->defaults[kind]->parameters;
    saved->count = list_bindings(state, saved->bindings);
    return saved;
}

static void restore_parameters(struct tsr_context *ctx, struct tsr_texture *texture,
                               const struct tsr_texture_parameters *parameters)
{
    texture->parameters = *parameters;
    tsr_texture_changed(ctx, texture);
}

void tsr_restore_textures(struct tsr_context *ctx, const struct tsr_saved_textures *saved)
{
    struct tsr_texture_state *state = &ctx->textures;

    state->active = saved->active;
    memcpy(state->enabled, saved->enabled, sizeof state->enabled);
    for (int unit = 0; unit < TSR_MAX_TEXTURE_UNITS; unit++)
        state->units[unit].lod_bias = saved->lod_biases[unit];
    for (int kind = 0; kind < TSR_TEXTURE_KIND_COUNT; kind++) {
        restore_parameters(ctx, state->defaults[kind], &saved->defaults[kind]);
        for (int unit = 0; unit < TSR_MAX_TEXTURE_UNITS; unit++)
            tsr_bind_texture(ctx, unit, state->defaults[kind]);
    }
    for (size_t i = 0; i < saved->count; i++) {
        const struct saved_binding *binding = &saved->bindings[i];

        /* A texture that was deleted meanwhile does not come back. */
        if (tsr_find(ctx, TSR_NAMES_TEXTURE, binding->texture->object.name) != binding->texture)
            continue;
        tsr_bind_texture(ctx, binding->unit, binding->texture);
        restore_parameters(ctx, binding->texture, &binding->parameters);
    }
}

void tsr_free_saved_textures(struct tsr_saved_textures *saved)
{
    for (size_t i = 0; saved && i < saved->count; i++)
        tsr_unref(saved->bindings[i].texture);
    free(saved);
}
