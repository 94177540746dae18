/* What a context makes of a draw that the time-out has ended: an error, or a reset. */
#pragma once

#include "main/core/context.h"

void tsr_report_timeouts(struct tsr_context *ctx);

/* Shaders run after their draw has returned, so every call looks. */
static inline void tsr_notice_timeouts(struct tsr_context *ctx)
{
    unsigned count = atomic_load_explicit(&ctx->reset.timeouts->count, memory_order_relaxed);

    if (TSR_UNLIKELY(count != ctx->reset.reported_timeouts))
        tsr_report_timeouts(ctx);
}

/* From now on nearly every command fails. `status` is what glGetGraphicsResetStatus gives, once. */
void tsr_lose_context(struct tsr_context *ctx, GLenum status);

/* Reports a lost context, and returns false. For the commands that run even then. */
bool tsr_check_not_lost(struct tsr_context *ctx);
