#include "main/core/reset.h"

#include "util/timeout.h"

void tsr_lose_context(struct tsr_context *ctx, GLenum status)
{
    if (ctx->mode & TSR_MODE_LOST)
        return;
    /* No later command can end an open list or primitive, so none is open any more. */
    ctx->mode = TSR_MODE_ALWAYS | TSR_MODE_LOST;
    ctx->reset.status = status;
    ctx->shared->was_reset = true;
}

void tsr_report_timeouts(struct tsr_context *ctx)
{
    bool resets = ctx->reset.strategy == GL_LOSE_CONTEXT_ON_RESET;

    ctx->reset.reported_timeouts = atomic_load(&ctx->reset.timeouts->count);
    if (resets)
        tsr_lose_context(ctx, GL_GUILTY_CONTEXT_RESET);
    tsr_report_error(ctx, resets ? GL_CONTEXT_LOST : GL_OUT_OF_MEMORY,
                     "a %s was abandoned, because its shader ran for more than the %g s of "
                     "TESSERA_TIMEOUT",
                     atomic_load(&ctx->reset.timeouts->latest), tsr_timeout_seconds());
}

bool tsr_check_not_lost(struct tsr_context *ctx)
{
    return !(ctx->mode & TSR_MODE_LOST) ||
           tsr_reject(ctx, GL_CONTEXT_LOST, "the context was reset; make a new one");
}

GLenum tsr_GetGraphicsResetStatus(struct tsr_context *ctx)
{
    tsr_notice_timeouts(ctx);

    GLenum status = ctx->reset.status;

    ctx->reset.status = GL_NO_ERROR;
    return status;
}
