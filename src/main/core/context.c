/* The life of a context: creation, binding to a thread, flushing, destruction. */
#include <string.h>

#include "main/core/call.h"
#include "main/device/traffic.h"
#include "main/framebuffer/objects.h"
#include "main/framebuffer/window.h"
#include "main/legacy/legacy.h"
#include "util/memory.h"

const struct tsr_subject *const tsr_subjects[] = {
    &tsr_es1_subject, /* first, so that its rows hide the others' */
    &tsr_identity_subject,     &tsr_debug_subject,
    &tsr_pipeline_subject,     &tsr_buffer_subject,
    &tsr_pixel_subject,        &tsr_texture_subject,
    &tsr_framebuffer_subject,  &tsr_program_subject,
    &tsr_tessellation_subject, &tsr_query_subject,
    &tsr_draw_subject,         &tsr_legacy_subject,
    &tsr_device_subject,       NULL,
};

enum { SUBJECT_COUNT = TSR_COUNT(tsr_subjects) - 1 };

/* A pbuffer may still reach one of the textures, so this takes the lock. */
static void delete_shared_objects(struct tsr_share_group *group)
{
    tsr_mutex_lock(&group->lock);
    for (size_t i = 0; i < TSR_COUNT(group->names); i++)
        tsr_names_free(&group->names[i]);
    tsr_mutex_unlock(&group->lock);
}

static void apply_options(struct tsr_context *ctx, const struct tsr_context_options *options)
{
    ctx->offered_api = options->api;
    ctx->api = options->api == TSR_API_ES1 ? TSR_API_COMPATIBILITY : options->api;
    ctx->flags = (options->debug ? GL_CONTEXT_FLAG_DEBUG_BIT : 0) |
                 (options->forward_compatible ? GL_CONTEXT_FLAG_FORWARD_COMPATIBLE_BIT : 0) |
                 (options->no_error ? GL_CONTEXT_FLAG_NO_ERROR_BIT : 0) |
                 (options->robust_access ? GL_CONTEXT_FLAG_ROBUST_ACCESS_BIT : 0);
    ctx->reset.strategy =
        options->loses_on_reset ? GL_LOSE_CONTEXT_ON_RESET : GL_NO_RESET_NOTIFICATION;
    ctx->release_behavior =
        options->skips_release_flush ? GL_NONE : GL_CONTEXT_RELEASE_BEHAVIOR_FLUSH;
    ctx->devices.device = tsr_device_ref(options->device);
    ctx->mode = TSR_MODE_ALWAYS;
    ctx->offer = options->is_version_31 ? tsr_offer_of_version_31() : tsr_offer_of(options->api);
    ctx->kinds = ctx->offer->kinds;
    memcpy(ctx->command_modes, ctx->offer->command_modes, sizeof ctx->command_modes);
}

static void begin_wait(void *ctx)
{
    tsr_begin_waiting(ctx);
}

static void end_wait(void *ctx)
{
    tsr_end_waiting(ctx);
}

static bool create_pipe(struct tsr_context *ctx)
{
    ctx->pipe = tsr_pipe_create();
    if (!ctx->pipe)
        return false;
    tsr_pipe_listen_to_waits(ctx->pipe, (struct tsr_wait_listener){ begin_wait, end_wait, ctx });

    struct tsr_timeouts *timeouts = tsr_pipe_timeouts(ctx->pipe);

    timeouts->first_is_final = ctx->reset.strategy == GL_LOSE_CONTEXT_ON_RESET;
    ctx->reset.timeouts = timeouts;
    ctx->changed = TSR_CHANGED_ALL;
    return true;
}

static bool init_subjects(struct tsr_context *ctx)
{
    for (size_t i = 0; i < SUBJECT_COUNT; i++) {
        if (tsr_subjects[i]->init && !tsr_subjects[i]->init(ctx))
            return false;
    }
    return true;
}

struct tsr_context *tsr_context_create(const struct tsr_context_options *options)
{
    struct tsr_context *ctx = TSR_NEW(struct tsr_context);

    if (!ctx)
        return NULL;
    ctx->shared = options->share ? options->share->shared : TSR_NEW(struct tsr_share_group);
    if (!ctx->shared) {
        free(ctx);
        return NULL;
    }
    tsr_share_group_ref(ctx->shared);
    apply_options(ctx, options);

    tsr_lock(ctx);
    ctx->shared->contexts++;
    bool ready = create_pipe(ctx) && init_subjects(ctx);
    tsr_unlock(ctx);

    if (!ready) {
        tsr_context_destroy(ctx);
        return NULL;
    }
    return ctx;
}

void tsr_context_destroy(struct tsr_context *ctx)
{
    struct tsr_share_group *group = ctx->shared;

    tsr_lock(ctx);
    if (ctx->pipe)
        tsr_pipe_finish(ctx->pipe);
    /* Within another context's debug callback, unlocking would not end it. */
    tsr_grace_end(&ctx->sharing.grace);
    for (size_t i = SUBJECT_COUNT; i-- > 0;) {
        if (tsr_subjects[i]->release)
            tsr_subjects[i]->release(ctx);
    }
    for (size_t i = 0; i < TSR_COUNT(ctx->names); i++)
        tsr_names_free(&ctx->names[i]);
    if (ctx->pipe)
        tsr_pipe_destroy(ctx->pipe);
    group->last_user = NULL;
    bool was_last = --group->contexts == 0;
    tsr_unlock(ctx);

    if (was_last)
        delete_shared_objects(group);
    tsr_share_group_unref(group);
    free(ctx);
}

void tsr_context_set_image_finder(struct tsr_context *ctx, tsr_image_finder *finder)
{
    ctx->find_shared_image = finder;
}

void tsr_Flush(struct tsr_context *ctx)
{
    tsr_pipe_flush(ctx->pipe);
    tsr_send_drawing(ctx);
    tsr_window_show_front(ctx);
}

/* Queued work runs in order, so later draws see what was drawn before. */
void tsr_TextureBarrier(struct tsr_context *ctx)
{
    tsr_pipe_flush(ctx->pipe);
    ctx->changed |= TSR_CHANGED_TEXTURES;
}

void tsr_Finish(struct tsr_context *ctx)
{
    tsr_window_show_front(ctx);
    tsr_pipe_finish(ctx->pipe);
    tsr_send_drawing(ctx);
}

struct tsr_call tsr_outside_call_begin(struct tsr_context *ctx)
{
    struct tsr_call call = { .ctx = ctx, .caller_float_mode = tsr_float_mode_enter() };

    tsr_lock(ctx);
    if ((ctx->mode & (TSR_MODE_BATCHED_VERTICES | TSR_MODE_BEGIN_END)) == TSR_MODE_BATCHED_VERTICES)
        tsr_draw_batched_vertices(ctx);
    return call;
}

void tsr_context_finish(struct tsr_context *ctx)
{
    struct tsr_call call = tsr_outside_call_begin(ctx);

    tsr_window_resolve(ctx);
    tsr_Finish(ctx);
    tsr_call_end(call);
}

void tsr_context_surface_changed(struct tsr_context *ctx)
{
    struct tsr_call call = tsr_outside_call_begin(ctx);

    tsr_window_forget_images(ctx);
    tsr_call_end(call);
}

struct tsr_fence *tsr_context_fence(struct tsr_context *ctx)
{
    struct tsr_call call = tsr_outside_call_begin(ctx);
    struct tsr_fence *fence = tsr_fence_after_sending(ctx);

    tsr_call_end(call);
    return fence;
}

void tsr_make_current(struct tsr_context *ctx, struct tsr_surface *draw, struct tsr_surface *read)
{
    struct tsr_context *previous = tsr_current_context;

    /*
     * Pipes do not know of each other's work, so the next one starts from a finished state. A
     * program may waive that, but not for a surface, which the window system is free to show or
     * destroy.
     */
    if (previous &&
        (previous->release_behavior != GL_NONE || previous->framebuffers.window_draw->surface)) {
        struct tsr_call call = tsr_outside_call_begin(previous);

        tsr_window_resolve(previous);
        tsr_Finish(previous);
        tsr_window_bind(previous, NULL, NULL);
        tsr_call_end(call);
    }
    tsr_current_context = ctx;
    if (ctx) {
        struct tsr_call call = tsr_outside_call_begin(ctx);

        tsr_window_bind(ctx, draw, read);
        tsr_call_end(call);
    }
}
