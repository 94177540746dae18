/* The arrays of the fixed-function attributes. */
#pragma once

#include "main/draw/arrays.h"

/* The state that one array has. */
enum tsr_array_property {
    TSR_ARRAY_ENABLED,
    TSR_ARRAY_TYPE,
    TSR_ARRAY_STRIDE,
    TSR_ARRAY_POINTER,
    TSR_ARRAY_BUFFER,
    TSR_ARRAY_SIZE,
    TSR_ARRAY_PROPERTY_COUNT,
};

/* The array that an enum such as GL_COLOR_ARRAY_TYPE speaks of, and what it asks. */
bool tsr_find_fixed_array(const struct tsr_context *ctx, GLenum name, unsigned *array,
                          enum tsr_array_property *property);

/* glEnableClientState, and glEnable as EXT_vertex_array has it. */
void tsr_set_client_state(struct tsr_context *ctx, GLenum name, bool enabled);
