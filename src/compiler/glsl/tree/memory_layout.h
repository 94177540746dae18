/* Where the parts of a value lie in a buffer. Offsets, sizes and strides are in bytes. */
#pragma once

#include "compiler/glsl/tree/type.h"

/* A zeroed layout is that of the default uniform block. */
struct memory_layout {
    enum packing packing;
    bool row_major;
};

uint32_t tsr_glsl_alignment(const struct type *type, struct memory_layout layout);
/* An array whose size is open takes no room. */
uint32_t tsr_glsl_size(const struct type *type, struct memory_layout layout);
/* From one element of an array to the next. */
uint32_t tsr_glsl_array_stride(const struct type *element, struct memory_layout layout);
/* From one column of a matrix to the next, or if it is row-major, from one row to the next. */
uint32_t tsr_glsl_matrix_stride(const struct type *matrix, struct memory_layout layout);

static inline uint32_t tsr_glsl_field_offset(const struct field *field, struct memory_layout layout)
{
    return field->offsets[layout.packing][layout.row_major];
}

/* Works out a new structure's offsets, sizes and alignments in every layout. */
void tsr_glsl_lay_out_struct(struct type *structure, struct field *fields);
