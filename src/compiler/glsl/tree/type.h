/* GLSL's types. The basic ones are constant data; arrays and structures belong to a unit. */
#pragma once

#include "compiler/glsl/base/language.h"

enum base_type {
    BASE_FLOAT = TSR_SCALAR_FLOAT,
    BASE_INT = TSR_SCALAR_INT,
    BASE_UINT = TSR_SCALAR_UINT,
    BASE_BOOL = TSR_SCALAR_BOOL,
    BASE_DOUBLE = TSR_SCALAR_DOUBLE,
    BASE_SAMPLER = TSR_SCALAR_SAMPLER,
    BASE_IMAGE = TSR_SCALAR_IMAGE,
    BASE_ATOMIC_COUNTER = TSR_SCALAR_ATOMIC_COUNTER,
    BASE_VOID = TSR_SCALAR_COUNT,
    BASE_STRUCT,
    BASE_ARRAY,
};

enum precision { PRECISION_NONE, PRECISION_LOW, PRECISION_MEDIUM, PRECISION_HIGH };

/* The rules that place values in a buffer; see memory_layout.h. */
enum packing {
    PACKING_TIGHT, /* word after word */
    PACKING_STD140,
    PACKING_STD430,
    PACKING_COUNT,
};

struct field {
    const char *name;
    const struct type *type;
    enum precision precision;
    uint32_t first_word;
    uint32_t offsets[PACKING_COUNT][2]; /* with matrices by column, and by row */
};

/*
 * A value is a flat run of 32-bit words, in which matrices go by column. A double takes two, the
 * low one first. Any other component takes one, and so does a value of an opaque type.
 */
struct type {
    const char *name; /* NULL for arrays, and for structures that have none */
    enum base_type base;
    uint32_t words;
    uint32_t components; /* of a scalar, a vector or a matrix; else 0 */
    uint32_t holds;      /* a bit for the base type of itself and of all that is in it */
    enum feature feature;
    const struct tsr_data_type *shape; /* TSR_NO_TYPE unless the type is basic */
    const struct type *element;
    uint32_t length;      /* elements or fields; 0 for an array whose size is still open */
    uint32_t flat_length; /* of an array: the product of its sizes in all dimensions */
    const struct field *fields;
    uint32_t nesting;
    uint32_t sizes[PACKING_COUNT][2]; /* of structures, indexed as a field's offsets are */
    uint8_t alignments[PACKING_COUNT][2];
};

#define HOLDS(base) (1u << (base))
#define HOLDS_OPAQUE (HOLDS(BASE_SAMPLER) | HOLDS(BASE_IMAGE) | HOLDS(BASE_ATOMIC_COUNTER))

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
    TYPE_DOUBLE,
    TYPE_DVEC2,
    TYPE_DVEC3,
    TYPE_DVEC4,
    TYPE_MAT2,
    TYPE_MAT3 = TYPE_MAT2 + 4,
    TYPE_MAT4 = TYPE_MAT3 + 4,
    TYPE_DMAT2,
    TYPE_DMAT3 = TYPE_DMAT2 + 4,
    TYPE_DMAT4 = TYPE_DMAT3 + 4,
    TYPE_VOID,
    TYPE_ATOMIC_UINT,
    TYPE_FIRST_SAMPLER,
    TYPE_FIRST_IMAGE = TYPE_FIRST_SAMPLER + 40,
    BASIC_TYPE_COUNT = TYPE_FIRST_IMAGE + 3 * TSR_TEXTURE_KIND_COUNT,
};

extern const struct type tsr_glsl_basic_types[BASIC_TYPE_COUNT];

#define BASIC(name) (&tsr_glsl_basic_types[TYPE_##name])

static inline const struct type *tsr_glsl_vector_type(enum base_type base, unsigned size)
{
    return &tsr_glsl_basic_types[4 * base + size - 1];
}

/* One column makes a vector. More must be of floats or doubles. */
static inline const struct type *tsr_glsl_matrix_type(enum base_type base, unsigned columns,
                                                      unsigned rows)
{
    unsigned first = base == BASE_DOUBLE ? TYPE_DMAT2 : TYPE_MAT2;

    if (columns == 1)
        return tsr_glsl_vector_type(base, rows);
    return &tsr_glsl_basic_types[first + 3 * (columns - 2) + rows - 2];
}

/* The same shape, of other components. */
static inline const struct type *tsr_glsl_with_base(const struct type *type, enum base_type base)
{
    return tsr_glsl_matrix_type(base, type->shape->columns, type->shape->rows);
}

/* A scalar, a vector or a matrix. */
static inline bool tsr_glsl_is_plain(const struct type *type)
{
    return type->components > 0;
}

static inline bool tsr_glsl_is_scalar(const struct type *type)
{
    return type->components == 1;
}

static inline bool tsr_glsl_is_matrix(const struct type *type)
{
    return type->shape->columns > 1;
}

static inline bool tsr_glsl_is_integral(const struct type *type)
{
    return type->base == BASE_INT || type->base == BASE_UINT;
}

/* Of a scalar, a vector or a matrix. */
static inline uint32_t tsr_glsl_component_words(const struct type *type)
{
    return type->base == BASE_DOUBLE ? 2 : 1;
}

static inline bool tsr_glsl_is_floating(const struct type *type)
{
    return type->base == BASE_FLOAT || type->base == BASE_DOUBLE;
}

static inline bool tsr_glsl_is_opaque(const struct type *type)
{
    return HOLDS(type->base) & HOLDS_OPAQUE;
}

/* Or an array of them. */
static inline bool tsr_glsl_is_counter(const struct type *type)
{
    return type->holds & HOLDS(BASE_ATOMIC_COUNTER);
}

static inline bool tsr_glsl_is_array_of_arrays(const struct type *type)
{
    return type->base == BASE_ARRAY && type->element->base == BASE_ARRAY;
}

/* Whether the size is open in any dimension. */
static inline bool tsr_glsl_has_open_size(const struct type *type)
{
    return type->base == BASE_ARRAY && type->flat_length == 0;
}

/* Whether it is open in the outermost. */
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

/* Over all dimensions; 1 if it is no array. */
static inline uint32_t tsr_glsl_element_count(const struct type *type)
{
    return type->base == BASE_ARRAY ? type->flat_length : 1;
}

/* What a subscript picks from an array, a matrix or a vector, and how many of them there are. */
const struct type *tsr_glsl_indexed_type(const struct type *type);
uint32_t tsr_glsl_index_count(const struct type *type);

const struct type *tsr_glsl_array_type(struct session *session, const struct type *element,
                                       uint32_t length);
/* Such an array, and any structure, may be as large as a storage block. No value can be. */
const struct type *tsr_glsl_large_array_type(struct session *session, const struct type *element,
                                             uint32_t length);
void tsr_glsl_check_value_size(struct session *session, const struct type *type);
/* An array of `element` that has the dimensions of `model`; `element` itself if that has none. */
const struct type *tsr_glsl_array_like(struct session *session, const struct type *model,
                                       const struct type *element);
/* Copies the fields, of which only the names, types and precisions need be set. */
const struct type *tsr_glsl_struct_type(struct session *session, const char *name,
                                        const struct field *fields, size_t count);

/* Within one unit, where each structure is a type of its own. */
bool tsr_glsl_same_type(const struct type *a, const struct type *b);
/* Whether `given` is `declared` with any open sizes filled in. */
bool tsr_glsl_completes_type(const struct type *given, const struct type *declared);
/* Across units, where structures match by their names and members. */
bool tsr_glsl_matching_type(struct session *session, const struct type *a, const struct type *b);
/* Likewise, but the structures themselves may have different names. */
bool tsr_glsl_matching_members(struct session *session, const struct type *a, const struct type *b);
/* "a[1][2]" for element 5 of "a[2][3]"; the bare name if the type is no array. It is scratch. */
const char *tsr_glsl_element_name(struct session *session, const char *name,
                                  const struct type *type, uint32_t index);
/* For messages. */
const char *tsr_glsl_type_name(struct session *session, const struct type *type);
