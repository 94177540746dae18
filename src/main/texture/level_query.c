/* glGetTexLevelParameter. */
#include "main/buffer/buffer.h"
#include "main/texture/buffer_texture.h"
#include "main/texture/targets.h"

static const struct component {
    GLenum name, size_query, type_query;
    uint8_t contexts;
} components[] = {
    { GL_RED, GL_TEXTURE_RED_SIZE, GL_TEXTURE_RED_TYPE, TSR_IN_ALL },
    { GL_GREEN, GL_TEXTURE_GREEN_SIZE, GL_TEXTURE_GREEN_TYPE, TSR_IN_ALL },
    { GL_BLUE, GL_TEXTURE_BLUE_SIZE, GL_TEXTURE_BLUE_TYPE, TSR_IN_ALL },
    { GL_ALPHA, GL_TEXTURE_ALPHA_SIZE, GL_TEXTURE_ALPHA_TYPE, TSR_IN_ALL },
    { GL_LUMINANCE, GL_TEXTURE_LUMINANCE_SIZE, GL_TEXTURE_LUMINANCE_TYPE, TSR_IN_COMPATIBILITY },
    { GL_INTENSITY, GL_TEXTURE_INTENSITY_SIZE, GL_TEXTURE_INTENSITY_TYPE, TSR_IN_COMPATIBILITY },
    { GL_DEPTH_COMPONENT, GL_TEXTURE_DEPTH_SIZE, GL_TEXTURE_DEPTH_TYPE, TSR_IN_ALL },
    { GL_STENCIL_INDEX, GL_TEXTURE_STENCIL_SIZE, GL_TEXTURE_STENCIL_SIZE, TSR_IN_ALL },
};

static bool query_component(struct tsr_context *ctx, const struct tsr_internal_format *format,
                            GLenum name, GLint *value)
{
    for (const struct component *row = components; row < components + TSR_COUNT(components);
         row++) {
        if ((name != row->size_query && name != row->type_query) ||
            !tsr_context_is(ctx, row->contexts))
            continue;
        if (!format)
            *value = 0;
        else if (name == row->size_query)
            *value = tsr_component_bits(format, row->name);
        else
            *value = tsr_component_type(format, row->name);
        return true;
    }
    return tsr_reject_enum(ctx, "pname", name);
}

static struct tsr_texture_image image_of_buffer(const struct tsr_texture *texture)
{
    bool is_attached = texture->texels.buffer != NULL;

    return (struct tsr_texture_image){
        .format = is_attached ? texture->texels.format : NULL,
        .reported_format = texture->texels.format->name,
        .size = { tsr_buffer_texel_count(texture), is_attached, is_attached },
    };
}

static bool query_image(struct tsr_context *ctx, const struct tsr_texture *texture,
                        const struct tsr_texture_image *image, GLenum name, GLint *value)
{
    enum tsr_format storage = image->format ? image->format->storage : TSR_FORMAT_NONE;
    const struct tsr_buffer *buffer = texture->texels.buffer;
    size_t buffer_size = !buffer                            ? 0
                         : texture->texels.size == SIZE_MAX ? buffer->size
                                                            : texture->texels.size;
    const struct {
        GLenum name;
        GLint value;
    } answers[] = {
        { GL_TEXTURE_WIDTH, image->size.width },
        { GL_TEXTURE_HEIGHT, image->size.height },
        { GL_TEXTURE_DEPTH, image->size.depth },
        { GL_TEXTURE_BORDER, image->border },
        { GL_TEXTURE_INTERNAL_FORMAT, image->reported_format ? image->reported_format : GL_RGBA },
        { GL_TEXTURE_COMPRESSED, tsr_format_is_compressed(storage) },
        { GL_TEXTURE_SAMPLES, image->samples },
        { GL_TEXTURE_FIXED_SAMPLE_LOCATIONS, !image->varies_sample_locations },
        { GL_TEXTURE_SHARED_SIZE,
          storage == TSR_FORMAT_RGB9E5_FLOAT ? tsr_format_info(storage)->bits[3] : 0 },
        { GL_TEXTURE_BUFFER_DATA_STORE_BINDING, buffer ? buffer->object.name : 0 },
        { GL_TEXTURE_BUFFER_OFFSET, TSR_MIN(texture->texels.offset, INT32_MAX) },
        { GL_TEXTURE_BUFFER_SIZE, TSR_MIN(buffer_size, INT32_MAX) },
    };

    for (size_t i = 0; i < TSR_COUNT(answers); i++) {
        if (answers[i].name == name) {
            *value = answers[i].value;
            return true;
        }
    }
    return query_component(ctx, image->format, name, value);
}

static bool query(struct tsr_context *ctx, struct tsr_address address, int level, GLenum name,
                  GLint *value)
{
    struct tsr_selection selection;

    if (!tsr_select(ctx, address, TSR_ANY_KIND | TSR_BY_FACE | TSR_ACCEPTS_PROXIES, &selection) ||
        !tsr_check_level(ctx, selection.texture->kind, level))
        return false;

    const struct tsr_texture *texture = selection.texture;
    struct tsr_texture_image image = texture->kind == TSR_TEXTURE_BUFFER
                                         ? image_of_buffer(texture)
                                         : texture->images[selection.face][level];

    if (name == GL_TEXTURE_BORDER && ctx->api != TSR_API_COMPATIBILITY)
        return tsr_reject_enum(ctx, "pname", name);
    if (name != GL_TEXTURE_COMPRESSED_IMAGE_SIZE)
        return query_image(ctx, texture, &image, name, value);
    if (selection.is_proxy || !image.format || !tsr_format_is_compressed(image.format->storage))
        return tsr_reject(ctx, GL_INVALID_OPERATION, "level %d holds no compressed image", level);
    *value = tsr_packed_size(image.format->storage, image.size);
    return true;
}

void tsr_GetTexLevelParameteriv(struct tsr_context *ctx, GLenum target, GLint level, GLenum pname,
                                GLint *params)
{
    GLint value;

    if (query(ctx, tsr_bound_to(target), level, pname, &value) && params)
        *params = value;
}

void tsr_GetTexLevelParameterfv(struct tsr_context *ctx, GLenum target, GLint level, GLenum pname,
                                GLfloat *params)
{
    GLint value;

    if (query(ctx, tsr_bound_to(target), level, pname, &value) && params)
        *params = (GLfloat)value;
}

void tsr_GetTextureLevelParameteriv(struct tsr_context *ctx, GLuint texture, GLint level,
                                    GLenum pname, GLint *params)
{
    GLint value;

    if (query(ctx, tsr_named(texture), level, pname, &value) && params)
        *params = value;
}

void tsr_GetTextureLevelParameterfv(struct tsr_context *ctx, GLuint texture, GLint level,
                                    GLenum pname, GLfloat *params)
{
    GLint value;

    if (query(ctx, tsr_named(texture), level, pname, &value) && params)
        *params = (GLfloat)value;
}
