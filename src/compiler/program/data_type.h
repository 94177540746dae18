/* The types that a variable of a program's interface can have, in any language. */
#pragma once

#include <stdint.h>

#include "compiler/ir/stage.h"

enum tsr_scalar {
    TSR_SCALAR_FLOAT,
    TSR_SCALAR_INT,
    TSR_SCALAR_UINT,
    TSR_SCALAR_BOOL,
    TSR_SCALAR_DOUBLE,
    /* The opaque ones. */
    TSR_SCALAR_SAMPLER,
    TSR_SCALAR_IMAGE,
    TSR_SCALAR_ATOMIC_COUNTER,
    TSR_SCALAR_COUNT,
};

/* Each exists once, so types compare by address. One that GL lacks, such as imat2, is all zero. */
struct tsr_data_type {
    uint32_t gl_type; /* GL_FLOAT_VEC3 and the like */
    enum tsr_scalar scalar;
    uint8_t rows, columns; /* a vector is one column; an opaque type is 1 by 1 */
    /* Samplers and images. */
    bool shadow;
    enum tsr_texture_kind kind;
    enum tsr_scalar sampled; /* float, int or uint */
};

struct tsr_data_types {
    struct tsr_data_type none, atomic_counter;
    struct tsr_data_type numeric[TSR_SCALAR_DOUBLE + 1][4][4];
    struct tsr_data_type samplers[TSR_TEXTURE_KIND_COUNT][TSR_SCALAR_UINT + 1];
    struct tsr_data_type shadow_samplers[TSR_TEXTURE_KIND_COUNT];
    struct tsr_data_type images[TSR_TEXTURE_KIND_COUNT][TSR_SCALAR_UINT + 1];
};

extern const struct tsr_data_types tsr_data_types;

/* With constant arguments these are constants, which other tables can hold. */
#define TSR_NO_TYPE (&tsr_data_types.none)
#define TSR_NUMERIC_TYPE(scalar, columns, rows)                                                    \
    (&tsr_data_types.numeric[scalar][(columns)-1][(rows)-1])
#define TSR_SAMPLER_TYPE(kind, sampled) (&tsr_data_types.samplers[kind][sampled])
#define TSR_SHADOW_SAMPLER_TYPE(kind) (&tsr_data_types.shadow_samplers[kind])
#define TSR_IMAGE_TYPE(kind, sampled) (&tsr_data_types.images[kind][sampled])
#define TSR_ATOMIC_COUNTER_TYPE (&tsr_data_types.atomic_counter)

static inline bool tsr_is_opaque(const struct tsr_data_type *type)
{
    return type->scalar >= TSR_SCALAR_SAMPLER;
}

/* The 32-bit words of one column, and of a whole value without padding. */
static inline unsigned tsr_column_words(const struct tsr_data_type *type)
{
    return type->rows << (type->scalar == TSR_SCALAR_DOUBLE);
}

static inline unsigned tsr_type_words(const struct tsr_data_type *type)
{
    return type->columns * tsr_column_words(type);
}
