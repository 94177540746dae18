/* Draws a batch of vertices with as few draws as its runs allow. */
#include "main/core/context.h"
#include "main/draw/draw.h"
#include "main/legacy/fixed/material.h"
#include "util/memory.h"

#define RESTART UINT32_MAX

/* The vertices of one primitive, for the topologies whose primitives share none. */
static const uint8_t primitive_sizes[TSR_TOPOLOGY_COUNT] = {
    [TSR_POINTS] = 1, [TSR_LINES] = 2,           [TSR_TRIANGLES] = 3,
    [TSR_QUADS] = 4,  [TSR_LINES_ADJACENCY] = 4, [TSR_TRIANGLES_ADJACENCY] = 6,
};

/* Shaders that number vertices, primitives or draws would see it if two runs became one draw. */
static bool may_join_runs(const struct tsr_context *ctx)
{
    const uint32_t counters = 1u << TSR_SYSTEM_VERTEX_ID | 1u << TSR_SYSTEM_PRIMITIVE_ID |
                              1u << TSR_SYSTEM_DRAW_ID | 1u << TSR_SYSTEM_BASE_VERTEX;

    for (int stage = 0; stage < TSR_STAGE_COUNT; stage++) {
        const struct tsr_shader *shader = ctx->draw_state.stages[stage].shader;

        if (shader && tsr_shader_usage(shader)->system_values & counters)
            return false;
    }
    return true;
}

static void bind_column(struct tsr_context *ctx, const struct tsr_batch *batch, unsigned slot,
                        uint32_t first)
{
    ctx->draw_state.streams[slot] = (struct tsr_vertex_stream){
        .bytes = (const uint8_t *)(batch->columns[slot] + first),
        .size = (batch->count - first) * sizeof(union tsr_color),
        .stride = sizeof(union tsr_color),
        .type = TSR_VERTEX_FLOAT,
        .components = 4,
    };
}

static uint64_t bind_columns(struct tsr_context *ctx, const struct tsr_batch *batch, uint32_t first)
{
    bind_column(ctx, batch, TSR_ATTRIBUTE_POSITION, first);
    for (unsigned i = 0; i < batch->slot_count; i++)
        bind_column(ctx, batch, batch->slots[i], first);
    return batch->varying | tsr_attribute_bit(TSR_ATTRIBUTE_POSITION);
}

static bool holds_whole_primitives(const struct tsr_vertex_run *runs, size_t count)
{
    unsigned size = primitive_sizes[runs->topology];

    for (size_t i = 0; i < count; i++) {
        if (size == 0 || runs[i].count % size)
            return false;
    }
    return true;
}

/* Turns the draw of all the runs' vertices into one that restarts between the runs. */
static bool insert_restarts(struct tsr_batch *batch, const struct tsr_vertex_run *runs,
                            size_t count, struct tsr_draw *draw)
{
    uint32_t vertex = 0, *next;

    if (!tsr_reserve(&batch->indices, &batch->index_capacity, draw->count + count, sizeof *next))
        return false;
    next = batch->indices;
    for (size_t i = 0; i < count; i++) {
        for (uint32_t left = runs[i].count; left; left--)
            *next++ = vertex++;
        *next++ = RESTART;
    }
    draw->count += (uint32_t)count - 1;
    draw->indices = batch->indices;
    draw->index_size = sizeof *next;
    draw->restarts = true;
    draw->restart_index = RESTART;
    return true;
}

static void draw_runs(struct tsr_context *ctx, struct tsr_batch *batch,
                      const struct tsr_vertex_run *runs, size_t count)
{
    const struct tsr_vertex_run *last = &runs[count - 1];
    struct tsr_draw draw = {
        .topology = runs->topology,
        .count = last->first + last->count - runs->first,
        .instance_count = 1,
        .draw_id = runs->parameters.draw_id,
        .base_vertex = count == 1 ? runs->parameters.base_vertex : 0, /* joined runs have indices */
    };

    if (draw.count == 0)
        return;
    if (holds_whole_primitives(runs, count - 1) || insert_restarts(batch, runs, count, &draw))
        tsr_submit_draw(ctx, bind_columns(ctx, batch, runs->first), &draw);
    else
        tsr_out_of_memory(ctx);
}

static size_t count_joinable(const struct tsr_context *ctx, const struct tsr_vertex_run *runs,
                             size_t left)
{
    size_t count = 1;

    if (left > 1 && may_join_runs(ctx)) {
        while (count < left && runs[count].topology == runs->topology)
            count++;
    }
    return count;
}

static unsigned find_projective_units(const struct tsr_batch *batch)
{
    unsigned units = 0;

    for (unsigned i = 0; i < batch->slot_count; i++) {
        const union tsr_color *coords = batch->columns[batch->slots[i]];
        unsigned unit = batch->slots[i] - TSR_ATTRIBUTE_TEX_COORD0;

        for (uint32_t vertex = 0; unit < TSR_MAX_TEXTURE_COORDS && vertex < batch->count; vertex++)
            units |= (unsigned)(coords[vertex].f[3] != 1) << unit;
    }
    return units;
}

void tsr_batch_draw(struct tsr_context *ctx, struct tsr_batch *batch)
{
    if (batch->lost_vertices) {
        tsr_out_of_memory(ctx);
        return;
    }
    tsr_set_varying_materials(ctx, (unsigned)(batch->varying >> TSR_ATTRIBUTE_MATERIAL0));
    ctx->legacy.derived.projective_arrays = find_projective_units(batch);
    ctx->arrays.batched_upper_halves = batch->varying_upper_halves;
    for (size_t i = 0, count; i < batch->run_count; i += count) {
        const struct tsr_vertex_run *runs = &batch->runs[i];

        count = 1;
        if (tsr_prepare_draw(ctx, runs->topology)) {
            count = count_joinable(ctx, runs, batch->run_count - i);
            draw_runs(ctx, batch, runs, count);
        }
    }
    tsr_set_varying_materials(ctx, 0);
    ctx->legacy.derived.projective_arrays = 0;
    ctx->arrays.batched_upper_halves = 0;
}
