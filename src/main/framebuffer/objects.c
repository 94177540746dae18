/* Framebuffer objects: their names and their bindings. */
#include "main/framebuffer/objects.h"

#include <stdlib.h>

static void destroy_framebuffer(struct tsr_object *object)
{
    struct tsr_framebuffer *framebuffer = (struct tsr_framebuffer *)object;

    for (int slot = 0; slot < TSR_SLOT_COUNT; slot++)
        tsr_unref(framebuffer->attachments[slot].object);
    free(framebuffer);
}

struct tsr_framebuffer *tsr_framebuffer_create(GLuint name)
{
    static const struct tsr_object_class class = { GL_FRAMEBUFFER, destroy_framebuffer };
    struct tsr_framebuffer *framebuffer = tsr_object_create(&class, sizeof *framebuffer, name);

    if (framebuffer && name)
        framebuffer->selection.draw[0] = framebuffer->selection.read = GL_COLOR_ATTACHMENT0;
    return framebuffer;
}

static bool check_target(struct tsr_context *ctx, GLenum target)
{
    return target == GL_FRAMEBUFFER || target == GL_DRAW_FRAMEBUFFER ||
           target == GL_READ_FRAMEBUFFER || tsr_reject_enum(ctx, "target", target);
}

struct tsr_framebuffer *tsr_bound_framebuffer(struct tsr_context *ctx, GLenum target)
{
    if (!check_target(ctx, target))
        return NULL;
    return target == GL_READ_FRAMEBUFFER ? ctx->framebuffers.read : ctx->framebuffers.draw;
}

struct tsr_framebuffer *tsr_named_framebuffer(struct tsr_context *ctx, GLuint name, GLenum target)
{
    struct tsr_framebuffer *framebuffer = tsr_find(ctx, TSR_NAMES_FRAMEBUFFER, name);

    if (!check_target(ctx, target))
        return NULL;
    if (name == 0)
        return target == GL_READ_FRAMEBUFFER ? ctx->framebuffers.window_read
                                             : ctx->framebuffers.window_draw;
    if (!framebuffer)
        tsr_report_error(ctx, GL_INVALID_OPERATION, "%u does not name a framebuffer", name);
    return framebuffer;
}

static bool publish_framebuffer(struct tsr_context *ctx, GLuint name)
{
    return tsr_publish(ctx, TSR_NAMES_FRAMEBUFFER, tsr_framebuffer_create(name));
}

void tsr_GenFramebuffers(struct tsr_context *ctx, GLsizei n, GLuint *framebuffers)
{
    tsr_generate_names(ctx, TSR_NAMES_FRAMEBUFFER, n, framebuffers);
}

void tsr_CreateFramebuffers(struct tsr_context *ctx, GLsizei n, GLuint *framebuffers)
{
    tsr_create_objects(ctx, TSR_NAMES_FRAMEBUFFER, n, framebuffers, publish_framebuffer);
}

GLboolean tsr_IsFramebuffer(struct tsr_context *ctx, GLuint framebuffer)
{
    return tsr_find(ctx, TSR_NAMES_FRAMEBUFFER, framebuffer) != NULL;
}

void tsr_BindFramebufferEXT(struct tsr_context *ctx, GLenum target, GLuint framebuffer)
{
    struct tsr_framebuffer_state *state = &ctx->framebuffers;

    if (!check_target(ctx, target))
        return;
    if (framebuffer && !tsr_IsFramebuffer(ctx, framebuffer) &&
        !publish_framebuffer(ctx, framebuffer))
        return;
    if (target != GL_READ_FRAMEBUFFER) {
        state->draw = tsr_named_framebuffer(ctx, framebuffer, GL_DRAW_FRAMEBUFFER);
        ctx->dirty |= TSR_DIRTY_FRAMEBUFFER;
    }
    if (target != GL_DRAW_FRAMEBUFFER)
        state->read = tsr_named_framebuffer(ctx, framebuffer, GL_READ_FRAMEBUFFER);
}

void tsr_BindFramebuffer(struct tsr_context *ctx, GLenum target, GLuint framebuffer)
{
    if (ctx->api == TSR_API_CORE && framebuffer &&
        !tsr_name_is_used(ctx, TSR_NAMES_FRAMEBUFFER, framebuffer))
        tsr_report_error(ctx, GL_INVALID_OPERATION, "%u is not from glGenFramebuffers",
                         framebuffer);
    else
        tsr_BindFramebufferEXT(ctx, target, framebuffer);
}

/* The bindings hold no references: a framebuffer is not shared, so it goes with its name. */
static void unbind_framebuffer(struct tsr_context *ctx, void *framebuffer)
{
    if (ctx->framebuffers.draw == framebuffer)
        tsr_BindFramebuffer(ctx, GL_DRAW_FRAMEBUFFER, 0);
    if (ctx->framebuffers.read == framebuffer)
        tsr_BindFramebuffer(ctx, GL_READ_FRAMEBUFFER, 0);
}

void tsr_DeleteFramebuffers(struct tsr_context *ctx, GLsizei n, const GLuint *framebuffers)
{
    tsr_delete_names(ctx, TSR_NAMES_FRAMEBUFFER, n, framebuffers, unbind_framebuffer);
}
