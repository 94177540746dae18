/* Sets up a context's texture units, and lists their state for glGet and glEnable. */
#include "main/texture/image_units.h"
#include "main/texture/objects.h"

_Static_assert((int)TSR_MAX_IMAGE_SAMPLES == TSR_MAX_SAMPLES, "any texture can be an image");

static void *active_unit(struct tsr_context *ctx)
{
    return &ctx->textures.units[ctx->textures.active];
}

static void *active_enables(struct tsr_context *ctx)
{
    if (ctx->textures.active < TSR_MAX_TEXTURE_COORDS)
        return ctx->textures.enabled[ctx->textures.active];
    tsr_report_error(ctx, GL_INVALID_OPERATION, "texture unit %u has no fixed function",
                     ctx->textures.active);
    return NULL;
}

static bool get_active_texture(struct tsr_context *ctx, GLenum name, GLuint index,
                               struct tsr_value *value)
{
    (void)name, (void)index;
    value->ints[0] = GL_TEXTURE0 + ctx->textures.active;
    return true;
}

static bool get_buffer_texture(struct tsr_context *ctx, GLenum name, GLuint index,
                               struct tsr_value *value)
{
    const struct tsr_texture_unit *unit = active_unit(ctx);
    const struct tsr_texture *texture = unit->bound[TSR_TEXTURE_BUFFER];
    const struct tsr_object *buffer = (const struct tsr_object *)texture->texels.buffer;

    (void)index;
    if (name == GL_TEXTURE_BUFFER_FORMAT_ARB)
        value->ints[0] = texture->texels.format->name;
    else
        value->ints[0] = buffer ? buffer->name : 0;
    return true;
}

static bool get_compressed_formats(struct tsr_context *ctx, GLenum name, GLuint index,
                                   struct tsr_value *value)
{
    unsigned count = 0;

    (void)index;
    for (size_t i = 0; i < tsr_internal_format_count; i++) {
        const struct tsr_internal_format *format = &tsr_internal_formats[i];

        if (tsr_format_is_compressed(format->storage) && tsr_context_is(ctx, format->contexts) &&
            (ctx->api == TSR_API_ES || format->traits & TSR_GENERAL_PURPOSE))
            value->ints[count++] = format->name;
    }
    if (name == GL_NUM_COMPRESSED_TEXTURE_FORMATS)
        value->ints[0] = count;
    else
        value->count = count;
    return true;
}

/* clang-format off */
#define OF_UNIT(pname, where, member) \
    { .name = (pname), .type = TSR_VALUE_OBJECT, .count = 1, .contexts = TSR_IN_##where, \
      .base = active_unit, .offset = offsetof(struct tsr_texture_unit, member) }, \
    { TSR_STORED(pname, OBJECT, 1, DESKTOP, textures.units[0].member), .only_indexed = true, \
      .indices = TSR_MAX_TEXTURE_UNITS, .stride = sizeof(struct tsr_texture_unit) }
#define BINDING(name, where, kind) OF_UNIT(GL_TEXTURE_BINDING_##name, where, bound[TSR_TEXTURE_##kind])
#define ENABLE(target, kind) \
    { .name = (target), .type = TSR_VALUE_CAPABILITY, .count = 1, .contexts = TSR_IN_COMPATIBILITY, \
      .base = active_enables, .offset = TSR_TEXTURE_##kind * sizeof(bool), \
      .dirties = TSR_DIRTY_TEXTURES }
#define OF_IMAGE_UNIT(pname, value_type, member) \
    { TSR_STORED(GL_IMAGE_BINDING_##pname, value_type, 1, DESKTOP_ES31, textures.image_units[0].member), \
      .indices = TSR_MAX_IMAGE_UNITS, .stride = sizeof(struct tsr_image_unit), .only_indexed = true }

static const struct tsr_state_row rows[] = {
    BINDING(1D,                   DESKTOP, 1D),
    BINDING(2D,                   ALL,     2D),
    BINDING(3D,                   ALL,     3D),
    BINDING(CUBE_MAP,             ALL,     CUBE),
    BINDING(RECTANGLE,            DESKTOP, RECTANGLE),
    BINDING(1D_ARRAY,             DESKTOP, 1D_ARRAY),
    BINDING(2D_ARRAY,             ALL,     2D_ARRAY),
    BINDING(CUBE_MAP_ARRAY,       DESKTOP_ES31, CUBE_ARRAY),
    BINDING(BUFFER,               DESKTOP_ES31, BUFFER),
    BINDING(2D_MULTISAMPLE,       DESKTOP_ES31, 2D_MULTISAMPLE),
    BINDING(2D_MULTISAMPLE_ARRAY, DESKTOP_ES31, 2D_MULTISAMPLE_ARRAY),
    OF_UNIT(GL_SAMPLER_BINDING, ALL, sampler),

    OF_IMAGE_UNIT(NAME,    OBJECT, texture),
    OF_IMAGE_UNIT(LEVEL,   INT,    view.level),
    OF_IMAGE_UNIT(LAYERED, BOOL,   view.is_layered),
    OF_IMAGE_UNIT(LAYER,   INT,    view.layer),
    OF_IMAGE_UNIT(ACCESS,  ENUM,   view.access),
    OF_IMAGE_UNIT(FORMAT,  ENUM,   view.format),

    ENABLE(GL_TEXTURE_1D,        1D),
    ENABLE(GL_TEXTURE_2D,        2D),
    ENABLE(GL_TEXTURE_3D,        3D),
    ENABLE(GL_TEXTURE_CUBE_MAP,  CUBE),
    ENABLE(GL_TEXTURE_RECTANGLE, RECTANGLE),
    { TSR_CAPABILITY(GL_TEXTURE_CUBE_MAP_SEAMLESS, DESKTOP, textures.seamless_cube_maps, TSR_DIRTY_TEXTURES) },

    { TSR_COMPUTED(GL_ACTIVE_TEXTURE,                    ENUM, 1, ALL,     get_active_texture) },
    { TSR_COMPUTED(GL_TEXTURE_BUFFER_DATA_STORE_BINDING, INT,  1, DESKTOP, get_buffer_texture) },
    { TSR_COMPUTED(GL_TEXTURE_BUFFER_FORMAT_ARB,         ENUM, 1, DESKTOP, get_buffer_texture) },
    { TSR_COMPUTED(GL_NUM_COMPRESSED_TEXTURE_FORMATS,    INT,  1, ALL,     get_compressed_formats) },
    { TSR_COMPUTED(GL_COMPRESSED_TEXTURE_FORMATS,        ENUM, 1, ALL,     get_compressed_formats) },

    { TSR_CONSTANT(GL_MAX_TEXTURE_SIZE,                INT,   ALL,           TSR_MAX_IMAGE_SIZE) },
    { TSR_CONSTANT(GL_MAX_CUBE_MAP_TEXTURE_SIZE,       INT,   ALL,           TSR_MAX_IMAGE_SIZE) },
    { TSR_CONSTANT(GL_MAX_RECTANGLE_TEXTURE_SIZE,      INT,   DESKTOP,       TSR_MAX_IMAGE_SIZE) },
    { TSR_CONSTANT(GL_MAX_3D_TEXTURE_SIZE,             INT,   ALL,           TSR_MAX_LAYERS) },
    { TSR_CONSTANT(GL_MAX_ARRAY_TEXTURE_LAYERS,        INT,   ALL,           TSR_MAX_LAYERS) },
    { TSR_CONSTANT(GL_MAX_TEXTURE_BUFFER_SIZE,         INT,   DESKTOP_ES31,  TSR_MAX_BUFFER_TEXELS) },
    { TSR_CONSTANT(GL_TEXTURE_BUFFER_OFFSET_ALIGNMENT, INT,   DESKTOP_ES31,  TSR_TEXTURE_BUFFER_ALIGNMENT) },
    { TSR_CONSTANT(GL_MAX_TEXTURE_UNITS,               INT,   COMPATIBILITY, TSR_MAX_TEXTURE_COORDS) },
    { TSR_CONSTANT(GL_MAX_TEXTURE_LOD_BIAS,            FLOAT, ALL,           TSR_MAX_LOD_BIAS) },
    { TSR_CONSTANT(GL_MAX_TEXTURE_MAX_ANISOTROPY,      FLOAT, ALL,           TSR_MAX_ANISOTROPY) },
    { TSR_CONSTANT(GL_MAX_IMAGE_UNITS,                 INT,   DESKTOP_ES31,  TSR_MAX_IMAGE_UNITS) },
    { TSR_CONSTANT(GL_MAX_IMAGE_SAMPLES,               INT,   DESKTOP,       TSR_MAX_IMAGE_SAMPLES) },
};
/* clang-format on */

static bool init(struct tsr_context *ctx)
{
    struct tsr_texture_state *state = &ctx->textures;

    for (int kind = 0; kind < TSR_TEXTURE_KIND_COUNT; kind++) {
        state->defaults[kind] = tsr_texture_create(ctx, kind, 0);
        state->proxies[kind] = tsr_texture_create(ctx, kind, 0);
        if (!state->defaults[kind] || !state->proxies[kind])
            return false;
        for (int unit = 0; unit < TSR_MAX_TEXTURE_UNITS; unit++)
            state->units[unit].bound[kind] = tsr_ref(state->defaults[kind]);
    }
    tsr_init_image_units(ctx);
    return true;
}

static void release(struct tsr_context *ctx)
{
    struct tsr_texture_state *state = &ctx->textures;

    for (int kind = 0; kind < TSR_TEXTURE_KIND_COUNT; kind++) {
        tsr_unref(state->defaults[kind]);
        tsr_unref(state->proxies[kind]);
        for (int unit = 0; unit < TSR_MAX_TEXTURE_UNITS; unit++)
            tsr_unref(state->units[unit].bound[kind]);
    }
    for (int unit = 0; unit < TSR_MAX_TEXTURE_UNITS; unit++)
        tsr_unref(state->units[unit].sampler);
    tsr_release_image_units(ctx);
}

const struct tsr_subject tsr_texture_subject = { init, release, rows, TSR_COUNT(rows) };
