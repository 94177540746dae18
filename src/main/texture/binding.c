/* Folds a unit's texture and sampler state into what the driver samples. */
#include "main/buffer/buffer.h"
#include "main/texture/buffer_texture.h"
#include "main/texture/completeness.h"

#define IDENTITY_SWIZZLE TSR_SOURCE_X, TSR_SOURCE_Y, TSR_SOURCE_Z, TSR_SOURCE_W

static enum tsr_wrap wrap_of(GLenum wrap)
{
    switch (wrap) {
    case GL_MIRRORED_REPEAT:
        return TSR_WRAP_MIRROR;
    case GL_CLAMP_TO_EDGE:
        return TSR_WRAP_EDGE;
    case GL_CLAMP_TO_BORDER:
        return TSR_WRAP_BORDER;
    case GL_CLAMP:
        return TSR_WRAP_CLAMP;
    case GL_MIRROR_CLAMP_TO_EDGE:
        return TSR_WRAP_MIRROR_ONCE;
    default:
        return TSR_WRAP_REPEAT;
    }
}

/* Floats of under 32 bits have five bits of exponent, and only halves have a sign. */
static float within_float_range(float value, enum tsr_format format, int bits)
{
    if (bits == 32)
        return value;

    int fraction_bits = format == TSR_FORMAT_RGB9E5_FLOAT ? 8 : bits == 16 ? 10 : bits - 5;
    float highest = (float)(0x10000 - (0x8000 >> fraction_bits));
    bool is_signed = bits == 16 && format != TSR_FORMAT_BC6H_UFLOAT;

    return TSR_CLAMP(value, is_signed ? -highest : 0, highest);
}

static void clamp_to_channel(union tsr_color *color, int c, enum tsr_format format, int channel)
{
    const struct tsr_format_info *info = tsr_format_info(format);
    int bits = info->depth_bits ? info->depth_bits : info->bits[channel];

    if (info->type == TSR_CHANNEL_UNORM)
        color->f[c] = TSR_CLAMP(color->f[c], 0.0f, 1.0f);
    else if (info->type == TSR_CHANNEL_SNORM)
        color->f[c] = TSR_CLAMP(color->f[c], -1.0f, 1.0f);
    else if (info->type == TSR_CHANNEL_UINT)
        color->u[c] = TSR_MIN(color->u[c], UINT32_MAX >> (32 - bits));
    else if (info->type == TSR_CHANNEL_SINT)
        color->i[c] = TSR_CLAMP(color->i[c], INT32_MIN >> (32 - bits), INT32_MAX >> (32 - bits));
    else
        color->f[c] = within_float_range(color->f[c], format, bits);
}

/* The border colour is stored as a texel would be: from red for luminance, and within range. */
static union tsr_color border_of(const union tsr_color *color, enum tsr_format format)
{
    const struct tsr_format_info *info = tsr_format_info(format);
    union tsr_color border = { 0 };

    for (int c = 0; c < 4; c++) {
        int source = info->swizzle[c];

        if (source == TSR_SOURCE_ONE && tsr_format_is_integer(format)) {
            border.i[c] = 1;
        } else if (source == TSR_SOURCE_ONE) {
            border.f[c] = 1;
        } else if (source != TSR_SOURCE_ZERO) {
            border.u[c] = color->u[source == info->swizzle[0] ? 0 : c];
            clamp_to_channel(&border, c, format, source - TSR_SOURCE_X);
        }
    }
    return border;
}

static struct tsr_sampling sampling_of(const struct tsr_context *ctx,
                                       const struct tsr_texture_unit *unit,
                                       const struct tsr_sampler_parameters *sampler)
{
    GLenum min = sampler->min_filter;
    bool is_linear =
        min == GL_LINEAR || min == GL_LINEAR_MIPMAP_NEAREST || min == GL_LINEAR_MIPMAP_LINEAR;
    bool blends_levels = min == GL_NEAREST_MIPMAP_LINEAR || min == GL_LINEAR_MIPMAP_LINEAR;

    return (struct tsr_sampling){
        .minify = is_linear ? TSR_FILTER_LINEAR : TSR_FILTER_NEAREST,
        .magnify = sampler->mag_filter == GL_LINEAR ? TSR_FILTER_LINEAR : TSR_FILTER_NEAREST,
        .mip = blends_levels ? TSR_MIP_LINEAR : TSR_MIP_NEAREST,
        .wrap = { wrap_of(sampler->wrap[0]), wrap_of(sampler->wrap[1]), wrap_of(sampler->wrap[2]) },
        .min_lod = sampler->min_lod,
        .max_lod = sampler->max_lod,
        .lod_bias = sampler->lod_bias + unit->lod_bias,
        .max_anisotropy = sampler->max_anisotropy,
        .seamless = ctx->textures.seamless_cube_maps || ctx->api == TSR_API_ES,
        .compare = sampler->compare_function - GL_NEVER,
    };
}

/* The base format that a lookup appears to have. */
static GLenum sampled_base_format(const struct tsr_context *ctx, const struct tsr_texture *texture,
                                  const struct tsr_texture_image *base)
{
    if (tsr_format_is_color(base->format->storage))
        return base->format->base;
    if (tsr_samples_stencil(texture, base))
        return GL_RED;
    /* The unsized formats come from OES_depth_texture, which reads depth as luminance. */
    if (ctx->api == TSR_API_ES)
        return base->reported_format == base->format->base ? GL_LUMINANCE : GL_RED;
    return texture->parameters.depth_mode;
}

static void set_swizzle(struct tsr_texture_binding *binding, const GLenum *swizzle, GLenum base)
{
    uint8_t texel[4] = { IDENTITY_SWIZZLE };

    if (!tsr_format_is_color(binding->format)) {
        texel[0] = base == GL_ALPHA ? TSR_SOURCE_ZERO : TSR_SOURCE_X;
        texel[1] = texel[2] = base == GL_RED ? TSR_SOURCE_ZERO : texel[0];
        texel[3] = base == GL_ALPHA || base == GL_INTENSITY ? TSR_SOURCE_X : TSR_SOURCE_ONE;
    }
    for (int c = 0; c < 4; c++) {
        binding->swizzle[c] = swizzle[c] == GL_ZERO  ? TSR_SOURCE_ZERO
                              : swizzle[c] == GL_ONE ? TSR_SOURCE_ONE
                                                     : texel[swizzle[c] - GL_RED];
    }
}

/* The next two return the base format that a lookup appears to have, or GL_NONE if the texture is
 * incomplete.
 */
static GLenum bind_images(const struct tsr_context *ctx, const struct tsr_texture_unit *unit,
                          struct tsr_texture *texture, struct tsr_texture_binding *binding)
{
    const struct tsr_sampler_parameters *sampler =
        unit->sampler ? &unit->sampler->parameters : &texture->parameters.sampler;

    if (!tsr_is_complete(ctx, texture, sampler))
        return GL_NONE;

    const struct tsr_texture_image *base = &texture->images[0][texture->range.base];
    enum tsr_format format = base->format->storage;
    GLenum base_format = sampled_base_format(ctx, texture, base);

    *binding = (struct tsr_texture_binding){
        .kind = texture->kind,
        .format = sampler->srgb_decode == GL_SKIP_DECODE_EXT ? tsr_format_linear(format) : format,
        .reads_stencil = tsr_samples_stencil(texture, base),
        .border = base->border,
        .level_count = texture->range.count,
        .first_layer = base->first_layer,
        .layer_count = tsr_storage_layers(texture->kind, base->size),
        .sampling = sampling_of(ctx, unit, sampler),
    };
    for (int i = 0; i < binding->level_count; i++)
        binding->levels[i] = base[i].storage;
    if (!tsr_uses_mipmap(texture, sampler))
        binding->sampling.mip = TSR_MIP_NONE;
    binding->sampling.compares =
        sampler->compare_mode != GL_NONE && !tsr_format_is_color(format) && !binding->reads_stencil;
    binding->sampling.border =
        border_of(&sampler->border, binding->reads_stencil ? TSR_FORMAT_R8_UINT : format);
    set_swizzle(binding, texture->parameters.swizzle, base_format);
    return base_format;
}

static GLenum bind_buffer(const struct tsr_texture *texture, struct tsr_texture_binding *binding)
{
    size_t texels = tsr_buffer_texel_count(texture);

    if (texels == 0)
        return GL_NONE;
    *binding = (struct tsr_texture_binding){
        .kind = TSR_TEXTURE_BUFFER,
        .format = texture->texels.format->storage,
        .swizzle = { IDENTITY_SWIZZLE },
        .buffer = texture->texels.buffer->store,
        .buffer_offset = texture->texels.offset,
        .buffer_texels = texels,
    };
    return texture->texels.format->base;
}

const struct tsr_texture_binding *tsr_shader_texture(struct tsr_context *ctx, unsigned unit,
                                                     enum tsr_texture_kind kind,
                                                     enum tsr_channel_type type,
                                                     enum tsr_shadow shadow, bool is_fetched)
{
    struct tsr_texture_unit *state = &ctx->textures.units[unit];
    struct tsr_texture_binding *binding = &state->binding;
    bool wants_integers = type != TSR_CHANNEL_FLOAT;
    struct tsr_texture *texture = state->bound[kind];
    GLenum base_format = kind == TSR_TEXTURE_BUFFER ? bind_buffer(texture, binding)
                                                    : bind_images(ctx, state, texture, binding);

    if (is_fetched && base_format != GL_NONE && kind != TSR_TEXTURE_BUFFER)
        binding->format = texture->images[0][texture->range.base].format->storage;
    if (shadow == TSR_SHADOW_SCALAR && base_format == GL_ALPHA)
        set_swizzle(binding, texture->parameters.swizzle, GL_INTENSITY);
    if (base_format == GL_NONE)
        *binding = (struct tsr_texture_binding){
            .kind = kind,
            .format = wants_integers ? TSR_FORMAT_RGBA8_UINT : TSR_FORMAT_RGBA8_UNORM,
            .swizzle = { IDENTITY_SWIZZLE },
        };
    binding->sampling.compares &= shadow != TSR_SHADOW_NONE;
    return binding;
}

struct tsr_fixed_texture tsr_fixed_texture(struct tsr_context *ctx, unsigned unit)
{
    static const enum tsr_texture_kind by_priority[] = {
        TSR_TEXTURE_CUBE, TSR_TEXTURE_3D, TSR_TEXTURE_RECTANGLE, TSR_TEXTURE_2D, TSR_TEXTURE_1D,
    };
    const struct tsr_texture_unit *state = &ctx->textures.units[unit];
    struct tsr_texture_binding *binding = &ctx->textures.fixed_bindings[unit];

    for (size_t i = 0; i < TSR_COUNT(by_priority); i++) {
        if (ctx->textures.enabled[unit][by_priority[i]]) {
            GLenum base_format = bind_images(ctx, state, state->bound[by_priority[i]], binding);

            return (struct tsr_fixed_texture){ base_format ? binding : NULL, base_format };
        }
    }
    return (struct tsr_fixed_texture){ 0 };
}
