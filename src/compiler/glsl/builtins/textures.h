/* The built-in functions that read textures. Their many signatures follow from a few rules. */
#pragma once

#include "compiler/glsl/builtins/functions.h"

enum texture_trait {
    TRAIT_PROJECTS = 1,
    TRAIT_OFFSET = 2,
    TRAIT_OLD = 4, /* named after its sampler: takes no integer samplers, and always gives a vec4 */
};

struct texture_function {
    const char *name;
    enum feature feature;
    enum tsr_ir_texture_op op;
    unsigned traits;
    uint16_t kinds, shadow_kinds; /* a bit for each enum tsr_texture_kind that it takes */
};

/* Where the parts of a call are among its arguments. 0, the sampler's place, stands for absent. */
struct texture_arguments {
    unsigned dimensions, coordinates; /* without and with the layer */
    unsigned reference, lod, gradients, offset, bias;
};

enum { MAX_TEXTURE_SIGNATURES = 4 };

/* NULL if there is none. */
const struct texture_function *tsr_glsl_find_texture_function(const char *name);
/* What the language needs for the function to take this type, which need not be a sampler. */
enum feature tsr_glsl_texture_feature(const struct texture_function *function,
                                      const struct type *sampler);
/* Lists the function's forms that take this sampler in this stage, and returns how many. */
size_t tsr_glsl_texture_signatures(const struct texture_function *function,
                                   const struct type *sampler, enum tsr_stage stage,
                                   const struct language *language,
                                   struct signature signatures[MAX_TEXTURE_SIGNATURES]);
/* `bias` is where a bias would stand, after all the other arguments. */
struct texture_arguments tsr_glsl_texture_arguments(const struct texture_function *function,
                                                    const struct type *sampler);
