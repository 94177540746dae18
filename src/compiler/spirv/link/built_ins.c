/* Where each built-in variable comes from or goes to. */
#include "compiler/spirv/link/linker.h"

enum {
    VERTEX = TSR_VERTEX_BIT,
    CONTROL = TSR_TESS_CONTROL_BIT,
    EVALUATION = TSR_TESS_EVALUATION_BIT,
    GEOMETRY = TSR_GEOMETRY_BIT,
    FRAGMENT = TSR_FRAGMENT_BIT,
    COMPUTE = TSR_COMPUTE_BIT,
    ARRAYED = CONTROL | EVALUATION | GEOMETRY,
};

struct built_in {
    SpvBuiltIn name;
    uint8_t readers, writers; /* stages */
    uint8_t words;            /* at most */
    enum word_source source;
    uint16_t first;
};

#define SLOT(slot) SOURCE_LOCATION, 4 * (slot)
#define SYSTEM(name) SOURCE_SYSTEM, TSR_SYSTEM_##name

static const struct built_in built_ins[] = {
    { SpvBuiltInPosition, ARRAYED, TSR_PRE_RASTER_STAGES, 4, SLOT(TSR_VARYING_POSITION) },
    { SpvBuiltInPointSize, ARRAYED, TSR_PRE_RASTER_STAGES, 1, SLOT(TSR_VARYING_POINT_SIZE) },
    { SpvBuiltInClipDistance, ARRAYED | FRAGMENT, TSR_PRE_RASTER_STAGES, TSR_MAX_CLIP_DISTANCES,
      SLOT(TSR_VARYING_CLIP_DISTANCE0) },
    { SpvBuiltInCullDistance, ARRAYED | FRAGMENT, TSR_PRE_RASTER_STAGES, TSR_MAX_CULL_DISTANCES,
      SLOT(TSR_VARYING_CULL_DISTANCE0) },
    { SpvBuiltInTessLevelOuter, EVALUATION, CONTROL, 4, SLOT(TSR_VARYING_TESS_LEVEL_OUTER) },
    { SpvBuiltInTessLevelInner, EVALUATION, CONTROL, 2, SLOT(TSR_VARYING_TESS_LEVEL_INNER) },
    { SpvBuiltInPrimitiveId, 0, GEOMETRY, 1, SLOT(TSR_VARYING_PRIMITIVE_ID) },
    { SpvBuiltInLayer, 0, GEOMETRY, 1, SLOT(TSR_VARYING_LAYER) },
    { SpvBuiltInViewportIndex, 0, GEOMETRY, 1, SLOT(TSR_VARYING_VIEWPORT) },
    { SpvBuiltInFragDepth, 0, FRAGMENT, 1, SLOT(TSR_RESULT_DEPTH) },
    { SpvBuiltInSampleMask, 0, FRAGMENT, 1, SLOT(TSR_RESULT_SAMPLE_MASK) },

    { SpvBuiltInVertexId, VERTEX, 0, 1, SYSTEM(VERTEX_ID) },
    { SpvBuiltInInstanceId, VERTEX, 0, 1, SYSTEM(INSTANCE_ID) },
    { SpvBuiltInBaseVertex, VERTEX, 0, 1, SYSTEM(BASE_VERTEX) },
    { SpvBuiltInBaseInstance, VERTEX, 0, 1, SYSTEM(BASE_INSTANCE) },
    { SpvBuiltInDrawIndex, VERTEX, 0, 1, SYSTEM(DRAW_ID) },
    { SpvBuiltInPrimitiveId, ARRAYED | FRAGMENT, 0, 1, SYSTEM(PRIMITIVE_ID) },
    { SpvBuiltInInvocationId, CONTROL | GEOMETRY, 0, 1, SYSTEM(INVOCATION_ID) },
    { SpvBuiltInPatchVertices, CONTROL | EVALUATION, 0, 1, SYSTEM(PATCH_VERTICES) },
    { SpvBuiltInTessCoord, EVALUATION, 0, 3, SYSTEM(TESS_U) },
    { SpvBuiltInFragCoord, FRAGMENT, 0, 4, SOURCE_FRAG_COORD, 0 },
    { SpvBuiltInFrontFacing, FRAGMENT, 0, 1, SYSTEM(FRONT_FACING) },
    { SpvBuiltInPointCoord, FRAGMENT, 0, 2, SYSTEM(POINT_S) },
    { SpvBuiltInLayer, FRAGMENT, 0, 1, SYSTEM(LAYER) },
    { SpvBuiltInViewportIndex, FRAGMENT, 0, 1, SYSTEM(VIEWPORT) },
    { SpvBuiltInHelperInvocation, FRAGMENT, 0, 1, SYSTEM(IS_HELPER) },
    { SpvBuiltInSampleId, FRAGMENT, 0, 1, SYSTEM(SAMPLE_ID) },
    { SpvBuiltInSampleMask, FRAGMENT, 0, 1, SYSTEM(SAMPLE_MASK) },
    { SpvBuiltInSamplePosition, FRAGMENT, 0, 2, SYSTEM(SAMPLE_X) },
    { SpvBuiltInLocalInvocationId, COMPUTE, 0, 3, SYSTEM(LOCAL_X) },
    { SpvBuiltInWorkgroupId, COMPUTE, 0, 3, SYSTEM(GROUP_X) },
    { SpvBuiltInNumWorkgroups, COMPUTE, 0, 3, SYSTEM(GROUP_COUNT_X) },
    { SpvBuiltInGlobalInvocationId, COMPUTE, 0, 3, SOURCE_GLOBAL_ID, 0 },
    { SpvBuiltInLocalInvocationIndex, COMPUTE, 0, 1, SOURCE_LOCAL_INDEX, 0 },
    { SpvBuiltInWorkgroupSize, COMPUTE, 0, 3, SOURCE_GROUP_SIZE, 0 },
};

static const struct built_in *find(const struct module *m, uint32_t name, bool is_output)
{
    for (const struct built_in *row = built_ins; row < built_ins + TSR_COUNT(built_ins); row++) {
        if (row->name == name && (is_output ? row->writers : row->readers) >> m->stage & 1)
            return row;
    }
    tsr_spirv_fail(m, "in OpenGL, built-in %u is no %s of this stage", name,
                   is_output ? "output" : "input");
}

bool tsr_spirv_is_per_vertex(const struct module *m, uint32_t built_in, bool is_output)
{
    const struct built_in *row = find(m, built_in, is_output);

    return row->source == SOURCE_LOCATION && row->first < 4 * TSR_VARYING_COUNT;
}

void tsr_spirv_place_built_in(const struct module *m, const struct varying *varying,
                              const struct varying_leaf *leaf)
{
    const struct built_in *row = find(m, leaf->decorations.values[DECORATION_BUILT_IN],
                                      varying->variable->storage == SpvStorageClassOutput);
    struct varying_word *words = varying->words + leaf->first_word;

    /* The further words of a mask stand for samples that no target has. */
    if (leaf->type->words > row->words && row->name != SpvBuiltInSampleMask)
        tsr_spirv_fail(m, "built-in %u may have %u components at most", row->name, row->words);
    for (uint32_t i = 0; i < leaf->type->words; i++) {
        words[i].source = i < row->words ? row->source : SOURCE_NONE;
        words[i].index = row->first + i;
    }
}
