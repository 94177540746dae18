/* Which subroutines a context has selected for the stages of its current programs. */
#pragma once

#include "main/core/context.h"

/* Each subroutine uniform of these stages goes back to its subroutine with the lowest index. */
static inline void tsr_reset_subroutines(struct tsr_context *ctx, unsigned stages)
{
    if (ctx->programs.selecting_stages & stages) {
        ctx->programs.selecting_stages &= ~stages;
        ctx->dirty |= TSR_DIRTY_UNIFORMS;
    }
}

/* What a stage with a current program reads as TSR_CONSTANTS_SUBROUTINES. */
struct tsr_constants tsr_subroutine_constants(const struct tsr_context *ctx, enum tsr_stage stage);
