/* A context's programs, indexed buffer bindings and transform feedback. */
#pragma once

#include "compiler/program/limits.h"
#include "drivers/state.h"
#include "main/core/gl.h"

struct tsr_buffer_range {
    struct tsr_buffer *buffer;
    GLint64 offset, size; /* a size of 0 reaches the buffer's end */
};

struct tsr_program_state {
    struct tsr_program *used; /* by glUseProgram */
    struct tsr_program_pipeline *pipeline;
    /* The current programs, which follow from those two. One may have no shader for its stage. */
    struct tsr_program *stages[TSR_STAGE_COUNT], *for_uniforms;
    /* Sets of stages, as of the last draw: those with a shader, and those that use buffers. */
    unsigned active_stages, buffer_stages;
    struct tsr_buffer_range uniform_buffers[TSR_MAX_UNIFORM_BUFFERS];
    struct tsr_buffer_range storage_buffers[TSR_MAX_STORAGE_BUFFERS];
    struct tsr_buffer_range counter_buffers[TSR_MAX_COUNTER_BUFFERS];
    struct tsr_feedback *feedback, *default_feedback; /* never NULL */
    struct tsr_environment environment;               /* draw_state points here */
    /* The stages that glUniformSubroutinesuiv has set since their last reset, and its indices. */
    unsigned selecting_stages;
    uint32_t subroutines[TSR_STAGE_COUNT][TSR_MAX_SUBROUTINE_UNIFORM_LOCATIONS];
};
