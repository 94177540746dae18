#include "main/framebuffer/window.h"

#include "main/framebuffer/objects.h"
#include "util/memory.h"
#include "util/mutex.h"

/* The images that belong to a surface but are never shown. Any context may come to use them. */
struct tsr_surface_buffers {
    struct tsr_image *depth_stencil, *accumulation, *multisample;
};

/* Contexts of different share groups may have one surface current at once. */
static struct tsr_mutex buffers_lock;

void tsr_surface_release(struct tsr_surface *surface)
{
    if (surface->buffers) {
        tsr_image_unref(surface->buffers->depth_stencil);
        tsr_image_unref(surface->buffers->accumulation);
        tsr_image_unref(surface->buffers->multisample);
    }
    free(surface->buffers);
    surface->buffers = NULL;
}

static enum tsr_color_buffer main_buffer(const struct tsr_framebuffer *window)
{
    return window->surface->visual.double_buffered ? TSR_BACK_BUFFER : TSR_FRONT_BUFFER;
}

static struct tsr_image *shown_image(struct tsr_framebuffer *window, enum tsr_color_buffer buffer)
{
    if (!window->window.shown[buffer])
        window->window.shown[buffer] = window->surface->ops->color(window->surface, buffer);
    return window->window.shown[buffer];
}

struct tsr_image *tsr_window_main_image(struct tsr_framebuffer *window)
{
    return shown_image(window, main_buffer(window));
}

/* A new reference to one of the surface's hidden images, remade if the size has changed. */
static struct tsr_image *hidden_image(struct tsr_framebuffer *window, size_t member,
                                      enum tsr_format format, int samples)
{
    struct tsr_surface *surface = window->surface;
    const struct tsr_image *model = tsr_window_main_image(window);
    struct tsr_image *result = NULL;

    tsr_mutex_lock(&buffers_lock);
    if (!surface->buffers)
        surface->buffers = TSR_NEW(struct tsr_surface_buffers);
    if (surface->buffers && model) {
        struct tsr_image **image = (struct tsr_image **)((char *)surface->buffers + member);

        if (!*image || (*image)->width != model->width || (*image)->height != model->height) {
            tsr_image_unref(*image);
            *image =
                tsr_image_create(format, model->width, model->height, 1, samples, TSR_FILL_ZERO);
        }
        result = tsr_image_ref(*image);
    }
    tsr_mutex_unlock(&buffers_lock);
    return result;
}

#define HIDDEN(member) offsetof(struct tsr_surface_buffers, member)

static void copy_image(struct tsr_context *ctx, struct tsr_image *from, struct tsr_image *to,
                       unsigned aspects)
{
    int width = TSR_MIN(from->width, to->width), height = TSR_MIN(from->height, to->height);
    struct tsr_blit blit = {
        .source = { .image = from, .format = from->format },
        .target = { .image = to, .format = to->format },
        .from = { 0, 0, width, height },
        .to = { 0, 0, width, height },
        .clip = { 0, 0, width, height },
        .aspects = aspects,
    };

    tsr_pipe_blit(ctx->pipe, &blit);
}

/* A swap changes the front buffer behind our back, so its samples start from what is shown. */
static struct tsr_image *multisample_front(struct tsr_context *ctx, struct tsr_framebuffer *window)
{
    struct tsr_image *shown = shown_image(window, TSR_FRONT_BUFFER), *image = NULL;

    if (shown)
        image = tsr_image_create(shown->format, shown->width, shown->height, 1,
                                 window->surface->visual.samples, TSR_FILL_ZERO);
    if (image)
        copy_image(ctx, shown, image, TSR_ASPECT_COLOR);
    return image;
}

struct tsr_image *tsr_window_image(struct tsr_context *ctx, struct tsr_framebuffer *window,
                                   enum tsr_slot slot)
{
    const struct tsr_visual *visual = &window->surface->visual;
    struct tsr_window_images *images = &window->window;
    enum tsr_color_buffer buffer = (enum tsr_color_buffer)slot;

    if (slot >= TSR_SLOT_DEPTH) {
        if (!images->depth_stencil)
            images->depth_stencil =
                hidden_image(window, HIDDEN(depth_stencil), visual->depth_stencil, visual->samples);
        return images->depth_stencil;
    }
    if (visual->samples == 1)
        return shown_image(window, buffer);
    if (!images->multisample[buffer])
        images->multisample[buffer] =
            buffer == main_buffer(window)
                ? hidden_image(window, HIDDEN(multisample), visual->color, visual->samples)
                : multisample_front(ctx, window);
    return images->multisample[buffer];
}

struct tsr_image *tsr_accumulation_image(struct tsr_context *ctx)
{
    struct tsr_framebuffer *window = ctx->framebuffers.draw;

    if (!window->surface || !window->surface->visual.accumulation)
        return NULL;
    if (!window->window.accumulation)
        window->window.accumulation =
            hidden_image(window, HIDDEN(accumulation), TSR_FORMAT_RGBA16_SNORM, 1);
    if (!window->window.accumulation)
        tsr_out_of_memory(ctx);
    return window->window.accumulation;
}

void tsr_window_note_drawing(struct tsr_framebuffer *window, enum tsr_slot slot)
{
    if (slot < TSR_SLOT_DEPTH && window->window.multisample[slot])
        window->window.unresolved |= 1u << slot;
    window->surface->is_drawn_to = true;
    window->window.front_is_drawn |= slot == (enum tsr_slot)TSR_FRONT_BUFFER;
}

static void resolve(struct tsr_context *ctx, struct tsr_framebuffer *window,
                    enum tsr_color_buffer buffer)
{
    struct tsr_window_images *images = &window->window;

    if ((images->unresolved >> buffer & 1) && shown_image(window, buffer)) {
        copy_image(ctx, images->multisample[buffer], images->shown[buffer], TSR_ASPECT_COLOR);
        images->unresolved &= ~(1u << buffer);
        /* So that the next draw is noted. */
        ctx->dirty |= TSR_DIRTY_FRAMEBUFFER;
    }
}

void tsr_window_resolve(struct tsr_context *ctx)
{
    resolve(ctx, ctx->framebuffers.window_draw, TSR_FRONT_BUFFER);
    resolve(ctx, ctx->framebuffers.window_draw, TSR_BACK_BUFFER);
}

static struct tsr_image *resolved_depth(struct tsr_context *ctx, struct tsr_framebuffer *window)
{
    struct tsr_image *samples = tsr_window_image(ctx, window, TSR_SLOT_DEPTH);
    struct tsr_image **copy = &window->window.first_depth_samples;

    if (!samples || samples->samples == 1)
        return samples;
    if (!*copy)
        *copy =
            tsr_image_create(samples->format, samples->width, samples->height, 1, 1, TSR_FILL_ZERO);
    if (*copy)
        copy_image(ctx, samples, *copy,
                   TSR_ASPECT_DEPTH |
                       (tsr_format_info(samples->format)->stencil_bits ? TSR_ASPECT_STENCIL : 0));
    return *copy;
}

struct tsr_image *tsr_window_resolved(struct tsr_context *ctx, struct tsr_framebuffer *window,
                                      enum tsr_slot slot)
{
    if (slot >= TSR_SLOT_DEPTH)
        return resolved_depth(ctx, window);
    resolve(ctx, ctx->framebuffers.window_draw, (enum tsr_color_buffer)slot);
    return shown_image(window, (enum tsr_color_buffer)slot);
}

void tsr_window_show_front(struct tsr_context *ctx)
{
    struct tsr_framebuffer *window = ctx->framebuffers.window_draw;

    if (!window->window.front_is_drawn)
        return;
    resolve(ctx, window, TSR_FRONT_BUFFER);
    tsr_pipe_finish(ctx->pipe);
    if (window->surface->ops->show_front(window->surface))
        window->window.front_is_drawn = false;
    else
        tsr_out_of_memory(ctx);
    ctx->dirty |= TSR_DIRTY_FRAMEBUFFER;
}

static void forget_images(struct tsr_window_images *images)
{
    for (int buffer = 0; buffer < 2; buffer++) {
        tsr_image_unref(images->shown[buffer]);
        tsr_image_unref(images->multisample[buffer]);
    }
    tsr_image_unref(images->depth_stencil);
    tsr_image_unref(images->first_depth_samples);
    tsr_image_unref(images->accumulation);
    *images = (struct tsr_window_images){ 0 };
}

void tsr_window_forget_images(struct tsr_context *ctx)
{
    forget_images(&ctx->framebuffers.window_draw->window);
    forget_images(&ctx->framebuffers.window_read->window);
    ctx->dirty |= TSR_DIRTY_FRAMEBUFFER;
}

void tsr_window_poll_size(struct tsr_context *ctx, int right, int top)
{
    struct tsr_framebuffer *window = ctx->framebuffers.window_draw;

    if (!window->surface)
        return;
    window->surface->ops->poll_size(window->surface, right, top);

    const struct tsr_image *held = window->window.shown[main_buffer(window)];
    struct tsr_image *present =
        held ? window->surface->ops->color(window->surface, main_buffer(window)) : NULL;

    if (present != held)
        tsr_window_forget_images(ctx);
    tsr_image_unref(present);
}

/*
 * The first surface gives the viewport, the scissor and the buffer selection their initial values.
 */
static void adopt_first_surface(struct tsr_context *ctx)
{
    struct tsr_framebuffer_state *state = &ctx->framebuffers;
    const struct tsr_image *image = tsr_window_main_image(state->window_draw);
    bool has_back = state->window_draw->surface->visual.double_buffered || ctx->api == TSR_API_ES;
    GLenum buffer = has_back ? GL_BACK : GL_FRONT;

    state->has_had_surface = true;
    state->window_draw->selection = state->window_read->selection =
        (struct tsr_buffer_selection){ { buffer }, buffer };
    if (image)
        tsr_size_viewports(ctx, image->width, image->height);
}

void tsr_window_bind(struct tsr_context *ctx, struct tsr_surface *draw, struct tsr_surface *read)
{
    tsr_window_forget_images(ctx);
    ctx->framebuffers.window_draw->surface = draw;
    ctx->framebuffers.window_read->surface = read;
    if (draw && !ctx->framebuffers.has_had_surface)
        adopt_first_surface(ctx);
}
