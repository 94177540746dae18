/* The rules are those of "Standard Uniform Block Layout" in the OpenGL specification. */
#include "compiler/glsl/tree/memory_layout.h"

enum { WORD_BYTES = 4, VEC4_BYTES = 16 };

/* Sizes stop a little above that of the largest block, so that rounding them up cannot wrap. */
static uint32_t saturate(uint64_t size)
{
    return TSR_MIN(size, TSR_MAX_STORAGE_BLOCK_BYTES + 4 * VEC4_BYTES);
}

/* Arrays, matrices and structures. */
static uint32_t aggregate_alignment(uint32_t of_parts, struct memory_layout layout)
{
    return layout.packing == PACKING_STD140 ? TSR_MAX(of_parts, VEC4_BYTES) : of_parts;
}

/* A matrix is laid out as an array of these. */
static const struct type *matrix_vector(const struct type *matrix, struct memory_layout layout)
{
    return tsr_glsl_vector_type(matrix->base,
                                layout.row_major ? matrix->shape->columns : matrix->shape->rows);
}

uint32_t tsr_glsl_alignment(const struct type *type, struct memory_layout layout)
{
    if (layout.packing == PACKING_TIGHT)
        return WORD_BYTES;
    if (type->base == BASE_ARRAY)
        return aggregate_alignment(tsr_glsl_alignment(type->element, layout), layout);
    if (type->base == BASE_STRUCT)
        return type->alignments[layout.packing][layout.row_major];
    if (tsr_glsl_is_matrix(type))
        return aggregate_alignment(tsr_glsl_alignment(matrix_vector(type, layout), layout), layout);
    return WORD_BYTES * (type->components == 3 ? type->words / 3 * 4 : type->words);
}

uint32_t tsr_glsl_array_stride(const struct type *element, struct memory_layout layout)
{
    return tsr_round_up(tsr_glsl_size(element, layout),
                        aggregate_alignment(tsr_glsl_alignment(element, layout), layout));
}

uint32_t tsr_glsl_matrix_stride(const struct type *matrix, struct memory_layout layout)
{
    return tsr_glsl_array_stride(matrix_vector(matrix, layout), layout);
}

uint32_t tsr_glsl_size(const struct type *type, struct memory_layout layout)
{
    if (type->base == BASE_ARRAY)
        return saturate((uint64_t)type->flat_length *
                        tsr_glsl_array_stride(tsr_glsl_without_arrays(type), layout));
    if (type->base == BASE_STRUCT)
        return type->sizes[layout.packing][layout.row_major];
    if (tsr_glsl_is_matrix(type))
        return (layout.row_major ? type->shape->rows : type->shape->columns) *
               tsr_glsl_matrix_stride(type, layout);
    return WORD_BYTES * type->words;
}

static void lay_out(struct type *structure, struct field *fields, struct memory_layout layout)
{
    uint32_t end = 0, largest = aggregate_alignment(WORD_BYTES, layout);

    for (uint32_t i = 0; i < structure->length; i++) {
        uint32_t alignment = tsr_glsl_alignment(fields[i].type, layout);
        uint32_t offset = tsr_round_up(end, alignment);

        fields[i].offsets[layout.packing][layout.row_major] = offset;
        end = saturate((uint64_t)offset + tsr_glsl_size(fields[i].type, layout));
        largest = TSR_MAX(largest, alignment);
    }
    structure->alignments[layout.packing][layout.row_major] = largest;
    structure->sizes[layout.packing][layout.row_major] = tsr_round_up(end, largest);
}

void tsr_glsl_lay_out_struct(struct type *structure, struct field *fields)
{
    for (enum packing packing = 0; packing < PACKING_COUNT; packing++) {
        lay_out(structure, fields, (struct memory_layout){ packing, false });
        lay_out(structure, fields, (struct memory_layout){ packing, true });
    }
}
