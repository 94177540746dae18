/* Finds the distinct vertices of a chunk, fetches their attributes and shades them. */
#include "drivers/soft/geometry/front.h"

/* An entry of the reuse table counts only if the slot that it names agrees, so none is cleared. */
TSR_ALWAYS_INLINE void map_indices(struct tsr_assembler *assembler, uint16_t *slots, size_t first,
                                   unsigned count, unsigned instance_start, unsigned index_size)
{
    const void *indices = assembler->front->draw->indices;
    uint32_t base = assembler->front->draw->base_vertex, *ids = assembler->vertex_ids;
    unsigned next = assembler->vertex_count;

    for (unsigned i = 0; i < count; i++) {
        uint32_t id = tsr_index_at(indices, index_size, first + i) + base;
        uint16_t *entry = &assembler->reuse[id % TSR_REUSE_ENTRIES];
        unsigned known = *entry;
        bool is_new = (known - instance_start >= next - instance_start) | (ids[known] != id);

        ids[next] = id;
        *entry = slots[i] = is_new ? next : known;
        next += is_new;
    }
    assembler->vertex_count = next;
}

static void map_elements(struct tsr_assembler *assembler, uint16_t *slots, size_t first,
                         unsigned count, unsigned instance_start)
{
    const struct tsr_draw *draw = assembler->front->draw;

    if (draw->index_size == 4) {
        map_indices(assembler, slots, first, count, instance_start, 4);
    } else if (draw->index_size == 2) {
        map_indices(assembler, slots, first, count, instance_start, 2);
    } else if (draw->index_size == 1) {
        map_indices(assembler, slots, first, count, instance_start, 1);
    } else {
        unsigned next = assembler->vertex_count;
        uint32_t first_id = draw->first + first;

        for (unsigned i = 0; i < count; i++) {
            assembler->vertex_ids[next + i] = first_id + i;
            slots[i] = next + i;
        }
        assembler->vertex_count += count;
    }
}

static void map_chunk(struct tsr_assembler *assembler)
{
    const struct tsr_topology_info *info = &assembler->front->topology;
    const struct tsr_chunk *chunk = assembler->chunk;
    unsigned mapped = 0, instance_start = 0;

    assembler->vertex_count = 0;
    for (unsigned i = 0; i < chunk->piece_count; i++) {
        const struct tsr_piece *piece = &chunk->pieces[i];
        struct tsr_piece_slots *slots = &assembler->piece_slots[i];
        uint64_t last = (uint64_t)piece->first_primitive + piece->primitive_count - 1;
        uint32_t first = piece->first_primitive * info->step;
        uint32_t end = TSR_MIN(last * info->step + info->least + info->reach, piece->length);
        unsigned first_new = assembler->vertex_count;

        if (i > 0 && piece->instance != piece[-1].instance)
            instance_start = first_new;
        first -= TSR_MIN(first, info->reach);
        map_elements(assembler, assembler->slots + mapped, piece->start + first, end - first,
                     instance_start);
        *slots = (struct tsr_piece_slots){ first, mapped, assembler->slots[mapped] };
        if (first > 0 && info->least != info->step)
            map_elements(assembler, &slots->of_element_0, piece->start, 1, instance_start);
        mapped += end - first;
        for (unsigned slot = first_new; slot < assembler->vertex_count; slot++)
            assembler->instance_ids[slot] = piece->instance;
    }
}

static void fetch_stream(const struct tsr_assembler *assembler, enum tsr_attribute attribute,
                         unsigned first, unsigned count, union tsr_register *const components[4])
{
    const struct tsr_front *front = assembler->front;
    const struct tsr_vertex_stream *stream = &front->state->streams[attribute];
    uint32_t by_instance[TSR_BATCH_LANES];

    for (unsigned i = 0; stream->divisor && i < count; i++)
        by_instance[i] =
            front->draw->base_instance + assembler->instance_ids[first + i] / stream->divisor;
    front->kernels->fetch(stream, stream->divisor ? by_instance : assembler->vertex_ids + first,
                          count, components);
}

TSR_ALWAYS_INLINE void fetch_slot(const struct tsr_assembler *assembler,
                                  const struct tsr_shader_ports *ports, size_t slot,
                                  union tsr_register *registers, unsigned first, unsigned count)
{
    union tsr_register *components[4];

    for (size_t c = 0; c < 4; c++) {
        uint32_t port = ports->inputs[4 * slot + c];

        components[c] = port != TSR_NO_REGISTER ? &registers[port] : NULL;
    }
    fetch_stream(assembler, slot, first, count, components);
}

static void fetch_inputs(const struct tsr_assembler *assembler, union tsr_register *registers,
                         unsigned first, unsigned count)
{
    const struct tsr_shader *shader = assembler->front->state->stages[TSR_STAGE_VERTEX].shader;
    const struct tsr_shader_ports *ports = tsr_shader_ports(shader);
    uint32_t vertex_id = ports->system_values[TSR_SYSTEM_VERTEX_ID];
    uint32_t instance_id = ports->system_values[TSR_SYSTEM_INSTANCE_ID];

    for (uint64_t rest = assembler->front->attributes; rest; rest &= rest - 1)
        fetch_slot(assembler, ports, __builtin_ctzll(rest), registers, first, count);
    for (uint32_t rest = assembler->front->upper_halves; rest; rest &= rest - 1)
        fetch_slot(assembler, ports, TSR_ATTRIBUTE_UPPER_HALF0 + __builtin_ctz(rest), registers,
                   first, count);
    if (vertex_id != TSR_NO_REGISTER)
        memcpy(&registers[vertex_id], assembler->vertex_ids + first, count * sizeof(uint32_t));
    if (instance_id != TSR_NO_REGISTER)
        memcpy(&registers[instance_id], assembler->instance_ids + first, count * sizeof(uint32_t));
}

static void set_draw_parameters(const struct tsr_front *front, union tsr_register *registers,
                                unsigned count)
{
    const struct tsr_shader *shader = front->state->stages[TSR_STAGE_VERTEX].shader;
    const struct tsr_shader_ports *ports = tsr_shader_ports(shader);
    const uint32_t values[][2] = { { TSR_SYSTEM_BASE_VERTEX, (uint32_t)front->draw->base_vertex },
                                   { TSR_SYSTEM_BASE_INSTANCE, front->draw->base_instance },
                                   { TSR_SYSTEM_DRAW_ID, front->draw->draw_id } };

    for (size_t i = 0; i < TSR_COUNT(values); i++) {
        uint32_t port = ports->system_values[values[i][0]];

        for (unsigned lane = 0; port != TSR_NO_REGISTER && lane < count; lane++)
            registers[port].u[lane] = values[i][1];
    }
}

static void write_outputs(const struct tsr_assembler *assembler,
                          const union tsr_register *registers, unsigned first, unsigned count)
{
    const struct tsr_front *front = assembler->front;
    size_t stride = assembler->shaded_stride;
    struct tsr_vertex_batch batch = { registers, count, assembler->shaded.bytes + first * stride,
                                      stride };
    bool reads_flags = front->state->has_edge_flags && !front->fills_plainly;
    union tsr_register flags;

    if (front->chain != TSR_VERTEX_BIT) {
        tsr_hand_over(&front->linkage.handovers[TSR_STAGE_VERTEX], registers, count,
                      (uint32_t *)assembler->shaded.bytes + first, TSR_CHUNK_ELEMENTS);
        return;
    }
    if (reads_flags)
        fetch_stream(assembler, TSR_ATTRIBUTE_EDGE_FLAG, first, count,
                     (union tsr_register *const[4]){ &flags });
    front->kernels->write_vertices(&batch, &front->linkage, &front->volume,
                                   reads_flags ? &flags : &registers[TSR_NO_REGISTER]);
}

/* The first piece of a sequence counts all its vertices, and a polygon is one primitive. */
static void count_submitted(struct tsr_assembler *assembler)
{
    const struct tsr_chunk *chunk = assembler->chunk;
    bool is_polygon = assembler->front->draw->topology == TSR_POLYGON;

    for (const struct tsr_piece *piece = chunk->pieces; piece < chunk->pieces + chunk->piece_count;
         piece++) {
        bool is_first = piece->first_primitive == 0;

        assembler->totals[TSR_TOTAL_VERTICES] += is_first ? piece->length : 0;
        assembler->totals[TSR_TOTAL_PRIMITIVES] += is_polygon ? is_first : piece->primitive_count;
    }
    assembler->totals[TSR_TOTAL_VERTEX_INVOCATIONS] += assembler->vertex_count;
}

bool tsr_shade_vertices(struct tsr_assembler *assembler)
{
    const struct tsr_front *front = assembler->front;
    union tsr_register *registers =
        tsr_machine_load(assembler->machine, front->shaders[TSR_STAGE_VERTEX]);
    struct tsr_stage_io io = tsr_front_io(front);

    assembler->shaded_stride = front->chain == TSR_VERTEX_BIT ? front->linkage.vertex_size
                                                              : sizeof(float) * TSR_MAX_LOCATIONS;
    if (!registers ||
        !tsr_scratch_reserve(&assembler->shaded, TSR_CHUNK_ELEMENTS * assembler->shaded_stride))
        return false;
    map_chunk(assembler);
    if (front->state->keeps_totals)
        count_submitted(assembler);
    for (unsigned first = 0; first < assembler->vertex_count; first += TSR_BATCH_LANES) {
        unsigned count = TSR_MIN(assembler->vertex_count - first, TSR_BATCH_LANES);

        fetch_inputs(assembler, registers, first, count);
        set_draw_parameters(front, registers, count);
        tsr_machine_run(assembler->machine, tsr_lanes_first(count), &io);
        write_outputs(assembler, registers, first, count);
    }
    return true;
}
