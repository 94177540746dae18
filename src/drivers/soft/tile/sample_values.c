/* The system values that tell an invocation about its samples. */
#include "drivers/soft/batch/lanes.h"
#include "drivers/soft/tile/quads.h"
#include "util/half.h"

static void fill(union tsr_register *registers, uint32_t port, uint32_t bits)
{
    if (port != TSR_NO_REGISTER)
        tsr_register_fill(&registers[port], bits, TSR_BATCH_LANES);
}

static void write_positions(const struct tsr_fragment_state *state, const struct tsr_quads *batch,
                            union tsr_register *registers)
{
    const struct tsr_fragment_ops *ops = state->ops;
    const uint32_t *ports = state->ports->system_values;
    struct tsr_sample_offset own = tsr_invocation_offset(ops, batch);
    uint32_t pattern_x = 0, pattern_y = 0;

    for (int sample = 0; sample < TSR_MAX_SAMPLES; sample++) {
        struct tsr_sample_offset offset = ops->sample_offsets[sample % ops->samples];

        pattern_x |= (uint32_t)offset.x * 16 / TSR_SUBPIXELS << 4 * sample;
        pattern_y |= (uint32_t)offset.y * 16 / TSR_SUBPIXELS << 4 * sample;
    }
    fill(registers, ports[TSR_SYSTEM_SAMPLE_ID], batch->first_sample);
    fill(registers, ports[TSR_SYSTEM_SAMPLE_X], tsr_float_to_bits((float)own.x / TSR_SUBPIXELS));
    fill(registers, ports[TSR_SYSTEM_SAMPLE_Y], tsr_float_to_bits((float)own.y / TSR_SUBPIXELS));
    fill(registers, ports[TSR_SYSTEM_SAMPLE_PATTERN_X], pattern_x);
    fill(registers, ports[TSR_SYSTEM_SAMPLE_PATTERN_Y], pattern_y);
}

static void write_centroids(const struct tsr_fragment_state *state, const struct tsr_quads *batch,
                            union tsr_register *registers)
{
    uint32_t x = state->ports->system_values[TSR_SYSTEM_CENTROID_X];
    uint32_t y = state->ports->system_values[TSR_SYSTEM_CENTROID_Y];

    for (size_t at = 0; (x | y) != TSR_NO_REGISTER && at < batch->count; at += TSR_VECTOR_QUADS) {
        struct tsr_positions offsets =
            tsr_centroids(state->ops, batch, at, (struct tsr_positions){ 0 });

        if (x != TSR_NO_REGISTER)
            vf32_store(registers[x].f + 4 * at, offsets.x);
        if (y != TSR_NO_REGISTER)
            vf32_store(registers[y].f + 4 * at, offsets.y);
    }
}

static vmask helpers_at(const struct tsr_quads *batch, size_t at)
{
    return (tsr_spread(batch->coverage + at) & tsr_pixel_bits() * TSR_EVERY_SAMPLE) == 0;
}

static void cover_run_again(const struct tsr_tile *tile, const struct tsr_quads *quads,
                            struct tsr_quad_run run)
{
    const struct tsr_fragment_ops *ops = tile->state->ops;
    const struct tsr_edge *edges = run.primitive->edges;

    for (size_t at = run.first; at < run.end; at += TSR_VECTOR_QUADS) {
        vu32 places = tsr_spread(quads->places + at), bits = { 0 };

        for (int sample = 0; sample < ops->samples; sample++) {
            vi32 all = { 0 };

            for (int i = 0; i < 3; i++)
                all |= tsr_edge_at_samples(&edges[i], tile, places, ops->sample_offsets[sample]);
            bits |= (vu32)(all >= 0) & tsr_pixel_bits() << 4 * sample;
        }
        bits = tsr_merge_quads(bits) & ops->coverage_mask;
        for (int i = 0; i < TSR_VECTOR_QUADS; i++)
            quads->coverage[at + i] = bits[4 * i];
    }
    if (run.primitive->shape)
        TSR_FOR_ISA(tsr_tile_trim)(tile, quads, run);
}

/* The mask includes the samples that early tests have taken away, so those are found again. */
static void write_sample_masks(const struct tsr_tile *tile, const struct tsr_quads *batch,
                               uint32_t *masks)
{
    const struct tsr_fragment_ops *ops = tile->state->ops;
    int samples = ops->multisamples ? ops->samples : 1;
    uint32_t coverage[TSR_BATCH_QUADS + TSR_MAX_LANES] = { 0 };
    struct tsr_quads untested = *batch;

    if (ops->multisamples && ops->test_order == TSR_TESTS_EARLY && !batch->is_one_sample) {
        untested.coverage = coverage;
        for (unsigned i = 0; i < batch->run_count; i++)
            cover_run_again(tile, &untested, batch->runs[i]);
    }
    for (size_t at = 0; at < batch->count; at += TSR_VECTOR_QUADS) {
        vu32 bits = tsr_spread(untested.coverage + at), mask = vu32_splat(!ops->multisamples);

        for (int sample = 0; sample < samples; sample++)
            mask |= (vu32)tsr_covers_sample(bits, sample) & 1u << sample;
        vu32_store(masks + 4 * at, mask & ~(vu32)helpers_at(batch, at));
    }
}

void TSR_FOR_ISA(tsr_tile_write_sample_values)(const struct tsr_tile *tile,
                                               const struct tsr_quads *batch,
                                               union tsr_register *registers)
{
    const uint32_t *ports = tile->state->ports->system_values;
    uint32_t is_helper = ports[TSR_SYSTEM_IS_HELPER];

    write_positions(tile->state, batch, registers);
    write_centroids(tile->state, batch, registers);
    for (size_t at = 0; is_helper != TSR_NO_REGISTER && at < batch->count; at += TSR_VECTOR_QUADS)
        vu32_store(registers[is_helper].u + 4 * at, (vu32)helpers_at(batch, at));
    if (ports[TSR_SYSTEM_SAMPLE_MASK] != TSR_NO_REGISTER)
        write_sample_masks(tile, batch, registers[ports[TSR_SYSTEM_SAMPLE_MASK]].u);
}
