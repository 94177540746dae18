#include "compiler/glsl/builtins/textures.h"

#include <string.h>

enum {
    D1 = 1 << TSR_TEXTURE_1D,
    D2 = 1 << TSR_TEXTURE_2D,
    D3 = 1 << TSR_TEXTURE_3D,
    CUBE = 1 << TSR_TEXTURE_CUBE,
    RECT = 1 << TSR_TEXTURE_RECTANGLE,
    ARRAY1 = 1 << TSR_TEXTURE_1D_ARRAY,
    ARRAY2 = 1 << TSR_TEXTURE_2D_ARRAY,
    CUBES = 1 << TSR_TEXTURE_CUBE_ARRAY,
    BUFFER = 1 << TSR_TEXTURE_BUFFER,
    SAMPLES = 1 << TSR_TEXTURE_2D_MULTISAMPLE,
    SAMPLES_ARRAY = 1 << TSR_TEXTURE_2D_MULTISAMPLE_ARRAY,

    PLAIN = D1 | D2 | D3,
    ARRAYS = ARRAY1 | ARRAY2,
    MIPMAPPED = PLAIN | ARRAYS | CUBE | CUBES,
    UNFILTERED = BUFFER | SAMPLES | SAMPLES_ARRAY,
    LAYERED = ARRAYS | CUBES | SAMPLES_ARRAY,
};

#define NEW(op, traits) FEATURE_130, TSR_TEXTURE_##op, (traits)
#define OLD(feature, op) FEATURE_##feature, TSR_TEXTURE_##op, TRAIT_OLD
#define OLD_PROJ(feature, op) OLD(feature, op) | TRAIT_PROJECTS

/* A sampler type that the language lacks cannot be passed, so most rows need not ask for it. */
static const struct texture_function functions[] = {
    { "texture", NEW(SAMPLE, 0), MIPMAPPED | RECT, MIPMAPPED | RECT },
    { "textureProj", NEW(SAMPLE, TRAIT_PROJECTS), PLAIN | RECT, PLAIN | RECT },
    { "textureOffset", NEW(SAMPLE, TRAIT_OFFSET), PLAIN | RECT | ARRAYS, PLAIN | RECT | ARRAYS },
    { "textureProjOffset", NEW(SAMPLE, TRAIT_PROJECTS | TRAIT_OFFSET), PLAIN | RECT, PLAIN | RECT },
    { "textureLod", NEW(SAMPLE_LOD, 0), MIPMAPPED, PLAIN | ARRAY1 },
    { "textureProjLod", NEW(SAMPLE_LOD, TRAIT_PROJECTS), PLAIN, PLAIN },
    { "textureLodOffset", NEW(SAMPLE_LOD, TRAIT_OFFSET), PLAIN | ARRAYS, PLAIN | ARRAY1 },
    { "textureProjLodOffset", NEW(SAMPLE_LOD, TRAIT_PROJECTS | TRAIT_OFFSET), PLAIN, PLAIN },
    { "textureGrad", NEW(SAMPLE_GRAD, 0), MIPMAPPED | RECT, PLAIN | RECT | ARRAYS | CUBE },
    { "textureProjGrad", NEW(SAMPLE_GRAD, TRAIT_PROJECTS), PLAIN | RECT, PLAIN | RECT },
    { "textureGradOffset", NEW(SAMPLE_GRAD, TRAIT_OFFSET), PLAIN | RECT | ARRAYS,
      PLAIN | RECT | ARRAYS },
    { "textureProjGradOffset", NEW(SAMPLE_GRAD, TRAIT_PROJECTS | TRAIT_OFFSET), PLAIN | RECT,
      PLAIN | RECT },
    { "texelFetch", NEW(FETCH, 0), PLAIN | RECT | ARRAYS | UNFILTERED, 0 },
    { "texelFetchOffset", NEW(FETCH, TRAIT_OFFSET), PLAIN | RECT | ARRAYS, 0 },
    { "textureSize", NEW(SIZE, 0), MIPMAPPED | RECT | UNFILTERED, MIPMAPPED | RECT },

    { "texture1D", OLD(DESKTOP, SAMPLE), D1, 0 },
    { "texture1DProj", OLD_PROJ(DESKTOP, SAMPLE), D1, 0 },
    { "texture1DLod", OLD(DESKTOP, SAMPLE_LOD), D1, 0 },
    { "texture1DProjLod", OLD_PROJ(DESKTOP, SAMPLE_LOD), D1, 0 },
    { "texture2D", OLD(OLD_TEXTURE_FUNCTIONS, SAMPLE), D2, 0 },
    { "texture2DProj", OLD_PROJ(OLD_TEXTURE_FUNCTIONS, SAMPLE), D2, 0 },
    { "texture2DLod", OLD(OLD_TEXTURE_FUNCTIONS, SAMPLE_LOD), D2, 0 },
    { "texture2DProjLod", OLD_PROJ(OLD_TEXTURE_FUNCTIONS, SAMPLE_LOD), D2, 0 },
    { "texture3D", OLD(OLD_TEXTURE_FUNCTIONS, SAMPLE), D3, 0 },
    { "texture3DProj", OLD_PROJ(OLD_TEXTURE_FUNCTIONS, SAMPLE), D3, 0 },
    { "texture3DLod", OLD(OLD_TEXTURE_FUNCTIONS, SAMPLE_LOD), D3, 0 },
    { "texture3DProjLod", OLD_PROJ(OLD_TEXTURE_FUNCTIONS, SAMPLE_LOD), D3, 0 },
    { "textureCube", OLD(OLD_TEXTURE_FUNCTIONS, SAMPLE), CUBE, 0 },
    { "textureCubeLod", OLD(OLD_TEXTURE_FUNCTIONS, SAMPLE_LOD), CUBE, 0 },
    { "shadow1D", OLD(DESKTOP, SAMPLE), 0, D1 },
    { "shadow1DProj", OLD_PROJ(DESKTOP, SAMPLE), 0, D1 },
    { "shadow1DLod", OLD(DESKTOP, SAMPLE_LOD), 0, D1 },
    { "shadow1DProjLod", OLD_PROJ(DESKTOP, SAMPLE_LOD), 0, D1 },
    { "shadow2D", OLD(DESKTOP, SAMPLE), 0, D2 },
    { "shadow2DProj", OLD_PROJ(DESKTOP, SAMPLE), 0, D2 },
    { "shadow2DLod", OLD(DESKTOP, SAMPLE_LOD), 0, D2 },
    { "shadow2DProjLod", OLD_PROJ(DESKTOP, SAMPLE_LOD), 0, D2 },

    { "texture2DRect", OLD(TEXTURE_RECTANGLE, SAMPLE), RECT, 0 },
    { "texture2DRectProj", OLD_PROJ(TEXTURE_RECTANGLE, SAMPLE), RECT, 0 },
    { "shadow2DRect", OLD(TEXTURE_RECTANGLE, SAMPLE), 0, RECT },
    { "shadow2DRectProj", OLD_PROJ(TEXTURE_RECTANGLE, SAMPLE), 0, RECT },

    { "texture1DArray", OLD(TEXTURE_ARRAY_EXT, SAMPLE), ARRAY1, 0 },
    { "texture1DArrayLod", OLD(TEXTURE_ARRAY_EXT, SAMPLE_LOD), ARRAY1, 0 },
    { "texture2DArray", OLD(TEXTURE_ARRAY_EXT, SAMPLE), ARRAY2, 0 },
    { "texture2DArrayLod", OLD(TEXTURE_ARRAY_EXT, SAMPLE_LOD), ARRAY2, 0 },
    { "shadow1DArray", OLD(TEXTURE_ARRAY_EXT, SAMPLE), 0, ARRAY1 },
    { "shadow1DArrayLod", OLD(TEXTURE_ARRAY_EXT, SAMPLE_LOD), 0, ARRAY1 },
    { "shadow2DArray", OLD(TEXTURE_ARRAY_EXT, SAMPLE), 0, ARRAY2 },

    { "texture1DGradARB", OLD(TEXTURE_LOD_ARB, SAMPLE_GRAD), D1, 0 },
    { "texture1DProjGradARB", OLD_PROJ(TEXTURE_LOD_ARB, SAMPLE_GRAD), D1, 0 },
    { "texture2DGradARB", OLD(TEXTURE_LOD_ARB, SAMPLE_GRAD), D2, 0 },
    { "texture2DProjGradARB", OLD_PROJ(TEXTURE_LOD_ARB, SAMPLE_GRAD), D2, 0 },
    { "texture3DGradARB", OLD(TEXTURE_LOD_ARB, SAMPLE_GRAD), D3, 0 },
    { "texture3DProjGradARB", OLD_PROJ(TEXTURE_LOD_ARB, SAMPLE_GRAD), D3, 0 },
    { "textureCubeGradARB", OLD(TEXTURE_LOD_ARB, SAMPLE_GRAD), CUBE, 0 },
    { "texture2DRectGradARB", OLD(TEXTURE_LOD_ARB, SAMPLE_GRAD), RECT, 0 },
    { "texture2DRectProjGradARB", OLD_PROJ(TEXTURE_LOD_ARB, SAMPLE_GRAD), RECT, 0 },
    { "shadow1DGradARB", OLD(TEXTURE_LOD_ARB, SAMPLE_GRAD), 0, D1 },
    { "shadow1DProjGradARB", OLD_PROJ(TEXTURE_LOD_ARB, SAMPLE_GRAD), 0, D1 },
    { "shadow2DGradARB", OLD(TEXTURE_LOD_ARB, SAMPLE_GRAD), 0, D2 },
    { "shadow2DProjGradARB", OLD_PROJ(TEXTURE_LOD_ARB, SAMPLE_GRAD), 0, D2 },
    { "shadow2DRectGradARB", OLD(TEXTURE_LOD_ARB, SAMPLE_GRAD), 0, RECT },
    { "shadow2DRectProjGradARB", OLD_PROJ(TEXTURE_LOD_ARB, SAMPLE_GRAD), 0, RECT },
};

const struct texture_function *tsr_glsl_find_texture_function(const char *name)
{
    for (size_t i = 0; i < TSR_COUNT(functions); i++) {
        if (functions[i].name[0] == name[0] && !strcmp(functions[i].name, name))
            return &functions[i];
    }
    return NULL;
}

/* The extensions that add these samplers bring the newer functions for them to any version. */
enum feature tsr_glsl_texture_feature(const struct texture_function *function,
                                      const struct type *sampler)
{
    bool brings_functions = sampler->feature == FEATURE_TEXTURE_CUBE_ARRAY ||
                            sampler->feature == FEATURE_TEXTURE_MULTISAMPLE ||
                            sampler->feature == FEATURE_TEXTURE_MULTISAMPLE_ARRAY;

    return brings_functions && !(function->traits & TRAIT_OLD) ? sampler->feature
                                                               : function->feature;
}

struct texture_arguments tsr_glsl_texture_arguments(const struct texture_function *function,
                                                    const struct type *sampler)
{
    unsigned kind = 1u << sampler->shape->kind, next = function->op == TSR_TEXTURE_SIZE ? 1 : 2;
    struct texture_arguments at = { .dimensions = 2 };

    if (kind & (D1 | ARRAY1 | BUFFER))
        at.dimensions = 1;
    else if (kind & (D3 | CUBE | CUBES))
        at.dimensions = 3;
    at.coordinates = at.dimensions + ((kind & LAYERED) != 0);

    /* The reference is a component of the coordinate, unless that has no room left. */
    if (sampler->shape->shadow && function->op != TSR_TEXTURE_SIZE)
        at.reference = at.coordinates == 4 ? next++ : 1;
    if (function->op == TSR_TEXTURE_SAMPLE_LOD ||
        (function->op == TSR_TEXTURE_SIZE && (kind & MIPMAPPED)) ||
        (function->op == TSR_TEXTURE_FETCH && !(kind & (RECT | BUFFER))))
        at.lod = next++;
    if (function->op == TSR_TEXTURE_SAMPLE_GRAD) {
        at.gradients = next;
        next += 2;
    }
    if (function->traits & TRAIT_OFFSET)
        at.offset = next++;
    at.bias = next;
    return at;
}

static const struct type *result_type(const struct texture_function *function,
                                      const struct type *sampler,
                                      const struct texture_arguments *at)
{
    bool is_cube = (1u << sampler->shape->kind) & (CUBE | CUBES);

    if (function->op == TSR_TEXTURE_SIZE)
        return tsr_glsl_vector_type(BASE_INT, at->coordinates - is_cube);
    if (sampler->shape->shadow && !(function->traits & TRAIT_OLD))
        return BASIC(FLOAT);
    return tsr_glsl_vector_type((enum base_type)sampler->shape->sampled, 4);
}

static struct signature shortest_signature(const struct texture_function *function,
                                           const struct type *sampler)
{
    struct texture_arguments at = tsr_glsl_texture_arguments(function, sampler);
    enum base_type base = function->op >= TSR_TEXTURE_FETCH ? BASE_INT : BASE_FLOAT;
    unsigned size = at.reference == 1 ? TSR_MAX(at.coordinates, 2) + 1 : at.coordinates;
    struct signature signature = { .result = result_type(function, sampler, &at),
                                   .count = at.bias };

    signature.parameters[at.reference] = BASIC(FLOAT);
    signature.parameters[1] =
        tsr_glsl_vector_type(base, size + ((function->traits & TRAIT_PROJECTS) != 0));
    signature.parameters[at.lod] = tsr_glsl_vector_type(base, 1);
    signature.parameters[at.offset] = tsr_glsl_vector_type(BASE_INT, at.dimensions);
    for (unsigned i = 0; at.gradients && i < 2; i++)
        signature.parameters[at.gradients + i] = tsr_glsl_vector_type(BASE_FLOAT, at.dimensions);
    signature.parameters[0] = sampler; /* last, since the absent arguments have landed here */
    return signature;
}

static bool takes_sampler(const struct texture_function *function, const struct type *sampler,
                          enum tsr_stage stage, const struct language *language)
{
    unsigned kinds = sampler->shape->shadow ? function->shadow_kinds : function->kinds;

    if (!(kinds >> sampler->shape->kind & 1))
        return false;
    if (!(function->traits & TRAIT_OLD))
        return true;
    if (function->op == TSR_TEXTURE_SAMPLE_LOD && stage == TSR_STAGE_FRAGMENT &&
        !tsr_glsl_has_feature(language, FEATURE_FRAGMENT_LOD))
        return false;
    return sampler->shape->sampled == TSR_SCALAR_FLOAT;
}

size_t tsr_glsl_texture_signatures(const struct texture_function *function,
                                   const struct type *sampler, enum tsr_stage stage,
                                   const struct language *language,
                                   struct signature signatures[MAX_TEXTURE_SIGNATURES])
{
    unsigned without_bias = sampler->shape->shadow ? RECT | ARRAY2 | CUBES : RECT;
    size_t count = 1;

    if (!takes_sampler(function, sampler, stage, language))
        return 0;
    signatures[0] = shortest_signature(function, sampler);
    if ((function->traits & TRAIT_PROJECTS) && signatures[0].parameters[1] != BASIC(VEC4)) {
        signatures[count] = signatures[0];
        signatures[count++].parameters[1] = BASIC(VEC4);
    }
    if (function->op != TSR_TEXTURE_SAMPLE || stage != TSR_STAGE_FRAGMENT ||
        (without_bias >> sampler->shape->kind & 1))
        return count;
    for (size_t i = 0; i < count; i++) {
        struct signature *biased = &signatures[count + i];

        *biased = signatures[i];
        biased->parameters[biased->count++] = BASIC(FLOAT);
    }
    return 2 * count;
}
