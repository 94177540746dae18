#include "main/texture/parameters.h"

#include <string.h>

#include "main/texture/images.h"

enum storage { ENUM, LEVEL, FLAG, FLOAT, COLOR };

struct parameter {
    GLenum name;
    uint8_t contexts, count;
    enum storage storage;
    size_t offset; /* in struct tsr_texture_parameters, which starts with a sampler's */
    /* For an enum. */
    const struct choice {
        GLenum value;
        uint8_t contexts;      /* none, at the end of the list */
        bool needs_normalized; /* which a rectangle texture's coordinates are not */
    } * choices;
};

/* clang-format off */
#define CHOICE(name, where) { GL_##name, TSR_IN_##where, false }
#define NO_RECTANGLE(name, where) { GL_##name, TSR_IN_##where, true }

static const struct choice mag_filters[] = { CHOICE(NEAREST, ALL), CHOICE(LINEAR, ALL), { 0 } };
static const struct choice min_filters[] = {
    CHOICE(NEAREST, ALL), NO_RECTANGLE(NEAREST_MIPMAP_NEAREST, ALL), NO_RECTANGLE(NEAREST_MIPMAP_LINEAR, ALL),
    CHOICE(LINEAR, ALL),  NO_RECTANGLE(LINEAR_MIPMAP_NEAREST, ALL),  NO_RECTANGLE(LINEAR_MIPMAP_LINEAR, ALL), { 0 } };
static const struct choice wraps[] = {
    CHOICE(CLAMP_TO_EDGE, ALL), CHOICE(CLAMP_TO_BORDER, ALL), CHOICE(CLAMP, COMPATIBILITY),
    NO_RECTANGLE(REPEAT, ALL), NO_RECTANGLE(MIRRORED_REPEAT, ALL), NO_RECTANGLE(MIRROR_CLAMP_TO_EDGE, DESKTOP),
    { 0 } };
static const struct choice compare_modes[] = { CHOICE(NONE, ALL), CHOICE(COMPARE_REF_TO_TEXTURE, ALL), { 0 } };
static const struct choice comparisons[] = {
    CHOICE(NEVER, ALL),  CHOICE(LESS, ALL),   CHOICE(EQUAL, ALL),    CHOICE(GREATER, ALL),
    CHOICE(ALWAYS, ALL), CHOICE(GEQUAL, ALL), CHOICE(NOTEQUAL, ALL), CHOICE(LEQUAL, ALL), { 0 } };
static const struct choice decodings[] = { CHOICE(DECODE_EXT, ALL), CHOICE(SKIP_DECODE_EXT, ALL), { 0 } };
static const struct choice sources[] = {
    CHOICE(RED, ALL), CHOICE(GREEN, ALL), CHOICE(BLUE, ALL), CHOICE(ALPHA, ALL),
    CHOICE(ZERO, ALL), CHOICE(ONE, ALL), { 0 } };
static const struct choice depth_modes[] = {
    CHOICE(LUMINANCE, ALL), CHOICE(INTENSITY, ALL), CHOICE(ALPHA, ALL), CHOICE(RED, ALL), { 0 } };
static const struct choice aspects[] = { CHOICE(DEPTH_COMPONENT, ALL), CHOICE(STENCIL_INDEX, ALL), { 0 } };

#define ROW(name, where, count, storage, member, choices) \
    { GL_##name, TSR_IN_##where, count, storage, offsetof(struct tsr_texture_parameters, member), choices }

static const struct parameter parameters[] = {
    ROW(TEXTURE_MIN_FILTER,         ALL,           1, ENUM,  sampler.min_filter,       min_filters),
    ROW(TEXTURE_MAG_FILTER,         ALL,           1, ENUM,  sampler.mag_filter,       mag_filters),
    ROW(TEXTURE_WRAP_S,             ALL,           1, ENUM,  sampler.wrap[0],          wraps),
    ROW(TEXTURE_WRAP_T,             ALL,           1, ENUM,  sampler.wrap[1],          wraps),
    ROW(TEXTURE_WRAP_R,             ALL,           1, ENUM,  sampler.wrap[2],          wraps),
    ROW(TEXTURE_COMPARE_MODE,       ALL,           1, ENUM,  sampler.compare_mode,     compare_modes),
    ROW(TEXTURE_COMPARE_FUNC,       ALL,           1, ENUM,  sampler.compare_function, comparisons),
    ROW(TEXTURE_SRGB_DECODE_EXT,    ALL,           1, ENUM,  sampler.srgb_decode,      decodings),
    ROW(TEXTURE_MIN_LOD,            ALL,           1, FLOAT, sampler.min_lod,          NULL),
    ROW(TEXTURE_MAX_LOD,            ALL,           1, FLOAT, sampler.max_lod,          NULL),
    ROW(TEXTURE_LOD_BIAS,           DESKTOP,       1, FLOAT, sampler.lod_bias,         NULL),
    ROW(TEXTURE_MAX_ANISOTROPY,     ALL,           1, FLOAT, sampler.max_anisotropy,   NULL),
    ROW(TEXTURE_BORDER_COLOR,       ALL,           4, COLOR, sampler.border,           NULL),
    ROW(TEXTURE_BASE_LEVEL,         ALL,           1, LEVEL, base_level,               NULL),
    ROW(TEXTURE_MAX_LEVEL,          ALL,           1, LEVEL, max_level,                NULL),
    ROW(GENERATE_MIPMAP,            COMPATIBILITY, 1, FLAG,  generates_mipmap,         NULL),
    ROW(TEXTURE_SWIZZLE_R,          ALL,           1, ENUM,  swizzle[0],               sources),
    ROW(TEXTURE_SWIZZLE_G,          ALL,           1, ENUM,  swizzle[1],               sources),
    ROW(TEXTURE_SWIZZLE_B,          ALL,           1, ENUM,  swizzle[2],               sources),
    ROW(TEXTURE_SWIZZLE_A,          ALL,           1, ENUM,  swizzle[3],               sources),
    ROW(TEXTURE_SWIZZLE_RGBA,       DESKTOP,       4, ENUM,  swizzle,                  sources),
    ROW(DEPTH_TEXTURE_MODE,         COMPATIBILITY, 1, ENUM,  depth_mode,               depth_modes),
    ROW(DEPTH_STENCIL_TEXTURE_MODE, DESKTOP_ES31,  1, ENUM,  depth_stencil_mode,       aspects),
    ROW(TEXTURE_PRIORITY,           COMPATIBILITY, 1, FLOAT, priority,                 NULL),
};
/* clang-format on */

static bool is_sampler_state(const struct parameter *parameter)
{
    return parameter->offset < sizeof(struct tsr_sampler_parameters);
}

/* Whether an integer stands for a fraction of its type's range. */
static bool is_normalized(const struct parameter *parameter)
{
    return parameter->storage == COLOR || parameter->name == GL_TEXTURE_PRIORITY;
}

static const struct parameter *find_parameter(struct tsr_context *ctx,
                                              struct tsr_parameter_owner owner, GLenum name)
{
    for (const struct parameter *row = parameters; row < parameters + TSR_COUNT(parameters);
         row++) {
        if (row->name == name && tsr_context_is(ctx, row->contexts) &&
            (owner.texture || is_sampler_state(row)))
            return row;
    }
    tsr_reject_enum(ctx, "pname", name);
    return NULL;
}

static union tsr_color convert(const struct parameter *parameter, struct tsr_values values)
{
    union tsr_color given, stored = { 0 };
    bool is_float = values.spelling == TSR_AS_FLOATS;

    memcpy(&given, values.first, parameter->count * sizeof(GLint));
    for (int i = 0; i < parameter->count; i++) {
        if (parameter->storage == FLAG)
            stored.i[i] = is_float ? given.f[i] != 0 : given.i[i] != 0;
        else if (is_normalized(parameter) && values.spelling == TSR_AS_INTEGERS)
            stored.f[i] = tsr_int_to_normalized(given.i[i]);
        else if (parameter->storage == FLOAT)
            stored.f[i] = is_float ? given.f[i] : (float)given.i[i];
        else if (parameter->storage != COLOR && is_float)
            stored.i[i] = tsr_float_to_int(given.f[i]);
        else
            stored.i[i] = given.i[i];
    }
    return stored;
}

static bool check_choice(struct tsr_context *ctx, const struct parameter *parameter, GLenum value,
                         bool is_rectangle)
{
    for (const struct choice *choice = parameter->choices; choice->contexts; choice++) {
        if (choice->value == value && tsr_context_is(ctx, choice->contexts) &&
            !(is_rectangle && choice->needs_normalized))
            return true;
    }
    return tsr_reject(ctx, GL_INVALID_ENUM, "%s cannot be %s here", TSR_ENUM(parameter->name),
                      TSR_ENUM(value));
}

static bool check_value(struct tsr_context *ctx, struct tsr_parameter_owner owner,
                        const struct parameter *parameter, const union tsr_color *value)
{
    const struct tsr_kind_info *kind =
        &tsr_kinds[owner.texture ? owner.texture->kind : TSR_TEXTURE_2D];

    if (kind->is_multisample && is_sampler_state(parameter))
        return tsr_reject(ctx, owner.by_name ? GL_INVALID_OPERATION : GL_INVALID_ENUM,
                          "a multisample texture has no %s", TSR_ENUM(parameter->name));
    for (int i = 0; parameter->storage == ENUM && i < parameter->count; i++) {
        if (!check_choice(ctx, parameter, value->u[i], kind->target == GL_TEXTURE_RECTANGLE))
            return false;
    }
    if (parameter->storage == LEVEL && value->i[0] < 0)
        return tsr_reject(ctx, GL_INVALID_VALUE, "%s cannot be negative",
                          TSR_ENUM(parameter->name));
    if (parameter->name == GL_TEXTURE_BASE_LEVEL && value->i[0] != 0 && kind->max_levels == 1)
        return tsr_reject(ctx, GL_INVALID_OPERATION, "the base level of a %s must be 0",
                          TSR_ENUM(kind->target));
    if (parameter->name == GL_TEXTURE_MAX_ANISOTROPY && !(value->f[0] >= 1))
        return tsr_reject(ctx, GL_INVALID_VALUE, "the anisotropy must be at least 1");
    return true;
}

void tsr_set_texture_parameter(struct tsr_context *ctx, struct tsr_parameter_owner owner,
                               GLenum name, struct tsr_values values)
{
    const struct parameter *parameter = owner.parameters ? find_parameter(ctx, owner, name) : NULL;

    if (!parameter || !values.first)
        return;
    if (parameter->count > 1 && !values.is_vector) {
        tsr_report_error(ctx, GL_INVALID_ENUM, "%s takes four values", TSR_ENUM(name));
        return;
    }

    union tsr_color value = convert(parameter, values);
    void *slot = (char *)owner.parameters + parameter->offset;
    size_t size = parameter->count * sizeof(GLint);

    if (!check_value(ctx, owner, parameter, &value))
        return;
    if (name == GL_TEXTURE_PRIORITY)
        value.f[0] = TSR_CLAMP(value.f[0], 0.0f, 1.0f);
    if (name == GL_TEXTURE_MAX_ANISOTROPY)
        value.f[0] = TSR_MIN(value.f[0], TSR_MAX_ANISOTROPY);
    if (memcmp(slot, &value, size) == 0)
        return;
    memcpy(slot, &value, size);
    ctx->dirty |= TSR_DIRTY_TEXTURES;
    if (owner.texture && parameter->storage == LEVEL)
        tsr_texture_changed(ctx, owner.texture);
}

/* What a texture tells of itself, but no command sets directly. */
static bool get_property(const struct tsr_context *ctx, const struct tsr_texture *texture,
                         GLenum name, GLint *value)
{
    const struct {
        GLenum name;
        unsigned contexts;
        GLint value;
    } properties[] = {
        { GL_TEXTURE_IMMUTABLE_FORMAT, TSR_IN_ALL, texture->immutable },
        { GL_TEXTURE_IMMUTABLE_LEVELS, TSR_IN_ALL, texture->view.immutable_levels },
        { GL_TEXTURE_VIEW_MIN_LEVEL, TSR_IN_DESKTOP, texture->view.min_level },
        { GL_TEXTURE_VIEW_NUM_LEVELS, TSR_IN_DESKTOP, texture->view.levels },
        { GL_TEXTURE_VIEW_MIN_LAYER, TSR_IN_DESKTOP, texture->view.min_layer },
        { GL_TEXTURE_VIEW_NUM_LAYERS, TSR_IN_DESKTOP, texture->view.layers },
        { GL_TEXTURE_TARGET, TSR_IN_DESKTOP, tsr_kinds[texture->kind].target },
        { GL_IMAGE_FORMAT_COMPATIBILITY_TYPE, TSR_IN_DESKTOP_ES31,
          GL_IMAGE_FORMAT_COMPATIBILITY_BY_SIZE },
        { GL_TEXTURE_RESIDENT, TSR_IN_COMPATIBILITY, GL_TRUE },
    };

    for (size_t i = 0; i < TSR_COUNT(properties); i++) {
        if (properties[i].name == name && tsr_context_is(ctx, properties[i].contexts)) {
            *value = properties[i].value;
            return true;
        }
    }
    return false;
}

static void spell(const struct parameter *parameter, union tsr_color value,
                  enum tsr_spelling spelling, void *out)
{
    bool is_float = parameter->storage == FLOAT || parameter->storage == COLOR;

    for (int i = 0; i < parameter->count; i++) {
        if (!is_float && spelling == TSR_AS_FLOATS)
            value.f[i] = (float)value.i[i];
        else if (is_normalized(parameter) && spelling == TSR_AS_INTEGERS)
            value.i[i] = tsr_normalized_to_int(value.f[i]);
        else if (parameter->storage == FLOAT && spelling != TSR_AS_FLOATS)
            value.i[i] = tsr_float_to_int(value.f[i]);
    }
    if (out)
        memcpy(out, &value, parameter->count * sizeof(GLint));
}

static bool clamps_colors(struct tsr_context *ctx)
{
    return ctx->api == TSR_API_COMPATIBILITY &&
           tsr_clamps_color(ctx, ctx->pipeline.color.clamp_fragment_color);
}

void tsr_get_texture_parameter(struct tsr_context *ctx, struct tsr_parameter_owner owner,
                               GLenum name, enum tsr_spelling spelling, void *out)
{
    union tsr_color value = { 0 };

    if (owner.texture && get_property(ctx, owner.texture, name, value.i)) {
        spell(&(struct parameter){ .count = 1, .storage = ENUM }, value, spelling, out);
        return;
    }

    const struct parameter *parameter = owner.parameters ? find_parameter(ctx, owner, name) : NULL;

    if (!parameter)
        return;
    memcpy(&value, (char *)owner.parameters + parameter->offset, parameter->count * sizeof(GLint));
    /* ARB_color_buffer_float shows the colour as fixed function would use it. */
    if (parameter->storage == COLOR && spelling == TSR_AS_FLOATS && owner.texture &&
        clamps_colors(ctx)) {
        for (int c = 0; c < 4; c++)
            value.f[c] = TSR_CLAMP(value.f[c], 0.0f, 1.0f);
    }
    spell(parameter, value, spelling, out);
}
