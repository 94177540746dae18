/* Runs the geometry shader, a primitive to a lane, and assembles what each lane emits. */
#include "drivers/soft/geometry/setup.h"

enum { MAX_EMITTED_BYTES = 1 << 20 };

struct stage {
    struct tsr_assembler *assembler;
    const struct tsr_input_primitives *primitives;
    const struct tsr_ir_layout *layout;
    const struct tsr_shader_ports *ports;
    union tsr_register *registers;
    unsigned lane_count, lane_limit;
    /* Room for one vertex of every lane, and then for all the vertices of each lane in turn. */
    char *latest, *vertices;
    union tsr_register columns[TSR_MAX_INPUT_VERTICES];
    uint16_t counts[TSR_BATCH_LANES];
    /* Bit i is set if a strip ends before vertex i. */
    uint64_t strip_ends[TSR_BATCH_LANES][TSR_MAX_GEOMETRY_VERTICES / 64 + 1];
};

static struct tsr_vertex *vertex_at(const struct stage *stage, unsigned lane, unsigned index)
{
    return (void *)(stage->vertices + ((size_t)lane * stage->layout->max_vertices + index) *
                                          stage->assembler->front->linkage.vertex_size);
}

static void emit_vertex(void *user, tsr_lanes lanes, unsigned stream)
{
    struct stage *stage = user;
    const struct tsr_front *front = stage->assembler->front;
    size_t size = front->linkage.vertex_size;
    struct tsr_vertex_batch batch = { stage->registers, stage->lane_count, stage->latest, size };

    front->kernels->write_vertices(&batch, &front->linkage, &front->volume,
                                   &stage->registers[front->linkage.primitive_id_port]);
    for (unsigned lane = 0; stream == 0 && lane < stage->lane_count; lane++, lanes >>= 1) {
        if (lanes & 1 && stage->counts[lane] < stage->layout->max_vertices)
            memcpy(vertex_at(stage, lane, stage->counts[lane]++), stage->latest + lane * size,
                   size);
    }
}

static void end_primitive(void *user, tsr_lanes lanes, unsigned stream)
{
    struct stage *stage = user;

    for (unsigned lane = 0; stream == 0 && lane < stage->lane_count; lane++, lanes >>= 1) {
        unsigned count = stage->counts[lane];

        stage->strip_ends[lane][count / 64] |= (uint64_t)(lanes & 1) << count % 64;
    }
}

static void assemble_strip(const struct stage *stage, unsigned lane, unsigned first,
                           unsigned length)
{
    enum tsr_topology topology = stage->layout->output_topology;
    bool provoking_first = stage->assembler->front->state->rasterization.provoking_first;

    for (unsigned i = 0; i < tsr_count_primitives(topology, length); i++) {
        struct tsr_assembled assembled = tsr_assemble(topology, i, length, provoking_first);
        uint32_t id =
            vertex_at(stage, lane, first + assembled.elements[assembled.provoking])->primitive_id;
        const struct tsr_vertex *corners[4];

        for (unsigned c = 0; c < assembled.corners; c++)
            corners[c] = vertex_at(stage, lane, first + assembled.elements[c]);
        tsr_process_primitive(stage->assembler, &assembled, corners, id);
    }
}

static void run_batch(struct stage *stage)
{
    struct tsr_emitter emitter = { emit_vertex, end_primitive, stage };
    struct tsr_vertex_table inputs = { stage->primitives->words, stage->primitives->pitch,
                                       tsr_topologies[stage->layout->input_topology].least,
                                       stage->columns };
    struct tsr_stage_io io = tsr_front_io(stage->assembler->front);
    tsr_lanes lanes = tsr_lanes_first(stage->lane_count);

    memset(stage->counts, 0, sizeof stage->counts);
    memset(stage->strip_ends, 0, stage->lane_count * sizeof *stage->strip_ends);
    io.emitter = &emitter;
    io.inputs = &inputs;
    tsr_machine_run(stage->assembler->machine, lanes, &io);
    end_primitive(stage, lanes, 0);
    for (unsigned lane = 0; lane < stage->lane_count; lane++) {
        for (unsigned first = 0, end = 1; end <= stage->counts[lane]; end++) {
            if (stage->strip_ends[lane][end / 64] >> end % 64 & 1) {
                assemble_strip(stage, lane, first, end - first);
                first = end;
            }
        }
    }
}

static void fill_lanes(struct stage *stage, unsigned first)
{
    const struct tsr_input_primitives *primitives = stage->primitives;
    uint32_t id_port = stage->ports->system_values[TSR_SYSTEM_PRIMITIVE_ID];

    stage->lane_count = TSR_MIN(primitives->count - first, stage->lane_limit);

    size_t size = stage->lane_count * sizeof(uint32_t);

    for (unsigned vertex = 0; vertex < tsr_topologies[stage->layout->input_topology].least;
         vertex++)
        memcpy(&stage->columns[vertex], primitives->columns[vertex].u + first, size);
    if (id_port != TSR_NO_REGISTER)
        memcpy(&stage->registers[id_port], primitives->ids.u + first, size);
}

void tsr_run_geometry_stage(struct tsr_assembler *assembler,
                            const struct tsr_input_primitives *primitives)
{
    const struct tsr_front *front = assembler->front;
    const struct tsr_shader *shader = front->state->stages[TSR_STAGE_GEOMETRY].shader;
    size_t latest_size = TSR_BATCH_LANES * front->linkage.vertex_size;
    size_t lane_size =
        TSR_MAX(tsr_shader_layout(shader)->max_vertices, 1) * front->linkage.vertex_size;
    struct stage stage;

    stage.assembler = assembler;
    stage.primitives = primitives;
    stage.layout = tsr_shader_layout(shader);
    stage.ports = tsr_shader_ports(shader);
    stage.registers = tsr_machine_load(assembler->machine, front->shaders[TSR_STAGE_GEOMETRY]);
    stage.lane_limit = TSR_CLAMP(MAX_EMITTED_BYTES / lane_size, 1, TSR_BATCH_LANES);
    if (!stage.registers ||
        !tsr_scratch_reserve(&assembler->emitted, latest_size + stage.lane_limit * lane_size)) {
        assembler->chunk->out_of_memory = true;
        return;
    }
    stage.latest = assembler->emitted.bytes;
    stage.vertices = stage.latest + latest_size;
    for (unsigned first = 0; first < primitives->count; first += stage.lane_limit) {
        fill_lanes(&stage, first);
        run_batch(&stage);
    }
}
