/* The steps that move data, sample textures and decide which lanes are active. */
#include "drivers/soft/shader/operand.h"

/* Data */

static const struct tsr_step *copy(const struct tsr_step *step, struct tsr_run *run)
{
    union tsr_register *result = &run->registers[step->result];

    if (step->uniform_args)
        tsr_register_fill(result, run->bound.uniforms[step->args[0]], run->width);
    else
        tsr_register_copy(result, &run->registers[step->args[0]], run->width);
    return step + 1;
}

static const struct tsr_step *copy_active(const struct tsr_step *step, struct tsr_run *run)
{
    struct tsr_operand value = tsr_operand(step, run, 0);
    uint32_t *result = run->registers[step->result].u;
    tsr_lanes active = run->active;

    if (active == run->started)
        return copy(step, run);
    for (size_t lane = 0, width = run->width; lane < width; lane += TSR_LANES)
        vu32_store(result + lane,
                   vu32_select(tsr_lanes_mask(active, lane), tsr_operand_read(value, lane),
                               vu32_load(result + lane)));
    return step + 1;
}

static const struct tsr_step *clear_array(const struct tsr_step *step, struct tsr_run *run)
{
    for (uint32_t i = 0; i < step->array.length; i++)
        tsr_register_fill(&run->registers[step->array.first + i], 0, run->width);
    return step + 1;
}

static const struct tsr_step *load_element(const struct tsr_step *step, struct tsr_run *run)
{
    struct tsr_operand indices = tsr_operand(step, run, 0);
    const union tsr_register *array = &run->registers[step->array.first];

    for (size_t lane = 0; lane < run->width; lane += TSR_LANES) {
        vu32 index = tsr_operand_read(indices, lane), value;
        vmask inside = index < step->array.length;

        if (vmask_all(inside & (index == index[0])))
            value = vu32_load(array[index[0]].u + lane);
        else
            value = vu32_gather_masked(
                array->u + lane, (vi32)(index * (uint32_t)sizeof *array) + vi32_iota() * 4, inside);
        vu32_store(run->registers[step->result].u + lane, value);
    }
    return step + 1;
}

static const struct tsr_step *store_element(const struct tsr_step *step, struct tsr_run *run)
{
    struct tsr_operand indices = tsr_operand(step, run, 0), values = tsr_operand(step, run, 1);
    union tsr_register *array = &run->registers[step->array.first];

    for (size_t lane = 0; lane < run->width; lane += TSR_LANES) {
        vu32 index = tsr_operand_read(indices, lane), value = tsr_operand_read(values, lane);
        vmask pending = tsr_lanes_mask(run->active, lane) & (index < step->array.length);

        while (vmask_any(pending)) {
            uint32_t element = index[__builtin_ctz(vmask_bits(pending))];
            vmask alike = pending & (index == element);
            uint32_t *to = array[element].u + lane;

            vu32_store(to, vu32_select(alike, value, vu32_load(to)));
            pending &= ~alike;
        }
    }
    return step + 1;
}

static const struct tsr_step *load_uniform(const struct tsr_step *step, struct tsr_run *run)
{
    struct tsr_buffer_view buffer = run->bound.buffers[step->buffer];
    const uint32_t *offsets = run->registers[step->args[0]].u;
    uint32_t *result = run->registers[step->result].u;
    uint32_t limit = buffer.size < 4 ? 0 : buffer.size - 3;

    for (size_t lane = 0, width = run->width; lane < width; lane += TSR_LANES) {
        vu32 offset = vu32_load(offsets + lane);
        uint32_t first = offsets[lane], word;

        if (first < limit && vmask_all(offset == first)) {
            memcpy(&word, buffer.bytes + first, sizeof word);
            vu32_store(result + lane, vu32_splat(word));
        } else {
            vu32_store(result + lane,
                       vu32_gather_masked(buffer.bytes, (vi32)offset, offset < limit));
        }
    }
    return step + 1;
}

TSR_ALWAYS_INLINE const struct tsr_step *differentiate(const struct tsr_step *step,
                                                       struct tsr_run *run, bool along_x)
{
    struct tsr_operand x = tsr_operand(step, run, 0);
    float *result = run->registers[step->result].f;

    for (size_t lane = 0, width = run->width; lane < width; lane += TSR_LANES) {
        vf32 v = (vf32)tsr_operand_read(x, lane);

        vf32_store(result + lane, along_x ? tsr_quad_ddx(v) : tsr_quad_ddy(v));
    }
    return step + 1;
}

static const struct tsr_step *differentiate_x(const struct tsr_step *step, struct tsr_run *run)
{
    return differentiate(step, run, true);
}

static const struct tsr_step *differentiate_y(const struct tsr_step *step, struct tsr_run *run)
{
    return differentiate(step, run, false);
}

static union tsr_register *register_or_null(const struct tsr_run *run, uint32_t index)
{
    return index == TSR_NO_REGISTER ? NULL : &run->registers[index];
}

static const struct tsr_step *sample(const struct tsr_step *step, struct tsr_run *run)
{
    const struct tsr_texture_step *texture = &run->bound.shader->textures[step->texture];
    const struct tsr_ir_texture *from = &texture->request;
    const struct tsr_soft_sampler *sampler = run->bound.samplers[from->sampler];
    struct tsr_sample_request request;

    request.op = from->op;
    request.width = run->width;
    request.active = run->active;
    request.tile_reader = run->tile_reader;
    request.reference = &run->registers[from->reference];
    request.lod = &run->registers[from->lod];
    TSR_UNROLL
    for (unsigned i = 0; i < 4; i++) {
        request.coord[i] = &run->registers[from->coord[i]];
        request.results[i] = register_or_null(run, texture->results[i]);
    }
    TSR_UNROLL
    for (unsigned i = 0; i < 3; i++) {
        request.offset[i] = from->offset[i];
        request.ddx[i] = &run->registers[from->ddx[i]];
        request.ddy[i] = &run->registers[from->ddy[i]];
    }
    tsr_soft_sample(sampler, &request);
    return step + 1;
}

/* Control flow */

/* The active lanes for which the step's condition holds. */
static tsr_lanes lanes_where(const struct tsr_step *step, const struct tsr_run *run)
{
    if (step->uniform_args)
        return run->bound.uniforms[step->args[0]] ? run->active : 0;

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
    if (tsr_watchdog_poll(run->io->watchdog, &run->clock))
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
    run->io->emitter->vertex(run->io->emitter->user, run->active);
    return step + 1;
}

static const struct tsr_step *end_primitive(const struct tsr_step *step, struct tsr_run *run)
{
    run->io->emitter->end_primitive(run->io->emitter->user, run->active);
    return step + 1;
}

static const struct tsr_step *stop(const struct tsr_step *step, struct tsr_run *run)
{
    (void)step;
    (void)run;
    return NULL;
}

const struct tsr_other_steps TSR_AT_LEVEL(tsr_other_steps) = {
    .by_op = {
        [TSR_IR_DDX] = differentiate_x,
        [TSR_IR_DDY] = differentiate_y,
        [TSR_IR_UNIFORM] = load_uniform,
        [TSR_IR_LOAD] = load_element,
        [TSR_IR_STORE] = store_element,
        [TSR_IR_TEXTURE] = sample,
        [TSR_IR_IF] = open_if,
        [TSR_IR_ELSE] = open_else,
        [TSR_IR_BLOCK] = open_block,
        [TSR_IR_LOOP] = open_block,
        [TSR_IR_END] = end,
        [TSR_IR_LEAVE] = leave,
        [TSR_IR_DISCARD] = discard,
        [TSR_IR_EMIT_VERTEX] = emit_vertex,
        [TSR_IR_END_PRIMITIVE] = end_primitive,
    },
    .copy = copy,
    .copy_active = copy_active,
    .clear_array = clear_array,
    .repeat = repeat,
    .stop = stop,
};
