#include "main/core/call.h"

#include "main/core/reset.h"
#include "main/legacy/legacy.h"

_Thread_local struct tsr_context *tsr_current_context;

bool tsr_admit(struct tsr_context *ctx, enum tsr_command command)
{
    unsigned concerns = ctx->mode & ctx->command_modes[command];

    ctx->command = command;
    if (concerns & TSR_MODE_LOST)
        return tsr_check_not_lost(ctx);
    if (concerns & TSR_MODE_ALWAYS)
        return tsr_reject(ctx, GL_INVALID_OPERATION, "this context does not have the command");
    if (concerns & TSR_MODE_BEGIN_END)
        return tsr_reject(ctx, GL_INVALID_OPERATION, "not allowed between glBegin and glEnd");
    if (concerns & TSR_MODE_BATCHED_VERTICES) {
        tsr_draw_batched_vertices(ctx);
        ctx->command = command;
    }
    return true;
}

struct tsr_call tsr_route(struct tsr_context *ctx, enum tsr_command command)
{
    struct tsr_call call = { .ctx = ctx };

    if (!ctx)
        return call;
    ctx->command = command;
    call.records = ctx->mode & ctx->command_modes[command] & TSR_MODE_RECORDING;
    if (!call.records || !(ctx->mode & TSR_MODE_RECORDING_ONLY))
        call.executes = tsr_admit(ctx, command);
    return call;
}

struct tsr_call tsr_call_begin(enum tsr_command command)
{
    struct tsr_context *ctx = tsr_current_context;

    if (TSR_UNLIKELY(!ctx))
        return (struct tsr_call){ 0 };

    tsr_float_mode caller_float_mode = tsr_float_mode_enter();

    tsr_lock(ctx);

    struct tsr_call call = tsr_vertex_call_begin(command);

    call.caller_float_mode = caller_float_mode;
    return call;
}

void tsr_call_end(struct tsr_call call)
{
    if (TSR_LIKELY(call.ctx)) {
        tsr_notice_timeouts(call.ctx);
        tsr_unlock(call.ctx);
        tsr_float_mode_leave(call.caller_float_mode);
    }
}
