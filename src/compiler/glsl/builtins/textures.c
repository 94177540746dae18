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
    MULTISAMPLE = SAMPLES | SAMPLES_ARRAY,
    PLANES = D2 | ARRAY2 | RECT,
    ANY = MIPMAPPED | RECT | UNFILTERED,
};

#define SINCE(since, operation, its_traits)                                                        \
    .feature = FEATURE_##since, TSR_TEXTURE_##operation, (its_traits)
#define NEW(op, traits) SINCE(130, op, traits)
#define OLD(feature, op) SINCE(feature, op, TRAIT_OLD)
#define OLD_PROJ(feature, op) OLD(feature, op) | TRAIT_PROJECTS
#define IMAGE(feature, op, traits) SINCE(feature, op, TRAIT_IMAGE | (traits))
#define ATOMIC(name) IMAGE(IMAGE_ATOMICS, FETCH, TRAIT_ATOMIC), ANY, 0, TSR_ATOMIC_##name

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

    { "textureGather", SINCE(GATHER, GATHER, 0), PLANES | CUBE | CUBES, PLANES | CUBE | CUBES },
    { "textureGatherOffset", SINCE(GATHER, GATHER, TRAIT_OFFSET), PLANES, PLANES },
    { "textureGatherOffsets", SINCE(GATHER_OFFSETS, GATHER, TRAIT_OFFSET | TRAIT_FOUR_OFFSETS),
      PLANES, PLANES },
    { "textureQueryLod", SINCE(QUERY_LOD, QUERY_LOD, 0), MIPMAPPED, MIPMAPPED },
    { "textureQueryLOD", SINCE(QUERY_LOD_ARB, QUERY_LOD, 0), MIPMAPPED, MIPMAPPED },
    { "textureQueryLevels", SINCE(QUERY_LEVELS, LEVELS, 0), MIPMAPPED, MIPMAPPED },
    { "textureSamples", SINCE(QUERY_SAMPLES, SAMPLES, 0), MULTISAMPLE, 0 },

    { "imageSize", IMAGE(IMAGE_SIZE, SIZE, 0), ANY, 0 },
    { "imageSamples", IMAGE(QUERY_SAMPLES, SAMPLES, 0), MULTISAMPLE, 0 },
    { "imageLoad", IMAGE(IMAGES, FETCH, TRAIT_LOADS), ANY, 0 },
    { "imageStore", IMAGE(IMAGES, FETCH, TRAIT_STORES), ANY, 0 },
    { "imageAtomicAdd", ATOMIC(ADD) },
    { "imageAtomicMin", ATOMIC(IMIN) },
    { "imageAtomicMax", ATOMIC(IMAX) },
    { "imageAtomicAnd", ATOMIC(AND) },
    { "imageAtomicOr", ATOMIC(OR) },
    { "imageAtomicXor", ATOMIC(XOR) },
    { "imageAtomicExchange", ATOMIC(EXCHANGE) },
    { "imageAtomicCompSwap", ATOMIC(COMPARE_EXCHANGE) },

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

/* The extensions that add these samplers bring the functions of GLSL 1.30 for them to any version.
 */
enum feature tsr_glsl_texture_feature(const struct texture_function *function,
                                      const struct type *sampler)
{
    bool brings_functions = sampler->feature == FEATURE_TEXTURE_CUBE_ARRAY ||
                            sampler->feature == FEATURE_TEXTURE_MULTISAMPLE ||
                            sampler->feature == FEATURE_TEXTURE_MULTISAMPLE_ARRAY;

    return brings_functions && function->feature == FEATURE_130 ? sampler->feature
                                                                : function->feature;
}

static bool takes_coordinates(const struct texture_function *function)
{
    return function->op != TSR_TEXTURE_SIZE && function->op != TSR_TEXTURE_LEVELS &&
           function->op != TSR_TEXTURE_SAMPLES;
}

/* Or the sample. */
static bool takes_level(const struct texture_function *function, unsigned kind)
{
    unsigned with_levels = function->traits & TRAIT_IMAGE ? 0 : MIPMAPPED;

    return function->op == TSR_TEXTURE_SAMPLE_LOD ||
           (function->op == TSR_TEXTURE_SIZE && (kind & with_levels)) ||
           (function->op == TSR_TEXTURE_FETCH && (kind & (with_levels | MULTISAMPLE)));
}

struct texture_arguments tsr_glsl_texture_arguments(const struct texture_function *function,
                                                    const struct type *sampler)
{
    unsigned kind = 1u << sampler->shape->kind, next = 1 + takes_coordinates(function);
    bool reads_texels = takes_coordinates(function) && function->op != TSR_TEXTURE_QUERY_LOD;
    struct texture_arguments at = { .dimensions = 2 };

    if (kind & (D1 | ARRAY1 | BUFFER))
        at.dimensions = 1;
    else if (kind & (D3 | CUBE | CUBES))
        at.dimensions = 3;
    /* In an image, the third coordinate counts the faces of all cubes. */
    at.coordinates = at.dimensions + (reads_texels && (kind & LAYERED) &&
                                      !(kind == CUBES && (function->traits & TRAIT_IMAGE)));

    /* The reference is a component of the coordinate, unless that has no room left. */
    if (sampler->shape->shadow && reads_texels)
        at.reference = at.coordinates == 4 || function->op == TSR_TEXTURE_GATHER ? next++ : 1;
    if (takes_level(function, kind))
        at.lod = next++;
    if (function->op == TSR_TEXTURE_SAMPLE_GRAD) {
        at.gradients = next;
        next += 2;
    }
    if (function->traits & TRAIT_OFFSET)
        at.offset = next++;
    if (function->atomic == TSR_ATOMIC_COMPARE_EXCHANGE)
        at.reference = next++;
    if (function->traits & TRAIT_STORES)
        at.data = next++;
    at.optional = next;
    return at;
}

/* What a function reads from one texel or writes to it. */
static const struct type *texel_type(const struct texture_function *function,
                                     const struct type *sampler)
{
    bool compares_once = sampler->shape->shadow && !(function->traits & TRAIT_OLD) &&
                         function->op != TSR_TEXTURE_GATHER;

    return tsr_glsl_vector_type((enum base_type)sampler->shape->sampled,
                                compares_once || tsr_glsl_is_image_atomic(function) ? 1 : 4);
}

static const struct type *result_type(const struct texture_function *function,
                                      const struct type *sampler,
                                      const struct texture_arguments *at)
{
    unsigned kind = 1u << sampler->shape->kind;

    if (function->op == TSR_TEXTURE_SIZE)
        return tsr_glsl_vector_type(BASE_INT, at->dimensions + !!(kind & LAYERED) -
                                                  !!(kind & (CUBE | CUBES)));
    if (!takes_coordinates(function))
        return BASIC(INT);
    if (function->op == TSR_TEXTURE_QUERY_LOD)
        return BASIC(VEC2);
    return (function->traits & TRAIT_ATOMIC) == TRAIT_STORES ? BASIC(VOID)
                                                             : texel_type(function, sampler);
}

static const struct type *offset_type(const struct texture_function *function,
                                      const struct texture_arguments *at)
{
    static const struct type four_offsets = {
        .base = BASE_ARRAY,
        .words = 8,
        .holds = HOLDS(BASE_ARRAY) | HOLDS(BASE_INT),
        .shape = TSR_NO_TYPE,
        .element = BASIC(IVEC2),
        .length = 4,
        .flat_length = 4,
        .nesting = 1,
    };

    return function->traits & TRAIT_FOUR_OFFSETS ? &four_offsets
                                                 : tsr_glsl_vector_type(BASE_INT, at->dimensions);
}

static struct signature shortest_signature(const struct texture_function *function,
                                           const struct type *sampler)
{
    struct texture_arguments at = tsr_glsl_texture_arguments(function, sampler);
    enum base_type base = function->op == TSR_TEXTURE_FETCH || function->op == TSR_TEXTURE_SIZE
                              ? BASE_INT
                              : BASE_FLOAT;
    unsigned size = at.reference == 1 ? TSR_MAX(at.coordinates, 2) + 1 : at.coordinates;
    struct signature signature = { .result = result_type(function, sampler, &at),
                                   .count = at.optional };

    signature.parameters[at.data] = texel_type(function, sampler);
    signature.parameters[at.reference] = at.data ? signature.parameters[at.data] : BASIC(FLOAT);
    signature.parameters[1] =
        tsr_glsl_vector_type(base, size + ((function->traits & TRAIT_PROJECTS) != 0));
    signature.parameters[at.lod] = tsr_glsl_vector_type(base, 1);
    signature.parameters[at.offset] = offset_type(function, &at);
    for (unsigned i = 0; at.gradients && i < 2; i++)
        signature.parameters[at.gradients + i] = tsr_glsl_vector_type(BASE_FLOAT, at.dimensions);
    signature.parameters[0] = sampler; /* last, since the absent arguments have landed here */
    return signature;
}

static bool takes_sampler(const struct texture_function *function, const struct type *sampler,
                          enum tsr_stage stage, const struct language *language)
{
    unsigned kinds = sampler->shape->shadow ? function->shadow_kinds : function->kinds;
    bool is_float = sampler->shape->sampled == TSR_SCALAR_FLOAT;

    if (sampler->base != (function->traits & TRAIT_IMAGE ? BASE_IMAGE : BASE_SAMPLER) ||
        !(kinds >> sampler->shape->kind & 1))
        return false;
    if (function->op == TSR_TEXTURE_QUERY_LOD)
        return stage == TSR_STAGE_FRAGMENT;
    if (tsr_glsl_is_image_atomic(function))
        return !is_float || function->atomic == TSR_ATOMIC_EXCHANGE;
    if (!(function->traits & TRAIT_OLD))
        return true;
    if (function->op == TSR_TEXTURE_SAMPLE_LOD && stage == TSR_STAGE_FRAGMENT &&
        !tsr_glsl_has_feature(language, FEATURE_FRAGMENT_LOD))
        return false;
    return is_float;
}

/* NULL if there is no such argument. */
static const struct type *optional_type(const struct texture_function *function,
                                        const struct type *sampler, enum tsr_stage stage)
{
    unsigned without_bias = sampler->shape->shadow ? RECT | ARRAY2 | CUBES : RECT;

    if (function->op == TSR_TEXTURE_GATHER && !sampler->shape->shadow)
        return BASIC(INT);
    if (function->op == TSR_TEXTURE_SAMPLE && stage == TSR_STAGE_FRAGMENT &&
        !(without_bias >> sampler->shape->kind & 1))
        return BASIC(FLOAT);
    return NULL;
}

size_t tsr_glsl_texture_signatures(const struct texture_function *function,
                                   const struct type *sampler, enum tsr_stage stage,
                                   const struct language *language,
                                   struct signature signatures[MAX_TEXTURE_SIGNATURES])
{
    const struct type *optional = optional_type(function, sampler, stage);
    size_t count = 1;

    if (!takes_sampler(function, sampler, stage, language))
        return 0;
    signatures[0] = shortest_signature(function, sampler);
    if ((function->traits & TRAIT_PROJECTS) && signatures[0].parameters[1] != BASIC(VEC4)) {
        signatures[count] = signatures[0];
        signatures[count++].parameters[1] = BASIC(VEC4);
    }
    for (size_t i = 0; optional && i < count; i++) {
        struct signature *longer = &signatures[count + i];

        *longer = signatures[i];
        longer->parameters[longer->count++] = optional;
    }
    return optional ? 2 * count : count;
}
