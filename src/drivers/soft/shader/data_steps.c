/* The steps that move data between registers, and that read uniforms and inputs. */
#include "drivers/soft/shader/operand.h"
#include "util/nan.h"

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

/* In place. The low words of a double are in `args[1]`. */
static const struct tsr_step *settle_nans(const struct tsr_step *step, struct tsr_run *run)
{
    if (step->nan.skip && !run->io->shows_output_bits)
        return step + step->nan.skip;
    if (step->nan.sampler >= 0 && !tsr_soft_sampler_mixes(run->bound.samplers[step->nan.sampler]))
        return step + 1;

    uint32_t *words = run->registers[step->args[0]].u, *lower = run->registers[step->args[1]].u;
    bool is_wide = step->nan.is_wide;
    int32_t infinity = is_wide ? 0x7ff00000 : 0x7f800000;
    vu32 canonical = vu32_splat(is_wide ? TSR_CANONICAL_NAN_HIGH : TSR_CANONICAL_NAN);

    for (size_t lane = 0, width = run->width; lane < width; lane += TSR_LANES) {
        vu32 word = vu32_load(words + lane), low = vu32_load(lower + lane);
        vmask is_nan = (vi32)((word & INT32_MAX) | vu32_min(low, vu32_splat(1))) > infinity;

        vu32_store(words + lane, vu32_select(is_nan, canonical, word));
        if (is_wide)
            vu32_store(lower + lane, low & ~(vu32)is_nan);
    }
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
    struct tsr_buffer_view buffer = run->bound.buffers[step->immediates[0]];
    const uint32_t *offsets = run->registers[step->args[0]].u;
    uint32_t *result = run->registers[step->result].u;
    uint32_t limit = buffer.size < 4 ? 0 : buffer.size - 3, word = 0;

    if (tsr_is_scalar(step, 0)) {
        tsr_register_fill(&run->registers[step->result],
                          tsr_buffer_word(buffer, tsr_scalar(step, run, 0)), run->width);
        return step + 1;
    }
    for (size_t lane = 0, width = run->width; lane < width; lane += TSR_LANES) {
        vu32 offset = vu32_load(offsets + lane);
        uint32_t first = offsets[lane];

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

/* Where the lanes of a step find their words in a table. It is worked out once for all vectors. */
struct table_access {
    struct tsr_operand vertices, offsets;
    const union tsr_register *columns; /* of the vertex that all lanes want, or NULL */
    uint32_t *row;                     /* likewise */
};

TSR_ALWAYS_INLINE struct table_access plan_access(const struct tsr_step *step,
                                                  const struct tsr_run *run,
                                                  const struct tsr_vertex_table *table)
{
    struct table_access access = { tsr_operand(step, run, 0), tsr_operand(step, run, 1), NULL,
                                   NULL };

    if (tsr_is_scalar(step, 0)) {
        uint32_t vertex = tsr_scalar(step, run, 0);

        access.columns = &table->columns[TSR_MIN(vertex, table->vertex_count - 1)];
    }
    if (tsr_is_scalar(step, 1)) {
        uint32_t offset = tsr_scalar(step, run, 1);
        size_t row = step->immediates[0] + TSR_MIN(offset, step->immediates[1] - 1);

        access.row = table->words + row * table->pitch;
    }
    return access;
}

/* A lane beyond the active ones has no column. */
TSR_ALWAYS_INLINE vu32 find_columns(const struct table_access *access,
                                    const struct tsr_vertex_table *table, size_t lane)
{
    if (access->columns)
        return vu32_load(access->columns->u + lane);

    vu32 vertex =
        vu32_min(tsr_operand_read(access->vertices, lane), vu32_splat(table->vertex_count - 1));

    return vu32_gather(table->columns->u + lane,
                       (vi32)(vertex * (uint32_t)sizeof *table->columns) + vi32_iota() * 4);
}

TSR_ALWAYS_INLINE vu32 find_words(const struct tsr_step *step, const struct table_access *access,
                                  const struct tsr_vertex_table *table, size_t lane, vu32 columns)
{
    vu32 offset =
        vu32_min(tsr_operand_read(access->offsets, lane), vu32_splat(step->immediates[1] - 1));

    return (step->immediates[0] + offset) * table->pitch + columns;
}

/* Neighbouring lanes mostly read the same patch or the next, and then one load serves them all. */
static const struct tsr_step *load_varying(const struct tsr_step *step, struct tsr_run *run,
                                           const struct tsr_vertex_table *shared)
{
    const struct tsr_vertex_table table = *shared;
    const struct table_access access = plan_access(step, run, &table);
    uint32_t *result = run->registers[step->result].u;
    tsr_lanes active = run->active;

    for (size_t lane = 0, width = run->width; lane < width; lane += TSR_LANES) {
        vu32 columns = find_columns(&access, &table, lane), value;
        unsigned bits = tsr_lanes_bits(active, lane);
        vmask mask = vmask_from_bits(bits);
        uint32_t start = bits ? TSR_MIN(columns[0], table.pitch - TSR_LANES) : 0;

        columns &= (vu32)mask;
        if (access.row && !(vmask_bits(columns - start >= TSR_LANES) & bits))
            value = vu32_permute(vu32_load(access.row + start), columns - start) & (vu32)mask;
        else
            value = vu32_gather_masked(
                table.words, (vi32)find_words(step, &access, &table, lane, columns) * 4, mask);
        vu32_store(result + lane, value);
    }
    return step + 1;
}

static const struct tsr_step *load_input(const struct tsr_step *step, struct tsr_run *run)
{
    return load_varying(step, run, run->io->inputs);
}

static const struct tsr_step *load_output(const struct tsr_step *step, struct tsr_run *run)
{
    return load_varying(step, run, run->io->outputs);
}

static const struct tsr_step *store_output(const struct tsr_step *step, struct tsr_run *run)
{
    const struct tsr_vertex_table table = *run->io->outputs;
    const struct table_access access = plan_access(step, run, &table);
    struct tsr_operand operand = tsr_operand(step, run, 2);

    for (size_t lane = 0; lane < run->width; lane += TSR_LANES) {
        vu32 columns = find_columns(&access, &table, lane),
             values = tsr_operand_read(operand, lane);
        unsigned active = tsr_lanes_bits(run->active, lane);

        if (access.row && active == TSR_ALL_LANE_BITS &&
            vmask_all(columns == (vu32)vi32_iota() + columns[0])) {
            vu32_store(access.row + columns[0], values);
            continue;
        }

        vu32 words = find_words(step, &access, &table, lane, columns);

        for (unsigned rest = active; rest; rest &= rest - 1)
            table.words[words[__builtin_ctz(rest)]] = values[__builtin_ctz(rest)];
    }
    return step + 1;
}

static const struct tsr_step *interpolate(const struct tsr_step *step, struct tsr_run *run)
{
    const struct tsr_interpolator *interpolator = run->io->interpolator;
    union tsr_register offsets[2];

    for (unsigned i = 0; i < 2; i++) {
        for (size_t lane = 0; lane < TSR_BATCH_LANES; lane += TSR_LANES)
            vu32_store(offsets[i].u + lane, tsr_operand_read(tsr_operand(step, run, i), lane));
    }
    interpolator->at_offset(interpolator->user, step->immediates[0], &offsets[0], &offsets[1],
                            &run->registers[step->result]);
    return step + 1;
}

const struct tsr_register_steps TSR_FOR_ISA(tsr_register_steps) = { copy, copy_active, clear_array,
                                                                    settle_nans };

const struct tsr_step_table TSR_FOR_ISA(tsr_data_operations) = { {
    [TSR_IR_VERTEX_INPUT] = load_input,
    [TSR_IR_INTERPOLATE] = interpolate,
    [TSR_IR_LOAD_OUTPUT] = load_output,
    [TSR_IR_STORE_OUTPUT] = store_output,
    [TSR_IR_DDX] = differentiate_x,
    [TSR_IR_DDY] = differentiate_y,
    [TSR_IR_UNIFORM] = load_uniform,
    [TSR_IR_LOAD] = load_element,
    [TSR_IR_STORE] = store_element,
} };
