/* The signatures of the built-in functions that do not read textures, and what each stands for. */
#pragma once

#include "compiler/functions/function.h"
#include "compiler/glsl/tree/type.h"

enum { MAX_BUILT_IN_PARAMETERS = 8 };

struct signature {
    const struct type *result, *parameters[MAX_BUILT_IN_PARAMETERS];
    size_t count;
    uint8_t written, unread; /* a bit for each parameter; an `out` one has both */
};

/*
 * A function that is more than mathematics. check/intrinsics.c has any rules of its own, and
 * lower/intrinsics.c has its IR.
 */
enum intrinsic {
    INTRINSIC_NONE,
    INTRINSIC_FTRANSFORM,
    INTRINSIC_EMIT_VERTEX,
    INTRINSIC_END_PRIMITIVE,
    INTRINSIC_BARRIER,
    INTRINSIC_FENCE,
    INTRINSIC_GROUP_FENCE,
    INTRINSIC_ARRAY_LENGTH,
    INTRINSIC_ATOMIC,
    INTRINSIC_COUNTER,
    INTRINSIC_COUNTER_READ,
    INTRINSIC_COUNTER_SUBTRACT,
    INTRINSIC_INTERPOLATE_AT_CENTROID,
    INTRINSIC_INTERPOLATE_AT_SAMPLE,
    INTRINSIC_INTERPOLATE_AT_OFFSET,
    INTRINSIC_COUNT,
};

/*
 * A row stands for a function of each type T that has one of its base types and one of its shapes.
 * The pattern has a letter for the result, and after a colon one for each parameter:
 *   T        the type itself             s     one of its components
 *   F I U B  as many floats, ints, uints or bools as T has rows
 *   i u b d  int, uint, bool, double     v     void
 *   C R X    a column, a row and the transpose of T
 *   1 to 4   so many floats
 * '>' before a parameter makes it `out`, and '&' makes it `inout`.
 */
struct built_in_function {
    const char *name;
    const char *pattern;
    uint16_t bases;  /* HOLDS() of each */
    uint16_t shapes; /* SHAPE() of each, or for opaque types a bit for each enum tsr_texture_kind */
    enum feature feature;
    unsigned stages; /* the only ones that have it; 0 for all */
    bool is_never_constant;
    /* One of these does the work. */
    struct tsr_function math;
    enum intrinsic intrinsic;
    enum tsr_ir_atomic atomic; /* what an intrinsic does to a word of memory */
};

#define SHAPE(columns, rows) (1 << (4 * ((columns)-1) + (rows)-1))

/* The rows of one name are neighbours. Returns the first and sets `count`, which may be 0. */
const struct built_in_function *tsr_glsl_find_built_in_functions(const char *name, size_t *count);

/* signatures.c */
/* The row's next T after `previous`, or with NULL its first. NULL after the last. */
const struct type *tsr_glsl_next_instance(const struct built_in_function *function,
                                          const struct type *previous);
struct signature tsr_glsl_built_in_signature(const struct built_in_function *function,
                                             const struct type *instance);
