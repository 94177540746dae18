/* What the setters of pipeline state share. */
#pragma once

#include "main/core/context.h"

/* Programs repeat themselves a lot, so only a real change makes anything dirty. */
static inline void tsr_set_enum(struct tsr_context *ctx, GLenum *setting, GLenum value,
                                uint32_t dirties)
{
    ctx->dirty |= *setting != value ? dirties : 0;
    *setting = value;
}

static inline void tsr_set_float(struct tsr_context *ctx, float *setting, float value,
                                 uint32_t dirties)
{
    ctx->dirty |= *setting != value ? dirties : 0;
    *setting = value;
}

static inline void tsr_set_bool(struct tsr_context *ctx, bool *setting, bool value,
                                uint32_t dirties)
{
    ctx->dirty |= *setting != value ? dirties : 0;
    *setting = value;
}

static inline bool tsr_check_face(struct tsr_context *ctx, GLenum face)
{
    return face == GL_FRONT || face == GL_BACK || face == GL_FRONT_AND_BACK ||
           tsr_reject_enum(ctx, "face", face);
}

static inline bool tsr_face_includes(GLenum face, enum tsr_face side)
{
    return face != (side == TSR_FRONT ? GL_BACK : GL_FRONT);
}

static inline bool tsr_check_compare_function(struct tsr_context *ctx, GLenum function)
{
    return tsr_is_compare_function(function) || tsr_reject_enum(ctx, "comparison", function);
}
