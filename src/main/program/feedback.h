/* Transform feedback objects. */
#pragma once

#include "main/core/context.h"

struct tsr_feedback {
    struct tsr_object object;
    struct tsr_buffer_range ranges[TSR_MAX_STREAM_BUFFERS];
    bool active, paused, has_ended;
    /* While it is active. */
    enum tsr_topology topology;
    struct tsr_program *program;
    struct tsr_stream_output output;
    size_t ended_vertices[TSR_MAX_VERTEX_STREAMS];
};

/* NULL when out of memory. */
struct tsr_feedback *tsr_feedback_create(GLuint name);

/* For the commands that name an object; 0 is the default one. Reports a bad name. */
struct tsr_feedback *tsr_find_feedback(struct tsr_context *ctx, GLuint name);
