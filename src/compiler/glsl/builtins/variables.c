#include "compiler/glsl/builtins/variables.h"

#include <string.h>

#include "compiler/fixed/uniforms.h"

enum {
    VERTEX = TSR_VERTEX_BIT,
    CONTROL = TSR_TESS_CONTROL_BIT,
    EVALUATION = TSR_TESS_EVALUATION_BIT,
    TESSELLATION = CONTROL | EVALUATION,
    GEOMETRY = TSR_GEOMETRY_BIT,
    FRAGMENT = TSR_FRAGMENT_BIT,
    COMPUTE = TSR_COMPUTE_BIT,
    ALL_STAGES = TSR_ALL_STAGES,
};

enum { DEPTH_RANGE, POINT, MATERIAL, LIGHT_SOURCE, LIGHT_MODEL, MODEL_PRODUCTS, PRODUCTS, FOG };

static const struct built_in_struct structs[] = {
    [DEPTH_RANGE] = { "gl_DepthRangeParameters",
                      FEATURE_ALWAYS,
                      { { "near", TYPE_FLOAT }, { "far", TYPE_FLOAT }, { "diff", TYPE_FLOAT } } },
    [POINT] = { "gl_PointParameters",
                FEATURE_FIXED_FUNCTION,
                { { "size", TYPE_FLOAT },
                  { "sizeMin", TYPE_FLOAT },
                  { "sizeMax", TYPE_FLOAT },
                  { "fadeThresholdSize", TYPE_FLOAT },
                  { "distanceConstantAttenuation", TYPE_FLOAT },
                  { "distanceLinearAttenuation", TYPE_FLOAT },
                  { "distanceQuadraticAttenuation", TYPE_FLOAT } } },
    [MATERIAL] = { "gl_MaterialParameters",
                   FEATURE_FIXED_FUNCTION,
                   { { "emission", TYPE_VEC4 },
                     { "ambient", TYPE_VEC4 },
                     { "diffuse", TYPE_VEC4 },
                     { "specular", TYPE_VEC4 },
                     { "shininess", TYPE_FLOAT } } },
    [LIGHT_SOURCE] = { "gl_LightSourceParameters",
                       FEATURE_FIXED_FUNCTION,
                       { { "ambient", TYPE_VEC4 },
                         { "diffuse", TYPE_VEC4 },
                         { "specular", TYPE_VEC4 },
                         { "position", TYPE_VEC4 },
                         { "halfVector", TYPE_VEC4 },
                         { "spotDirection", TYPE_VEC3 },
                         { "spotExponent", TYPE_FLOAT },
                         { "spotCutoff", TYPE_FLOAT },
                         { "spotCosCutoff", TYPE_FLOAT },
                         { "constantAttenuation", TYPE_FLOAT },
                         { "linearAttenuation", TYPE_FLOAT },
                         { "quadraticAttenuation", TYPE_FLOAT } } },
    [LIGHT_MODEL] = { "gl_LightModelParameters",
                      FEATURE_FIXED_FUNCTION,
                      { { "ambient", TYPE_VEC4 } } },
    [MODEL_PRODUCTS] = { "gl_LightModelProducts",
                         FEATURE_FIXED_FUNCTION,
                         { { "sceneColor", TYPE_VEC4 } } },
    [PRODUCTS] = { "gl_LightProducts",
                   FEATURE_FIXED_FUNCTION,
                   { { "ambient", TYPE_VEC4 },
                     { "diffuse", TYPE_VEC4 },
                     { "specular", TYPE_VEC4 } } },
    [FOG] = { "gl_FogParameters",
              FEATURE_FIXED_FUNCTION,
              { { "color", TYPE_VEC4 },
                { "density", TYPE_FLOAT },
                { "start", TYPE_FLOAT },
                { "end", TYPE_FLOAT },
                { "scale", TYPE_FLOAT } } },
};

/* Each macro gives the leading fields of a row. */
#define ROW(text, since, its_role, in_stages, basic, place)                                        \
    .name = "gl_" text, .feature = FEATURE_##since, .role = ROLE_##its_role,                       \
    .stages = (in_stages), .type = TYPE_##basic, .where = (place)
#define LIMIT(text, since, value) ROW(text, since, CONSTANT, ALL_STAGES, INT, value)
#define ATTRIBUTE(text, basic, slot)                                                               \
    ROW(text, FIXED_FUNCTION, INPUT, VERTEX, basic, TSR_ATTRIBUTE_##slot)
#define PER_VERTEX(text, since, basic, slot)                                                       \
    ROW(text, since, PER_VERTEX, TSR_PRE_RASTER_STAGES, basic, TSR_VARYING_##slot)
#define PER_PATCH(text, since, role, stage, basic, slot, count)                                    \
    ROW(text, since, role, stage, basic, TSR_VARYING_##slot), .length = (count),                   \
                                                              .is_per_patch = true
#define VARYING(text, since, basic, slot)                                                          \
    ROW(text, since, INPUT, FRAGMENT, basic, TSR_VARYING_##slot)
#define STATE(text, basic, member)                                                                 \
    ROW(text, FIXED_FUNCTION, FIXED_STATE, ALL_STAGES, basic,                                      \
        offsetof(struct tsr_fixed_uniforms, member))
#define STATE_STRUCT(text, index, member) STATE(text, VOID, member), .structure = &structs[index]
#define PER_UNIT .length = TSR_MAX_TEXTURE_COORDS
#define TEXTURE_MATRIX(suffix, form)                                                               \
    STATE("TextureMatrix" suffix, MAT4, texture[0].form), PER_UNIT,                                \
        .stride = sizeof(struct tsr_fixed_matrix)
#define VECTOR_LIMIT(text, since, ...)                                                             \
    ROW(text, since, CONSTANT, ALL_STAGES, IVEC3, 0), .values = (const uint32_t[])                 \
    {                                                                                              \
        __VA_ARGS__                                                                                \
    }

const struct built_in_variable tsr_glsl_built_in_variables[] = {
    { PER_VERTEX("Position", ALWAYS, VEC4, POSITION) },
    { ROW("PointSize", ALWAYS, PER_VERTEX, VERTEX, FLOAT, TSR_VARYING_POINT_SIZE) },
    { ROW("PointSize", TESSELLATION_POINT_SIZE, PER_VERTEX, TESSELLATION, FLOAT,
          TSR_VARYING_POINT_SIZE) },
    { ROW("PointSize", GEOMETRY_POINT_SIZE, PER_VERTEX, GEOMETRY, FLOAT, TSR_VARYING_POINT_SIZE) },
    { PER_VERTEX("ClipDistance", DESKTOP_130, FLOAT, CLIP_DISTANCE0),
      .length = TSR_MAX_CLIP_DISTANCES, .is_unsized = true },
    { PER_VERTEX("CullDistance", CULL_DISTANCE, FLOAT, CULL_DISTANCE0),
      .length = TSR_MAX_CULL_DISTANCES, .is_unsized = true },
    { PER_VERTEX("ClipVertex", FIXED_FUNCTION, VEC4, CLIP_VERTEX) },
    { PER_VERTEX("FrontColor", FIXED_FUNCTION, VEC4, COLOR) },
    { PER_VERTEX("BackColor", FIXED_FUNCTION, VEC4, BACK_COLOR) },
    { PER_VERTEX("FrontSecondaryColor", FIXED_FUNCTION, VEC4, SECONDARY_COLOR) },
    { PER_VERTEX("BackSecondaryColor", FIXED_FUNCTION, VEC4, BACK_SECONDARY_COLOR) },
    { PER_VERTEX("TexCoord", FIXED_FUNCTION, VEC4, TEX_COORD0), PER_UNIT, .is_unsized = true },
    { PER_VERTEX("FogFragCoord", FIXED_FUNCTION, FLOAT, FOG_COORD) },

    { ROW("VertexID", 130, SYSTEM, VERTEX, INT, TSR_SYSTEM_VERTEX_ID) },
    { ROW("InstanceID", INSTANCE_ID, SYSTEM, VERTEX, INT, TSR_SYSTEM_INSTANCE_ID) },
    { ROW("InstanceIDARB", INSTANCE_ID_ARB, SYSTEM, VERTEX, INT, TSR_SYSTEM_INSTANCE_ID) },
    { ROW("InstanceIDEXT", INSTANCE_ID_EXT, SYSTEM, VERTEX, INT, TSR_SYSTEM_INSTANCE_ID) },
    { ROW("BaseVertex", DRAW_PARAMETERS, SYSTEM, VERTEX, INT, TSR_SYSTEM_BASE_VERTEX) },
    { ROW("BaseInstance", DRAW_PARAMETERS, SYSTEM, VERTEX, INT, TSR_SYSTEM_BASE_INSTANCE) },
    { ROW("DrawID", DRAW_PARAMETERS, SYSTEM, VERTEX, INT, TSR_SYSTEM_DRAW_ID) },
    { ROW("BaseVertexARB", DRAW_PARAMETERS_ARB, SYSTEM, VERTEX, INT, TSR_SYSTEM_BASE_VERTEX) },
    { ROW("BaseInstanceARB", DRAW_PARAMETERS_ARB, SYSTEM, VERTEX, INT, TSR_SYSTEM_BASE_INSTANCE) },
    { ROW("DrawIDARB", DRAW_PARAMETERS_ARB, SYSTEM, VERTEX, INT, TSR_SYSTEM_DRAW_ID) },
    { ATTRIBUTE("Vertex", VEC4, POSITION) },
    { ATTRIBUTE("Normal", VEC3, NORMAL) },
    { ATTRIBUTE("Color", VEC4, COLOR) },
    { ATTRIBUTE("SecondaryColor", VEC4, SECONDARY_COLOR) },
    { ATTRIBUTE("FogCoord", FLOAT, FOG_COORD) },
    { ATTRIBUTE("MultiTexCoord0", VEC4, TEX_COORD0) },
    { ATTRIBUTE("MultiTexCoord1", VEC4, TEX_COORD0 + 1) },
    { ATTRIBUTE("MultiTexCoord2", VEC4, TEX_COORD0 + 2) },
    { ATTRIBUTE("MultiTexCoord3", VEC4, TEX_COORD0 + 3) },
    { ATTRIBUTE("MultiTexCoord4", VEC4, TEX_COORD0 + 4) },
    { ATTRIBUTE("MultiTexCoord5", VEC4, TEX_COORD0 + 5) },
    { ATTRIBUTE("MultiTexCoord6", VEC4, TEX_COORD0 + 6) },
    { ATTRIBUTE("MultiTexCoord7", VEC4, TEX_COORD0 + 7) },

    { ROW("PatchVerticesIn", ALWAYS, SYSTEM, TESSELLATION, INT, TSR_SYSTEM_PATCH_VERTICES) },
    { ROW("PrimitiveID", ALWAYS, SYSTEM, TESSELLATION, INT, TSR_SYSTEM_PRIMITIVE_ID) },
    { ROW("InvocationID", ALWAYS, SYSTEM, CONTROL, INT, TSR_SYSTEM_INVOCATION_ID) },
    { ROW("TessCoord", ALWAYS, SYSTEM, EVALUATION, VEC3, TSR_SYSTEM_TESS_U) },
    { PER_PATCH("TessLevelOuter", ALWAYS, OUTPUT, CONTROL, FLOAT, TESS_LEVEL_OUTER, 4) },
    { PER_PATCH("TessLevelInner", ALWAYS, OUTPUT, CONTROL, FLOAT, TESS_LEVEL_INNER, 2) },
    { PER_PATCH("TessLevelOuter", ALWAYS, INPUT, EVALUATION, FLOAT, TESS_LEVEL_OUTER, 4) },
    { PER_PATCH("TessLevelInner", ALWAYS, INPUT, EVALUATION, FLOAT, TESS_LEVEL_INNER, 2) },
    { PER_PATCH("BoundingBox", BOUNDING_BOX, OUTPUT, CONTROL, VEC4, BOUNDING_BOX0, 2) },
    { PER_PATCH("BoundingBox", BOUNDING_BOX_ARB, OUTPUT, CONTROL, VEC4, BOUNDING_BOX0, 2) },
    { PER_PATCH("BoundingBoxEXT", BOUNDING_BOX_EXT, OUTPUT, CONTROL, VEC4, BOUNDING_BOX0, 2) },
    { PER_PATCH("BoundingBoxOES", BOUNDING_BOX_OES, OUTPUT, CONTROL, VEC4, BOUNDING_BOX0, 2) },

    { ROW("PrimitiveIDIn", ALWAYS, SYSTEM, GEOMETRY, INT, TSR_SYSTEM_PRIMITIVE_ID) },
    { ROW("PrimitiveID", ALWAYS, OUTPUT, GEOMETRY, INT, TSR_VARYING_PRIMITIVE_ID) },
    { ROW("Layer", ALWAYS, OUTPUT, GEOMETRY, INT, TSR_VARYING_LAYER) },
    { ROW("ViewportIndex", VIEWPORT_ARRAY, OUTPUT, GEOMETRY, INT, TSR_VARYING_VIEWPORT) },
    { ROW("InvocationID", GEOMETRY_INVOCATIONS, SYSTEM, GEOMETRY, INT, TSR_SYSTEM_INVOCATION_ID) },

    { ROW("FragCoord", ALWAYS, SYSTEM, FRAGMENT, VEC4, TSR_SYSTEM_FRAG_X) },
    { ROW("FrontFacing", ALWAYS, SYSTEM, FRAGMENT, BOOL, TSR_SYSTEM_FRONT_FACING) },
    { ROW("PointCoord", POINT_COORD, SYSTEM, FRAGMENT, VEC2, TSR_SYSTEM_POINT_S) },
    { ROW("PrimitiveID", GEOMETRY, SYSTEM, FRAGMENT, INT, TSR_SYSTEM_PRIMITIVE_ID) },
    { ROW("Layer", FRAGMENT_LAYER, SYSTEM, FRAGMENT, INT, TSR_SYSTEM_LAYER) },
    { ROW("ViewportIndex", FRAGMENT_VIEWPORT, SYSTEM, FRAGMENT, INT, TSR_SYSTEM_VIEWPORT) },
    { ROW("HelperInvocation", ES_310_COMPATIBILITY, SYSTEM, FRAGMENT, BOOL, TSR_SYSTEM_IS_HELPER) },
    { ROW("SampleID", SAMPLE_VARIABLES, SYSTEM, FRAGMENT, INT, TSR_SYSTEM_SAMPLE_ID) },
    { ROW("SamplePosition", SAMPLE_VARIABLES, SYSTEM, FRAGMENT, VEC2, TSR_SYSTEM_SAMPLE_X) },
    { ROW("SampleMaskIn", SAMPLE_MASK_IN, SYSTEM, FRAGMENT, INT, TSR_SYSTEM_SAMPLE_MASK),
      .length = 1 },
    { ROW("SampleMask", SAMPLE_VARIABLES, OUTPUT, FRAGMENT, INT, TSR_RESULT_SAMPLE_MASK),
      .length = 1 },
    { ROW("NumSamples", SAMPLE_VARIABLES, ENVIRONMENT, FRAGMENT, INT,
          offsetof(struct tsr_environment, sample_count)) },
    { VARYING("Color", FIXED_FUNCTION, VEC4, COLOR) },
    { VARYING("SecondaryColor", FIXED_FUNCTION, VEC4, SECONDARY_COLOR) },
    { VARYING("TexCoord", FIXED_FUNCTION, VEC4, TEX_COORD0), PER_UNIT, .is_unsized = true },
    { VARYING("FogFragCoord", FIXED_FUNCTION, FLOAT, FOG_COORD) },
    { VARYING("ClipDistance", DESKTOP_130, FLOAT, CLIP_DISTANCE0), .length = TSR_MAX_CLIP_DISTANCES,
      .is_unsized = true },
    { VARYING("CullDistance", CULL_DISTANCE, FLOAT, CULL_DISTANCE0),
      .length = TSR_MAX_CULL_DISTANCES, .is_unsized = true },
    { ROW("FragColor", BEFORE_ES_300, OUTPUT, FRAGMENT, VEC4, TSR_RESULT_COLOR0) },
    { ROW("FragData", BEFORE_ES_300, OUTPUT, FRAGMENT, VEC4, TSR_RESULT_COLOR0),
      .length = TSR_MAX_DRAW_BUFFERS },
    { ROW("FragDepth", 110, OUTPUT, FRAGMENT, FLOAT, TSR_RESULT_DEPTH) },
    { ROW("FragDepthEXT", FRAG_DEPTH_EXT, OUTPUT, FRAGMENT, FLOAT, TSR_RESULT_DEPTH) },

    { ROW("NumWorkGroups", COMPUTE, SYSTEM, COMPUTE, UVEC3, TSR_SYSTEM_GROUP_COUNT_X) },
    { ROW("WorkGroupID", COMPUTE, SYSTEM, COMPUTE, UVEC3, TSR_SYSTEM_GROUP_X) },
    { ROW("LocalInvocationID", COMPUTE, SYSTEM, COMPUTE, UVEC3, TSR_SYSTEM_LOCAL_X) },
    { ROW("GlobalInvocationID", COMPUTE, SYSTEM, COMPUTE, UVEC3, SYSTEM_GLOBAL_ID) },
    { ROW("LocalInvocationIndex", COMPUTE, SYSTEM, COMPUTE, UINT, SYSTEM_LOCAL_INDEX) },
    { ROW("WorkGroupSize", COMPUTE, CONSTANT, COMPUTE, UVEC3, 0) }, /* the unit gives its value */

    { ROW("DepthRange", ALWAYS, ENVIRONMENT, ALL_STAGES, VOID,
          offsetof(struct tsr_environment, depth_near)),
      .structure = &structs[DEPTH_RANGE] },
    { STATE("ModelViewMatrix", MAT4, model_view.plain) },
    { STATE("ModelViewMatrixInverse", MAT4, model_view.inverse) },
    { STATE("ModelViewMatrixTranspose", MAT4, model_view.transpose) },
    { STATE("ModelViewMatrixInverseTranspose", MAT4, model_view.inverse_transpose) },
    { STATE("ProjectionMatrix", MAT4, projection.plain) },
    { STATE("ProjectionMatrixInverse", MAT4, projection.inverse) },
    { STATE("ProjectionMatrixTranspose", MAT4, projection.transpose) },
    { STATE("ProjectionMatrixInverseTranspose", MAT4, projection.inverse_transpose) },
    { STATE("ModelViewProjectionMatrix", MAT4, model_view_projection.plain) },
    { STATE("ModelViewProjectionMatrixInverse", MAT4, model_view_projection.inverse) },
    { STATE("ModelViewProjectionMatrixTranspose", MAT4, model_view_projection.transpose) },
    { STATE("ModelViewProjectionMatrixInverseTranspose", MAT4,
            model_view_projection.inverse_transpose) },
    { TEXTURE_MATRIX("", plain) },
    { TEXTURE_MATRIX("Inverse", inverse) },
    { TEXTURE_MATRIX("Transpose", transpose) },
    { TEXTURE_MATRIX("InverseTranspose", inverse_transpose) },
    { STATE("NormalMatrix", MAT3, normal_matrix) },
    { STATE("NormalScale", FLOAT, normal_scale) },
    { STATE("ClipPlane", VEC4, clip_planes), .length = TSR_MAX_CLIP_DISTANCES },
    { STATE_STRUCT("Point", POINT, point) },
    { STATE_STRUCT("FrontMaterial", MATERIAL, materials[0]) },
    { STATE_STRUCT("BackMaterial", MATERIAL, materials[1]) },
    { STATE_STRUCT("LightSource", LIGHT_SOURCE, lights), .length = TSR_MAX_LIGHTS,
      .stride = sizeof(struct tsr_fixed_light) },
    { STATE_STRUCT("LightModel", LIGHT_MODEL, light_model_ambient) },
    { STATE_STRUCT("FrontLightModelProduct", MODEL_PRODUCTS, scene_colors[0]) },
    { STATE_STRUCT("BackLightModelProduct", MODEL_PRODUCTS, scene_colors[1]) },
    { STATE_STRUCT("FrontLightProduct", PRODUCTS, light_products[0]), .length = TSR_MAX_LIGHTS },
    { STATE_STRUCT("BackLightProduct", PRODUCTS, light_products[1]), .length = TSR_MAX_LIGHTS },
    { STATE("TextureEnvColor", VEC4, texture_env_colors), PER_UNIT },
    { STATE("EyePlaneS", VEC4, eye_planes[0]), PER_UNIT },
    { STATE("EyePlaneT", VEC4, eye_planes[1]), PER_UNIT },
    { STATE("EyePlaneR", VEC4, eye_planes[2]), PER_UNIT },
    { STATE("EyePlaneQ", VEC4, eye_planes[3]), PER_UNIT },
    { STATE("ObjectPlaneS", VEC4, object_planes[0]), PER_UNIT },
    { STATE("ObjectPlaneT", VEC4, object_planes[1]), PER_UNIT },
    { STATE("ObjectPlaneR", VEC4, object_planes[2]), PER_UNIT },
    { STATE("ObjectPlaneQ", VEC4, object_planes[3]), PER_UNIT },
    { STATE_STRUCT("Fog", FOG, fog) },

    { LIMIT("MaxLights", FIXED_FUNCTION, TSR_MAX_LIGHTS) },
    { LIMIT("MaxClipPlanes", FIXED_FUNCTION, TSR_MAX_CLIP_DISTANCES) },
    { LIMIT("MaxTextureUnits", FIXED_FUNCTION, TSR_MAX_TEXTURE_COORDS) },
    { LIMIT("MaxTextureCoords", FIXED_FUNCTION, TSR_MAX_TEXTURE_COORDS) },
    { LIMIT("MaxTransformFeedbackBuffers", ENHANCED_LAYOUTS, TSR_MAX_STREAM_BUFFERS) },
    { LIMIT("MaxTransformFeedbackInterleavedComponents", ENHANCED_LAYOUTS,
            TSR_MAX_STREAM_COMPONENTS) },
    { LIMIT("MaxVertexAttribs", ALWAYS, TSR_MAX_GENERIC_ATTRIBUTES) },
    { LIMIT("MaxDrawBuffers", ALWAYS, TSR_MAX_DRAW_BUFFERS) },
    { LIMIT("MaxSamples", MAX_SAMPLES, TSR_MAX_SAMPLES) },
    { LIMIT("MaxTextureImageUnits", ALWAYS, TSR_MAX_STAGE_SAMPLERS) },
    { LIMIT("MaxVertexTextureImageUnits", ALWAYS, TSR_MAX_STAGE_SAMPLERS) },
    { LIMIT("MaxCombinedTextureImageUnits", ALWAYS, TSR_MAX_COMBINED_SAMPLERS) },
    { LIMIT("MaxImageUnits", IMAGES, TSR_MAX_IMAGE_UNITS) },
    { LIMIT("MaxImageSamples", DESKTOP_IMAGES, TSR_MAX_IMAGE_SAMPLES) },
    { LIMIT("MaxVertexImageUniforms", IMAGES, TSR_MAX_STAGE_IMAGES) },
    { LIMIT("MaxTessControlImageUniforms", TESSELLATION_IMAGES, TSR_MAX_STAGE_IMAGES) },
    { LIMIT("MaxTessEvaluationImageUniforms", TESSELLATION_IMAGES, TSR_MAX_STAGE_IMAGES) },
    { LIMIT("MaxGeometryImageUniforms", GEOMETRY_IMAGES, TSR_MAX_STAGE_IMAGES) },
    { LIMIT("MaxFragmentImageUniforms", IMAGES, TSR_MAX_STAGE_IMAGES) },
    { LIMIT("MaxComputeImageUniforms", COMPUTE, TSR_MAX_STAGE_IMAGES) },
    { LIMIT("MaxCombinedImageUniforms", IMAGES, TSR_MAX_COMBINED_IMAGES) },
    { LIMIT("MaxCombinedImageUnitsAndFragmentOutputs", DESKTOP_IMAGES, TSR_MAX_OUTPUT_RESOURCES) },
    { LIMIT("MaxCombinedShaderOutputResources", OUTPUT_RESOURCES, TSR_MAX_OUTPUT_RESOURCES) },
    { LIMIT("MaxVertexUniformComponents", DESKTOP, TSR_MAX_UNIFORM_COMPONENTS) },
    { LIMIT("MaxFragmentUniformComponents", DESKTOP, TSR_MAX_UNIFORM_COMPONENTS) },
    { LIMIT("MaxVaryingFloats", DESKTOP, TSR_MAX_VARYING_COMPONENTS) },
    { LIMIT("MaxVaryingComponents", DESKTOP_130, TSR_MAX_VARYING_COMPONENTS) },
    { LIMIT("MaxClipDistances", DESKTOP_130, TSR_MAX_CLIP_DISTANCES) },
    { LIMIT("MaxCullDistances", CULL_DISTANCE, TSR_MAX_CULL_DISTANCES) },
    { LIMIT("MaxCombinedClipAndCullDistances", CULL_DISTANCE, TSR_MAX_CLIP_AND_CULL_DISTANCES) },
    { LIMIT("MaxViewports", VIEWPORT_ARRAY, TSR_MAX_VIEWPORTS) },
    { LIMIT("MinProgramTexelOffset", TEXEL_OFFSET_LIMITS, TSR_MIN_TEXEL_OFFSET) },
    { LIMIT("MaxProgramTexelOffset", TEXEL_OFFSET_LIMITS, TSR_MAX_TEXEL_OFFSET) },
    { LIMIT("MaxVertexOutputComponents", DESKTOP_150, TSR_MAX_VARYING_COMPONENTS) },
    { LIMIT("MaxFragmentInputComponents", DESKTOP_150, TSR_MAX_VARYING_COMPONENTS) },
    { LIMIT("MaxPatchVertices", TESSELLATION, TSR_MAX_PATCH_VERTICES) },
    { LIMIT("MaxTessGenLevel", TESSELLATION, TSR_MAX_TESS_LEVEL) },
    { LIMIT("MaxTessPatchComponents", TESSELLATION, TSR_MAX_PATCH_COMPONENTS) },
    { LIMIT("MaxTessControlTotalOutputComponents", TESSELLATION, TSR_MAX_TESS_CONTROL_COMPONENTS) },
    { LIMIT("MaxTessControlInputComponents", TESSELLATION, TSR_MAX_VARYING_COMPONENTS) },
    { LIMIT("MaxTessControlOutputComponents", TESSELLATION, TSR_MAX_VARYING_COMPONENTS) },
    { LIMIT("MaxTessControlTextureImageUnits", TESSELLATION, TSR_MAX_STAGE_SAMPLERS) },
    { LIMIT("MaxTessControlUniformComponents", TESSELLATION, TSR_MAX_UNIFORM_COMPONENTS) },
    { LIMIT("MaxTessEvaluationInputComponents", TESSELLATION, TSR_MAX_VARYING_COMPONENTS) },
    { LIMIT("MaxTessEvaluationOutputComponents", TESSELLATION, TSR_MAX_VARYING_COMPONENTS) },
    { LIMIT("MaxTessEvaluationTextureImageUnits", TESSELLATION, TSR_MAX_STAGE_SAMPLERS) },
    { LIMIT("MaxTessEvaluationUniformComponents", TESSELLATION, TSR_MAX_UNIFORM_COMPONENTS) },
    { LIMIT("MaxGeometryInputComponents", GEOMETRY, TSR_MAX_VARYING_COMPONENTS) },
    { LIMIT("MaxGeometryOutputComponents", GEOMETRY, TSR_MAX_VARYING_COMPONENTS) },
    { LIMIT("MaxGeometryVaryingComponents", DESKTOP_150, TSR_MAX_VARYING_COMPONENTS) },
    { LIMIT("MaxGeometryTextureImageUnits", GEOMETRY, TSR_MAX_STAGE_SAMPLERS) },
    { LIMIT("MaxGeometryOutputVertices", GEOMETRY, TSR_MAX_GEOMETRY_VERTICES) },
    { LIMIT("MaxGeometryTotalOutputComponents", GEOMETRY, TSR_MAX_GEOMETRY_COMPONENTS) },
    { LIMIT("MaxGeometryUniformComponents", GEOMETRY, TSR_MAX_UNIFORM_COMPONENTS) },
    { LIMIT("MaxVertexAtomicCounters", ATOMIC_COUNTERS, TSR_MAX_STAGE_COUNTERS) },
    { LIMIT("MaxVertexAtomicCounterBuffers", ATOMIC_COUNTERS, TSR_MAX_STAGE_COUNTER_BUFFERS) },
    { LIMIT("MaxTessControlAtomicCounters", TESSELLATION_COUNTERS, TSR_MAX_STAGE_COUNTERS) },
    { LIMIT("MaxTessControlAtomicCounterBuffers", TESSELLATION_COUNTERS,
            TSR_MAX_STAGE_COUNTER_BUFFERS) },
    { LIMIT("MaxTessEvaluationAtomicCounters", TESSELLATION_COUNTERS, TSR_MAX_STAGE_COUNTERS) },
    { LIMIT("MaxTessEvaluationAtomicCounterBuffers", TESSELLATION_COUNTERS,
            TSR_MAX_STAGE_COUNTER_BUFFERS) },
    { LIMIT("MaxGeometryAtomicCounters", GEOMETRY_COUNTERS, TSR_MAX_STAGE_COUNTERS) },
    { LIMIT("MaxGeometryAtomicCounterBuffers", GEOMETRY_COUNTERS, TSR_MAX_STAGE_COUNTER_BUFFERS) },
    { LIMIT("MaxFragmentAtomicCounters", ATOMIC_COUNTERS, TSR_MAX_STAGE_COUNTERS) },
    { LIMIT("MaxFragmentAtomicCounterBuffers", ATOMIC_COUNTERS, TSR_MAX_STAGE_COUNTER_BUFFERS) },
    { LIMIT("MaxComputeAtomicCounters", COMPUTE, TSR_MAX_STAGE_COUNTERS) },
    { LIMIT("MaxComputeAtomicCounterBuffers", COMPUTE, TSR_MAX_STAGE_COUNTER_BUFFERS) },
    { LIMIT("MaxCombinedAtomicCounters", ATOMIC_COUNTERS, TSR_MAX_COMBINED_COUNTERS) },
    { LIMIT("MaxCombinedAtomicCounterBuffers", ATOMIC_COUNTERS, TSR_MAX_COMBINED_COUNTER_BUFFERS) },
    { LIMIT("MaxAtomicCounterBindings", ATOMIC_COUNTERS, TSR_MAX_COUNTER_BUFFERS) },
    { LIMIT("MaxAtomicCounterBufferSize", ATOMIC_COUNTERS, TSR_MAX_COUNTER_BUFFER_BYTES) },
    { LIMIT("MaxComputeUniformComponents", COMPUTE, TSR_MAX_UNIFORM_COMPONENTS) },
    { LIMIT("MaxComputeTextureImageUnits", COMPUTE, TSR_MAX_STAGE_SAMPLERS) },
    { VECTOR_LIMIT("MaxComputeWorkGroupCount", COMPUTE, TSR_MAX_GROUPS_X, TSR_MAX_GROUPS_YZ,
                   TSR_MAX_GROUPS_YZ) },
    { VECTOR_LIMIT("MaxComputeWorkGroupSize", COMPUTE, TSR_MAX_GROUP_INVOCATIONS,
                   TSR_MAX_GROUP_INVOCATIONS, TSR_MAX_GROUP_INVOCATIONS) },
    { LIMIT("MaxVertexUniformVectors", ES_LIMITS, TSR_MAX_UNIFORM_COMPONENTS / 4) },
    { LIMIT("MaxFragmentUniformVectors", ES_LIMITS, TSR_MAX_UNIFORM_COMPONENTS / 4) },
    { LIMIT("MaxVaryingVectors", ES_LIMITS, TSR_MAX_GENERIC_VARYINGS) },
    { LIMIT("MaxVertexOutputVectors", ES_300, TSR_MAX_GENERIC_VARYINGS) },
    { LIMIT("MaxFragmentInputVectors", ES_300, TSR_MAX_GENERIC_VARYINGS) },
};

const size_t tsr_glsl_built_in_variable_count = TSR_COUNT(tsr_glsl_built_in_variables);

const struct built_in_variable *tsr_glsl_find_built_in_variable(const char *name,
                                                                enum tsr_stage stage,
                                                                const struct language *language)
{
    for (size_t i = 0; i < tsr_glsl_built_in_variable_count; i++) {
        const struct built_in_variable *row = &tsr_glsl_built_in_variables[i];

        if ((row->stages >> stage & 1) && !strcmp(row->name, name) &&
            (tsr_glsl_has_feature(language, row->feature) ||
             tsr_glsl_tolerates_feature(language, row->feature)))
            return row;
    }
    return NULL;
}

const struct built_in_struct *tsr_glsl_find_built_in_struct(const char *name,
                                                            const struct language *language)
{
    for (size_t i = 0; i < TSR_COUNT(structs); i++) {
        if (!strcmp(structs[i].name, name) && tsr_glsl_has_feature(language, structs[i].feature))
            return &structs[i];
    }
    return NULL;
}
