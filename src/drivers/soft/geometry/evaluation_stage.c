/* Runs the tessellation evaluation shader on a span, a vertex to a lane, and assembles it. */
#include "drivers/soft/geometry/patches.h"
#include "drivers/soft/geometry/setup.h"

/* What one thread keeps for the stage. */
struct tsr_evaluator {
    /* The batch that is being filled */
    union tsr_register columns[TSR_MAX_PATCH_VERTICES];
    union tsr_register *registers;
    const uint32_t *ports; /* of the system values */
    unsigned lane_count;

    struct tsr_assembler *assembler;
    const struct tsr_span *span;
    const struct tsr_tess_mode *mode;
    unsigned patch_size, primitive_size;
    unsigned vertex_count, vertex_capacity;              /* in the assembler's `shaded` */
    uint16_t *next_slot, slots[3 * TSR_SPAN_PRIMITIVES]; /* of each primitive's corners */

    struct tsr_tessellator tessellator;
    /* The vertices that a part of a patch uses, and the index among them of each. */
    float picked[3][TSR_MAX_PATTERN_VERTICES];
    uint16_t places[TSR_MAX_PATTERN_VERTICES];
};

void tsr_evaluator_destroy(struct tsr_evaluator *evaluator)
{
    if (evaluator)
        tsr_tessellator_free(&evaluator->tessellator);
    free(evaluator);
}

static uint32_t *system_lanes(const struct tsr_evaluator *evaluator, enum tsr_system_value which)
{
    uint32_t port = evaluator->ports[which];

    return port == TSR_NO_REGISTER ? NULL : evaluator->registers[port].u + evaluator->lane_count;
}

static void run_batch(struct tsr_evaluator *evaluator)
{
    const struct tsr_assembler *assembler = evaluator->assembler;
    const struct tsr_front *front = assembler->front;
    struct tsr_vertex_table inputs = { (uint32_t *)evaluator->span->set->table.bytes,
                                       TSR_CHUNK_ELEMENTS, evaluator->patch_size,
                                       evaluator->columns };
    struct tsr_stage_io io = tsr_front_io(front);
    size_t first = evaluator->vertex_count - evaluator->lane_count;
    struct tsr_vertex_batch batch = { evaluator->registers, evaluator->lane_count,
                                      assembler->shaded.bytes + first * assembler->shaded_stride,
                                      assembler->shaded_stride };

    io.inputs = &inputs;
    tsr_machine_run(assembler->machine, tsr_lanes_first(batch.count), &io);
    if (front->chain & TSR_GEOMETRY_BIT)
        tsr_hand_over(&front->linkage.handovers[TSR_STAGE_TESS_EVALUATION], batch.registers,
                      batch.count, (uint32_t *)assembler->shaded.bytes + first,
                      evaluator->vertex_capacity);
    else
        front->kernels->write_vertices(&batch, &front->linkage, &front->volume,
                                       &batch.registers[TSR_NO_REGISTER]);
    evaluator->lane_count = 0;
}

static void set_patch_of_lanes(struct tsr_evaluator *evaluator, unsigned patch, unsigned count)
{
    const struct tsr_patch_set *set = evaluator->span->set;
    uint32_t *ids = system_lanes(evaluator, TSR_SYSTEM_PRIMITIVE_ID);
    uint32_t *sizes = system_lanes(evaluator, TSR_SYSTEM_PATCH_VERTICES);
    unsigned size = evaluator->patch_size;

    for (unsigned vertex = 0; vertex < size; vertex++)
        tsr_fill_lanes(evaluator->columns[vertex].u + evaluator->lane_count,
                       set->columns[patch * size + vertex], count);
    if (ids)
        tsr_fill_lanes(ids, set->ids[patch], count);
    if (sizes)
        tsr_fill_lanes(sizes, size, count);
}

static void add_vertices(struct tsr_evaluator *evaluator, unsigned patch,
                         float *const coordinates[3], unsigned total)
{
    for (unsigned done = 0, count; done < total; done += count) {
        count = TSR_MIN(total - done, TSR_BATCH_LANES - evaluator->lane_count);
        set_patch_of_lanes(evaluator, patch, count);
        for (int axis = 0; axis < 3; axis++) {
            uint32_t *lanes = system_lanes(evaluator, TSR_SYSTEM_TESS_U + axis);

            if (lanes)
                memcpy(lanes, coordinates[axis] + done, count * sizeof *lanes);
        }
        evaluator->lane_count += count;
        evaluator->vertex_count += count;
        if (evaluator->lane_count == TSR_BATCH_LANES)
            run_batch(evaluator);
    }
}

static void add_whole_patch(struct tsr_evaluator *evaluator, unsigned patch,
                            const struct tsr_pattern *pattern)
{
    typedef uint16_t eight_slots __attribute__((vector_size(16), aligned(2), may_alias));
    size_t count = (size_t)pattern->division.primitive_count * evaluator->primitive_size, i = 0;
    uint16_t first = evaluator->vertex_count, *slots = evaluator->next_slot;

    for (; i + 8 <= count; i += 8)
        *(eight_slots *)(slots + i) = *(const eight_slots *)(pattern->corners + i) + first;
    for (; i < count; i++)
        slots[i] = pattern->corners[i] + first;
    evaluator->next_slot += count;
    add_vertices(evaluator, patch, pattern->coordinates, pattern->division.vertex_count);
}

static void add_part_of_patch(struct tsr_evaluator *evaluator, unsigned patch,
                              const struct tsr_pattern *pattern)
{
    const struct tsr_span *span = evaluator->span;
    const uint16_t *corners =
        pattern->corners + (size_t)span->first_primitive * evaluator->primitive_size;
    float *const picked[3] = { evaluator->picked[0], evaluator->picked[1], evaluator->picked[2] };
    unsigned count = 0;

    memset(evaluator->places, 0xff, pattern->division.vertex_count * sizeof *evaluator->places);
    for (unsigned i = 0, end = span->primitive_count * evaluator->primitive_size; i < end; i++) {
        uint16_t *place = &evaluator->places[corners[i]];

        if (*place == UINT16_MAX) {
            for (int axis = 0; axis < 3; axis++)
                picked[axis][count] = pattern->coordinates[axis][corners[i]];
            *place = count++;
        }
        evaluator->slots[i] = *place;
    }
    add_vertices(evaluator, patch, picked, count);
}

static unsigned primitives_of(const struct tsr_span *span, unsigned patch)
{
    return TSR_MIN(span->set->divisions[patch].primitive_count, span->primitive_count);
}

static bool reserve_vertices(struct tsr_evaluator *evaluator)
{
    struct tsr_assembler *assembler = evaluator->assembler;
    const struct tsr_linkage *linkage = &assembler->front->linkage;
    const struct tsr_span *span = evaluator->span;
    size_t count = 0, size = linkage->vertex_size;

    for (unsigned i = 0; i < span->patch_count; i++)
        count += span->set->divisions[span->first_patch + i].vertex_count;
    if (assembler->front->chain & TSR_GEOMETRY_BIT)
        size = sizeof(uint32_t) * (linkage->handovers[TSR_STAGE_TESS_EVALUATION].row_count + 1);
    /* An odd number of cache lines keeps the rows of a table out of each other's way. */
    evaluator->vertex_capacity = tsr_round_up(count, TSR_BATCH_LANES) + TSR_MAX_LANES;
    assembler->shaded_stride = size;
    return tsr_scratch_reserve(&assembler->shaded, evaluator->vertex_capacity * size);
}

static bool shade_span(struct tsr_evaluator *evaluator)
{
    const struct tsr_span *span = evaluator->span;

    evaluator->lane_count = evaluator->vertex_count = 0;
    evaluator->next_slot = evaluator->slots;
    for (unsigned patch = span->first_patch; patch < span->first_patch + span->patch_count;
         patch++) {
        const struct tsr_division *division = &span->set->divisions[patch];

        if (division->primitive_count == 0)
            continue;

        const struct tsr_pattern *pattern =
            tsr_tessellate(&evaluator->tessellator, evaluator->mode, division);

        if (!pattern)
            return false;
        if (division->primitive_count > span->primitive_count)
            add_part_of_patch(evaluator, patch, pattern);
        else
            add_whole_patch(evaluator, patch, pattern);
    }
    if (evaluator->lane_count > 0)
        run_batch(evaluator);
    return true;
}

/* Every primitive of a patch has the patch's ID. */
static void feed_geometry_stage(const struct tsr_evaluator *evaluator)
{
    const struct tsr_span *span = evaluator->span;
    const uint16_t *slots = evaluator->slots;
    struct tsr_input_primitives primitives = { .words =
                                                   (uint32_t *)evaluator->assembler->shaded.bytes,
                                               .pitch = evaluator->vertex_capacity };

    for (unsigned patch = span->first_patch; patch < span->first_patch + span->patch_count;
         patch++) {
        for (unsigned left = primitives_of(span, patch); left > 0; left--) {
            for (unsigned corner = 0; corner < evaluator->primitive_size; corner++)
                primitives.columns[corner].u[primitives.count] = *slots++;
            primitives.ids.u[primitives.count++] = span->set->ids[patch];
            if (primitives.count == TSR_BATCH_LANES) {
                tsr_run_geometry_stage(evaluator->assembler, &primitives);
                primitives.count = 0;
            }
        }
    }
    if (primitives.count > 0)
        tsr_run_geometry_stage(evaluator->assembler, &primitives);
}

static void assemble_patch(const struct tsr_evaluator *evaluator, const uint16_t *slots,
                           unsigned count, uint32_t id)
{
    struct tsr_assembler *assembler = evaluator->assembler;
    enum tsr_topology topology = tsr_tess_topology(evaluator->mode);

    if (topology == TSR_TRIANGLES && tsr_only_fills(assembler->front)) {
        tsr_fill_triangles(assembler, slots, count, id, 0);
        return;
    }

    struct tsr_assembled assembled =
        tsr_assemble(topology, 0, evaluator->primitive_size,
                     assembler->front->state->rasterization.provoking_first);

    for (unsigned i = 0; i < count; i++) {
        const struct tsr_vertex *corners[4];

        for (unsigned c = 0; c < assembled.corners; c++)
            corners[c] =
                (const void *)(assembler->shaded.bytes + *slots++ * assembler->shaded_stride);
        tsr_process_primitive(assembler, &assembled, corners, id);
    }
}

static void assemble_span(const struct tsr_evaluator *evaluator)
{
    const struct tsr_span *span = evaluator->span;
    const uint16_t *slots = evaluator->slots;

    for (unsigned patch = span->first_patch; patch < span->first_patch + span->patch_count;
         patch++) {
        assemble_patch(evaluator, slots, primitives_of(span, patch), span->set->ids[patch]);
        slots += (size_t)primitives_of(span, patch) * evaluator->primitive_size;
    }
}

static struct tsr_evaluator *create_evaluator(void)
{
    struct tsr_evaluator *evaluator = tsr_alloc_aligned(sizeof *evaluator);

    if (evaluator)
        memset(evaluator, 0, sizeof *evaluator);
    return evaluator;
}

bool tsr_evaluate_span(struct tsr_assembler *assembler)
{
    const struct tsr_front *front = assembler->front;
    const struct tsr_shader *shader = front->state->stages[TSR_STAGE_TESS_EVALUATION].shader;

    if (!assembler->evaluator)
        assembler->evaluator = create_evaluator();

    struct tsr_evaluator *evaluator = assembler->evaluator;

    if (!evaluator)
        return false;
    evaluator->assembler = assembler;
    evaluator->span = &assembler->chunk->span;
    evaluator->mode = tsr_tess_mode_of(front->state);
    evaluator->patch_size = tsr_output_patch_size(front->state);
    evaluator->primitive_size = tsr_topologies[tsr_tess_topology(evaluator->mode)].least;
    evaluator->ports = tsr_shader_ports(shader)->system_values;
    evaluator->registers =
        tsr_machine_load(assembler->machine, front->shaders[TSR_STAGE_TESS_EVALUATION]);
    if (!evaluator->registers || !reserve_vertices(evaluator) || !shade_span(evaluator))
        return false;
    tsr_add_to_total(assembler, TSR_TOTAL_EVALUATION_INVOCATIONS, evaluator->vertex_count);
    if (tsr_watchdog_has_fired(front->watchdog))
        return true;
    if (front->chain & TSR_GEOMETRY_BIT)
        feed_geometry_stage(evaluator);
    else
        assemble_span(evaluator);
    return true;
}
