/*
 * Invalidation permits us to forget pixels. They lie in ordinary memory, where forgetting saves
 * nothing, so all that remains is to check the arguments.
 */
#include "main/framebuffer/objects.h"

static bool check_window_attachment(struct tsr_context *ctx, GLenum attachment)
{
    bool is_aspect = attachment >= GL_COLOR && attachment <= GL_STENCIL;
    bool is_buffer = attachment >= GL_FRONT_LEFT && attachment <= GL_BACK_RIGHT;
    bool is_legacy = attachment == GL_ACCUM || (attachment >= GL_AUX0 && attachment <= GL_AUX3);

    return is_aspect || (is_buffer && ctx->api != TSR_API_ES) ||
           (is_legacy && ctx->api == TSR_API_COMPATIBILITY) ||
           tsr_reject_enum(ctx, "attachment of framebuffer 0", attachment);
}

static bool invalidate(struct tsr_context *ctx, const struct tsr_framebuffer *framebuffer,
                       GLsizei count, const GLenum *attachments, GLsizei width, GLsizei height)
{
    if (!framebuffer)
        return false;
    if (count < 0 || width < 0 || height < 0)
        return tsr_reject(ctx, GL_INVALID_VALUE, "the count or the size is negative");
    for (GLsizei i = 0; attachments && i < count; i++) {
        if (tsr_is_window(framebuffer) ? !check_window_attachment(ctx, attachments[i])
                                       : !tsr_attachment_slots(ctx, attachments[i]))
            return false;
    }
    return true;
}

void tsr_InvalidateFramebuffer(struct tsr_context *ctx, GLenum target, GLsizei numAttachments,
                               const GLenum *attachments)
{
    invalidate(ctx, tsr_bound_framebuffer(ctx, target), numAttachments, attachments, 0, 0);
}

void tsr_DiscardFramebufferEXT(struct tsr_context *ctx, GLenum target, GLsizei numAttachments,
                               const GLenum *attachments)
{
    if (target == GL_FRAMEBUFFER)
        tsr_InvalidateFramebuffer(ctx, target, numAttachments, attachments);
    else
        tsr_reject_enum(ctx, "target", target);
}

void tsr_InvalidateSubFramebuffer(struct tsr_context *ctx, GLenum target, GLsizei numAttachments,
                                  const GLenum *attachments, GLint x, GLint y, GLsizei width,
                                  GLsizei height)
{
    (void)x, (void)y;
    invalidate(ctx, tsr_bound_framebuffer(ctx, target), numAttachments, attachments, width, height);
}

void tsr_InvalidateNamedFramebufferData(struct tsr_context *ctx, GLuint framebuffer,
                                        GLsizei numAttachments, const GLenum *attachments)
{
    tsr_InvalidateNamedFramebufferSubData(ctx, framebuffer, numAttachments, attachments, 0, 0, 0,
                                          0);
}

void tsr_InvalidateNamedFramebufferSubData(struct tsr_context *ctx, GLuint framebuffer,
                                           GLsizei numAttachments, const GLenum *attachments,
                                           GLint x, GLint y, GLsizei width, GLsizei height)
{
    (void)x, (void)y;
    invalidate(ctx, tsr_named_framebuffer(ctx, framebuffer, GL_FRAMEBUFFER), numAttachments,
               attachments, width, height);
}
