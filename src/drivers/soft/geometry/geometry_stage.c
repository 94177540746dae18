/* Runs the geometry shader, an invocation to a lane, and assembles what each lane emits. */
#include "drivers/soft/geometry/setup.h"

enum { MAX_EMITTED_BYTES = 1 << 20 };

/* The mark of an emitted vertex is its stream, or this if it continues the strip before it. */
enum { CONTINUES = TSR_MAX_VERTEX_STREAMS, NO_STREAM };

struct stage {
    struct tsr_assembler *assembler;
    const struct tsr_input_primitives *primitives;
    const struct tsr_ir_layout *layout;
    const struct tsr_shader_ports *ports;
    union tsr_register *registers;
    unsigned lane_count, lane_limit;
    /* Room for one vertex of every lane, and then for all the vertices of each lane in turn. */
    char *latest, *vertices;
    uint8_t *marks; /* one for each of those */
    union tsr_register columns[TSR_MAX_INPUT_VERTICES];
    uint16_t counts[TSR_BATCH_LANES];
    /* That of each lane's open strip. Only points can go to several streams, so one is enough. */
    uint8_t open_streams[TSR_BATCH_LANES];
};

static struct tsr_vertex *vertex_at(const struct stage *stage, size_t index)
{
    return (void *)(stage->vertices + index * stage->assembler->front->linkage.vertex_size);
}

static void emit_vertex(void *user, tsr_lanes lanes, unsigned stream)
{
    struct stage *stage = user;
    const struct tsr_front *front = stage->assembler->front;
    size_t size = front->linkage.vertex_size, most = stage->layout->max_vertices;
    struct tsr_vertex_batch batch = { stage->registers, stage->lane_count, stage->latest, size };

    front->kernels->write_vertices(&batch, &front->linkage, &front->volume,
                                   &stage->registers[front->linkage.primitive_id_port]);
    for (unsigned lane = 0; lane < stage->lane_count; lane++, lanes >>= 1) {
        if (!(lanes & 1) || stage->counts[lane] == most)
            continue;

        size_t index = lane * most + stage->counts[lane]++;

        memcpy(vertex_at(stage, index), stage->latest + lane * size, size);
        stage->marks[index] = stage->open_streams[lane] == stream ? CONTINUES : stream;
        stage->open_streams[lane] = stream;
    }
}

static void end_primitive(void *user, tsr_lanes lanes, unsigned stream)
{
    struct stage *stage = user;

    for (unsigned lane = 0; lane < stage->lane_count; lane++, lanes >>= 1) {
        if (lanes & 1 && stage->open_streams[lane] == stream)
            stage->open_streams[lane] = NO_STREAM;
    }
}

static void assemble_strip(const struct stage *stage, size_t first, unsigned length)
{
    struct tsr_assembler *assembler = stage->assembler;
    enum tsr_topology topology = stage->layout->output_topology;
    bool provoking_first = assembler->front->state->rasterization.provoking_first;
    unsigned stream = stage->marks[first], count = tsr_count_primitives(topology, length);

    tsr_add_to_total(assembler, TSR_TOTAL_GEOMETRY_PRIMITIVES, count);
    for (unsigned i = 0; i < count; i++) {
        struct tsr_assembled assembled = tsr_assemble(topology, i, length, provoking_first);
        uint32_t id =
            vertex_at(stage, first + assembled.elements[assembled.provoking])->primitive_id;
        const struct tsr_vertex *corners[4];

        for (unsigned c = 0; c < assembled.corners; c++)
            corners[c] = vertex_at(stage, first + assembled.elements[c]);
        if (stream == 0)
            tsr_process_primitive(assembler, &assembled, corners, id);
        else
            tsr_export_primitive(assembler, &assembled, corners, stream);
    }
}

static void assemble_lane(const struct stage *stage, size_t lane)
{
    size_t first = lane * stage->layout->max_vertices, end = first + stage->counts[lane];

    for (size_t next = first + 1; next <= end; next++) {
        if (next == end || stage->marks[next] != CONTINUES) {
            assemble_strip(stage, first, next - first);
            first = next;
        }
    }
}

static void run_batch(struct stage *stage)
{
    struct tsr_emitter emitter = { emit_vertex, end_primitive, stage };
    struct tsr_vertex_table inputs = { stage->primitives->words, stage->primitives->pitch,
                                       tsr_topologies[stage->layout->input_topology].least,
                                       stage->columns };
    struct tsr_stage_io io = tsr_front_io(stage->assembler->front);

    io.emitter = &emitter;
    io.inputs = &inputs;
    memset(stage->counts, 0, sizeof stage->counts);
    memset(stage->open_streams, NO_STREAM, sizeof stage->open_streams);
    tsr_machine_run(stage->assembler->machine, tsr_lanes_first(stage->lane_count), &io);
    for (unsigned lane = 0; lane < stage->lane_count; lane++)
        assemble_lane(stage, lane);
}

/* Gives each lane the value of its primitive. `first` counts invocations. */
static void spread(const struct stage *stage, union tsr_register *lanes,
                   const union tsr_register *of_primitives, unsigned first)
{
    unsigned invocations = stage->layout->invocations;
    const uint32_t *value = &of_primitives->u[first / invocations];

    if (invocations == 1) {
        memcpy(lanes, value, stage->lane_count * sizeof *value);
        return;
    }
    for (unsigned lane = 0, invocation = first % invocations; lane < stage->lane_count; lane++) {
        lanes->u[lane] = *value;
        if (++invocation == invocations) {
            invocation = 0;
            value++;
        }
    }
}

/* The invocations of a primitive follow each other, which is also the order of their output. */
static void fill_lanes(struct stage *stage, unsigned first)
{
    const struct tsr_input_primitives *primitives = stage->primitives;
    uint32_t id_port = stage->ports->system_values[TSR_SYSTEM_PRIMITIVE_ID];
    uint32_t invocation_port = stage->ports->system_values[TSR_SYSTEM_INVOCATION_ID];

    for (unsigned vertex = 0; vertex < tsr_topologies[stage->layout->input_topology].least;
         vertex++)
        spread(stage, &stage->columns[vertex], &primitives->columns[vertex], first);
    if (id_port != TSR_NO_REGISTER)
        spread(stage, &stage->registers[id_port], &primitives->ids, first);
    for (unsigned lane = 0; invocation_port != TSR_NO_REGISTER && lane < stage->lane_count; lane++)
        stage->registers[invocation_port].u[lane] = (first + lane) % stage->layout->invocations;
}

static bool reserve_vertices(struct stage *stage)
{
    struct tsr_scratch *scratch = &stage->assembler->emitted;
    size_t size = stage->assembler->front->linkage.vertex_size;
    size_t per_lane = TSR_MAX(stage->layout->max_vertices, 1);

    stage->lane_limit = TSR_CLAMP(MAX_EMITTED_BYTES / (per_lane * size), 1, TSR_BATCH_LANES);

    size_t count = stage->lane_limit * per_lane;

    if (!tsr_scratch_reserve(scratch, (TSR_BATCH_LANES + count) * size + count))
        return false;
    stage->latest = scratch->bytes;
    stage->vertices = stage->latest + TSR_BATCH_LANES * size;
    stage->marks = (uint8_t *)stage->vertices + count * size;
    return true;
}

void tsr_run_geometry_stage(struct tsr_assembler *assembler,
                            const struct tsr_input_primitives *primitives)
{
    const struct tsr_front *front = assembler->front;
    const struct tsr_shader *shader = front->state->stages[TSR_STAGE_GEOMETRY].shader;
    unsigned total = primitives->count * tsr_shader_layout(shader)->invocations;
    struct stage stage;

    stage.assembler = assembler;
    stage.primitives = primitives;
    stage.layout = tsr_shader_layout(shader);
    stage.ports = tsr_shader_ports(shader);
    stage.registers = tsr_machine_load(assembler->machine, front->shaders[TSR_STAGE_GEOMETRY]);
    if (!stage.registers || !reserve_vertices(&stage)) {
        assembler->chunk->out_of_memory = true;
        return;
    }
    tsr_add_to_total(assembler, TSR_TOTAL_GEOMETRY_INVOCATIONS, total);
    for (unsigned first = 0; first < total; first += stage.lane_limit) {
        stage.lane_count = TSR_MIN(total - first, stage.lane_limit);
        fill_lanes(&stage, first);
        run_batch(&stage);
    }
}
