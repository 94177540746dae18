/* A context's program, indexed buffer bindings and transform feedback. */
#pragma once

#include "drivers/state.h"
#include "main/core/gl.h"

enum { TSR_MAX_UNIFORM_BUFFERS = 84 };

struct tsr_buffer_range {
    struct tsr_buffer *buffer;
    GLint64 offset, size; /* a size of 0 reaches the buffer's end */
};

struct tsr_program_state {
    struct tsr_program *current;
    struct tsr_buffer_range uniform_buffers[TSR_MAX_UNIFORM_BUFFERS];
    struct tsr_feedback *feedback, *default_feedback; /* never NULL */
    struct tsr_environment environment;               /* draw_state points here */
};
