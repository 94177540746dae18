/* Which primitives a draw may send to the later stages and to transform feedback. */
#include "main/program/feedback.h"
#include "main/program/pipeline.h"
#include "main/program/program.h"
#include "main/program/ranges.h"

_Static_assert(TSR_TRIANGLES == GL_TRIANGLES &&
                   TSR_TRIANGLE_STRIP_ADJACENCY == GL_TRIANGLE_STRIP_ADJACENCY,
               "topologies have the values of GL's modes");

static const struct {
    enum tsr_topology geometry_input; /* that takes it; none does for quads and polygons */
    enum tsr_topology captured_as;
} topologies[TSR_TOPOLOGY_COUNT] = {
    [TSR_POINTS] = { TSR_POINTS, TSR_POINTS },
    [TSR_LINES] = { TSR_LINES, TSR_LINES },
    [TSR_LINE_LOOP] = { TSR_LINES, TSR_LINES },
    [TSR_LINE_STRIP] = { TSR_LINES, TSR_LINES },
    [TSR_TRIANGLES] = { TSR_TRIANGLES, TSR_TRIANGLES },
    [TSR_TRIANGLE_STRIP] = { TSR_TRIANGLES, TSR_TRIANGLES },
    [TSR_TRIANGLE_FAN] = { TSR_TRIANGLES, TSR_TRIANGLES },
    [TSR_QUADS] = { TSR_TOPOLOGY_COUNT, TSR_TRIANGLES },
    [TSR_QUAD_STRIP] = { TSR_TOPOLOGY_COUNT, TSR_TRIANGLES },
    [TSR_POLYGON] = { TSR_TOPOLOGY_COUNT, TSR_TRIANGLES },
    [TSR_LINES_ADJACENCY] = { TSR_LINES_ADJACENCY, TSR_LINES },
    [TSR_LINE_STRIP_ADJACENCY] = { TSR_LINES_ADJACENCY, TSR_LINES },
    [TSR_TRIANGLES_ADJACENCY] = { TSR_TRIANGLES_ADJACENCY, TSR_TRIANGLES },
    [TSR_TRIANGLE_STRIP_ADJACENCY] = { TSR_TRIANGLES_ADJACENCY, TSR_TRIANGLES },
};

bool tsr_is_capturing(const struct tsr_context *ctx)
{
    return ctx->programs.feedback->active && !ctx->programs.feedback->paused;
}

bool tsr_captures_strictly(const struct tsr_context *ctx)
{
    return ctx->api == TSR_API_ES && tsr_is_capturing(ctx) && !tsr_context_is(ctx, TSR_IN_ES32) &&
           !tsr_has_extension(ctx, "GL_OES_geometry_shader") &&
           !tsr_has_extension(ctx, "GL_EXT_geometry_shader");
}

static bool check_capture(struct tsr_context *ctx, enum tsr_topology topology)
{
    const struct tsr_feedback *feedback = ctx->programs.feedback;
    /* ES 3.0 captures no strips, loops or fans. */
    enum tsr_topology captured =
        tsr_captures_strictly(ctx) ? topology : topologies[topology].captured_as;

    if (captured != feedback->topology)
        return tsr_reject(ctx, GL_INVALID_OPERATION,
                          "primitive mode %#x does not match transform feedback's, %#x", topology,
                          feedback->topology);
    for (int i = 0; i < TSR_MAX_STREAM_BUFFERS; i++) {
        const struct tsr_buffer *buffer = feedback->ranges[i].buffer;

        if (feedback->output.layout->strides[i] && buffer && tsr_buffer_is_locked(buffer))
            return tsr_reject(ctx, GL_INVALID_OPERATION, "transform feedback buffer %u is mapped",
                              buffer->object.name);
    }
    return true;
}

/* Turns the topology into that of the primitives that come out. */
static bool check_tessellation(struct tsr_context *ctx, enum tsr_topology *topology)
{
    const struct tsr_shader *evaluation = ctx->draw_state.stages[TSR_STAGE_TESS_EVALUATION].shader;

    if (*topology != TSR_PATCHES)
        return tsr_reject(ctx, GL_INVALID_OPERATION,
                          "tessellation shaders take GL_PATCHES, not primitive mode %#x",
                          *topology);
    if (!evaluation)
        return tsr_reject(ctx, GL_INVALID_OPERATION,
                          "patches need a tessellation evaluation shader");
    *topology = tsr_tess_topology(&tsr_shader_layout(evaluation)->tessellation);
    return true;
}

bool tsr_check_topology(struct tsr_context *ctx, enum tsr_topology topology)
{
    const struct tsr_program *program = tsr_active_program(ctx, TSR_STAGE_GEOMETRY);
    bool tessellates =
        topology == TSR_PATCHES ||
        ctx->programs.active_stages & (TSR_TESS_CONTROL_BIT | TSR_TESS_EVALUATION_BIT);

    if (tessellates && !check_tessellation(ctx, &topology))
        return false;
    if (program) {
        const struct tsr_ir_layout *layout = &program->executable->layouts[TSR_STAGE_GEOMETRY];

        if (topologies[topology].geometry_input != layout->input_topology)
            return tsr_reject(ctx, GL_INVALID_OPERATION,
                              "primitive mode %#x does not match the geometry shader's input, %#x",
                              topology, layout->input_topology);
        topology = layout->output_topology;
    }
    return !tsr_is_capturing(ctx) || check_capture(ctx, topology);
}

bool tsr_check_feedback_room(struct tsr_context *ctx, enum tsr_topology topology, uint32_t count,
                             uint32_t instances)
{
    if (!tsr_captures_strictly(ctx))
        return true;

    const struct tsr_feedback *feedback = ctx->programs.feedback;
    unsigned corners = topology == TSR_TRIANGLES ? 3 : topology == TSR_LINES ? 2 : 1;
    uint64_t vertices =
        feedback->output.vertices[0] + (uint64_t)(count - count % corners) * instances;

    for (int i = 0; i < TSR_MAX_STREAM_BUFFERS; i++) {
        uint32_t stride = feedback->output.layout->strides[i];

        if (stride && vertices > tsr_bound_size(&feedback->ranges[i]) / stride)
            return tsr_reject(ctx, GL_INVALID_OPERATION,
                              "the vertices overflow transform feedback binding %d", i);
    }
    return true;
}

void tsr_begin_stream_output(struct tsr_context *ctx)
{
    struct tsr_feedback *feedback = ctx->programs.feedback;
    struct tsr_stream_output *output = &feedback->output;

    ctx->draw_state.stream_output = tsr_is_capturing(ctx) ? output : NULL;
    if (!ctx->draw_state.stream_output)
        return;
    for (int i = 0; i < TSR_MAX_STREAM_BUFFERS; i++) {
        const struct tsr_buffer_range *range = &feedback->ranges[i];

        output->sizes[i] = output->layout->strides[i] ? tsr_bound_size(range) : 0;
        output->bytes[i] = NULL;
        if (output->sizes[i])
            output->bytes[i] = tsr_buffer_bytes(ctx, range->buffer, TSR_WRITE) + range->offset;
    }
}
