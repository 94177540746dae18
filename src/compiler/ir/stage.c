#include "compiler/ir/stage.h"

const struct tsr_stage_info tsr_stages[TSR_STAGE_COUNT] = {
    [TSR_STAGE_VERTEX] = { .name = "vertex" },
    [TSR_STAGE_TESS_CONTROL] = { .name = "tessellation control",
                                 .has_arrayed_inputs = true,
                                 .has_arrayed_outputs = true },
    [TSR_STAGE_TESS_EVALUATION] = { .name = "tessellation evaluation", .has_arrayed_inputs = true },
    [TSR_STAGE_GEOMETRY] = { .name = "geometry", .has_arrayed_inputs = true, .emits = true },
    [TSR_STAGE_FRAGMENT] = { .name = "fragment" },
    [TSR_STAGE_COMPUTE] = { .name = "compute" },
};
