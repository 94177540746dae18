#include "main/texture/image_units.h"

#include "compiler/program/image_formats.h"
#include "main/buffer/buffer.h"
#include "main/texture/buffer_texture.h"
#include "main/texture/completeness.h"
#include "main/texture/objects.h"

/* Binding */

static void set_unit(struct tsr_context *ctx, unsigned index, struct tsr_texture *texture,
                     struct tsr_image_view view)
{
    struct tsr_image_unit *unit = &ctx->textures.image_units[index];

    tsr_assign(&unit->texture, texture);
    unit->view = view;
    ctx->dirty |= TSR_DIRTY_TEXTURES;
}

static void reset_unit(struct tsr_context *ctx, unsigned index)
{
    GLenum format = ctx->api == TSR_API_ES ? GL_R32UI : GL_R8;

    set_unit(ctx, index, NULL, (struct tsr_image_view){ .access = GL_READ_ONLY, .format = format });
}

void tsr_init_image_units(struct tsr_context *ctx)
{
    for (unsigned i = 0; i < TSR_MAX_IMAGE_UNITS; i++)
        reset_unit(ctx, i);
}

void tsr_release_image_units(struct tsr_context *ctx)
{
    for (unsigned i = 0; i < TSR_MAX_IMAGE_UNITS; i++)
        tsr_unref(ctx->textures.image_units[i].texture);
}

void tsr_unbind_from_image_units(struct tsr_context *ctx, const struct tsr_texture *texture)
{
    for (unsigned i = 0; i < TSR_MAX_IMAGE_UNITS; i++) {
        if (ctx->textures.image_units[i].texture == texture)
            reset_unit(ctx, i);
    }
}

static bool check_view(struct tsr_context *ctx, const struct tsr_image_view *view)
{
    const struct tsr_image_format *format = tsr_find_image_format(view->format);

    if (!tsr_check_not_negative(ctx, "level", view->level) ||
        !tsr_check_not_negative(ctx, "layer", view->layer))
        return false;
    if (view->access != GL_READ_ONLY && view->access != GL_WRITE_ONLY &&
        view->access != GL_READ_WRITE)
        return tsr_reject_enum(ctx, "access", view->access);
    if (!format || (ctx->api == TSR_API_ES && !format->is_in_es))
        return tsr_reject(ctx, GL_INVALID_VALUE, "an image unit cannot have the format %s",
                          TSR_ENUM(view->format));
    return true;
}

static bool check_texture(struct tsr_context *ctx, GLuint name, const struct tsr_texture *texture)
{
    if (name != 0 && !texture)
        return tsr_reject(ctx, GL_INVALID_VALUE, "%u does not name a texture", name);
    if (texture && ctx->api == TSR_API_ES && !texture->immutable &&
        texture->kind != TSR_TEXTURE_BUFFER)
        return tsr_reject(ctx, GL_INVALID_OPERATION, "texture %u is not immutable", name);
    return true;
}

void tsr_BindImageTexture(struct tsr_context *ctx, GLuint unit, GLuint texture, GLint level,
                          GLboolean layered, GLint layer, GLenum access, GLenum format)
{
    struct tsr_texture *object = tsr_find(ctx, TSR_NAMES_TEXTURE, texture);
    struct tsr_image_view view = { level, layer, layered, access, format };

    if (unit >= TSR_MAX_IMAGE_UNITS)
        tsr_report_error(ctx, GL_INVALID_VALUE, "there is no image unit %u", unit);
    else if (check_view(ctx, &view) && check_texture(ctx, texture, object))
        set_unit(ctx, unit, object, view);
}

/* Of level 0; NULL if that is empty. */
static const struct tsr_internal_format *first_format(const struct tsr_texture *texture)
{
    if (texture->kind == TSR_TEXTURE_BUFFER)
        return texture->texels.format;
    return texture->images[0][0].storage ? texture->images[0][0].format : NULL;
}

static void bind_whole(struct tsr_context *ctx, unsigned unit, GLuint name)
{
    struct tsr_texture *texture = tsr_find(ctx, TSR_NAMES_TEXTURE, name);
    const struct tsr_internal_format *format = texture ? first_format(texture) : NULL;

    if (name == 0)
        reset_unit(ctx, unit);
    else if (!texture)
        tsr_report_error(ctx, GL_INVALID_OPERATION, "%u does not name a texture", name);
    else if (!format)
        tsr_report_error(ctx, GL_INVALID_OPERATION, "level 0 of texture %u is empty", name);
    else if (!tsr_find_image_format(format->name))
        tsr_report_error(ctx, GL_INVALID_OPERATION, "an image unit cannot have the format %s",
                         TSR_ENUM(format->name));
    else
        set_unit(ctx, unit, texture,
                 (struct tsr_image_view){
                     .is_layered = true, .access = GL_READ_WRITE, .format = format->name });
}

void tsr_BindImageTextures(struct tsr_context *ctx, GLuint first, GLsizei count,
                           const GLuint *textures)
{
    if (!tsr_check_unit_range(ctx, first, count, TSR_MAX_IMAGE_UNITS))
        return;
    for (GLsizei i = 0; i < count; i++)
        bind_whole(ctx, first + i, textures ? textures[i] : 0);
}

/* Drawing */

/* How to read the texels of a texture's storage in a unit's format; none if they do not match. */
static enum tsr_format reinterpret(enum tsr_format storage, enum tsr_format wanted)
{
    /* Window systems and ES keep what they call RGBA8 with blue first. */
    if (storage == TSR_FORMAT_BGRA8_UNORM && wanted == TSR_FORMAT_RGBA8_UNORM)
        return storage;
    if (storage == wanted)
        return wanted;

    const struct tsr_internal_format *own = tsr_internal_format_storing(storage);
    bool matches = own && tsr_find_image_format(own->name) &&
                   tsr_format_info(storage)->block.bytes == tsr_format_info(wanted)->block.bytes;

    return matches ? wanted : TSR_FORMAT_NONE;
}

static void bind_buffer(const struct tsr_texture *texture, struct tsr_texture_binding *binding)
{
    size_t texels = tsr_buffer_texel_count(texture);

    if (texels == 0 || !reinterpret(texture->texels.format->storage, binding->format))
        return;
    binding->kind = TSR_TEXTURE_BUFFER;
    binding->buffer = texture->texels.buffer->store;
    binding->buffer_offset = texture->texels.offset;
    binding->buffer_texels = texels;
}

/* No filter reads an image, so only a level above the base needs a complete mipmap. */
static bool is_usable_level(struct tsr_texture *texture, int level)
{
    const struct tsr_level_range *range = tsr_level_range(texture);

    return level >= range->base && level - range->base < range->count &&
           (level == range->base || range->mipmap_complete);
}

/* The kind of one layer, slice or face. */
static enum tsr_texture_kind kind_of_layer(enum tsr_texture_kind kind)
{
    if (tsr_kinds[kind].is_multisample)
        return TSR_TEXTURE_2D_MULTISAMPLE;
    return tsr_kinds[kind].axes == 1 ? TSR_TEXTURE_1D : TSR_TEXTURE_2D;
}

static void bind_level(struct tsr_texture *texture, const struct tsr_image_view *view,
                       struct tsr_texture_binding *binding)
{
    bool is_whole = view->is_layered || tsr_kinds[texture->kind].max_depth == 1;

    if (!is_usable_level(texture, view->level) || texture->images[0][view->level].border)
        return;

    struct tsr_attached level = tsr_texture_attachment(texture, view->level, view->layer, is_whole);
    enum tsr_format format = reinterpret(level.target.format, binding->format);

    if (!level.target.image || !format)
        return;
    binding->kind = is_whole ? texture->kind : kind_of_layer(texture->kind);
    binding->format = format;
    binding->level_count = 1;
    binding->levels[0] = level.target.image;
    binding->first_layer = level.target.first_layer;
    binding->layer_count = level.layers;
}

const struct tsr_texture_binding *tsr_shader_image(struct tsr_context *ctx, unsigned index)
{
    struct tsr_image_unit *unit = &ctx->textures.image_units[index];

    /* A unit without a texture reads as zero in all four channels. */
    unit->binding = (struct tsr_texture_binding){
        .kind = TSR_TEXTURE_2D,
        .format = tsr_internal_format_named(unit->texture ? unit->view.format : GL_RGBA8)->storage,
        .swizzle = { TSR_SOURCE_X, TSR_SOURCE_Y, TSR_SOURCE_Z, TSR_SOURCE_W },
    };
    if (unit->texture && unit->texture->kind == TSR_TEXTURE_BUFFER)
        bind_buffer(unit->texture, &unit->binding);
    else if (unit->texture)
        bind_level(unit->texture, &unit->view, &unit->binding);
    return &unit->binding;
}
