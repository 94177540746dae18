/* Limits of whole programs. Those of one stage are in compiler/ir/stage.h. */
#pragma once

#include "compiler/ir/stage.h"

/* A combined limit is the sum of the stages' own, so no pipeline can exceed it. */
enum {
    TSR_MAX_COMBINED_SAMPLERS = TSR_STAGE_COUNT * TSR_MAX_STAGE_SAMPLERS,
    TSR_MAX_COMBINED_UNIFORM_BLOCKS = TSR_STAGE_COUNT * TSR_MAX_STAGE_UNIFORM_BLOCKS,
    TSR_MAX_COMBINED_STORAGE_BLOCKS = TSR_STAGE_COUNT * TSR_MAX_STAGE_STORAGE_BLOCKS,
    TSR_MAX_UNIFORM_BUFFERS = 84, /* binding points */
    TSR_MAX_UNIFORM_LOCATIONS = TSR_STAGE_COUNT * TSR_MAX_UNIFORM_COMPONENTS,
    TSR_MAX_SUBROUTINE_UNIFORM_LOCATIONS = 1024, /* of one stage */
    /* Also the most components that any stage may write, or read from an earlier stage. */
    TSR_MAX_VARYING_COMPONENTS = 4 * TSR_MAX_GENERIC_VARYINGS,
    TSR_MAX_PATCH_COMPONENTS = 4 * TSR_MAX_PATCH_VARYINGS,
    TSR_MAX_TESS_CONTROL_COMPONENTS =
        TSR_MAX_PATCH_VERTICES * TSR_MAX_VARYING_COMPONENTS + TSR_MAX_PATCH_COMPONENTS,
    TSR_MAX_SEPARATE_CAPTURE_COMPONENTS = 4,
};
