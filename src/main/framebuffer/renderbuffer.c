/* Renderbuffers: their names and their storage. */
#include <stdlib.h>

#include "main/framebuffer/objects.h"

static void destroy_renderbuffer(struct tsr_object *object)
{
    tsr_image_unref(((struct tsr_renderbuffer *)object)->image);
    free(object);
}

static bool publish_renderbuffer(struct tsr_context *ctx, GLuint name)
{
    static const struct tsr_object_class class = { GL_RENDERBUFFER, destroy_renderbuffer };

    return tsr_publish(ctx, TSR_NAMES_RENDERBUFFER,
                       tsr_object_create(&class, sizeof(struct tsr_renderbuffer), name));
}

static bool check_target(struct tsr_context *ctx, GLenum target)
{
    return target == GL_RENDERBUFFER || tsr_reject_enum(ctx, "target", target);
}

struct tsr_renderbuffer *tsr_bound_renderbuffer(struct tsr_context *ctx, GLenum target)
{
    if (!check_target(ctx, target))
        return NULL;
    if (!ctx->framebuffers.renderbuffer)
        tsr_report_error(ctx, GL_INVALID_OPERATION, "no renderbuffer is bound");
    return ctx->framebuffers.renderbuffer;
}

struct tsr_renderbuffer *tsr_named_renderbuffer(struct tsr_context *ctx, GLuint name)
{
    struct tsr_renderbuffer *renderbuffer = tsr_find(ctx, TSR_NAMES_RENDERBUFFER, name);

    if (!renderbuffer)
        tsr_report_error(ctx, GL_INVALID_OPERATION, "%u does not name a renderbuffer", name);
    return renderbuffer;
}

struct tsr_attached tsr_renderbuffer_attachment(const struct tsr_renderbuffer *renderbuffer)
{
    if (!renderbuffer->image)
        return (struct tsr_attached){ 0 };
    return (struct tsr_attached){
        .target = { .image = renderbuffer->image,
                    .format = renderbuffer->storage,
                    .first_layer = renderbuffer->layer },
        .internal_format = renderbuffer->format->name,
        .base_format = renderbuffer->format->base,
        .layers = 1,
        .fixed_sample_locations = true,
    };
}

bool tsr_find_renderbuffer_image(struct tsr_context *ctx, GLuint name,
                                 struct tsr_attached *attached)
{
    struct tsr_renderbuffer *renderbuffer = tsr_find(ctx, TSR_NAMES_RENDERBUFFER, name);

    if (renderbuffer)
        *attached = tsr_renderbuffer_attachment(renderbuffer);
    return renderbuffer;
}

void tsr_GenRenderbuffers(struct tsr_context *ctx, GLsizei n, GLuint *renderbuffers)
{
    tsr_generate_names(ctx, TSR_NAMES_RENDERBUFFER, n, renderbuffers);
}

void tsr_CreateRenderbuffers(struct tsr_context *ctx, GLsizei n, GLuint *renderbuffers)
{
    tsr_create_objects(ctx, TSR_NAMES_RENDERBUFFER, n, renderbuffers, publish_renderbuffer);
}

GLboolean tsr_IsRenderbuffer(struct tsr_context *ctx, GLuint renderbuffer)
{
    return tsr_find(ctx, TSR_NAMES_RENDERBUFFER, renderbuffer) != NULL;
}

void tsr_BindRenderbufferEXT(struct tsr_context *ctx, GLenum target, GLuint renderbuffer)
{
    if (!check_target(ctx, target))
        return;
    if (!renderbuffer || tsr_IsRenderbuffer(ctx, renderbuffer) ||
        publish_renderbuffer(ctx, renderbuffer))
        tsr_assign(&ctx->framebuffers.renderbuffer,
                   tsr_find(ctx, TSR_NAMES_RENDERBUFFER, renderbuffer));
}

void tsr_BindRenderbuffer(struct tsr_context *ctx, GLenum target, GLuint renderbuffer)
{
    if (ctx->api == TSR_API_CORE && renderbuffer &&
        !tsr_name_is_used(ctx, TSR_NAMES_RENDERBUFFER, renderbuffer))
        tsr_report_error(ctx, GL_INVALID_OPERATION, "%u is not from glGenRenderbuffers",
                         renderbuffer);
    else
        tsr_BindRenderbufferEXT(ctx, target, renderbuffer);
}

static void unbind_renderbuffer(struct tsr_context *ctx, void *renderbuffer)
{
    if (ctx->framebuffers.renderbuffer == renderbuffer)
        tsr_assign(&ctx->framebuffers.renderbuffer, NULL);
    tsr_detach_from_bound_framebuffers(ctx, renderbuffer);
}

void tsr_DeleteRenderbuffers(struct tsr_context *ctx, GLsizei n, const GLuint *renderbuffers)
{
    tsr_delete_names(ctx, TSR_NAMES_RENDERBUFFER, n, renderbuffers, unbind_renderbuffer);
}

void tsr_replace_renderbuffer_storage(struct tsr_context *ctx,
                                      struct tsr_renderbuffer *renderbuffer,
                                      struct tsr_renderbuffer storage)
{
    tsr_image_unref(renderbuffer->image);
    storage.object = renderbuffer->object;
    *renderbuffer = storage;
    ctx->dirty |= TSR_DIRTY_FRAMEBUFFER;
}

static bool check_storage(struct tsr_context *ctx, GLenum internal_format, GLsizei samples,
                          GLsizei width, GLsizei height)
{
    const struct tsr_internal_format *format = tsr_internal_format_named(internal_format);
    /* EXT_texture_shared_exponent asks for storage that no complete framebuffer can have. */
    bool is_only_stored = internal_format == GL_RGB9_E5 && ctx->api != TSR_API_ES;

    if (!format || !(tsr_context_is(ctx, format->renderable) || is_only_stored) ||
        (ctx->api == TSR_API_ES && (format->traits & TSR_UNSIZED)))
        return tsr_reject_enum(ctx, "format for a renderbuffer", internal_format);
    if (width < 0 || height < 0 || width > TSR_MAX_IMAGE_SIZE || height > TSR_MAX_IMAGE_SIZE)
        return tsr_reject(ctx, GL_INVALID_VALUE, "a side of %d x %d is not from 0 to %d", width,
                          height, TSR_MAX_IMAGE_SIZE);
    if (!tsr_check_not_negative(ctx, "samples", samples))
        return false;
    if (samples > tsr_most_samples(ctx, format))
        return tsr_reject(ctx, GL_INVALID_OPERATION, "%s cannot have %d samples",
                          TSR_ENUM(internal_format), samples);
    return true;
}

static void allocate(struct tsr_context *ctx, struct tsr_renderbuffer *renderbuffer,
                     GLsizei samples, GLenum internal_format, GLsizei width, GLsizei height)
{
    if (!renderbuffer || !check_storage(ctx, internal_format, samples, width, height))
        return;

    const struct tsr_internal_format *format = tsr_internal_format_named(internal_format);
    struct tsr_renderbuffer storage = { .format = format,
                                        .storage = format->storage,
                                        .width = width,
                                        .height = height,
                                        .samples = samples ? tsr_granted_samples(samples) : 0 };

    if (width && height) {
        storage.image = tsr_image_create(format->storage, width, height, 1,
                                         TSR_MAX(storage.samples, 1), TSR_FILL_ZERO);
        if (!storage.image) {
            tsr_out_of_memory(ctx);
            return;
        }
    }
    tsr_replace_renderbuffer_storage(ctx, renderbuffer, storage);
}

void tsr_RenderbufferStorage(struct tsr_context *ctx, GLenum target, GLenum internalformat,
                             GLsizei width, GLsizei height)
{
    allocate(ctx, tsr_bound_renderbuffer(ctx, target), 0, internalformat, width, height);
}

void tsr_RenderbufferStorageMultisample(struct tsr_context *ctx, GLenum target, GLsizei samples,
                                        GLenum internalformat, GLsizei width, GLsizei height)
{
    allocate(ctx, tsr_bound_renderbuffer(ctx, target), samples, internalformat, width, height);
}

void tsr_NamedRenderbufferStorage(struct tsr_context *ctx, GLuint renderbuffer,
                                  GLenum internalformat, GLsizei width, GLsizei height)
{
    allocate(ctx, tsr_named_renderbuffer(ctx, renderbuffer), 0, internalformat, width, height);
}

void tsr_NamedRenderbufferStorageMultisample(struct tsr_context *ctx, GLuint renderbuffer,
                                             GLsizei samples, GLenum internalformat, GLsizei width,
                                             GLsizei height)
{
    allocate(ctx, tsr_named_renderbuffer(ctx, renderbuffer), samples, internalformat, width,
             height);
}

static void get_parameter(struct tsr_context *ctx, const struct tsr_renderbuffer *renderbuffer,
                          GLenum name, GLint *value)
{
    if (!renderbuffer || !value)
        return;

    const struct tsr_internal_format *format = renderbuffer->format;

    if (name == GL_RENDERBUFFER_WIDTH)
        *value = renderbuffer->width;
    else if (name == GL_RENDERBUFFER_HEIGHT)
        *value = renderbuffer->height;
    else if (name == GL_RENDERBUFFER_SAMPLES)
        *value = renderbuffer->samples;
    else if (name == GL_RENDERBUFFER_INTERNAL_FORMAT)
        *value = format ? format->name : ctx->api == TSR_API_ES ? GL_RGBA4 : GL_RGBA;
    else if (name >= GL_RENDERBUFFER_RED_SIZE && name <= GL_RENDERBUFFER_STENCIL_SIZE)
        *value = tsr_rendered_bits(format, name - GL_RENDERBUFFER_RED_SIZE);
    else
        tsr_reject_enum(ctx, "pname", name);
}

void tsr_GetRenderbufferParameteriv(struct tsr_context *ctx, GLenum target, GLenum pname,
                                    GLint *params)
{
    get_parameter(ctx, tsr_bound_renderbuffer(ctx, target), pname, params);
}

void tsr_GetNamedRenderbufferParameteriv(struct tsr_context *ctx, GLuint renderbuffer, GLenum pname,
                                         GLint *params)
{
    get_parameter(ctx, tsr_named_renderbuffer(ctx, renderbuffer), pname, params);
}
