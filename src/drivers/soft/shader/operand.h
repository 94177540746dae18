/* An argument of a step, which reads the same whether it is a register or a uniform. */
#pragma once

#include "drivers/soft/batch/lanes.h"
#include "drivers/soft/shader/program.h"

struct tsr_operand {
    bool is_uniform;
    const uint32_t *lanes;
    vu32 uniform;
};

/* Where `is_uniform` is a constant, the other case costs nothing. */
TSR_ALWAYS_INLINE struct tsr_operand
tsr_operand_as(const struct tsr_step *step, const struct tsr_run *run, unsigned i, bool is_uniform)
{
    if (is_uniform)
        return (struct tsr_operand){ true, run->registers->u,
                                     vu32_splat(run->bound.uniforms[step->args[i]]) };
    return (struct tsr_operand){ false, run->registers[step->args[i]].u, { 0 } };
}

TSR_ALWAYS_INLINE struct tsr_operand tsr_operand(const struct tsr_step *step,
                                                 const struct tsr_run *run, unsigned i)
{
    return tsr_operand_as(step, run, i, step->uniform_args >> i & 1);
}

TSR_ALWAYS_INLINE vu32 tsr_operand_read(struct tsr_operand operand, size_t lane)
{
    return operand.is_uniform ? operand.uniform : vu32_load(operand.lanes + lane);
}

/* 0 outside the buffer. */
TSR_ALWAYS_INLINE uint32_t tsr_buffer_word(struct tsr_buffer_view buffer, uint32_t offset)
{
    uint32_t word = 0;

    if ((uint64_t)offset + sizeof word <= buffer.size)
        memcpy(&word, buffer.bytes + offset, sizeof word);
    return word;
}

TSR_ALWAYS_INLINE bool tsr_is_scalar(const struct tsr_step *step, unsigned i)
{
    return step->scalar_args >> i & 1;
}

/* The value of such an argument. A helper may have left a loop early, so it counts last. */
TSR_ALWAYS_INLINE uint32_t tsr_scalar(const struct tsr_step *step, const struct tsr_run *run,
                                      unsigned i)
{
    if (step->uniform_args >> i & 1)
        return run->bound.uniforms[step->args[i]];

    tsr_lanes live = run->active & run->live;

    return run->registers[step->args[i]].u[tsr_lanes_lowest(live ? live : run->active)];
}
