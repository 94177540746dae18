/* Chooses among the overloads of a function, the shader's own and the built-in ones. */
#pragma once

#include "compiler/glsl/builtins/textures.h"
#include "compiler/glsl/check/checker.h"

/* Exactly one of the three functions is set. */
struct candidate {
    const struct function *function;
    const struct built_in_function *built_in;
    const struct texture_function *texture;
    const struct type *instance; /* of a built-in function */
    struct signature signature;  /* unless it is the shader's own */
};

static inline const struct type *tsr_glsl_parameter_type(const struct candidate *candidate,
                                                         size_t index)
{
    return candidate->function ? candidate->function->parameters[index]->type
                               : candidate->signature.parameters[index];
}

/* QUALIFIER_IN, QUALIFIER_OUT or both. */
qualifier_set tsr_glsl_parameter_direction(const struct candidate *candidate, size_t index);
/* Fails unless one function is the best. */
const struct candidate *tsr_glsl_resolve_call(struct checker *c, struct name *name,
                                              const struct expression_list *arguments);
/* The same, where the one function is a subroutine type. */
const struct candidate *tsr_glsl_resolve_subroutine_call(struct checker *c,
                                                         const struct function *type,
                                                         const struct expression_list *arguments);
