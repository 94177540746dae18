/* What the API calls each stage and what belongs to it. */
#pragma once

#include "compiler/ir/stage.h"
#include "main/core/gl.h"

struct tsr_context;

/*
 * A row is the stage, the contexts that have it, and the name of its limit on samplers.
 * GL spells its other enums from the stage's name.
 */
#define TSR_STAGE_ROWS(ROW)                                                                        \
    ROW(VERTEX, TSR_IN_ALL, GL_MAX_VERTEX_TEXTURE_IMAGE_UNITS)                                     \
    ROW(TESS_CONTROL, TSR_IN_DESKTOP_ES31, GL_MAX_TESS_CONTROL_TEXTURE_IMAGE_UNITS)                \
    ROW(TESS_EVALUATION, TSR_IN_DESKTOP_ES31, GL_MAX_TESS_EVALUATION_TEXTURE_IMAGE_UNITS)          \
    ROW(GEOMETRY, TSR_IN_DESKTOP_ES31, GL_MAX_GEOMETRY_TEXTURE_IMAGE_UNITS)                        \
    ROW(FRAGMENT, TSR_IN_ALL, GL_MAX_TEXTURE_IMAGE_UNITS)                                          \
    ROW(COMPUTE, TSR_IN_DESKTOP_ES31, GL_MAX_COMPUTE_TEXTURE_IMAGE_UNITS)

enum tsr_stage_enum {
    TSR_SHADER_TYPE,
    TSR_SHADER_BIT,
    TSR_REFERENCED_BY,
    TSR_UNIFORM_BLOCK_REFERENCED_BY,
    TSR_COUNTER_BUFFER_REFERENCED_BY,
    TSR_SUBROUTINE_INTERFACE,
    TSR_SUBROUTINE_UNIFORM_INTERFACE,
    TSR_STAGE_ENUM_COUNT,
};

GLenum tsr_stage_enum(enum tsr_stage stage, enum tsr_stage_enum which);
/* The stage that has this enum; -1 if there is none in this context. */
int tsr_find_stage(const struct tsr_context *ctx, enum tsr_stage_enum which, GLenum value);
