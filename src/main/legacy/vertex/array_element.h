/* Reads the enabled vertex arrays one element at a time, as attribute assignments. */
#pragma once

#include "main/legacy/vertex/attribute.h"

struct tsr_array_reader {
    struct tsr_vertex_stream streams[TSR_ATTRIBUTE_COUNT];
    uint64_t enabled;
};

typedef void tsr_assigner(struct tsr_context *ctx, struct tsr_assignment assignment);

/* Reports a mapped buffer. */
bool tsr_open_arrays(struct tsr_context *ctx, struct tsr_array_reader *reader);

/* The position comes last, since it completes the vertex. */
void tsr_read_element(struct tsr_context *ctx, const struct tsr_array_reader *reader,
                      uint32_t index, tsr_assigner *assign);

bool tsr_is_restart_element(const struct tsr_context *ctx, GLint index);
