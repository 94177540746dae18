#include "main/texture/objects.h"

#include "main/device/mirror.h"
#include "main/texture/image_units.h"
#include "main/texture/loan.h"
#include "util/memory.h"

const struct tsr_sampler_parameters tsr_initial_sampler_parameters = {
    .min_filter = GL_NEAREST_MIPMAP_LINEAR,
    .mag_filter = GL_LINEAR,
    .wrap = { GL_REPEAT, GL_REPEAT, GL_REPEAT },
    .compare_mode = GL_NONE,
    .compare_function = GL_LEQUAL,
    .srgb_decode = GL_DECODE_EXT,
    .min_lod = -1000,
    .max_lod = 1000,
    .max_anisotropy = 1,
};

static void destroy_texture(struct tsr_object *object)
{
    struct tsr_texture *texture = (struct tsr_texture *)object;

    tsr_return_loan(texture);
    tsr_mirror_destroy(texture->mirror);
    tsr_drop_images(texture);
    tsr_unref(texture->texels.buffer);
    free(texture);
}

static const struct tsr_object_class texture_class = { GL_TEXTURE, destroy_texture };

struct tsr_texture *tsr_texture_create(const struct tsr_context *ctx, enum tsr_texture_kind kind,
                                       GLuint name)
{
    bool is_compatibility = ctx->api == TSR_API_COMPATIBILITY;
    struct tsr_texture *texture = tsr_object_create(
        &texture_class, sizeof *texture + tsr_kinds[kind].faces * sizeof texture->images[0], name);

    if (!texture)
        return NULL;
    texture->kind = kind;
    texture->parameters = (struct tsr_texture_parameters){
        .sampler = tsr_initial_sampler_parameters,
        .max_level = 1000,
        .swizzle = { GL_RED, GL_GREEN, GL_BLUE, GL_ALPHA },
        .depth_mode = is_compatibility ? GL_LUMINANCE : GL_RED,
        .depth_stencil_mode = GL_DEPTH_COMPONENT,
        .priority = 1,
    };
    if (tsr_kinds[kind].max_levels == 1) {
        GLenum filter = tsr_kinds[kind].is_multisample ? GL_NEAREST : GL_LINEAR;

        texture->parameters.sampler.min_filter = texture->parameters.sampler.mag_filter = filter;
        for (int axis = 0; axis < 3; axis++)
            texture->parameters.sampler.wrap[axis] = GL_CLAMP_TO_EDGE;
    }
    if (kind == TSR_TEXTURE_BUFFER)
        texture->texels.format =
            tsr_internal_format_named(is_compatibility ? GL_LUMINANCE8 : GL_R8);
    return texture;
}

void tsr_bind_texture(struct tsr_context *ctx, unsigned unit, struct tsr_texture *texture)
{
    struct tsr_texture **slot = &ctx->textures.units[unit].bound[texture->kind];

    if (*slot == texture)
        return;
    tsr_assign(slot, texture);
    ctx->dirty |= TSR_DIRTY_TEXTURES;
}

void tsr_GenTextures(struct tsr_context *ctx, GLsizei n, GLuint *textures)
{
    tsr_generate_names(ctx, TSR_NAMES_TEXTURE, n, textures);
}

void tsr_CreateTextures(struct tsr_context *ctx, GLenum target, GLsizei n, GLuint *textures)
{
    enum tsr_texture_kind kind = tsr_kind_of_target(ctx, target);

    if (kind == TSR_TEXTURE_KIND_COUNT) {
        tsr_reject_enum(ctx, "target", target);
        return;
    }
    if (!tsr_generate_names(ctx, TSR_NAMES_TEXTURE, n, textures))
        return;
    for (GLsizei i = 0; i < n; i++) {
        if (!tsr_publish(ctx, TSR_NAMES_TEXTURE, tsr_texture_create(ctx, kind, textures[i])))
            return;
    }
}

static void unbind_texture(struct tsr_context *ctx, void *object)
{
    struct tsr_texture *texture = object;

    for (unsigned unit = 0; unit < TSR_MAX_TEXTURE_UNITS; unit++) {
        if (ctx->textures.units[unit].bound[texture->kind] == texture)
            tsr_bind_texture(ctx, unit, ctx->textures.defaults[texture->kind]);
    }
    tsr_unbind_from_image_units(ctx, texture);
    tsr_detach_from_bound_framebuffers(ctx, texture);
}

void tsr_DeleteTextures(struct tsr_context *ctx, GLsizei n, const GLuint *textures)
{
    tsr_delete_names(ctx, TSR_NAMES_TEXTURE, n, textures, unbind_texture);
}

GLboolean tsr_IsTexture(struct tsr_context *ctx, GLuint texture)
{
    return tsr_find(ctx, TSR_NAMES_TEXTURE, texture) != NULL;
}

void tsr_ActiveTexture(struct tsr_context *ctx, GLenum texture)
{
    if (texture - GL_TEXTURE0 < TSR_MAX_TEXTURE_UNITS)
        ctx->textures.active = texture - GL_TEXTURE0;
    else
        tsr_reject_enum(ctx, "texture unit", texture);
}

static bool find_or_create(struct tsr_context *ctx, GLenum target, GLuint name,
                           struct tsr_texture **texture)
{
    enum tsr_texture_kind kind = tsr_kind_of_target(ctx, target);

    if (kind == TSR_TEXTURE_KIND_COUNT)
        return tsr_reject_enum(ctx, "target", target);
    *texture = name ? tsr_find(ctx, TSR_NAMES_TEXTURE, name) : ctx->textures.defaults[kind];
    if (*texture)
        return (*texture)->kind == kind ||
               tsr_reject(ctx, GL_INVALID_OPERATION, "texture %u is a %s", name,
                          TSR_ENUM(tsr_kinds[(*texture)->kind].target));
    if (ctx->api == TSR_API_CORE && !tsr_name_is_used(ctx, TSR_NAMES_TEXTURE, name))
        return tsr_reject(ctx, GL_INVALID_OPERATION, "%u did not come from glGenTextures", name);
    *texture = tsr_texture_create(ctx, kind, name);
    return tsr_publish(ctx, TSR_NAMES_TEXTURE, *texture);
}

void tsr_BindTexture(struct tsr_context *ctx, GLenum target, GLuint texture)
{
    struct tsr_texture *found;

    if (find_or_create(ctx, target, texture, &found))
        tsr_bind_texture(ctx, ctx->textures.active, found);
}

/* The name 0 resets every target. */
static void bind_by_name(struct tsr_context *ctx, unsigned unit, GLuint name)
{
    struct tsr_selection selection;

    for (int kind = 0; name == 0 && kind < TSR_TEXTURE_KIND_COUNT; kind++)
        tsr_bind_texture(ctx, unit, ctx->textures.defaults[kind]);
    if (name != 0 && tsr_select(ctx, tsr_named(name), TSR_ANY_KIND, &selection))
        tsr_bind_texture(ctx, unit, selection.texture);
}

void tsr_BindTextureUnit(struct tsr_context *ctx, GLuint unit, GLuint texture)
{
    if (unit < TSR_MAX_TEXTURE_UNITS)
        bind_by_name(ctx, unit, texture);
    else
        tsr_report_error(ctx, GL_INVALID_VALUE, "there is no texture unit %u", unit);
}

bool tsr_check_unit_range(struct tsr_context *ctx, GLuint first, GLsizei count, int units)
{
    if (!tsr_check_not_negative(ctx, "count", count))
        return false;
    if ((uint64_t)first + count > (uint64_t)units)
        return tsr_reject(ctx, GL_INVALID_OPERATION,
                          "%d units from %u are more than the %d there are", count, first, units);
    return true;
}

void tsr_BindTextures(struct tsr_context *ctx, GLuint first, GLsizei count, const GLuint *textures)
{
    if (!tsr_check_unit_range(ctx, first, count, TSR_MAX_TEXTURE_UNITS))
        return;
    for (GLsizei i = 0; i < count; i++)
        bind_by_name(ctx, first + i, textures ? textures[i] : 0);
}

void tsr_PrioritizeTextures(struct tsr_context *ctx, GLsizei n, const GLuint *textures,
                            const GLfloat *priorities)
{
    if (!tsr_check_not_negative(ctx, "n", n))
        return;
    for (GLsizei i = 0; textures && priorities && i < n; i++) {
        struct tsr_texture *texture = tsr_find(ctx, TSR_NAMES_TEXTURE, textures[i]);

        if (texture)
            texture->parameters.priority = TSR_CLAMP(priorities[i], 0.0f, 1.0f);
    }
}

/* Every texture is resident, and GL leaves `residences` alone in that case. */
GLboolean tsr_AreTexturesResident(struct tsr_context *ctx, GLsizei n, const GLuint *textures,
                                  GLboolean *residences)
{
    (void)residences;
    if (!tsr_check_not_negative(ctx, "n", n))
        return false;
    for (GLsizei i = 0; textures && i < n; i++) {
        if (!tsr_find(ctx, TSR_NAMES_TEXTURE, textures[i]))
            return tsr_reject(ctx, GL_INVALID_VALUE, "%u does not name a texture", textures[i]);
    }
    return GL_TRUE;
}
