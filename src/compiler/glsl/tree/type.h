/* GLSL's types. The basic ones are constant data; arrays and structures belong to a unit. */
#pragma once

#include "compiler/glsl/base/language.h"

enum base_type {
    BASE_FLOAT = TSR_SCALAR_FLOAT,
    BASE_INT = TSR_SCALAR_INT,
    BASE_UINT = TSR_SCALAR_UINT,
    BASE_BOOL = TSR_SCALAR_BOOL,
    BASE_SAMPLER = TSR_SCALAR_SAMPLER,
    BASE_VOID = TSR_SCALAR_COUNT,
    BASE_STRUCT,
    BASE_ARRAY,
};

enum precision { PRECISION_NONE, PRECISION_LOW, PRECISION_MEDIUM, PRECISION_HIGH };

struct field {
    const char *name;
    const struct type *type;
    enum precision precision;
    uint32_t first_word;
    uint32_t std140_offset[2]; /* with matrices by column, and by row */
};

/* A value is a flat run of words, one for each component or sampler. Matrices go by column. */
struct type {
    const char *name; /* NULL for arrays, and for structures that have none */
    enum base_type base;
    uint32_t words;
    uint32_t holds; /* a bit for the base type of itself and of all that is in it */
    enum feature feature;
    const struct tsr_data_type *shape; /* TSR_NO_TYPE unless the type is basic */
    const struct type *element;
    uint32_t length; /* elements or fields; 0 for an array whose size is still open */
    const struct field *fields;
    uint32_t nesting;
    uint32_t std140_size[2]; /* of structures */
};

#define HOLDS(base) (1u << (base))

enum basic_type {
    TYPE_FLOAT,
    TYPE_VEC2,
    TYPE_VEC3,
    TYPE_VEC4,
    TYPE_INT,
    TYPE_IVEC2,
    TYPE_IVEC3,
    TYPE_IVEC4,
    TYPE_UINT,
    TYPE_UVEC2,
    TYPE_UVEC3,
    TYPE_UVEC4,
    TYPE_BOOL,
    TYPE_BVEC2,
    TYPE_BVEC3,
    TYPE_BVEC4,
    TYPE_MAT2,
    TYPE_MAT3 = TYPE_MAT2 + 4,
    TYPE_MAT4 = TYPE_MAT3 + 4,
    TYPE_VOID,
    TYPE_FIRST_SAMPLER,
    BASIC_TYPE_COUNT = TYPE_FIRST_SAMPLER + 40,
};

extern const struct type tsr_glsl_basic_types[BASIC_TYPE_COUNT];

#define BASIC(name) (&tsr_glsl_basic_types[TYPE_##name])

static inline const struct type *tsr_glsl_vector_type(enum base_type base, unsigned size)
{
    return &tsr_glsl_basic_types[4 * base + size - 1];
}

static inline const struct type *tsr_glsl_matrix_type(unsigned columns, unsigned rows)
{
    return &tsr_glsl_basic_types[TYPE_MAT2 + 3 * (columns - 2) + rows - 2];
}

/* A scalar, a vector or a matrix. */
static inline bool tsr_glsl_is_plain(const struct type *type)
{
    return type->base <= BASE_BOOL;
}

static inline bool tsr_glsl_is_scalar(const struct type *type)
{
    return tsr_glsl_is_plain(type) && type->words == 1;
}

static inline bool tsr_glsl_is_matrix(const struct type *type)
{
    return type->shape->columns > 1;
}

static inline bool tsr_glsl_is_integral(const struct type *type)
{
    return type->base == BASE_INT || type->base == BASE_UINT;
}

static inline bool tsr_glsl_is_unsized(const struct type *type)
{
    return type->base == BASE_ARRAY && type->length == 0;
}

static inline const struct type *tsr_glsl_without_arrays(const struct type *type)
{
    while (type->base == BASE_ARRAY)
        type = type->element;
    return type;
}

/* 1 if it is no array. */
static inline uint32_t tsr_glsl_element_count(const struct type *type)
{
    return type->base == BASE_ARRAY ? type->length : 1;
}

/* What a subscript picks from an array, a matrix or a vector, and how many of them there are. */
const struct type *tsr_glsl_indexed_type(const struct type *type);
uint32_t tsr_glsl_index_count(const struct type *type);

const struct type *tsr_glsl_array_type(struct session *session, const struct type *element,
                                       uint32_t length);
/* Copies the fields, of which only the names, types and precisions need be set. */
const struct type *tsr_glsl_struct_type(struct session *session, const char *name,
                                        const struct field *fields, size_t count);

/* Within one unit, where each structure is a type of its own. */
bool tsr_glsl_same_type(const struct type *a, const struct type *b);
/* Across units, where structures match by their names and members. */
bool tsr_glsl_matching_type(struct session *session, const struct type *a, const struct type *b);
/* Likewise, but the structures themselves may have different names. */
bool tsr_glsl_matching_members(struct session *session, const struct type *a, const struct type *b);
/* For messages. */
const char *tsr_glsl_type_name(struct session *session, const struct type *type);
