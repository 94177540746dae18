/* Takes the queued quads through the shader and the operations that follow it. */
#include "drivers/soft/scene/counter.h"
#include "drivers/soft/tile/quads.h"

/* What one run of the shader gave. */
struct results {
    const union tsr_register *registers;
    const float *opacity; /* or NULL for 1 */
};

static const float *output_or(const struct results *results, uint32_t port,
                              const union tsr_register *fallback)
{
    return port != TSR_NO_REGISTER ? results->registers[port].f : fallback->f;
}

/* Stays valid until the next call. */
static const float *scaled_alpha(struct tsr_tile *tile, const struct results *results,
                                 uint32_t port)
{
    const float *alpha = output_or(results, port, &tile->ones);

    if (!results->opacity)
        return alpha;
    for (size_t i = 0; i < TSR_BATCH_LANES; i += TSR_LANES) {
        vf32 value = vf32_load(alpha + i);

        if (tile->state->ops->clamps_alpha)
            value = vf32_clamp(value, 0, 1);
        vf32_store(tile->alpha.f + i, value * vf32_load(results->opacity + i));
    }
    return tile->alpha.f;
}

static void keep_lanes(const struct tsr_quads *batch, tsr_lanes lanes)
{
    for (unsigned i = 0; i < batch->count; i++, lanes >>= 4)
        batch->coverage[i] &= ((uint32_t)lanes & 0xf) * TSR_EVERY_SAMPLE;
}

/* The other lanes are helpers. Only a shader that writes memory needs to tell them apart. */
static tsr_lanes covered_lanes(const struct tsr_quads *batch)
{
    tsr_lanes lanes = 0;

    for (unsigned i = batch->count; i-- > 0;) {
        uint32_t pixels = batch->coverage[i] | batch->coverage[i] >> 16;

        pixels |= pixels >> 8;
        lanes = lanes << 4 | ((pixels | pixels >> 4) & 0xf);
    }
    return lanes;
}

static void mask_samples(const struct tsr_quads *batch, const uint32_t *masks, int samples)
{
    for (size_t at = 0; at < batch->count; at += TSR_VECTOR_QUADS) {
        vu32 mask = vu32_load(masks + 4 * at), lost = { 0 };

        for (int sample = 0; sample < samples; sample++)
            lost |= (vu32)((mask & 1u << sample) == 0) & tsr_pixel_bits() << 4 * sample;
        tsr_uncover(batch->coverage + at, lost & (vu32)vmask_first(4 * (int)(batch->count - at)));
    }
}

static void count_invocations(const struct tsr_quads *batch, struct tsr_sample_counter *counter)
{
    tsr_lanes lanes = covered_lanes(batch);
    int count = __builtin_popcountll((uint64_t)lanes) + __builtin_popcountll(lanes >> 64);

    atomic_fetch_add_explicit(&counter->samples, count, memory_order_relaxed);
}

static void alpha_to_coverage(const struct tsr_quads *batch, const float *alpha, int samples)
{
    for (size_t at = 0; at < batch->count; at += TSR_VECTOR_QUADS) {
        vi32 kept = vi32_round(vf32_clamp(vf32_load(alpha + 4 * at), 0, 1) * (float)samples);
        vu32 lost = vu32_shift_left(tsr_pixel_bits() * TSR_EVERY_SAMPLE, (vu32)kept * 4);

        tsr_uncover(batch->coverage + at, lost & (vu32)vmask_first(4 * (int)(batch->count - at)));
    }
}

static vf32 alpha_as_tested(const struct tsr_fragment_ops *ops, vf32 alpha)
{
    if (ops->clamps_alpha)
        alpha = vf32_clamp(alpha, 0, 1);
    return ops->alpha_steps != 0 ? vf32_round(alpha * ops->alpha_steps) : alpha;
}

static void test_alpha(const struct tsr_fragment_ops *ops, const struct tsr_quads *batch,
                       const float *alpha)
{
    vf32 reference = alpha_as_tested(ops, vf32_splat(ops->alpha_reference));

    for (size_t at = 0; at < batch->count; at += TSR_VECTOR_QUADS) {
        vf32 value = alpha_as_tested(ops, vf32_load(alpha + 4 * at));
        vi32 order = (value < reference) - (value > reference);
        vmask fails = ~tsr_compare_lanes(ops->alpha_compare, order, vi32_splat(0)) &
                      vmask_first(4 * (int)(batch->count - at));

        tsr_uncover(batch->coverage + at, (vu32)fails & tsr_pixel_bits() * TSR_EVERY_SAMPLE);
    }
}

static void test_late(struct tsr_tile *tile, const struct tsr_quads *batch,
                      const struct results *results)
{
    const struct tsr_fragment_ops *ops = tile->state->ops;
    const float *depths =
        ops->depth_register != TSR_NO_REGISTER ? results->registers[ops->depth_register].f : NULL;

    if (ops->sample_mask_register != TSR_NO_REGISTER)
        mask_samples(batch, results->registers[ops->sample_mask_register].u, ops->samples);
    if (ops->alpha_to_coverage)
        alpha_to_coverage(batch, scaled_alpha(tile, results, ops->alpha_register), ops->samples);
    if (ops->alpha_compare != TSR_ALWAYS)
        test_alpha(ops, batch,
                   ops->alpha_to_one ? tile->ones.f
                                     : scaled_alpha(tile, results, ops->alpha_register));
    if (ops->test_order < TSR_TESTS_LATE)
        return;
    for (unsigned i = 0; i < batch->run_count; i++)
        TSR_FOR_ISA(tsr_tile_test)(tile, batch, batch->runs[i], depths);
    if (ops->depth.writes)
        tile->known_depth_ranges = 0;
}

static void write_color(struct tsr_tile *tile, const struct tsr_quads *batch,
                        const struct results *results, const struct tsr_color_write *write)
{
    const struct tsr_fragment_ops *ops = tile->state->ops;
    struct tsr_colors colors;

    for (int i = 0; i < 4; i++)
        colors.first[i] = output_or(results, write->registers[i], &tile->zeros);
    if (!write->is_integer)
        colors.first[TSR_ALPHA] = ops->alpha_to_one
                                      ? tile->ones.f
                                      : scaled_alpha(tile, results, write->registers[TSR_ALPHA]);
    if (write->works_on_bytes) {
        TSR_FOR_ISA(tsr_tile_write_bytes)(tile, batch, write, &colors);
        return;
    }
    for (int i = 0; i < 4; i++)
        colors.second[i] = output_or(results, ops->second_registers[i], &tile->zeros);
    if (ops->alpha_to_one)
        colors.second[TSR_ALPHA] = tile->ones.f;
    TSR_FOR_ISA(tsr_tile_write_any)(tile, batch, write, &colors);
}

static bool has_shapes(const struct tsr_quads *batch)
{
    bool any = false;

    for (unsigned i = 0; i < batch->run_count; i++)
        any |= batch->runs[i].primitive->shape != NULL;
    return any;
}

static void shade_batch(struct tsr_tile *tile, const struct tsr_quads *batch,
                        union tsr_register *registers)
{
    const struct tsr_fragment_ops *ops = tile->state->ops;
    struct results results = { .registers = registers };
    struct tsr_shaded_batch shaded = { tile, batch };
    struct tsr_interpolator interpolator = { TSR_FOR_ISA(tsr_tile_interpolate_at), &shaded };
    struct tsr_stage_io io = { .watchdog = tile->state->watchdog,
                               .interpolator = &interpolator,
                               .shows_output_bits = ops->has_integer_target ||
                                                    ops->sample_mask_register != TSR_NO_REGISTER };
    tsr_lanes all = tsr_lanes_first(4 * batch->count);

    if (TSR_UNLIKELY(tile->state->invocation_counter))
        count_invocations(batch, tile->state->invocation_counter);
    TSR_FOR_ISA(tsr_tile_interpolate)(tile, batch, registers);
    if (TSR_UNLIKELY(ops->reads_sample_values))
        TSR_FOR_ISA(tsr_tile_write_sample_values)(tile, batch, registers);

    tsr_lanes live =
        tsr_machine_run(tile->machine, ops->writes_memory ? covered_lanes(batch) : all, &io);

    if (live != all)
        keep_lanes(batch, live);
    if (live == 0)
        return;
    if (has_shapes(batch)) {
        TSR_FOR_ISA(tsr_tile_opacity)(tile, batch, tile->opacity.f);
        results.opacity = tile->opacity.f;
    }
    test_late(tile, batch, &results);
    for (unsigned i = 0; i < ops->color_count; i++)
        write_color(tile, batch, &results, &ops->colors[i]);
}

/* A run takes whole vectors from where it starts, and they must not reach past a register. */
static void shade_batches(struct tsr_tile *tile, const struct tsr_quads *queue,
                          union tsr_register *registers)
{
    const struct tsr_quad_run *run = queue->runs;
    struct tsr_quad_run runs[TSR_BATCH_QUADS];

    for (unsigned first = 0; first < queue->count;) {
        struct tsr_quads batch = { .places = queue->places + first,
                                   .coverage = queue->coverage + first,
                                   .runs = runs,
                                   .is_one_sample = queue->is_one_sample,
                                   .first_sample = queue->first_sample };

        while (first < queue->count && batch.count + TSR_VECTOR_QUADS <= TSR_BATCH_QUADS) {
            unsigned room = (TSR_BATCH_QUADS - batch.count) / TSR_VECTOR_QUADS * TSR_VECTOR_QUADS;
            unsigned taken = TSR_MIN(run->end - first, room);

            runs[batch.run_count++] =
                (struct tsr_quad_run){ run->primitive, batch.count, batch.count + taken };
            batch.count += taken;
            first += taken;
            run += first == run->end;
        }
        shade_batch(tile, &batch, registers);
    }
}

static void count_samples(const struct tsr_quads *queue, struct tsr_sample_counter *counter)
{
    uint64_t samples = 0;

    for (unsigned i = 0; i < queue->count; i++)
        samples += __builtin_popcount(queue->coverage[i]);
    atomic_fetch_add_explicit(&counter->samples, samples, memory_order_relaxed);
}

/* Shades a block or a queue, if there are registers, and counts its samples when that is due. */
static void shade_quads(struct tsr_tile *tile, const struct tsr_quads *quads,
                        union tsr_register *registers)
{
    struct tsr_sample_counter *counter = tile->state->counter;

    if (counter && tile->state->ops->counts_early)
        count_samples(quads, counter);
    if (registers && quads->is_block)
        shade_batch(tile, quads, registers);
    else if (registers)
        shade_batches(tile, quads, registers);
    if (counter && !tile->state->ops->counts_early)
        count_samples(quads, counter);
}

/* The queued quads that cover one sample, in their order. */
static struct tsr_quads select_sample(struct tsr_tile *tile, int sample)
{
    const struct tsr_quads *queue = &tile->queue;
    struct tsr_quads selected = tsr_empty_queue(&tile->of_one_sample);

    selected.is_one_sample = true;
    selected.first_sample = sample;
    for (const struct tsr_quad_run *run = queue->runs; run < queue->runs + queue->run_count;
         run++) {
        unsigned first = selected.count;

        for (unsigned i = run->first; i < run->end; i++)
            tsr_enqueue(&selected, queue->places[i], queue->coverage[i] & 0xfu << 4 * sample);
        selected.runs[selected.run_count] =
            (struct tsr_quad_run){ run->primitive, first, selected.count };
        selected.run_count += selected.count != first;
    }
    return selected;
}

/* Samples do not affect each other, so each can take a pass of its own over the queue. */
static void shade_each_sample(struct tsr_tile *tile, union tsr_register *registers)
{
    for (int sample = 0; sample < tile->state->ops->samples; sample++) {
        struct tsr_quads quads = select_sample(tile, sample);

        shade_quads(tile, &quads, registers);
    }
}

/* NULL if no shader has to run, or if it cannot. */
static union tsr_register *load_shader(struct tsr_tile *tile)
{
    if (!tile->state->shader)
        return NULL;

    union tsr_register *registers = tsr_machine_load(tile->machine, tile->state->shader);

    tile->out_of_memory |= !registers;
    return registers;
}

void TSR_FOR_ISA(tsr_tile_shade)(struct tsr_tile *tile)
{
    if (tile->queue.count == 0)
        return;

    union tsr_register *registers = load_shader(tile);

    if (registers && tile->state->ops->shades_samples)
        shade_each_sample(tile, registers);
    else
        shade_quads(tile, &tile->queue, registers);
    tile->queue.count = tile->queue.run_count = 0;
}

void TSR_FOR_ISA(tsr_tile_shade_blocks)(struct tsr_tile *tile,
                                        const struct tsr_primitive *primitive, uint32_t blocks)
{
    uint32_t places[TSR_BATCH_QUADS + TSR_MAX_LANES] = { 0 };
    uint32_t coverage[TSR_BATCH_QUADS + TSR_MAX_LANES] = { 0 };
    struct tsr_quad_run run = { primitive, 0, TSR_BATCH_QUADS };
    struct tsr_quads batch = { places, coverage, &run, TSR_BATCH_QUADS, 1, .is_block = true };
    union tsr_register *registers = load_shader(tile);

    for (; blocks; blocks &= blocks - 1) {
        unsigned block = __builtin_ctz(blocks);
        unsigned corner = tsr_place_of(tsr_block_x(block), tsr_block_y(block));

        TSR_UNROLL
        for (int i = 0; i < TSR_BATCH_QUADS; i += TSR_LANES) {
            vu32 quads = (vu32)vi32_iota() + i;

            vu32_store(places + i, quads / TSR_BLOCK_ROW_QUADS * TSR_TILE_ROW_QUADS +
                                       quads % TSR_BLOCK_ROW_QUADS + corner);
            vu32_store(coverage + i, vu32_splat(0xf));
        }
        shade_quads(tile, &batch, registers);
    }
}
