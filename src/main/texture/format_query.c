/* glGetInternalformativ: what can be done with a format in a texture or a renderbuffer. */
#include "compiler/program/image_formats.h"
#include "main/pixel/pixel.h"
#include "main/texture/mipmap.h"
#include "main/texture/rules.h"

/* A renderbuffer has the limits of a two-dimensional multisample texture. */
struct resource {
    enum tsr_texture_kind kind;
    bool is_texture;
    const struct tsr_internal_format *format;
    bool is_renderable;
};

struct answer {
    GLenum name;
    GLint64 value;
};

static bool look_up(const struct answer *answers, size_t count, GLenum name, GLint64 *value)
{
    for (size_t i = 0; i < count; i++) {
        if (answers[i].name == name) {
            *value = answers[i].value;
            return true;
        }
    }
    return false;
}

static GLenum support(bool is_supported)
{
    return is_supported ? GL_FULL_SUPPORT : GL_NONE;
}

static bool is_of_kinds(const struct resource *resource, unsigned kinds)
{
    return resource->is_texture && kinds >> resource->kind & 1;
}

static bool query_format(const struct resource *resource, GLenum name, GLint64 *value)
{
    const struct tsr_internal_format *format = resource->format;
    const struct tsr_format_info *info = tsr_format_info(format->storage);
    bool is_compressed = info->codec != TSR_CODEC_NONE;
    const struct answer answers[] = {
        { GL_INTERNALFORMAT_SUPPORTED, GL_TRUE },
        { GL_INTERNALFORMAT_PREFERRED, format->name },
        { GL_INTERNALFORMAT_RED_SIZE, tsr_component_bits(format, GL_RED) },
        { GL_INTERNALFORMAT_GREEN_SIZE, tsr_component_bits(format, GL_GREEN) },
        { GL_INTERNALFORMAT_BLUE_SIZE, tsr_component_bits(format, GL_BLUE) },
        { GL_INTERNALFORMAT_ALPHA_SIZE, tsr_component_bits(format, GL_ALPHA) },
        { GL_INTERNALFORMAT_DEPTH_SIZE, info->depth_bits },
        { GL_INTERNALFORMAT_STENCIL_SIZE, info->stencil_bits },
        { GL_INTERNALFORMAT_SHARED_SIZE,
          info->type == TSR_CHANNEL_SHARED_EXPONENT ? info->bits[3] : 0 },
        { GL_INTERNALFORMAT_RED_TYPE, tsr_component_type(format, GL_RED) },
        { GL_INTERNALFORMAT_GREEN_TYPE, tsr_component_type(format, GL_GREEN) },
        { GL_INTERNALFORMAT_BLUE_TYPE, tsr_component_type(format, GL_BLUE) },
        { GL_INTERNALFORMAT_ALPHA_TYPE, tsr_component_type(format, GL_ALPHA) },
        { GL_INTERNALFORMAT_DEPTH_TYPE, tsr_component_type(format, GL_DEPTH_COMPONENT) },
        { GL_INTERNALFORMAT_STENCIL_TYPE, tsr_component_type(format, GL_STENCIL_INDEX) },
        { GL_COLOR_COMPONENTS, info->channels != 0 },
        { GL_DEPTH_COMPONENTS, info->depth_bits != 0 },
        { GL_STENCIL_COMPONENTS, info->stencil_bits != 0 },
        { GL_COLOR_RENDERABLE, resource->is_renderable && info->channels },
        { GL_DEPTH_RENDERABLE, resource->is_renderable && info->depth_bits },
        { GL_STENCIL_RENDERABLE, resource->is_renderable && info->stencil_bits },
        { GL_COLOR_ENCODING, !info->channels ? GL_NONE
                             : info->srgb    ? GL_SRGB
                                             : GL_LINEAR },
        { GL_TEXTURE_COMPRESSED, is_compressed },
        { GL_TEXTURE_COMPRESSED_BLOCK_WIDTH, is_compressed ? info->block.width : 0 },
        { GL_TEXTURE_COMPRESSED_BLOCK_HEIGHT, is_compressed ? info->block.height : 0 },
        { GL_TEXTURE_COMPRESSED_BLOCK_SIZE, is_compressed ? info->block.bytes : 0 },
    };

    return look_up(answers, TSR_COUNT(answers), name, value);
}

static bool query_limit(const struct resource *resource, GLenum name, GLint64 *value)
{
    const struct tsr_kind_info *kind = &tsr_kinds[resource->kind];
    GLint64 width = kind->max_size, depth = kind->dimensions > 2 ? kind->max_depth : 0;
    GLint64 height = kind->dimensions < 2 ? 0 : kind->axes > 1 ? width : kind->max_depth;
    int faces = is_of_kinds(resource, TSR_KIND(CUBE) | TSR_KIND(CUBE_ARRAY)) ? TSR_CUBE_FACES : 1;
    int samples = is_of_kinds(resource, TSR_MULTISAMPLE_KINDS) ? TSR_MAX_SAMPLES : 1;
    const struct answer answers[] = {
        { GL_MAX_WIDTH, width },
        { GL_MAX_HEIGHT, height },
        { GL_MAX_DEPTH, depth },
        { GL_MAX_LAYERS, kind->is_array ? kind->max_depth : 0 },
        { GL_MAX_COMBINED_DIMENSIONS,
          width * TSR_MAX(height, 1) * TSR_MAX(depth, 1) * faces * samples },
    };

    return look_up(answers, TSR_COUNT(answers), name, value);
}

static bool query_transfer(const struct tsr_context *ctx, const struct resource *resource,
                           GLenum name, GLint64 *value)
{
    enum tsr_format storage = resource->format->storage;
    bool is_readable = resource->is_renderable && resource->kind != TSR_TEXTURE_BUFFER;
    bool has_pixels = is_of_kinds(resource, TSR_PIXEL_KINDS);
    bool takes_pixels = has_pixels && !(resource->format->traits & TSR_NOT_ENCODED);
    GLenum format, type;

    tsr_natural_coding(ctx, storage, &format, &type);

    const struct answer answers[] = {
        { GL_READ_PIXELS, support(is_readable) },
        { GL_READ_PIXELS_FORMAT, is_readable ? format : GL_NONE },
        { GL_READ_PIXELS_TYPE, is_readable ? type : GL_NONE },
        { GL_TEXTURE_IMAGE_FORMAT, takes_pixels ? format : GL_NONE },
        { GL_TEXTURE_IMAGE_TYPE, takes_pixels ? type : GL_NONE },
        { GL_GET_TEXTURE_IMAGE_FORMAT, has_pixels ? format : GL_NONE },
        { GL_GET_TEXTURE_IMAGE_TYPE, has_pixels ? type : GL_NONE },
        { GL_CLEAR_BUFFER, support(resource->kind == TSR_TEXTURE_BUFFER) },
        { GL_CLEAR_TEXTURE,
          support(is_of_kinds(resource, ~TSR_KIND(BUFFER)) && !tsr_format_is_compressed(storage)) },
    };

    return look_up(answers, TSR_COUNT(answers), name, value);
}

static bool query_use(const struct tsr_context *ctx, const struct resource *resource, GLenum name,
                      GLint64 *value)
{
    const struct tsr_internal_format *format = resource->format;
    const struct tsr_format_info *info = tsr_format_info(format->storage);
    bool is_sampled = resource->is_texture, is_filtered = is_of_kinds(resource, TSR_PIXEL_KINDS);
    bool is_drawn = resource->is_renderable && resource->kind != TSR_TEXTURE_BUFFER;
    bool has_levels = is_of_kinds(resource, TSR_MIPMAP_KINDS);
    bool generates = has_levels && tsr_can_generate_mipmap(ctx, format);
    bool is_viewed = is_of_kinds(resource, ~TSR_KIND(BUFFER)) && !(format->traits & TSR_UNSIZED);
    bool is_gathered = is_filtered && tsr_kinds[resource->kind].axes == 2;
    const struct answer answers[] = {
        { GL_FRAMEBUFFER_RENDERABLE, support(is_drawn) },
        { GL_FRAMEBUFFER_RENDERABLE_LAYERED,
          support(is_drawn && tsr_kinds[resource->kind].max_depth > 1) },
        { GL_FRAMEBUFFER_BLEND,
          support(is_drawn && info->channels && !tsr_format_is_integer(format->storage)) },
        { GL_MIPMAP, has_levels },
        { GL_MANUAL_GENERATE_MIPMAP, support(generates) },
        { GL_AUTO_GENERATE_MIPMAP, support(generates && ctx->api == TSR_API_COMPATIBILITY) },
        { GL_SRGB_READ, support(info->srgb && is_sampled) },
        { GL_SRGB_DECODE_ARB, support(info->srgb && is_sampled) },
        { GL_SRGB_WRITE, support(info->srgb && is_drawn) },
        { GL_FILTER, support(is_filtered && tsr_is_filterable(ctx, format)) },
        { GL_VERTEX_TEXTURE, support(is_sampled) },
        { GL_TESS_CONTROL_TEXTURE, support(is_sampled) },
        { GL_TESS_EVALUATION_TEXTURE, support(is_sampled) },
        { GL_GEOMETRY_TEXTURE, support(is_sampled) },
        { GL_FRAGMENT_TEXTURE, support(is_sampled) },
        { GL_COMPUTE_TEXTURE, support(is_sampled) },
        { GL_TEXTURE_SHADOW, support(is_filtered && info->depth_bits) },
        { GL_TEXTURE_GATHER, support(is_gathered) },
        { GL_TEXTURE_GATHER_SHADOW, support(is_gathered && info->depth_bits) },
        { GL_TEXTURE_VIEW, support(is_viewed) },
        { GL_VIEW_COMPATIBILITY_CLASS, is_viewed ? format->view_class : GL_NONE },
    };

    return look_up(answers, TSR_COUNT(answers), name, value);
}

static bool query_image(const struct tsr_context *ctx, const struct resource *resource, GLenum name,
                        GLint64 *value)
{
    enum tsr_format storage = resource->format->storage;
    const struct tsr_image_format *image =
        resource->is_texture ? tsr_find_image_format(resource->format->name) : NULL;
    GLenum image_class = image ? image->compatibility_class : GL_NONE, format = GL_NONE,
           type = GL_NONE;

    if (image)
        tsr_natural_coding(ctx, storage, &format, &type);

    const struct answer answers[] = {
        { GL_SHADER_IMAGE_LOAD, support(image) },
        { GL_SHADER_IMAGE_STORE, support(image) },
        { GL_SHADER_IMAGE_ATOMIC, support(image_class == GL_IMAGE_CLASS_1_X_32) },
        { GL_IMAGE_TEXEL_SIZE, image ? 8 * tsr_format_info(storage)->block.bytes : 0 },
        { GL_IMAGE_COMPATIBILITY_CLASS, image_class },
        { GL_IMAGE_PIXEL_FORMAT, format },
        { GL_IMAGE_PIXEL_TYPE, type },
        { GL_IMAGE_FORMAT_COMPATIBILITY_TYPE,
          resource->is_texture ? GL_IMAGE_FORMAT_COMPATIBILITY_BY_SIZE : GL_NONE },
    };

    return look_up(answers, TSR_COUNT(answers), name, value);
}

/* These ask about feedback loops. */
static bool is_never_supported(GLenum name)
{
    return name >= GL_SIMULTANEOUS_TEXTURE_AND_DEPTH_TEST &&
           name <= GL_SIMULTANEOUS_TEXTURE_AND_STENCIL_WRITE;
}

static bool is_possible(const struct resource *resource)
{
    if (!resource->format)
        return false;
    if (tsr_kinds[resource->kind].is_multisample)
        return resource->is_renderable;
    if (resource->kind == TSR_TEXTURE_BUFFER)
        return resource->format->traits & TSR_FOR_BUFFERS;
    return tsr_kind_allows_format(resource->kind, resource->format);
}

/* Every answer about an impossible resource is 0, GL_FALSE or GL_NONE. */
static bool query_one(struct tsr_context *ctx, struct resource resource, GLenum name,
                      GLint64 *value)
{
    bool possible = is_possible(&resource);
    struct tsr_texture_image image = { 0 };

    tsr_choose_format(resource.kind, possible ? resource.format : tsr_internal_formats, &image);
    resource.format = image.format;
    *value = 0;
    if (ctx->api == TSR_API_ES ||
        !(query_format(&resource, name, value) || query_limit(&resource, name, value) ||
          query_use(ctx, &resource, name, value) || query_transfer(ctx, &resource, name, value) ||
          query_image(ctx, &resource, name, value) || is_never_supported(name)))
        return tsr_reject_enum(ctx, "pname", name);
    if (!possible)
        *value = 0;
    return true;
}

static bool find_resource(struct tsr_context *ctx, GLenum target, GLenum internal_format,
                          struct resource *resource)
{
    const struct tsr_internal_format *format = tsr_internal_format_named(internal_format);

    resource->is_texture = target != GL_RENDERBUFFER;
    resource->kind =
        resource->is_texture ? tsr_kind_of_target(ctx, target) : TSR_TEXTURE_2D_MULTISAMPLE;
    resource->format =
        format && tsr_context_is(ctx, format->contexts | format->renderable) ? format : NULL;
    resource->is_renderable = format && tsr_context_is(ctx, format->renderable);
    if (resource->kind == TSR_TEXTURE_KIND_COUNT ||
        (ctx->api == TSR_API_ES && !tsr_kinds[resource->kind].is_multisample))
        return tsr_reject_enum(ctx, "target", target);
    if (ctx->api == TSR_API_ES && !resource->is_renderable)
        return tsr_reject_enum(ctx, "renderable internalformat", internal_format);
    return true;
}

/* Returns how many values there are, which is none after an error. */
static int query(struct tsr_context *ctx, GLenum target, GLenum internal_format, GLenum name,
                 GLsizei room, GLint64 values[TSR_MAX_SAMPLES])
{
    struct resource resource;
    int count = 0;

    if (!find_resource(ctx, target, internal_format, &resource) ||
        !tsr_check_not_negative(ctx, "bufSize", room))
        return 0;
    if (name != GL_SAMPLES && name != GL_NUM_SAMPLE_COUNTS)
        return query_one(ctx, resource, name, values) && room > 0;

    bool has_samples = resource.is_renderable && tsr_kinds[resource.kind].is_multisample;
    int most = has_samples ? tsr_most_samples(ctx, resource.format) : 0;

    for (int samples = most; samples > 1; samples /= 2)
        values[count++] = samples;
    if (name == GL_SAMPLES)
        return TSR_MIN(count, room);
    values[0] = count;
    return room > 0;
}

void tsr_GetInternalformati64v(struct tsr_context *ctx, GLenum target, GLenum internalformat,
                               GLenum pname, GLsizei count, GLint64 *params)
{
    GLint64 values[TSR_MAX_SAMPLES];
    int found = query(ctx, target, internalformat, pname, count, values);

    for (int i = 0; params && i < found; i++)
        params[i] = values[i];
}

void tsr_GetInternalformativ(struct tsr_context *ctx, GLenum target, GLenum internalformat,
                             GLenum pname, GLsizei count, GLint *params)
{
    GLint64 values[TSR_MAX_SAMPLES];
    int found = query(ctx, target, internalformat, pname, count, values);

    for (int i = 0; params && i < found; i++)
        params[i] = TSR_MIN(values[i], INT32_MAX);
}
