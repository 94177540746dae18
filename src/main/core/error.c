#include "main/core/error.h"

#include <stdarg.h>
#include <stdio.h>

#include "drivers/driver.h"
#include "main/core/registry.h"
#include "main/core/reset.h"

static const char *command_name(enum tsr_command command)
{
    return command < TSR_COMMAND_COUNT ? tsr_registry_text + tsr_commands[command].name : "a call";
}

void tsr_report_error(struct tsr_context *ctx, GLenum error, const char *format, ...)
{
    char text[512];
    va_list arguments;
    /* A context without errors is checked all the same, so that a wrong call does no harm. */
    bool is_told = !(ctx->flags & GL_CONTEXT_FLAG_NO_ERROR_BIT) || error == GL_OUT_OF_MEMORY ||
                   error == GL_CONTEXT_LOST;

    if (ctx->error == GL_NO_ERROR && is_told)
        ctx->error = error;
    if (!ctx->debug.enabled && !ctx->debug.prints_errors)
        return;

    int used =
        snprintf(text, sizeof text, "%s in %s: ", TSR_ENUM(error), command_name(ctx->command));

    va_start(arguments, format);
    vsnprintf(text + used, sizeof text - used, format, arguments);
    va_end(arguments);
    if (ctx->debug.prints_errors)
        fprintf(stderr, "tessera: %s\n", text);
    tsr_debug_send(ctx, GL_DEBUG_SOURCE_API, GL_DEBUG_TYPE_ERROR, error, GL_DEBUG_SEVERITY_HIGH,
                   text);
}

GLenum tsr_GetError(struct tsr_context *ctx)
{
    tsr_notice_timeouts(ctx);
    if (tsr_pipe_take_lost_work(ctx->pipe))
        tsr_report_error(ctx, GL_OUT_OF_MEMORY, "there was not enough memory for an earlier draw");

    GLenum error = ctx->error;

    ctx->error = GL_NO_ERROR;
    return error;
}
