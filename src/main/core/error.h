/* How a call is refused: a GL error, and a debug message that says why. */
#pragma once

#include <stdbool.h>

#include "main/core/gl.h"
#include "util/macros.h"

struct tsr_context;

/* The name of the call is put before the message. */
__attribute__((cold)) TSR_PRINTF(3, 4) void tsr_report_error(struct tsr_context *ctx, GLenum error,
                                                             const char *format, ...);

/* Reports an error and is false, so that a check can end with `return tsr_reject(...)`. */
#define tsr_reject(...) (tsr_report_error(__VA_ARGS__), tsr_rejected())

static inline bool tsr_rejected(void)
{
    return false;
}

/* GL_INVALID_VALUE, for a count or a size. */
static inline bool tsr_check_not_negative(struct tsr_context *ctx, const char *argument,
                                          long long value)
{
    return value >= 0 ||
           tsr_reject(ctx, GL_INVALID_VALUE, "%s, %lld, is negative", argument, value);
}

static inline bool tsr_check_width_and_height(struct tsr_context *ctx, GLsizei width,
                                              GLsizei height)
{
    return (width >= 0 && height >= 0) ||
           tsr_reject(ctx, GL_INVALID_VALUE, "the size, %d x %d, is negative", width, height);
}

#define tsr_out_of_memory(ctx) tsr_reject(ctx, GL_OUT_OF_MEMORY, "there is not enough memory")

/* GL_INVALID_ENUM, for an argument such as "target". */
#define tsr_reject_enum(ctx, argument, value)                                                      \
    tsr_reject(ctx, GL_INVALID_ENUM, "%s is not a valid %s", TSR_ENUM(value), argument)

/* An enum's name for a message, or its number if it has none. Lasts until the statement ends. */
#define TSR_ENUM(value) (tsr_enum_name(value).text)

struct tsr_enum_name {
    char text[64];
};

struct tsr_enum_name tsr_enum_name(GLenum value);
