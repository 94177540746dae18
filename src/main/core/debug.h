/* KHR_debug's messages: their filters, the log and the callback. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "main/core/gl.h"

struct tsr_context;

enum {
    TSR_MAX_DEBUG_MESSAGE_LENGTH = 4096,
    TSR_MAX_DEBUG_LOGGED_MESSAGES = 64,
    TSR_MAX_DEBUG_GROUPS = 64,
    TSR_MAX_LABEL_LENGTH = 256,
};

struct tsr_debug_message {
    GLenum source, type, severity;
    GLuint id;
    char *text;
};

/* One glDebugMessageControl. The last rule that matches a message decides. */
struct tsr_debug_rule {
    GLenum source, type, severity;
    GLuint id;
    bool has_id, enables;
};

struct tsr_debug_group {
    struct tsr_debug_message message;
    size_t first_rule;
};

struct tsr_debug_state {
    bool enabled, synchronous, prints_errors, in_callback;
    GLDEBUGPROC callback;
    const void *callback_argument;
    struct tsr_debug_rule *rules;
    size_t rule_count, rule_capacity;
    struct tsr_debug_group groups[TSR_MAX_DEBUG_GROUPS];
    GLint group_count;
    struct tsr_debug_message log[TSR_MAX_DEBUG_LOGGED_MESSAGES];
    GLint log_count;
};

/* Sends a message to the callback or the log, unless it is filtered out. A long one is cut. */
void tsr_debug_send(struct tsr_context *ctx, GLenum source, GLenum type, GLuint id, GLenum severity,
                    const char *text);
