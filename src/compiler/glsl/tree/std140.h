/* The std140 layout, which every uniform block has. Sizes are in bytes. */
#pragma once

#include "compiler/glsl/tree/type.h"

enum { STD140_VECTOR_BYTES = 16 }; /* also the stride between a matrix's columns or rows */

static inline uint32_t tsr_glsl_std140_stride(const struct type *element, bool row_major)
{
    if (element->base == BASE_ARRAY)
        return element->length * tsr_glsl_std140_stride(element->element, row_major);
    if (element->base == BASE_STRUCT)
        return element->std140_size[row_major];
    if (tsr_glsl_is_matrix(element))
        return STD140_VECTOR_BYTES * (row_major ? element->shape->rows : element->shape->columns);
    return STD140_VECTOR_BYTES;
}

/* Places a member after `*end`, which it advances, and returns the member's offset. */
static inline uint32_t tsr_glsl_std140_append(uint32_t *end, const struct type *type,
                                              bool row_major)
{
    bool is_vector = type->shape->columns == 1;
    uint32_t size = is_vector ? 4 * type->words : tsr_glsl_std140_stride(type, row_major);
    uint32_t offset = tsr_round_up(*end, size <= 8 && is_vector ? size : STD140_VECTOR_BYTES);

    *end = offset + size;
    return offset;
}
