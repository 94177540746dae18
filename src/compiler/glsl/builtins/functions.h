/*
 * The built-in functions that do not read textures. Each is written once, as code that builds IR;
 * the builder folds it where a constant expression calls it.
 */
#pragma once

#include "compiler/glsl/tree/type.h"
#include "compiler/ir/builder.h"

enum { MAX_BUILT_IN_PARAMETERS = 6 };

struct signature {
    const struct type *result, *parameters[MAX_BUILT_IN_PARAMETERS];
    size_t count;
};

struct built_in_call {
    struct tsr_ir_builder *b;
    const struct type *type; /* of the first argument */
    const struct type *result_type;
    const tsr_ir_value *arguments[3];
    tsr_ir_value *result;
    tsr_ir_value *second_result; /* the out parameter's value */
};

/* What sets a function apart from plain arithmetic. */
enum built_in_nature {
    NATURE_PURE,
    NATURE_NOISE,      /* never a constant expression */
    NATURE_DERIVATIVE, /* fragment stage */
    NATURE_SPLITS,     /* the last parameter is an output */
    NATURE_TRANSFORM,  /* vertex stage; stands for a product of built-in variables */
    NATURE_EMIT_VERTEX,
    NATURE_END_PRIMITIVE,
};

/* Of `whole`, `each` and `op`, the first that is set does the work. */
struct built_in_function {
    const char *name;
    const char *pattern; /* see tsr_glsl_built_in_signature() */
    uint32_t instances;  /* a bit for each basic type that T may be */
    enum feature feature;
    enum built_in_nature nature;
    void (*whole)(const struct built_in_call *call);
    /* These two work on one component of each argument; a scalar serves for every component. */
    tsr_ir_value (*each)(struct tsr_ir_builder *b, const tsr_ir_value *x);
    enum tsr_ir_op op;
};

/* The rows of one name are neighbours. Returns the first and sets `count`, which may be 0. */
const struct built_in_function *tsr_glsl_find_built_in_functions(const char *name, size_t *count);

/*
 * A pattern has a letter for the result, and after a colon one for each parameter:
 *   T        the instance itself         s     one of its components
 *   F I U B  as many floats, ints, uints or bools as T has
 *   C R X    a column, a row and the transpose of T
 *   1 to 4   so many floats              u, v  uint and void
 */
struct signature tsr_glsl_built_in_signature(const struct built_in_function *function,
                                             const struct type *instance);
