/* A context's vertex arrays. */
#pragma once

#include "main/core/gl.h"

#include <stdbool.h>

struct tsr_array_state {
    struct tsr_vertex_array *bound, *initial;
    GLuint client_texture_unit;
    bool restarts, restarts_at_maximum;
    GLuint restart_index;
    bool has_point_sizes; /* ES 1 has no colour indices, and its point sizes take their array */
    bool spreads_signed;  /* the version's rule is that of TSR_VERTEX_NORMALIZE_SPREAD */
    GLint locked_first, locked_count;
    unsigned programmed;           /* the stages that a program supplied for the prepared draw */
    uint32_t batched_upper_halves; /* those whose streams a batch of vertices supplies just now */
};
