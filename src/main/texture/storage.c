/* glTexStorage and the multisample textures, which get all their images at once and no pixels. */
#include "main/device/mirror.h"
#include "main/texture/loan.h"
#include "main/texture/rules.h"

struct request {
    int dimensions;
    struct tsr_address address;
    int levels;
    GLenum internal_format;
    struct tsr_extent size;
};

static bool allocate_levels(struct tsr_context *ctx, const struct tsr_selection *selection,
                            struct tsr_texture_image *images, int levels)
{
    enum tsr_texture_kind kind = selection->texture->kind;

    for (int level = 0; level < levels; level++) {
        if (level > 0)
            images[level] = tsr_next_level(kind, images[level - 1]);
        if (!selection->is_proxy && !tsr_allocate_storage(ctx, kind, &images[level], TSR_FILL_ZERO))
            return false;
    }
    return true;
}

static void define_levels(struct tsr_context *ctx, const struct tsr_selection *selection,
                          const struct tsr_texture_image *base, int levels, bool immutable)
{
    struct tsr_texture *texture = selection->texture;
    struct tsr_texture_image images[TSR_MAX_LEVELS] = { *base };

    if (selection->is_proxy)
        tsr_drop_images(texture);
    if (!tsr_image_fits(ctx, selection, 0, base))
        return;
    if (allocate_levels(ctx, selection, images, levels)) {
        tsr_return_loan(texture);
        for (int level = 0; level < TSR_MAX_LEVELS; level++)
            tsr_set_level(texture, level, images[level]);
        if (immutable && !selection->is_proxy) {
            texture->immutable = true;
            texture->view.immutable_levels = texture->view.levels = levels;
            texture->view.layers =
                texture->kind == TSR_TEXTURE_3D ? 1 : tsr_storage_layers(texture->kind, base->size);
        }
        tsr_texture_changed(ctx, texture);
        if (!selection->is_proxy)
            tsr_mirror_texture(ctx, texture, false);
    }
    for (int level = 0; level < levels; level++)
        tsr_image_unref(images[level].storage);
}

static bool check_immutable_request(struct tsr_context *ctx, const struct request *request,
                                    const struct tsr_selection *selection,
                                    const struct tsr_texture_image *base)
{
    struct tsr_extent size = request->size;

    if (base->format->traits & TSR_UNSIZED)
        return tsr_reject_enum(ctx, "sized internalformat", request->internal_format);
    if (request->levels < 1 || size.width < 1 || size.height < 1 || size.depth < 1)
        return tsr_reject(ctx, GL_INVALID_VALUE, "%d levels of %dx%dx%d: each must be at least 1",
                          request->levels, size.width, size.height, size.depth);
    if (request->levels > tsr_full_level_count(selection->texture->kind, base))
        return tsr_reject(ctx, GL_INVALID_OPERATION, "such a texture cannot have %d levels",
                          request->levels);
    if (selection->texture->object.name == 0 && !selection->is_proxy)
        return tsr_reject(ctx, GL_INVALID_OPERATION,
                          "the default texture cannot be made immutable");
    return true;
}

static bool begin(struct tsr_context *ctx, const struct request *request, unsigned kinds,
                  struct tsr_selection *selection, struct tsr_texture_image *base)
{
    unsigned accepted = tsr_with_dimensions(kinds, request->dimensions) | TSR_ACCEPTS_PROXIES;

    *base = (struct tsr_texture_image){
        .format = tsr_find_internal_format(ctx, request->internal_format),
        .reported_format = request->internal_format,
        .size = request->size,
    };
    return tsr_select(ctx, request->address, accepted, selection) &&
           (base->format || tsr_reject_enum(ctx, "internalformat", request->internal_format)) &&
           tsr_check_shape(ctx, selection->texture->kind, base);
}

static bool check_format(struct tsr_context *ctx, enum tsr_texture_kind kind,
                         const struct tsr_internal_format *format)
{
    if (kind == TSR_TEXTURE_RECTANGLE && tsr_format_is_compressed(format->storage))
        return tsr_reject(ctx, GL_INVALID_OPERATION, "a rectangle texture cannot be compressed");
    return tsr_check_format_for_kind(ctx, kind, format);
}

static void make_storage(struct tsr_context *ctx, const struct request *request)
{
    struct tsr_selection selection;
    struct tsr_texture_image base;

    if (begin(ctx, request, TSR_PIXEL_KINDS, &selection, &base) &&
        check_immutable_request(ctx, request, &selection, &base) &&
        check_format(ctx, selection.texture->kind, base.format) &&
        tsr_check_mutable(ctx, selection.texture))
        define_levels(ctx, &selection, &base, request->levels, true);
}

static bool check_samples(struct tsr_context *ctx, const struct tsr_selection *selection,
                          const struct tsr_internal_format *format, int samples)
{
    if (!tsr_context_is(ctx, format->renderable))
        return tsr_reject_enum(ctx, "renderable internalformat", format->name);
    if (samples < 1)
        return tsr_reject(ctx, GL_INVALID_VALUE, "samples is %d", samples);
    if (samples <= TSR_MAX_SAMPLES)
        return true;
    if (selection->is_proxy)
        tsr_drop_images(selection->texture);
    else
        tsr_report_error(ctx, GL_INVALID_OPERATION, "samples is %d, above the limit of %d", samples,
                         TSR_MAX_SAMPLES);
    return false;
}

static void make_multisample(struct tsr_context *ctx, const struct request *request, int samples,
                             bool fixed_locations, bool immutable)
{
    struct tsr_selection selection;
    struct tsr_texture_image base;

    if (!begin(ctx, request, TSR_MULTISAMPLE_KINDS, &selection, &base) ||
        (immutable && !check_immutable_request(ctx, request, &selection, &base)) ||
        !check_samples(ctx, &selection, base.format, samples) ||
        !tsr_check_mutable(ctx, selection.texture))
        return;
    base.samples = tsr_granted_samples(samples);
    base.varies_sample_locations = !fixed_locations;
    define_levels(ctx, &selection, &base, 1, immutable);
}

void tsr_TexStorage1D(struct tsr_context *ctx, GLenum target, GLsizei levels, GLenum internalformat,
                      GLsizei width)
{
    struct request request = { 1, tsr_bound_to(target), levels, internalformat, { width, 1, 1 } };

    make_storage(ctx, &request);
}

void tsr_TexStorage2D(struct tsr_context *ctx, GLenum target, GLsizei levels, GLenum internalformat,
                      GLsizei width, GLsizei height)
{
    struct request request = {
        2, tsr_bound_to(target), levels, internalformat, { width, height, 1 }
    };

    make_storage(ctx, &request);
}

void tsr_TexStorage3D(struct tsr_context *ctx, GLenum target, GLsizei levels, GLenum internalformat,
                      GLsizei width, GLsizei height, GLsizei depth)
{
    struct request request = {
        3, tsr_bound_to(target), levels, internalformat, { width, height, depth }
    };

    make_storage(ctx, &request);
}

void tsr_TextureStorage1D(struct tsr_context *ctx, GLuint texture, GLsizei levels,
                          GLenum internalformat, GLsizei width)
{
    struct request request = { 1, tsr_named(texture), levels, internalformat, { width, 1, 1 } };

    make_storage(ctx, &request);
}

void tsr_TextureStorage2D(struct tsr_context *ctx, GLuint texture, GLsizei levels,
                          GLenum internalformat, GLsizei width, GLsizei height)
{
    struct request request = {
        2, tsr_named(texture), levels, internalformat, { width, height, 1 }
    };

    make_storage(ctx, &request);
}

void tsr_TextureStorage3D(struct tsr_context *ctx, GLuint texture, GLsizei levels,
                          GLenum internalformat, GLsizei width, GLsizei height, GLsizei depth)
{
    struct request request = {
        3, tsr_named(texture), levels, internalformat, { width, height, depth }
    };

    make_storage(ctx, &request);
}

void tsr_TexImage2DMultisample(struct tsr_context *ctx, GLenum target, GLsizei samples,
                               GLenum internalformat, GLsizei width, GLsizei height,
                               GLboolean fixedsamplelocations)
{
    struct request request = { 2, tsr_bound_to(target), 1, internalformat, { width, height, 1 } };

    make_multisample(ctx, &request, samples, fixedsamplelocations, false);
}

void tsr_TexImage3DMultisample(struct tsr_context *ctx, GLenum target, GLsizei samples,
                               GLenum internalformat, GLsizei width, GLsizei height, GLsizei depth,
                               GLboolean fixedsamplelocations)
{
    struct request request = {
        3, tsr_bound_to(target), 1, internalformat, { width, height, depth }
    };

    make_multisample(ctx, &request, samples, fixedsamplelocations, false);
}

void tsr_TexStorage2DMultisample(struct tsr_context *ctx, GLenum target, GLsizei samples,
                                 GLenum internalformat, GLsizei width, GLsizei height,
                                 GLboolean fixedsamplelocations)
{
    struct request request = { 2, tsr_bound_to(target), 1, internalformat, { width, height, 1 } };

    make_multisample(ctx, &request, samples, fixedsamplelocations, true);
}

void tsr_TexStorage3DMultisample(struct tsr_context *ctx, GLenum target, GLsizei samples,
                                 GLenum internalformat, GLsizei width, GLsizei height,
                                 GLsizei depth, GLboolean fixedsamplelocations)
{
    struct request request = {
        3, tsr_bound_to(target), 1, internalformat, { width, height, depth }
    };

    make_multisample(ctx, &request, samples, fixedsamplelocations, true);
}

void tsr_TextureStorage2DMultisample(struct tsr_context *ctx, GLuint texture, GLsizei samples,
                                     GLenum internalformat, GLsizei width, GLsizei height,
                                     GLboolean fixedsamplelocations)
{
    struct request request = { 2, tsr_named(texture), 1, internalformat, { width, height, 1 } };

    make_multisample(ctx, &request, samples, fixedsamplelocations, true);
}

void tsr_TextureStorage3DMultisample(struct tsr_context *ctx, GLuint texture, GLsizei samples,
                                     GLenum internalformat, GLsizei width, GLsizei height,
                                     GLsizei depth, GLboolean fixedsamplelocations)
{
    struct request request = { 3, tsr_named(texture), 1, internalformat, { width, height, depth } };

    make_multisample(ctx, &request, samples, fixedsamplelocations, true);
}
