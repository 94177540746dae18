#include "main/program/stage_names.h"

#include "main/core/context.h"

#define ROW(stage, where, samplers)                                                                \
    [TSR_STAGE_##stage] = { (where),                                                               \
                            { GL_##stage##_SHADER, GL_##stage##_SHADER_BIT,                        \
                              GL_REFERENCED_BY_##stage##_SHADER,                                   \
                              GL_UNIFORM_BLOCK_REFERENCED_BY_##stage##_SHADER,                     \
                              GL_ATOMIC_COUNTER_BUFFER_REFERENCED_BY_##stage##_SHADER,             \
                              GL_##stage##_SUBROUTINE, GL_##stage##_SUBROUTINE_UNIFORM } },

static const struct {
    uint8_t contexts;
    GLenum enums[TSR_STAGE_ENUM_COUNT];
} stages[TSR_STAGE_COUNT] = { TSR_STAGE_ROWS(ROW) };

GLenum tsr_stage_enum(enum tsr_stage stage, enum tsr_stage_enum which)
{
    return stages[stage].enums[which];
}

int tsr_find_stage(const struct tsr_context *ctx, enum tsr_stage_enum which, GLenum value)
{
    for (int stage = 0; stage < TSR_STAGE_COUNT; stage++) {
        if (stages[stage].enums[which] == value && tsr_context_is(ctx, stages[stage].contexts))
            return stage;
    }
    return -1;
}
