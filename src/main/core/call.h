/* What every generated entry point does before and after its command. */
#pragma once

#include "main/core/context.h"
#include "util/float_mode.h"

extern _Thread_local struct tsr_context *tsr_current_context
    __attribute__((tls_model("initial-exec"), visibility("hidden")));

struct tsr_call {
    struct tsr_context *ctx;
    tsr_float_mode caller_float_mode;
    bool records, executes;
};

struct tsr_call tsr_call_begin(enum tsr_command command);
/* For a call from a window system, which names its context. */
struct tsr_call tsr_outside_call_begin(struct tsr_context *ctx);
void tsr_call_end(struct tsr_call call);

/* Decides about a command that the context's mode concerns, or that has no context. */
struct tsr_call tsr_route(struct tsr_context *ctx, enum tsr_command command);

/* Vertex attributes come by the million, and need neither the lock nor an end. */
static inline struct tsr_call tsr_vertex_call_begin(enum tsr_command command)
{
    struct tsr_context *ctx = tsr_current_context;

    if (TSR_UNLIKELY(!ctx || (ctx->mode & ctx->command_modes[command])))
        return tsr_route(ctx, command);
    ctx->command = command;
    return (struct tsr_call){ .ctx = ctx, .executes = true };
}
