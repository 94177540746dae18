/* Renderbuffers as the sources and the targets of EGL images. */
#include "main/framebuffer/objects.h"

bool tsr_find_egl_image(struct tsr_context *ctx, GLeglImageOES image,
                        struct tsr_shared_image *shared)
{
    return (ctx->find_shared_image && ctx->find_shared_image(image, shared)) ||
           tsr_reject(ctx, GL_INVALID_VALUE, "%p is not an EGL image", image);
}

static enum tsr_share_result share(struct tsr_renderbuffer *renderbuffer,
                                   struct tsr_shared_image *shared)
{
    if (!renderbuffer || !renderbuffer->image || renderbuffer->samples)
        return TSR_SHARE_BAD_OBJECT;
    if (renderbuffer->is_egl_target)
        return TSR_SHARE_ALREADY_SHARED;
    *shared = (struct tsr_shared_image){ tsr_image_ref(renderbuffer->image), renderbuffer->storage,
                                         renderbuffer->layer, renderbuffer->format->name };
    return TSR_SHARE_DONE;
}

enum tsr_share_result tsr_share_renderbuffer(struct tsr_context *ctx, unsigned name,
                                             struct tsr_shared_image *shared)
{
    tsr_lock(ctx);
    enum tsr_share_result result = share(tsr_find(ctx, TSR_NAMES_RENDERBUFFER, name), shared);
    tsr_unlock(ctx);
    return result;
}

void tsr_EGLImageTargetRenderbufferStorageOES(struct tsr_context *ctx, GLenum target,
                                              GLeglImageOES image)
{
    struct tsr_renderbuffer *renderbuffer = tsr_bound_renderbuffer(ctx, target);
    struct tsr_shared_image shared;

    if (!renderbuffer || !tsr_find_egl_image(ctx, image, &shared))
        return;

    const struct tsr_internal_format *format = tsr_internal_format_named(shared.internal_format);

    if (!format || !tsr_context_is(ctx, format->renderable)) {
        tsr_report_error(ctx, GL_INVALID_OPERATION, "%s cannot be drawn to",
                         TSR_ENUM(shared.internal_format));
        tsr_image_unref(shared.image);
        return;
    }
    tsr_replace_renderbuffer_storage(ctx, renderbuffer,
                                     (struct tsr_renderbuffer){ .format = format,
                                                                .width = shared.image->width,
                                                                .height = shared.image->height,
                                                                .image = shared.image,
                                                                .storage = shared.format,
                                                                .layer = shared.layer,
                                                                .is_egl_target = true });
}
