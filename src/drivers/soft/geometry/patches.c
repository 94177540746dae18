/* Runs the control shader, an output vertex to a lane, and cuts patches into spans. */
#include "drivers/soft/geometry/patches.h"

static uint32_t *row_of(const struct tsr_patch_set *set, size_t location)
{
    return (uint32_t *)set->table.bytes + location * TSR_CHUNK_ELEMENTS;
}

/* Lists the patches as the draw has them, with the slots of their vertices as columns. */
static void list_patches(const struct tsr_assembler *assembler, struct tsr_patch_set *set)
{
    size_t size = assembler->front->state->patches.vertices;

    for (unsigned i = 0; i < set->chunk.piece_count; i++) {
        const struct tsr_piece *piece = &set->chunk.pieces[i];

        memcpy(set->columns + set->count * size, assembler->slots + assembler->piece_slots[i].first,
               piece->primitive_count * size * sizeof *set->columns);
        for (uint32_t index = 0; index < piece->primitive_count; index++)
            set->ids[set->count++] = piece->first_id + piece->first_primitive + index;
    }
}

static unsigned location_of_level(unsigned index)
{
    _Static_assert(TSR_VARYING_TESS_LEVEL_INNER == TSR_VARYING_TESS_LEVEL_OUTER + 1,
                   "the locations are in the order of struct tsr_tess_levels");
    return 4 * TSR_VARYING_TESS_LEVEL_OUTER + index;
}

enum { LEVEL_COUNT = sizeof(struct tsr_tess_levels) / sizeof(float) };

/* Without a control stage, the vertex stage's table becomes the set's. */
static void pass_through(struct tsr_assembler *assembler, struct tsr_patch_set *set)
{
    const struct tsr_draw_state *state = assembler->front->state;
    struct tsr_division division =
        tsr_divide_patch(tsr_tess_mode_of(state), &state->patches.levels);
    struct tsr_scratch spare = set->table;
    uint32_t levels[LEVEL_COUNT];

    set->table = assembler->shaded;
    assembler->shaded = spare;
    memcpy(levels, &state->patches.levels, sizeof levels);
    for (unsigned i = 0; i < LEVEL_COUNT; i++)
        tsr_fill_lanes(row_of(set, location_of_level(i)), levels[i], assembler->vertex_count);
    for (unsigned patch = 0; patch < set->count; patch++)
        set->divisions[patch] = division;
}

/* What an invocation leaves unwritten reads as 0, whichever chunk had the table before. */
static void clear_outputs(const struct tsr_draw_state *state, const struct tsr_patch_set *set)
{
    const uint8_t *used = tsr_shader_usage(state->stages[TSR_STAGE_TESS_CONTROL].shader)->outputs;
    const uint8_t *read = tsr_shader_usage(state->stages[TSR_STAGE_TESS_EVALUATION].shader)->inputs;
    size_t size = sizeof(uint32_t) * set->count * tsr_output_patch_size(state);

    for (unsigned slot = 0; slot < TSR_MAX_SLOTS; slot++) {
        bool has_levels =
            slot == TSR_VARYING_TESS_LEVEL_OUTER || slot == TSR_VARYING_TESS_LEVEL_INNER;

        for (unsigned rest = has_levels ? 15 : used[slot] | read[slot]; rest; rest &= rest - 1)
            memset(row_of(set, 4 * slot + __builtin_ctz(rest)), 0, size);
    }
}

/* The invocations of a patch lie in one batch, so they reach each barrier together. */
static void run_batch(struct tsr_assembler *assembler, union tsr_register *registers,
                      const struct tsr_patch_set *set, unsigned first, unsigned count)
{
    const struct tsr_draw_state *state = assembler->front->state;
    const uint32_t *ports =
        tsr_shader_ports(state->stages[TSR_STAGE_TESS_CONTROL].shader)->system_values;
    unsigned in_size = state->patches.vertices, size = tsr_output_patch_size(state);
    union tsr_register in_columns[TSR_MAX_PATCH_VERTICES], out_columns[TSR_MAX_PATCH_VERTICES];
    struct tsr_vertex_table inputs = { (uint32_t *)assembler->shaded.bytes, TSR_CHUNK_ELEMENTS,
                                       in_size, in_columns };
    struct tsr_vertex_table outputs = { row_of(set, 0), TSR_CHUNK_ELEMENTS, size, out_columns };
    struct tsr_stage_io io = tsr_front_io(assembler->front);

    io.inputs = &inputs;
    io.outputs = &outputs;
    for (unsigned patch = first, lane = 0; patch < first + count; patch++, lane += size) {
        for (unsigned vertex = 0; vertex < in_size; vertex++)
            tsr_fill_lanes(in_columns[vertex].u + lane, set->columns[patch * in_size + vertex],
                           size);
        for (unsigned vertex = 0; vertex < size; vertex++)
            tsr_fill_lanes(out_columns[vertex].u + lane, patch * size + vertex, size);
        for (unsigned i = 0; ports[TSR_SYSTEM_INVOCATION_ID] != TSR_NO_REGISTER && i < size; i++)
            registers[ports[TSR_SYSTEM_INVOCATION_ID]].u[lane + i] = i;
        if (ports[TSR_SYSTEM_PRIMITIVE_ID] != TSR_NO_REGISTER)
            tsr_fill_lanes(registers[ports[TSR_SYSTEM_PRIMITIVE_ID]].u + lane, set->ids[patch],
                           size);
    }
    if (ports[TSR_SYSTEM_PATCH_VERTICES] != TSR_NO_REGISTER)
        tsr_fill_lanes(registers[ports[TSR_SYSTEM_PATCH_VERTICES]].u, in_size, count * size);
    tsr_machine_run(assembler->machine, tsr_lanes_first(count * size), &io);
}

static void divide_patches(const struct tsr_draw_state *state, struct tsr_patch_set *set)
{
    const struct tsr_tess_mode *mode = tsr_tess_mode_of(state);
    size_t size = tsr_output_patch_size(state);
    uint32_t words[LEVEL_COUNT] = { 0 };
    struct tsr_division division = { 0 };

    for (unsigned patch = 0; patch < set->count; patch++) {
        struct tsr_tess_levels levels;
        bool is_new = false;

        for (unsigned i = 0; i < LEVEL_COUNT; i++) {
            uint32_t word = row_of(set, location_of_level(i))[patch * size];

            is_new |= word != words[i];
            words[i] = word;
        }
        memcpy(&levels, words, sizeof levels);
        if (is_new)
            division = tsr_divide_patch(mode, &levels);
        set->divisions[patch] = division;
    }
}

static bool run_control_stage(struct tsr_assembler *assembler, struct tsr_patch_set *set)
{
    const struct tsr_front *front = assembler->front;
    union tsr_register *registers =
        tsr_machine_load(assembler->machine, front->shaders[TSR_STAGE_TESS_CONTROL]);
    unsigned size = tsr_output_patch_size(front->state), in_batch = TSR_BATCH_LANES / size;

    if (!registers ||
        !tsr_scratch_reserve(&set->table, sizeof(uint32_t[TSR_MAX_LOCATIONS][TSR_CHUNK_ELEMENTS])))
        return false;
    tsr_add_to_total(assembler, TSR_TOTAL_CONTROL_PATCHES, set->count);
    clear_outputs(front->state, set);
    for (unsigned first = 0; first < set->count; first += in_batch)
        run_batch(assembler, registers, set, first, TSR_MIN(set->count - first, in_batch));
    for (unsigned column = 0; column < set->count * size; column++)
        set->columns[column] = column;
    divide_patches(front->state, set);
    return true;
}

void tsr_make_patches(struct tsr_assembler *assembler, const struct tsr_front *front,
                      struct tsr_patch_set *set)
{
    tsr_start_chunk(assembler, front, &set->chunk);
    set->count = 0;
    set->chunk.out_of_memory = !tsr_shade_vertices(assembler);
    if (set->chunk.out_of_memory)
        return;
    list_patches(assembler, set);
    if (front->chain & TSR_TESS_CONTROL_BIT)
        set->chunk.out_of_memory = !run_control_stage(assembler, set);
    else
        pass_through(assembler, set);
}

/* The parts of a large patch are about equal, and each is a span by itself. */
static void cut_patch(struct tsr_span_cutter *cutter, uint32_t quota, struct tsr_span *span)
{
    unsigned left = cutter->set->divisions[cutter->patch].primitive_count - cutter->primitive;

    span->patch_count = 1;
    span->primitive_count = tsr_div_round_up(left, tsr_div_round_up(left, quota));
    cutter->primitive += span->primitive_count;
    if (span->primitive_count == left) {
        cutter->patch++;
        cutter->primitive = 0;
    }
}

bool tsr_next_span(struct tsr_span_cutter *cutter, uint32_t quota, struct tsr_span *span)
{
    quota = TSR_MIN(quota, TSR_SPAN_PRIMITIVES);
    for (; cutter->set != cutter->end; cutter->set++, cutter->patch = 0) {
        const struct tsr_patch_set *set = cutter->set;

        *span = (struct tsr_span){ set, cutter->patch, 0, cutter->primitive, 0 };
        for (; cutter->patch < set->count; cutter->patch++, span->patch_count++) {
            unsigned count = set->divisions[cutter->patch].primitive_count;

            if (span->primitive_count + count > quota)
                break;
            span->primitive_count += count;
        }
        if (span->primitive_count == 0 && cutter->patch < set->count) {
            span->first_patch = cutter->patch;
            cut_patch(cutter, quota, span);
        }
        if (span->primitive_count > 0)
            return true;
    }
    return false;
}
