/* Fills the fragment shader's input registers. What a run writes past its end, the next repairs. */
#include "drivers/soft/tile/quads.h"

enum { SHORT_RUN_VECTORS = 3 };

/* How much vertices 1 and 2 count, for each vector of a run. */
struct weights {
    struct tsr_positions of[TSR_BATCH_LANES / TSR_LANES];
};

/* A vertex's weight is its own linear function of the position, divided by a common one. */
struct weighing {
    struct tsr_gradient numerators[2];
    struct tsr_plane inverse_w;
};

TSR_ALWAYS_INLINE struct weighing weighing_of(const struct tsr_primitive *primitive)
{
    struct tsr_gradient a = primitive->weights[0], b = primitive->weights[1];
    const float *q = primitive->inverse_w;
    float rise_1 = q[1] - q[0], rise_2 = q[2] - q[0];

    return (struct weighing){
        { { a.dx * q[1], a.dy * q[1] }, { b.dx * q[2], b.dy * q[2] } },
        { q[0], a.dx * rise_1 + b.dx * rise_2, a.dy * rise_1 + b.dy * rise_2 },
    };
}

TSR_ALWAYS_INLINE struct tsr_positions linear_weights(const struct tsr_gradient gradients[2],
                                                      struct tsr_positions at)
{
    return (struct tsr_positions){ at.x * gradients[0].dx + at.y * gradients[0].dy,
                                   at.x * gradients[1].dx + at.y * gradients[1].dy };
}

TSR_ALWAYS_INLINE struct tsr_positions perspective_weights(const struct weighing *weighing,
                                                           struct tsr_positions at)
{
    struct tsr_positions numerators = linear_weights(weighing->numerators, at);
    vf32 w = 1.0f / tsr_plane_at(weighing->inverse_w, at);

    return (struct tsr_positions){ numerators.x * w, numerators.y * w };
}

TSR_ALWAYS_INLINE void weigh_run(struct weights *restrict weights, const struct tsr_tile *tile,
                                 const struct tsr_quads *batch, struct tsr_quad_run run,
                                 unsigned group)
{
    struct weighing weighing = weighing_of(run.primitive);

    for (size_t at = run.first, i = 0; at < run.end; at += TSR_VECTOR_QUADS, i++) {
        struct tsr_positions position = tsr_positions_at(tile, run.primitive, batch->places + at);

        if (group & TSR_GROUP_CENTROID)
            position = tsr_centroids(tile->state->ops, batch, at, position);
        weights->of[i] = group & TSR_GROUP_LINEAR ? linear_weights(run.primitive->weights, position)
                                                  : perspective_weights(&weighing, position);
    }
}

/* The vectors of a row or a column share the products of their coordinate. */
TSR_ALWAYS_INLINE void weigh_block(struct weights *restrict weights, const struct tsr_tile *tile,
                                   const struct tsr_quads *batch)
{
    enum { ROW_VECTORS = TSR_BLOCK_ROW_LANES / TSR_LANES };
    struct weighing weighing = weighing_of(batch->runs->primitive);
    struct tsr_positions first = tsr_positions_at(tile, batch->runs->primitive, batch->places);

    for (int row = 0; row < TSR_BLOCK_ROWS; row++) {
        TSR_UNROLL
        for (int i = 0; i < ROW_VECTORS; i++) {
            struct tsr_positions at = { first.x + (float)(2 * TSR_VECTOR_QUADS * i),
                                        first.y + (float)(2 * row) };

            weights->of[row * ROW_VECTORS + i] = perspective_weights(&weighing, at);
        }
    }
}

/* The first group of a short run, a vector at a time, so that one loop alone varies in length. */
TSR_ALWAYS_INLINE void interpolate_short_run(const struct tsr_tile *tile,
                                             const struct tsr_quads *batch, struct tsr_quad_run run,
                                             union tsr_register *restrict registers)
{
    const struct tsr_fragment_inputs *inputs = tile->state->inputs;
    const float *bases = run.primitive->values, *towards_1 = bases + inputs->count;
    const float *towards_2 = towards_1 + inputs->first_flat;
    size_t end = inputs->group_ends[0];
    struct weighing weighing = weighing_of(run.primitive);

    for (size_t at = run.first; at < run.end; at += TSR_VECTOR_QUADS) {
        struct tsr_positions weights = perspective_weights(
            &weighing, tsr_positions_at(tile, run.primitive, batch->places + at));

        for (size_t i = 0; i < end; i++)
            vf32_store(
                registers[inputs->registers[i]].f + 4 * at,
                tsr_plane_at((struct tsr_plane){ bases[i], towards_1[i], towards_2[i] }, weights));
    }
}

TSR_ALWAYS_INLINE void interpolate_group(const struct tsr_tile *tile, const struct tsr_quads *batch,
                                         struct tsr_quad_run run, unsigned group,
                                         union tsr_register *registers)
{
    const struct tsr_fragment_inputs *inputs = tile->state->inputs;
    const float *bases = run.primitive->values, *towards_1 = bases + inputs->count;
    const float *towards_2 = towards_1 + inputs->first_flat;
    size_t first = group ? inputs->group_ends[group - 1] : 0, end = inputs->group_ends[group];
    size_t vectors = tsr_div_round_up(run.end - run.first, TSR_VECTOR_QUADS);
    struct weights weights;

    if (first == end)
        return;
    if (batch->is_block && group == 0)
        weigh_block(&weights, tile, batch);
    else
        weigh_run(&weights, tile, batch, run, group);
    /* Two values at a time share the loads of the weights. An odd last one is done twice. */
    for (size_t a = first; a < end; a += 2) {
        size_t b = TSR_MIN(a + 1, end - 1);
        float *lanes_a = registers[inputs->registers[a]].f + 4 * (size_t)run.first;
        float *lanes_b = registers[inputs->registers[b]].f + 4 * (size_t)run.first;
        struct tsr_plane plane_a = { bases[a], towards_1[a], towards_2[a] };
        struct tsr_plane plane_b = { bases[b], towards_1[b], towards_2[b] };

        for (size_t i = 0; i < vectors; i++) {
            struct tsr_positions at = weights.of[i];

            vf32_store(lanes_a + i * TSR_LANES, tsr_plane_at(plane_a, at));
            vf32_store(lanes_b + i * TSR_LANES, tsr_plane_at(plane_b, at));
        }
    }
}

static void interpolate_rare_groups(const struct tsr_tile *tile, const struct tsr_quads *batch,
                                    struct tsr_quad_run run, union tsr_register *registers)
{
    for (unsigned group = 1; group < TSR_GROUP_COUNT; group++)
        interpolate_group(tile, batch, run, group, registers);
}

TSR_ALWAYS_INLINE void fill_run(union tsr_register *lanes, struct tsr_quad_run run, size_t value)
{
    uint32_t bits;

    memcpy(&bits, &run.primitive->values[value], sizeof bits);
    for (size_t at = run.first; at < run.end; at += TSR_VECTOR_QUADS)
        vu32_store(lanes->u + 4 * at, vu32_splat(bits));
}

static void copy_flat(const struct tsr_fragment_inputs *inputs, struct tsr_quad_run run,
                      union tsr_register *registers)
{
    for (size_t value = inputs->first_flat; value < inputs->flat_end; value++)
        fill_run(&registers[inputs->registers[value]], run, value);
}

static void write_frag_coord(const struct tsr_tile *tile, const struct tsr_quads *batch,
                             struct tsr_quad_run run, union tsr_register *registers)
{
    const uint32_t *ports = &tile->state->ports->system_values[TSR_SYSTEM_FRAG_X];
    const struct tsr_primitive *primitive = run.primitive;
    struct tsr_plane inverse_w = weighing_of(primitive).inverse_w;

    for (size_t at = run.first; at < run.end; at += TSR_VECTOR_QUADS) {
        struct tsr_positions position = tsr_positions_at(tile, primitive, batch->places + at);

        if (batch->is_one_sample)
            position = tsr_move_to_sample(position, tsr_invocation_offset(tile->state->ops, batch));

        vf32 coord[4] = { position.x + primitive->origin[0], position.y + primitive->origin[1],
                          tsr_plane_at(primitive->depth, position),
                          tsr_plane_at(inverse_w, position) };

        TSR_UNROLL
        for (int i = 0; i < 4; i++) {
            if (ports[i] != TSR_NO_REGISTER)
                vf32_store(registers[ports[i]].f + 4 * at, coord[i]);
        }
    }
}

void TSR_FOR_ISA(tsr_tile_interpolate)(const struct tsr_tile *tile, const struct tsr_quads *batch,
                                       union tsr_register *registers)
{
    const struct tsr_fragment_inputs *inputs = tile->state->inputs;
    const uint32_t *coord = &tile->state->ports->system_values[TSR_SYSTEM_FRAG_X];
    bool reads_coord = (coord[0] | coord[1] | coord[2] | coord[3]) != TSR_NO_REGISTER;
    bool has_rare_groups = inputs->group_ends[0] != inputs->group_ends[TSR_GROUP_COUNT - 1];

    for (unsigned i = 0; i < batch->run_count; i++) {
        struct tsr_quad_run run = batch->runs[i];

        if (run.end - run.first <= SHORT_RUN_VECTORS * TSR_VECTOR_QUADS)
            interpolate_short_run(tile, batch, run, registers);
        else
            interpolate_group(tile, batch, run, 0, registers);
        if (has_rare_groups)
            interpolate_rare_groups(tile, batch, run, registers);
        copy_flat(inputs, run, registers);
        if (reads_coord)
            write_frag_coord(tile, batch, run, registers);
    }
}

void TSR_FOR_ISA(tsr_tile_interpolate_at)(void *user, unsigned location,
                                          const union tsr_register *dx,
                                          const union tsr_register *dy, union tsr_register *result)
{
    const struct tsr_shaded_batch *batch = user;
    const struct tsr_fragment_inputs *inputs = batch->tile->state->inputs;
    struct tsr_interpolant input = batch->tile->state->interpolants[location];

    for (unsigned i = 0; i < batch->quads->run_count; i++) {
        struct tsr_quad_run run = batch->quads->runs[i];

        if (input.value >= inputs->first_flat) {
            fill_run(result, run, input.value);
            continue;
        }

        const float *base = run.primitive->values + input.value;
        struct tsr_plane plane = { *base, base[inputs->count],
                                   base[inputs->count + inputs->first_flat] };
        struct weighing weighing = weighing_of(run.primitive);

        for (size_t at = run.first; at < run.end; at += TSR_VECTOR_QUADS) {
            struct tsr_positions position =
                tsr_positions_at(batch->tile, run.primitive, batch->quads->places + at);

            position.x += vf32_load(dx->f + 4 * at);
            position.y += vf32_load(dy->f + 4 * at);
            vf32_store(result->f + 4 * at,
                       tsr_plane_at(plane, input.group & TSR_GROUP_LINEAR
                                               ? linear_weights(run.primitive->weights, position)
                                               : perspective_weights(&weighing, position)));
        }
    }
}
