/* The built-in functions of textures and images. Their many signatures follow from a few rules. */
#pragma once

#include "compiler/glsl/builtins/functions.h"

enum texture_trait {
    TRAIT_PROJECTS = 1,
    TRAIT_OFFSET = 2,
    TRAIT_OLD = 4, /* named after its sampler: takes no integer samplers, and always gives a vec4 */
    TRAIT_FOUR_OFFSETS = 8,
    /* Functions of images. An atomic one both loads and stores, and a query does neither. */
    TRAIT_IMAGE = 16,
    TRAIT_LOADS = 32,
    TRAIT_STORES = 64,
    TRAIT_ATOMIC = TRAIT_LOADS | TRAIT_STORES,
};

struct texture_function {
    const char *name;
    enum feature feature;
    enum tsr_ir_texture_op op;
    unsigned traits;
    uint16_t kinds, shadow_kinds; /* a bit for each enum tsr_texture_kind that it takes */
    enum tsr_ir_atomic atomic;    /* for signed integers */
};

static inline bool tsr_glsl_is_image_atomic(const struct texture_function *function)
{
    return (function->traits & TRAIT_ATOMIC) == TRAIT_ATOMIC;
}

/* Where the parts of a call are among its arguments. 0, the sampler's place, stands for absent. */
struct texture_arguments {
    unsigned dimensions, coordinates; /* without and with the layer */
    unsigned reference, lod, gradients, offset, data;
    unsigned optional; /* a bias, or a gather's component; it follows all the others */
};

enum { MAX_TEXTURE_SIGNATURES = 4 };

/* NULL if there is none. */
const struct texture_function *tsr_glsl_find_texture_function(const char *name);
/* What the language needs for the function to take this type, which need not be a sampler or an
 * image. */
enum feature tsr_glsl_texture_feature(const struct texture_function *function,
                                      const struct type *sampler);
/* Lists the function's forms that take this type first in this stage, and returns how many. */
size_t tsr_glsl_texture_signatures(const struct texture_function *function,
                                   const struct type *sampler, enum tsr_stage stage,
                                   const struct language *language,
                                   struct signature signatures[MAX_TEXTURE_SIGNATURES]);
struct texture_arguments tsr_glsl_texture_arguments(const struct texture_function *function,
                                                    const struct type *sampler);
