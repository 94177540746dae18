/* Which colour buffers are drawn to and read from. */
#include "main/framebuffer/objects.h"

enum { FRONT = 1 << TSR_FRONT_BUFFER, BACK = 1 << TSR_BACK_BUFFER };

/* No window is a stereo one or has auxiliary buffers, so some names select nothing. */
static const struct window_buffer {
    GLenum name;
    uint8_t slots, contexts;
    bool names_several;
} window_buffers[] = {
    { GL_BACK, BACK, TSR_IN_ALL, true },
    { GL_FRONT, FRONT, TSR_IN_DESKTOP, true },
    { GL_FRONT_LEFT, FRONT, TSR_IN_DESKTOP, false },
    { GL_BACK_LEFT, BACK, TSR_IN_DESKTOP, false },
    { GL_LEFT, FRONT | BACK, TSR_IN_DESKTOP, true },
    { GL_FRONT_AND_BACK, FRONT | BACK, TSR_IN_DESKTOP, true },
    { GL_FRONT_RIGHT, 0, TSR_IN_DESKTOP, false },
    { GL_BACK_RIGHT, 0, TSR_IN_DESKTOP, false },
    { GL_RIGHT, 0, TSR_IN_DESKTOP, true },
    { GL_AUX0, 0, TSR_IN_COMPATIBILITY, false },
    { GL_AUX1, 0, TSR_IN_COMPATIBILITY, false },
    { GL_AUX2, 0, TSR_IN_COMPATIBILITY, false },
    { GL_AUX3, 0, TSR_IN_COMPATIBILITY, false },
};

static const struct window_buffer *find_window_buffer(const struct tsr_context *ctx, GLenum name)
{
    for (size_t i = 0; i < TSR_COUNT(window_buffers); i++) {
        if (window_buffers[i].name == name && tsr_context_is(ctx, window_buffers[i].contexts))
            return &window_buffers[i];
    }
    return NULL;
}

unsigned tsr_selected_slots(const struct tsr_context *ctx,
                            const struct tsr_framebuffer *framebuffer, GLenum buffer)
{
    if (!tsr_is_window(framebuffer)) {
        GLuint color = buffer - GL_COLOR_ATTACHMENT0;

        return color < TSR_MAX_DRAW_BUFFERS ? 1u << color : 0;
    }

    const struct window_buffer *found = find_window_buffer(ctx, buffer);

    if (!found || !framebuffer->surface)
        return 0;
    if (framebuffer->surface->visual.double_buffered)
        return found->slots;
    /* ES and glDrawBuffers call the only buffer of a surface GL_BACK. */
    return buffer == GL_BACK ? FRONT : found->slots & FRONT;
}

static bool check_buffer(struct tsr_context *ctx, const struct tsr_framebuffer *framebuffer,
                         GLenum buffer)
{
    bool is_attachment = buffer >= GL_COLOR_ATTACHMENT0 && buffer <= GL_COLOR_ATTACHMENT31;

    if (buffer == GL_NONE)
        return true;
    if (!is_attachment && !find_window_buffer(ctx, buffer))
        return tsr_reject_enum(ctx, "colour buffer", buffer);
    if (!tsr_selected_slots(ctx, framebuffer, buffer))
        return tsr_reject(ctx, GL_INVALID_OPERATION, "framebuffer %u has no %s",
                          framebuffer->object.name, TSR_ENUM(buffer));
    return true;
}

/* For glDrawBuffer and glReadBuffer, where the desktop's GL_BACK needs a real back buffer. */
static bool check_single_buffer(struct tsr_context *ctx, const struct tsr_framebuffer *framebuffer,
                                GLenum buffer)
{
    if (buffer == GL_BACK && ctx->api != TSR_API_ES &&
        tsr_selected_slots(ctx, framebuffer, buffer) == FRONT)
        return tsr_reject(ctx, GL_INVALID_OPERATION, "framebuffer 0 has no back buffer");
    return check_buffer(ctx, framebuffer, buffer);
}

/* The two framebuffers 0 are one as far as the application can tell. */
static void store(struct tsr_context *ctx, struct tsr_framebuffer *framebuffer,
                  struct tsr_buffer_selection selection)
{
    framebuffer->selection = selection;
    if (tsr_is_window(framebuffer))
        ctx->framebuffers.window_draw->selection = ctx->framebuffers.window_read->selection =
            selection;
    ctx->dirty |= TSR_DIRTY_FRAMEBUFFER;
}

static void draw_buffer(struct tsr_context *ctx, struct tsr_framebuffer *framebuffer, GLenum buffer)
{
    if (framebuffer && check_single_buffer(ctx, framebuffer, buffer))
        store(ctx, framebuffer,
              (struct tsr_buffer_selection){ { buffer }, framebuffer->selection.read });
}

static void read_buffer(struct tsr_context *ctx, struct tsr_framebuffer *framebuffer, GLenum buffer)
{
    if (framebuffer && check_single_buffer(ctx, framebuffer, buffer)) {
        struct tsr_buffer_selection selection = framebuffer->selection;

        selection.read = buffer;
        store(ctx, framebuffer, selection);
    }
}

static bool lists_back_buffer(const struct tsr_context *ctx)
{
    return ctx->api == TSR_API_ES || ctx->offer->version >= 45 ||
           tsr_has_extension(ctx, "GL_ARB_ES3_1_compatibility");
}

static bool check_one_of_several(struct tsr_context *ctx, const struct tsr_framebuffer *framebuffer,
                                 GLsizei index, GLsizei count, GLenum buffer)
{
    const struct window_buffer *named = find_window_buffer(ctx, buffer);

    if (named && named->names_several && !(buffer == GL_BACK && lists_back_buffer(ctx)))
        return tsr_reject(ctx, GL_INVALID_ENUM, "%s names several buffers", TSR_ENUM(buffer));
    if (buffer == GL_BACK && count != 1)
        return tsr_reject(ctx, GL_INVALID_OPERATION, "GL_BACK must be the only buffer");
    if (!check_buffer(ctx, framebuffer, buffer))
        return false;
    if (ctx->api == TSR_API_ES && !tsr_is_window(framebuffer) && buffer != GL_NONE &&
        buffer != GL_COLOR_ATTACHMENT0 + (GLenum)index)
        return tsr_reject(ctx, GL_INVALID_OPERATION, "in ES, buffer %d is attachment %d or none",
                          index, index);
    return true;
}

static bool check_draw_buffers(struct tsr_context *ctx, const struct tsr_framebuffer *framebuffer,
                               GLsizei count, const GLenum *buffers)
{
    unsigned taken = 0;

    if (count < 0 || count > TSR_MAX_DRAW_BUFFERS)
        return tsr_reject(ctx, GL_INVALID_VALUE, "n, %d, is not from 0 to %d", count,
                          TSR_MAX_DRAW_BUFFERS);
    if (ctx->api == TSR_API_ES && tsr_is_window(framebuffer) && count != 1)
        return tsr_reject(ctx, GL_INVALID_OPERATION, "in ES, framebuffer 0 takes one buffer");
    for (GLsizei i = 0; i < count; i++) {
        unsigned slots = tsr_selected_slots(ctx, framebuffer, buffers[i]);

        if (!check_one_of_several(ctx, framebuffer, i, count, buffers[i]))
            return false;
        if (taken & slots)
            return tsr_reject(ctx, GL_INVALID_OPERATION, "%s is named twice", TSR_ENUM(buffers[i]));
        taken |= slots;
    }
    return true;
}

static void draw_buffers(struct tsr_context *ctx, struct tsr_framebuffer *framebuffer,
                         GLsizei count, const GLenum *buffers)
{
    if (!framebuffer || (count > 0 && !buffers) ||
        !check_draw_buffers(ctx, framebuffer, count, buffers))
        return;

    struct tsr_buffer_selection selection = { .read = framebuffer->selection.read };

    for (GLsizei i = 0; i < count; i++)
        selection.draw[i] = buffers[i];
    store(ctx, framebuffer, selection);
}

void tsr_DrawBuffer(struct tsr_context *ctx, GLenum buf)
{
    draw_buffer(ctx, ctx->framebuffers.draw, buf);
}

void tsr_DrawBuffers(struct tsr_context *ctx, GLsizei n, const GLenum *bufs)
{
    draw_buffers(ctx, ctx->framebuffers.draw, n, bufs);
}

void tsr_ReadBuffer(struct tsr_context *ctx, GLenum src)
{
    read_buffer(ctx, ctx->framebuffers.read, src);
}

void tsr_NamedFramebufferDrawBuffer(struct tsr_context *ctx, GLuint framebuffer, GLenum buf)
{
    draw_buffer(ctx, tsr_named_framebuffer(ctx, framebuffer, GL_DRAW_FRAMEBUFFER), buf);
}

void tsr_NamedFramebufferDrawBuffers(struct tsr_context *ctx, GLuint framebuffer, GLsizei n,
                                     const GLenum *bufs)
{
    draw_buffers(ctx, tsr_named_framebuffer(ctx, framebuffer, GL_DRAW_FRAMEBUFFER), n, bufs);
}

void tsr_NamedFramebufferReadBuffer(struct tsr_context *ctx, GLuint framebuffer, GLenum src)
{
    read_buffer(ctx, tsr_named_framebuffer(ctx, framebuffer, GL_READ_FRAMEBUFFER), src);
}

struct tsr_buffer_selection tsr_selected_buffers(const struct tsr_context *ctx)
{
    struct tsr_buffer_selection selection = ctx->framebuffers.draw->selection;

    selection.read = ctx->framebuffers.read->selection.read;
    return selection;
}

/* Another framebuffer may be bound by now, and then keeps its own selection. */
static bool still_fits(const struct tsr_context *ctx, const struct tsr_framebuffer *framebuffer,
                       GLenum buffer)
{
    return buffer == GL_NONE || tsr_selected_slots(ctx, framebuffer, buffer);
}

void tsr_restore_draw_buffers(struct tsr_context *ctx, const struct tsr_buffer_selection *saved)
{
    struct tsr_framebuffer *framebuffer = ctx->framebuffers.draw;
    struct tsr_buffer_selection selection = *saved;

    for (int i = 0; i < TSR_MAX_DRAW_BUFFERS; i++) {
        if (!still_fits(ctx, framebuffer, saved->draw[i]))
            return;
    }
    selection.read = framebuffer->selection.read;
    store(ctx, framebuffer, selection);
}

void tsr_restore_read_buffer(struct tsr_context *ctx, const struct tsr_buffer_selection *saved)
{
    if (still_fits(ctx, ctx->framebuffers.read, saved->read))
        tsr_ReadBuffer(ctx, saved->read);
}
