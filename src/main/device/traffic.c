#include "main/device/traffic.h"

#include <errno.h>
#include <string.h>

#include "main/framebuffer/framebuffer.h"

void tsr_report_device_error(struct tsr_context *ctx, int error)
{
    /* GL_OUT_OF_MEMORY is the one error that every command may give. */
    if (error == EACCES)
        tsr_report_error(ctx, GL_INVALID_OPERATION, "the device's memory may not be written");
    else if (error)
        tsr_report_error(ctx, GL_OUT_OF_MEMORY, "the device failed: %s", strerror(error));
}

static bool is_unsent(const struct tsr_context *ctx, const struct tsr_image *image)
{
    for (unsigned i = 0; i < ctx->devices.unsent_count; i++) {
        if (ctx->devices.unsent[i] == image)
            return true;
    }
    return false;
}

static void send_later(struct tsr_context *ctx, struct tsr_image *image)
{
    struct tsr_device_state *state = &ctx->devices;

    if (state->unsent_count < TSR_MAX_UNSENT_IMAGES && !is_unsent(ctx, image))
        state->unsent[state->unsent_count++] = tsr_image_ref(image);
}

static int send_now(struct tsr_context *ctx, struct tsr_image *image)
{
    tsr_pipe_access(ctx->pipe, &image->resource, TSR_READ);
    return tsr_links_send(image);
}

void tsr_send_drawing(struct tsr_context *ctx)
{
    struct tsr_device_state *state = &ctx->devices;
    int first_error = 0;

    for (unsigned i = 0; i < state->unsent_count; i++) {
        int error = send_now(ctx, state->unsent[i]);

        first_error = first_error ? first_error : error;
        tsr_image_unref(state->unsent[i]);
    }
    state->unsent_count = 0;
    tsr_report_device_error(ctx, first_error);
}

struct tsr_fence *tsr_fence_after_sending(struct tsr_context *ctx)
{
    tsr_send_drawing(ctx);
    return tsr_pipe_fence(ctx->pipe);
}

bool tsr_send_image(struct tsr_context *ctx, struct tsr_image *image)
{
    int error = send_now(ctx, image);

    /* The failure may pass, so the next flush tries once more. */
    if (error)
        send_later(ctx, image);
    tsr_report_device_error(ctx, error);
    return !error;
}

static bool is_drawn_elsewhere(const struct tsr_context *ctx, struct tsr_image *image)
{
    for (unsigned i = 0; i < ctx->devices.unsent_count; i++) {
        struct tsr_image *other = ctx->devices.unsent[i];

        if (other != image && tsr_image_is_shared(other) && tsr_images_share_memory(other, image))
            return true;
    }
    return false;
}

/*
 * Another program may write a dma-buf whenever it knows that our work on it has ended. So the
 * buffer is read again unless such work is still queued.
 */
static void receive(struct tsr_context *ctx, struct tsr_image *image)
{
    if (!image || !tsr_image_is_shared(image))
        return;
    if (is_drawn_elsewhere(ctx, image))
        tsr_send_drawing(ctx);
    else if (tsr_pipe_would_wait(ctx->pipe, &image->resource, TSR_WRITE))
        return;
    tsr_pipe_access(ctx->pipe, &image->resource, TSR_WRITE);
    tsr_report_device_error(ctx, tsr_links_receive(image));
}

void tsr_note_reading(struct tsr_context *ctx, struct tsr_image *image)
{
    if (!tsr_image_is_shared(image))
        return;
    /* A program that has read its drawing back takes it to be finished. */
    if (is_unsent(ctx, image))
        tsr_send_drawing(ctx);
    else
        receive(ctx, image);
}

void tsr_note_written(struct tsr_context *ctx, struct tsr_image *image, const struct tsr_box *box)
{
    tsr_image_changed(image, box);
    if (image->links) {
        tsr_links_mark(image, box);
        tsr_send_image(ctx, image);
    }
}

static void make_room(struct tsr_context *ctx, unsigned count)
{
    if (ctx->devices.unsent_count + count > TSR_MAX_UNSENT_IMAGES)
        tsr_send_drawing(ctx);
}

/* Sending unmarks every image, so all that may send comes before the first mark. */
static void note_colors(struct tsr_context *ctx, const struct tsr_target *targets, unsigned count,
                        struct tsr_rect area, int layers)
{
    make_room(ctx, count);
    for (unsigned i = 0; i < count; i++)
        receive(ctx, targets[i].image);
    for (unsigned i = 0; i < count; i++) {
        struct tsr_box box = { area.x,     area.y,      targets[i].first_layer,
                               area.width, area.height, TSR_MAX(layers, 1) };

        if (targets[i].image && targets[i].image->links) {
            tsr_links_mark(targets[i].image, &box);
            send_later(ctx, targets[i].image);
        }
    }
}

void tsr_note_target(struct tsr_context *ctx, const struct tsr_target *target, struct tsr_rect area)
{
    if (target->image->links)
        note_colors(ctx, target, 1, area, 1);
}

void tsr_note_targets(struct tsr_context *ctx, const struct tsr_targets *targets,
                      struct tsr_rect area)
{
    if (tsr_link_count)
        note_colors(ctx, targets->color, TSR_MAX_DRAW_BUFFERS, area, targets->layers);
}

static void receive_each(struct tsr_context *ctx, const struct tsr_texture_binding *const *bindings,
                         uint32_t used)
{
    for (; used; used &= used - 1) {
        const struct tsr_texture_binding *binding = bindings[__builtin_ctz(used)];

        for (int level = 0; binding && level < binding->level_count; level++)
            receive(ctx, binding->levels[level]);
    }
}

/* Returns how many images the stage may write. */
static unsigned receive_for(struct tsr_context *ctx, const struct tsr_stage_state *stage)
{
    if (!stage->shader)
        return 0;

    const struct tsr_ir_usage *usage = tsr_shader_usage(stage->shader);

    receive_each(ctx, stage->textures, usage->samplers);
    receive_each(ctx, stage->images, usage->images);
    return __builtin_popcount(usage->written_images);
}

/* A shader may write anywhere in the layers of its image unit. */
static void mark_images(struct tsr_context *ctx, const struct tsr_stage_state *stage)
{
    for (uint32_t rest = stage->shader ? tsr_shader_usage(stage->shader)->written_images : 0; rest;
         rest &= rest - 1) {
        const struct tsr_texture_binding *binding = stage->images[__builtin_ctz(rest)];
        struct tsr_image *image = binding->level_count ? binding->levels[0] : NULL;

        if (!image || !image->links)
            continue;
        tsr_links_mark(image, &(struct tsr_box){ 0, 0, binding->first_layer, image->width,
                                                 image->height, binding->layer_count });
        send_later(ctx, image);
    }
}

/* Each viewport has a scissor of its own. */
static struct tsr_rect area_of_draw(const struct tsr_context *ctx)
{
    const struct tsr_draw_state *state = &ctx->draw_state;

    if (tsr_viewport_count(state) > 1)
        return (struct tsr_rect){ 0, 0, state->targets.width, state->targets.height };
    return tsr_scissored_area(ctx);
}

void tsr_note_linked_draw(struct tsr_context *ctx)
{
    const struct tsr_draw_state *state = &ctx->draw_state;
    unsigned written = TSR_MAX_DRAW_BUFFERS;

    for (int stage = 0; stage <= TSR_STAGE_FRAGMENT; stage++)
        written += receive_for(ctx, &state->stages[stage]);
    make_room(ctx, written);
    tsr_note_targets(ctx, &state->targets, area_of_draw(ctx));
    for (int stage = 0; stage <= TSR_STAGE_FRAGMENT; stage++)
        mark_images(ctx, &state->stages[stage]);
}

void tsr_note_dispatch(struct tsr_context *ctx, const struct tsr_stage_state *stage)
{
    if (!tsr_link_count)
        return;
    make_room(ctx, receive_for(ctx, stage));
    mark_images(ctx, stage);
}

static void release(struct tsr_context *ctx)
{
    for (unsigned i = 0; i < ctx->devices.unsent_count; i++)
        tsr_image_unref(ctx->devices.unsent[i]);
    tsr_device_unref(ctx->devices.device);
}

const struct tsr_subject tsr_device_subject = { .release = release };
