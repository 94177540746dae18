#include "main/texture/targets.h"

enum { MAX_3D_LEVELS = 12 };

/* clang-format off */
#define KIND(kind, name, where, dimension_count, axis_count, levels, size, depth, ...) \
    [TSR_TEXTURE_##kind] = { .target = GL_TEXTURE_##name, .proxy = GL_PROXY_TEXTURE_##name, \
        .contexts = TSR_IN_##where, \
        .dimensions = (dimension_count), .axes = (axis_count), .max_levels = (levels), \
        .max_size = (size), .max_depth = (depth), .faces = __VA_ARGS__ }

const struct tsr_kind_info tsr_kinds[TSR_TEXTURE_KIND_COUNT] = {
    KIND(1D,         1D,             DESKTOP, 1, 1, TSR_MAX_LEVELS, TSR_MAX_IMAGE_SIZE, 1,              1),
    KIND(2D,         2D,             ALL,     2, 2, TSR_MAX_LEVELS, TSR_MAX_IMAGE_SIZE, 1,              1),
    KIND(3D,         3D,             ALL,     3, 3, MAX_3D_LEVELS,  TSR_MAX_LAYERS,     TSR_MAX_LAYERS, 1),
    KIND(CUBE,       CUBE_MAP,       ALL,     2, 2, TSR_MAX_LEVELS, TSR_MAX_IMAGE_SIZE, TSR_CUBE_FACES, TSR_CUBE_FACES),
    KIND(RECTANGLE,  RECTANGLE,      DESKTOP, 2, 2, 1,              TSR_MAX_IMAGE_SIZE, 1,              1),
    KIND(1D_ARRAY,   1D_ARRAY,       DESKTOP, 2, 1, TSR_MAX_LEVELS, TSR_MAX_IMAGE_SIZE, TSR_MAX_LAYERS, 1,
         .is_array = true),
    KIND(2D_ARRAY,   2D_ARRAY,       ALL,     3, 2, TSR_MAX_LEVELS, TSR_MAX_IMAGE_SIZE, TSR_MAX_LAYERS, 1,
         .is_array = true),
    KIND(CUBE_ARRAY, CUBE_MAP_ARRAY, DESKTOP_ES31, 3, 2, TSR_MAX_LEVELS, TSR_MAX_IMAGE_SIZE, TSR_MAX_LAYERS, 1,
         .is_array = true),
    KIND(2D_MULTISAMPLE,       2D_MULTISAMPLE,       DESKTOP_ES31, 2, 2, 1, TSR_MAX_IMAGE_SIZE, 1, 1,
         .is_multisample = true),
    KIND(2D_MULTISAMPLE_ARRAY, 2D_MULTISAMPLE_ARRAY, DESKTOP_ES31, 3, 2, 1, TSR_MAX_IMAGE_SIZE, TSR_MAX_LAYERS, 1,
         .is_multisample = true, .is_array = true),
    [TSR_TEXTURE_BUFFER] = { .target = GL_TEXTURE_BUFFER,
        .contexts = TSR_IN_DESKTOP_ES31, .dimensions = 1, .axes = 1, .max_levels = 1,
        .max_size = TSR_MAX_BUFFER_TEXELS, .max_depth = 1, .faces = 1 },
};
/* clang-format on */

unsigned tsr_with_dimensions(unsigned kinds, int dimensions)
{
    for (int kind = 0; kind < TSR_TEXTURE_KIND_COUNT; kind++) {
        if (tsr_kinds[kind].dimensions != dimensions)
            kinds &= ~(1u << kind);
    }
    return kinds;
}

unsigned tsr_editable_kinds(struct tsr_address address, int dimensions)
{
    unsigned kinds = tsr_with_dimensions(TSR_PIXEL_KINDS, dimensions);

    if (!address.by_name)
        return kinds | TSR_BY_FACE;
    return dimensions == 3 ? kinds | TSR_KIND(CUBE) : kinds & ~TSR_KIND(CUBE);
}

enum tsr_texture_kind tsr_kind_of_target(const struct tsr_context *ctx, GLenum target)
{
    enum tsr_texture_kind kind = 0;

    while (kind < TSR_TEXTURE_KIND_COUNT &&
           (tsr_kinds[kind].target != target || !tsr_context_is(ctx, tsr_kinds[kind].contexts)))
        kind++;
    return kind;
}

static bool select_named(struct tsr_context *ctx, GLuint name, unsigned accepted,
                         struct tsr_selection *selection)
{
    struct tsr_texture *texture = tsr_find(ctx, TSR_NAMES_TEXTURE, name);

    if (!texture)
        return tsr_reject(ctx, GL_INVALID_OPERATION, "%u does not name a texture", name);
    if (!(accepted >> texture->kind & 1))
        return tsr_reject(ctx, GL_INVALID_OPERATION,
                          "texture %u is a %s, which this call does not take", name,
                          TSR_ENUM(tsr_kinds[texture->kind].target));
    *selection = (struct tsr_selection){ texture, .faces = tsr_kinds[texture->kind].faces };
    return true;
}

static bool select_proxy(struct tsr_context *ctx, GLenum target, unsigned accepted,
                         struct tsr_selection *selection)
{
    for (int kind = 0; kind < TSR_TEXTURE_KIND_COUNT; kind++) {
        if (target != GL_NONE && tsr_kinds[kind].proxy == target && accepted >> kind & 1) {
            *selection = (struct tsr_selection){ ctx->textures.proxies[kind], 0, 1, true };
            return true;
        }
    }
    return false;
}

static bool select_bound(struct tsr_context *ctx, GLenum target, unsigned accepted,
                         struct tsr_selection *selection)
{
    unsigned face = target - GL_TEXTURE_CUBE_MAP_POSITIVE_X;
    bool is_face = face < TSR_CUBE_FACES;
    enum tsr_texture_kind kind = is_face ? TSR_TEXTURE_CUBE : tsr_kind_of_target(ctx, target);

    if (kind == TSR_TEXTURE_KIND_COUNT)
        return accepted & TSR_ACCEPTS_PROXIES && ctx->api != TSR_API_ES &&
               select_proxy(ctx, target, accepted, selection);
    if (!(accepted >> kind & 1) ||
        (kind == TSR_TEXTURE_CUBE && is_face != !!(accepted & TSR_BY_FACE)))
        return false;
    *selection = (struct tsr_selection){
        .texture = ctx->textures.units[ctx->textures.active].bound[kind],
        .face = is_face ? face : 0,
        .faces = is_face ? 1 : tsr_kinds[kind].faces,
    };
    return true;
}

bool tsr_select(struct tsr_context *ctx, struct tsr_address address, unsigned accepted,
                struct tsr_selection *selection)
{
    bool found = address.by_name ? select_named(ctx, address.value, accepted, selection)
                                 : select_bound(ctx, address.value, accepted, selection) ||
                                       tsr_reject_enum(ctx, "target", address.value);

    if (found)
        tsr_claim(ctx, selection->texture);
    return found;
}

bool tsr_check_level(struct tsr_context *ctx, enum tsr_texture_kind kind, int level)
{
    if (level >= 0 && level < tsr_kinds[kind].max_levels)
        return true;
    return tsr_reject(ctx, GL_INVALID_VALUE, "level is %d, but those of a %s are 0 to %d", level,
                      TSR_ENUM(tsr_kinds[kind].target), tsr_kinds[kind].max_levels - 1);
}
