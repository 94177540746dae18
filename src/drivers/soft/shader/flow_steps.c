/* The steps that decide which lanes are active, or that ask which are. */
#include "drivers/soft/shader/operand.h"

/* The active lanes for which the step's condition holds. */
static tsr_lanes lanes_where(const struct tsr_step *step, const struct tsr_run *run)
{
    if (tsr_is_scalar(step, 0))
        return tsr_scalar(step, run, 0) ? run->active : 0;

    const int32_t *condition = run->registers[step->args[0]].i;
    tsr_lanes lanes = 0;

    for (size_t lane = run->width; lane > 0; lane -= TSR_LANES)
        lanes = lanes << TSR_LANES | vmask_bits(vi32_load(condition + lane - TSR_LANES));
    return lanes & run->active;
}

static const struct tsr_step *go_on_with(const struct tsr_step *step, struct tsr_run *run,
                                         tsr_lanes active)
{
    run->active = active;
    return step + (active ? 1 : step->flow.skip);
}

static const struct tsr_step *open_if(const struct tsr_step *step, struct tsr_run *run)
{
    tsr_lanes taken = lanes_where(step, run);

    run->waiting[step->flow.depth] = run->active & ~taken;
    return go_on_with(step, run, taken);
}

static const struct tsr_step *open_else(const struct tsr_step *step, struct tsr_run *run)
{
    tsr_lanes others = run->waiting[step->flow.depth];

    run->waiting[step->flow.depth] = run->active;
    return go_on_with(step, run, others);
}

static const struct tsr_step *open_block(const struct tsr_step *step, struct tsr_run *run)
{
    run->waiting[step->flow.depth] = 0;
    return step + 1;
}

static const struct tsr_step *end(const struct tsr_step *step, struct tsr_run *run)
{
    return go_on_with(step, run, run->active | run->waiting[step->flow.depth]);
}

static bool must_give_up(struct tsr_run *run)
{
    run->steps_to_poll = TSR_STEPS_BETWEEN_POLLS;
    if (tsr_watchdog_poll(run->io->watchdog, run->clock))
        run->live = 0;
    return !run->live;
}

/* Lanes that are not live run for the sake of derivatives, and only while their quad needs them. */
static const struct tsr_step *repeat(const struct tsr_step *step, struct tsr_run *run)
{
    tsr_lanes needed = run->active & run->live;

    if (!needed)
        return end(step, run);
    if (needed != run->active) {
        needed = run->active & tsr_lanes_whole_quads(needed);
        run->waiting[step->flow.depth] |= run->active & ~needed;
        run->active = needed;
    }
    run->steps_to_poll -= 1 - step->flow.restart;
    if (TSR_UNLIKELY(run->steps_to_poll < 0) && must_give_up(run))
        return NULL;
    return step + step->flow.restart;
}

static const struct tsr_step *leave(const struct tsr_step *step, struct tsr_run *run)
{
    tsr_lanes leaving = lanes_where(step, run);

    run->waiting[step->flow.depth] |= leaving;
    return go_on_with(step, run, run->active & ~leaving);
}

static const struct tsr_step *discard(const struct tsr_step *step, struct tsr_run *run)
{
    run->live &= ~lanes_where(step, run);
    return run->live ? step + 1 : NULL;
}

static const struct tsr_step *emit_vertex(const struct tsr_step *step, struct tsr_run *run)
{
    run->io->emitter->vertex(run->io->emitter->user, run->active, step->immediates[0]);
    return step + 1;
}

static const struct tsr_step *end_primitive(const struct tsr_step *step, struct tsr_run *run)
{
    run->io->emitter->end_primitive(run->io->emitter->user, run->active, step->immediates[0]);
    return step + 1;
}

static const struct tsr_step *stop(const struct tsr_step *step, struct tsr_run *run)
{
    (void)step;
    (void)run;
    return NULL;
}

static const struct tsr_step *vote(const struct tsr_step *step, struct tsr_run *run)
{
    tsr_lanes agreed = tsr_lanes_whole_quads(lanes_where(step, run));

    for (size_t lane = 0; lane < run->width; lane += TSR_LANES)
        vi32_store(run->registers[step->result].i + lane, tsr_lanes_mask(agreed, lane));
    return step + 1;
}

static const struct tsr_step *wait_at_barrier(const struct tsr_step *step, struct tsr_run *run)
{
    run->next = step + 1;
    return NULL;
}

const struct tsr_flow_steps TSR_FOR_ISA(tsr_flow_steps) = { repeat, stop };

const struct tsr_step_table TSR_FOR_ISA(tsr_flow_operations) = { {
    [TSR_IR_VOTE_ANY] = vote,
    [TSR_IR_BARRIER] = wait_at_barrier,
    [TSR_IR_IF] = open_if,
    [TSR_IR_ELSE] = open_else,
    [TSR_IR_BLOCK] = open_block,
    [TSR_IR_LOOP] = open_block,
    [TSR_IR_END] = end,
    [TSR_IR_LEAVE] = leave,
    [TSR_IR_DISCARD] = discard,
    [TSR_IR_EMIT_VERTEX] = emit_vertex,
    [TSR_IR_END_PRIMITIVE] = end_primitive,
} };
