/* glTexImage and glCompressedTexImage, which give one level a new image. */
#include "main/pixel/pixel.h"
#include "main/texture/es_formats.h"
#include "main/texture/loan.h"
#include "main/texture/rules.h"

struct request {
    int dimensions;
    GLenum target;
    int level;
    GLenum internal_format;
    struct tsr_extent size;
    int border;
    const void *data;
};

/* What the checks make of a request. */
struct plan {
    struct tsr_selection selection;
    struct tsr_texture_image image;
    struct tsr_client_image source;
};

static bool begin_plan(struct tsr_context *ctx, const struct request *request, unsigned kinds,
                       struct plan *plan)
{
    unsigned accepted = tsr_with_dimensions(kinds, request->dimensions);

    plan->image = (struct tsr_texture_image){ .size = request->size, .border = request->border };
    plan->source = (struct tsr_client_image){
        .dimensions = request->dimensions,
        .extent = request->size,
        .pointer = request->data,
    };
    return tsr_select(ctx, tsr_bound_to(request->target),
                      accepted | TSR_BY_FACE | TSR_ACCEPTS_PROXIES, &plan->selection) &&
           tsr_check_level(ctx, plan->selection.texture->kind, request->level);
}

static bool check_image(struct tsr_context *ctx, const struct plan *plan)
{
    const struct tsr_texture *texture = plan->selection.texture;

    return tsr_check_format_for_kind(ctx, texture->kind, plan->image.format) &&
           tsr_check_shape(ctx, texture->kind, &plan->image) && tsr_check_mutable(ctx, texture);
}

/* A proxy forgets an image that does not fit. */
static bool check_fit(struct tsr_context *ctx, const struct plan *plan, int level)
{
    if (tsr_image_fits(ctx, &plan->selection, level, &plan->image))
        return true;
    if (plan->selection.is_proxy)
        tsr_set_image(plan->selection.texture, 0, level, &(struct tsr_texture_image){ 0 });
    return false;
}

static void carry_out(struct tsr_context *ctx, const struct plan *plan, int level)
{
    struct tsr_pixels from;

    if (plan->selection.is_proxy) {
        tsr_set_image(plan->selection.texture, 0, level, &plan->image);
        return;
    }
    if (!tsr_locate_unpack(ctx, &plan->source, &from))
        return;

    /* Depth may leave the stencil or the padding beside it unwritten. */
    bool writes_all = from.origin && tsr_format_is_color(plan->image.format->storage);

    tsr_return_loan(plan->selection.texture);
    if (!tsr_define_image(ctx, &plan->selection, level, plan->image,
                          writes_all ? TSR_FILL_LATER : TSR_FILL_ZERO))
        return;

    struct tsr_region region = tsr_whole_level(plan->selection, level);

    tsr_store_region(ctx, &region, &from);
}

static bool plan_pixels(struct tsr_context *ctx, const struct request *request, GLenum format,
                        GLenum type, struct plan *plan)
{
    const struct tsr_internal_format *wanted =
        tsr_find_internal_format(ctx, request->internal_format);

    if (!tsr_check_pixel_coding(ctx, format, type, &plan->source.coding))
        return false;
    if (!wanted || (ctx->api == TSR_API_ES && tsr_es_takes_only_blocks(wanted)))
        return tsr_reject(ctx, GL_INVALID_VALUE, "%s is not a valid internalformat",
                          TSR_ENUM(request->internal_format));
    tsr_choose_format(plan->selection.texture->kind, wanted, &plan->image);
    if (ctx->api == TSR_API_ES)
        plan->image.format = tsr_es_effective_format(ctx, wanted->name, format, type);
    return plan->image.format && check_image(ctx, plan) && tsr_check_encodable(ctx, wanted) &&
           tsr_check_pixel_kind(ctx, plan->source.coding.kind, wanted);
}

static void specify_pixels(struct tsr_context *ctx, const struct request *request, GLenum format,
                           GLenum type)
{
    struct plan plan;

    if (begin_plan(ctx, request, TSR_PIXEL_KINDS, &plan) &&
        plan_pixels(ctx, request, format, type, &plan) && check_fit(ctx, &plan, request->level))
        carry_out(ctx, &plan, request->level);
}

static bool plan_blocks(struct tsr_context *ctx, const struct request *request, GLsizei size,
                        struct plan *plan)
{
    const struct tsr_internal_format *format =
        tsr_find_internal_format(ctx, request->internal_format);

    if (!format || !tsr_format_is_compressed(format->storage))
        return tsr_reject_enum(ctx, "specific compressed format", request->internal_format);
    tsr_choose_format(plan->selection.texture->kind, format, &plan->image);
    plan->source.coding = tsr_format_coding(format->storage);
    return check_image(ctx, plan) && tsr_check_not_negative(ctx, "imageSize", size);
}

static void specify_blocks(struct tsr_context *ctx, const struct request *request, GLsizei size)
{
    struct plan plan;

    if (begin_plan(ctx, request, TSR_MIPMAP_KINDS, &plan) &&
        plan_blocks(ctx, request, size, &plan) && check_fit(ctx, &plan, request->level) &&
        tsr_check_image_size(ctx, plan.image.format->storage, request->dimensions, request->size,
                             size))
        carry_out(ctx, &plan, request->level);
}

void tsr_TexImage1D(struct tsr_context *ctx, GLenum target, GLint level, GLint internalformat,
                    GLsizei width, GLint border, GLenum format, GLenum type, const void *pixels)
{
    struct request request = { 1, target, level, internalformat, { width, 1, 1 }, border, pixels };

    specify_pixels(ctx, &request, format, type);
}

void tsr_TexImage2D(struct tsr_context *ctx, GLenum target, GLint level, GLint internalformat,
                    GLsizei width, GLsizei height, GLint border, GLenum format, GLenum type,
                    const void *pixels)
{
    struct request request = { 2,      target, level, internalformat, { width, height, 1 },
                               border, pixels };

    specify_pixels(ctx, &request, format, type);
}

void tsr_TexImage3D(struct tsr_context *ctx, GLenum target, GLint level, GLint internalformat,
                    GLsizei width, GLsizei height, GLsizei depth, GLint border, GLenum format,
                    GLenum type, const void *pixels)
{
    struct request request = { 3,      target, level, internalformat, { width, height, depth },
                               border, pixels };

    specify_pixels(ctx, &request, format, type);
}

void tsr_CompressedTexImage1D(struct tsr_context *ctx, GLenum target, GLint level,
                              GLenum internalformat, GLsizei width, GLint border, GLsizei imageSize,
                              const void *data)
{
    struct request request = { 1, target, level, internalformat, { width, 1, 1 }, border, data };

    specify_blocks(ctx, &request, imageSize);
}

void tsr_CompressedTexImage2D(struct tsr_context *ctx, GLenum target, GLint level,
                              GLenum internalformat, GLsizei width, GLsizei height, GLint border,
                              GLsizei imageSize, const void *data)
{
    struct request request = {
        2, target, level, internalformat, { width, height, 1 }, border, data
    };

    specify_blocks(ctx, &request, imageSize);
}

void tsr_CompressedTexImage3D(struct tsr_context *ctx, GLenum target, GLint level,
                              GLenum internalformat, GLsizei width, GLsizei height, GLsizei depth,
                              GLint border, GLsizei imageSize, const void *data)
{
    struct request request = { 3,      target, level, internalformat, { width, height, depth },
                               border, data };

    specify_blocks(ctx, &request, imageSize);
}
