#include "drivers/soft/geometry/front.h"

#include "drivers/soft/geometry/patches.h"
#include "drivers/soft/geometry/setup.h"

/* This bounds the memory that the primitives of one chunk take. */
enum { MAX_EMITTED_IN_CHUNK = 1 << 15 };

void tsr_front_derive_chain(struct tsr_front *front)
{
    const struct tsr_shader *geometry = front->state->stages[TSR_STAGE_GEOMETRY].shader;
    const uint8_t *read = tsr_shader_usage(front->state->stages[TSR_STAGE_VERTEX].shader)->inputs;

    front->chain = tsr_chain_of(front->state);
    front->geometry_quota = UINT32_MAX;
    if (geometry)
        front->geometry_quota = MAX_EMITTED_IN_CHUNK /
                                TSR_MAX(tsr_shader_layout(geometry)->max_vertices, 1) /
                                tsr_shader_layout(geometry)->invocations;
    front->viewport_count = tsr_viewport_count(front->state);
    front->attributes = tsr_slots_in_use(read, TSR_ATTRIBUTE_COUNT);
    front->upper_halves =
        tsr_slots_in_use(read + TSR_ATTRIBUTE_UPPER_HALF0, TSR_MAX_GENERIC_ATTRIBUTES);
}

static void derive_volume(struct tsr_clip_volume *volume, const struct tsr_draw_state *state)
{
    const struct tsr_viewport *viewport = &state->viewports[0];
    const struct tsr_clipping *clipping = &state->clipping;

    volume->window_space = state->rasterization.window_space;
    volume->near = viewport->depth_from_zero ? 0 : -1;
    volume->planes = TSR_GUARD_PLANES | TSR_NOT_FINITE;
    if (volume->window_space)
        return;
    volume->planes |= TSR_VIEWPORT_PLANES | (viewport->clamps_depth ? 0 : TSR_DEPTH_PLANES) |
                      clipping->enabled << TSR_PLANE_USER0 | TSR_CULL_PLANES;
    if (clipping->enabled)
        memcpy(volume->user_planes, clipping->planes, sizeof volume->user_planes);
}

static bool shows_output_bits(const struct tsr_draw_state *state)
{
    for (int stage = TSR_STAGE_VERTEX + 1; stage <= TSR_STAGE_FRAGMENT; stage++) {
        if (state->stages[stage].shader && tsr_shader_sees_input_bits(state->stages[stage].shader))
            return true;
    }
    return state->stream_output || tsr_has_integer_target(&state->targets);
}

void tsr_front_derive_rules(struct tsr_front *front)
{
    const struct tsr_draw_state *state = front->state;
    const struct tsr_rasterization *rules = &state->rasterization;

    front->multisamples = tsr_multisamples(state);
    front->fills_plainly = tsr_front_derive_viewports(front) && !state->capture &&
                           (!rules->polygon_smooth || front->multisamples);
    for (int face = TSR_FRONT; face <= TSR_BACK; face++)
        front->fills_plainly &=
            rules->culls[face] || rules->polygon_modes[face] == TSR_POLYGON_FILL;
    front->needs_order = state->capture || state->stream_output || rules->line_stippled;
    front->shows_output_bits = shows_output_bits(state);
    front->volume.window = front->viewports[0].window;
    derive_volume(&front->volume, state);
}

bool tsr_scratch_reserve(struct tsr_scratch *scratch, size_t size)
{
    if (scratch->bytes && size <= scratch->size)
        return true;
    free(scratch->bytes);
    scratch->bytes = tsr_alloc_aligned(size);
    scratch->size = size;
    return scratch->bytes != NULL;
}

struct tsr_assembler *tsr_assembler_create(void)
{
    struct tsr_assembler *assembler = TSR_NEW(struct tsr_assembler);

    if (assembler)
        assembler->machine = tsr_machine_create();
    if (assembler && assembler->machine)
        return assembler;
    free(assembler);
    return NULL;
}

void tsr_assembler_destroy(struct tsr_assembler *assembler)
{
    if (!assembler)
        return;
    tsr_machine_destroy(assembler->machine);
    tsr_evaluator_destroy(assembler->evaluator);
    free(assembler->shaded.bytes);
    free(assembler->emitted.bytes);
    free(assembler->clipped.bytes);
    free(assembler);
}

void tsr_hand_over(const struct tsr_handover *handover, const union tsr_register *registers,
                   unsigned count, uint32_t *words, uint32_t pitch)
{
    for (unsigned i = 0; i < handover->count; i++) {
        struct tsr_word_source source = handover->sources[i];
        float *row = (float *)words + (size_t)handover->locations[i] * pitch;

        memcpy(row, &registers[source.port], count * sizeof *row);
        for (unsigned lane = 0; source.port == TSR_NO_REGISTER && lane < count; lane++)
            row[lane] = source.constant;
        for (unsigned lane = 0; source.clamps && lane < count; lane++)
            row[lane] = TSR_CLAMP(row[lane], 0, 1);
    }
}

static void add_input_primitive(struct tsr_input_primitives *primitives,
                                const struct tsr_assembler *assembler, unsigned piece_index,
                                uint32_t index)
{
    const struct tsr_front *front = assembler->front;
    const struct tsr_piece *piece = &assembler->chunk->pieces[piece_index];
    struct tsr_assembled assembled =
        tsr_assemble(front->draw->topology, index, piece->length, false);
    enum tsr_topology input =
        tsr_shader_layout(front->state->stages[TSR_STAGE_GEOMETRY].shader)->input_topology;
    unsigned lane = primitives->count++;

    for (unsigned vertex = 0; vertex < tsr_topologies[input].least; vertex++)
        primitives->columns[vertex].u[lane] = tsr_vertex_slot(
            assembler, piece_index, assembled.elements[tsr_geometry_input(input, vertex)]);
    primitives->ids.u[lane] = tsr_primitive_id(front->draw, piece, index);
}

static void feed_geometry_stage(struct tsr_assembler *assembler)
{
    const struct tsr_chunk *chunk = assembler->chunk;
    struct tsr_input_primitives primitives = { .words = (uint32_t *)assembler->shaded.bytes,
                                               .pitch = TSR_CHUNK_ELEMENTS };

    for (unsigned i = 0; i < chunk->piece_count; i++) {
        for (uint32_t index = 0; index < chunk->pieces[i].primitive_count; index++) {
            add_input_primitive(&primitives, assembler, i,
                                chunk->pieces[i].first_primitive + index);
            if (primitives.count == TSR_BATCH_LANES) {
                tsr_run_geometry_stage(assembler, &primitives);
                primitives.count = 0;
            }
        }
    }
    if (primitives.count > 0)
        tsr_run_geometry_stage(assembler, &primitives);
}

static void assemble_piece(struct tsr_assembler *assembler, unsigned piece_index)
{
    const struct tsr_front *front = assembler->front;
    const struct tsr_draw *draw = front->draw;
    const struct tsr_piece *piece = &assembler->chunk->pieces[piece_index];
    bool provoking_first = front->state->rasterization.provoking_first;

    if (draw->topology == TSR_TRIANGLES && tsr_only_fills(front)) {
        tsr_fill_triangles(assembler, assembler->slots + assembler->piece_slots[piece_index].first,
                           piece->primitive_count, piece->first_id + piece->first_primitive, 1);
        return;
    }
    for (uint32_t i = 0; i < piece->primitive_count; i++) {
        uint32_t index = piece->first_primitive + i;
        struct tsr_assembled assembled =
            tsr_assemble(draw->topology, index, piece->length, provoking_first);
        const struct tsr_vertex *corners[4];

        for (unsigned c = 0; c < assembled.corners; c++)
            corners[c] = tsr_shaded_vertex(assembler, piece_index, assembled.elements[c]);
        tsr_process_primitive(assembler, &assembled, corners, tsr_primitive_id(draw, piece, index));
    }
}

static bool run_pieces(struct tsr_assembler *assembler)
{
    const struct tsr_front *front = assembler->front;

    if (!tsr_shade_vertices(assembler))
        return false;
    if (tsr_watchdog_has_fired(front->watchdog))
        return true;
    if (front->chain & TSR_GEOMETRY_BIT) {
        feed_geometry_stage(assembler);
        return true;
    }
    for (unsigned i = 0; i < assembler->chunk->piece_count; i++)
        assemble_piece(assembler, i);
    return true;
}

void tsr_start_chunk(struct tsr_assembler *assembler, const struct tsr_front *front,
                     struct tsr_chunk *chunk)
{
    assembler->front = front;
    assembler->viewport = &front->viewports[0];
    assembler->chunk = chunk;
    chunk->primitive_count = 0;
    chunk->out_of_memory = false;
}

void tsr_run_chunk(struct tsr_assembler *assembler, const struct tsr_front *front,
                   struct tsr_chunk *chunk, struct tsr_pages *pages)
{
    size_t clipped_size = TSR_MAX_CLIPPED_VERTICES * front->linkage.vertex_size;
    bool is_span = front->chain & TSR_TESS_EVALUATION_BIT;

    tsr_start_chunk(assembler, front, chunk);
    assembler->pages = pages;
    if (!tsr_scratch_reserve(&assembler->clipped, clipped_size) ||
        !(is_span ? tsr_evaluate_span(assembler) : run_pieces(assembler)))
        chunk->out_of_memory = true;
}
