/* Primitives that go back to the application: stream output and capture. */
#include "drivers/soft/geometry/setup.h"

/* The buffers that record a stream, a bit for each. */
static unsigned buffers_of(const struct tsr_stream_layout *layout, unsigned stream)
{
    unsigned buffers = 0;

    for (int i = 0; i < TSR_MAX_STREAM_BUFFERS; i++)
        buffers |= (unsigned)(layout->strides[i] && layout->streams[i] == stream) << i;
    return buffers;
}

static bool has_room(const struct tsr_stream_output *output, unsigned buffers, size_t vertices)
{
    for (; buffers; buffers &= buffers - 1) {
        unsigned i = __builtin_ctz(buffers);

        if (vertices * output->layout->strides[i] > output->sizes[i])
            return false;
    }
    return true;
}

static void write_vertex(const struct tsr_stream_output *output, unsigned buffers, size_t index,
                         const float *words)
{
    const struct tsr_stream_layout *layout = output->layout;

    for (unsigned i = 0, count = layout->count; i < count; i++) {
        struct tsr_stream_word word = layout->words[i];

        if (buffers >> word.buffer & 1)
            memcpy(output->bytes[word.buffer] + index * layout->strides[word.buffer] + word.offset,
                   &words[i], sizeof *words);
    }
}

static void stream_out(struct tsr_assembler *assembler, const struct tsr_vertex *const corners[],
                       unsigned count, unsigned stream)
{
    const struct tsr_front *front = assembler->front;
    struct tsr_stream_output *output = front->state->stream_output;
    unsigned buffers = buffers_of(output->layout, stream);

    if (!buffers)
        return;
    if (!has_room(output, buffers, output->vertices[stream] + count)) {
        tsr_add_to_total(assembler, TSR_TOTAL_OVERFLOWED0 + stream, 1);
        tsr_add_to_total(assembler, TSR_TOTAL_OVERFLOWED, 1);
        return;
    }
    for (unsigned i = 0; i < count; i++)
        write_vertex(output, buffers, output->vertices[stream]++,
                     corners[i]->words + front->linkage.first_stream_word);
    tsr_add_to_total(assembler, TSR_TOTAL_STREAMED0 + stream, 1);
}

/* A triangle turns so that, drawn again by itself, it has the same provoking vertex. */
void tsr_export_primitive(struct tsr_assembler *assembler, const struct tsr_assembled *assembled,
                          const struct tsr_vertex *const corners[], unsigned stream)
{
    const struct tsr_draw_state *state = assembler->front->state;
    unsigned place = state->rasterization.provoking_first ? 0 : 2;
    const struct tsr_vertex *triangles[2][3];

    tsr_add_to_total(assembler, TSR_TOTAL_GENERATED0 + stream, assembled->corners == 4 ? 2 : 1);
    if (!state->stream_output)
        return;
    if (assembled->corners < 3) {
        stream_out(assembler, corners, assembled->corners, stream);
    } else if (assembled->corners == 3) {
        for (unsigned i = 0; i < 3; i++)
            triangles[0][(place + i) % 3] = corners[(assembled->provoking + i) % 3];
        stream_out(assembler, triangles[0], 3, stream);
    } else {
        tsr_split_quad(triangles, corners, assembled->provoking);
        stream_out(assembler, triangles[0], 3, stream);
        stream_out(assembler, triangles[1], 3, stream);
    }
}

static void capture_slot(void *values, size_t size, const struct tsr_linkage *linkage,
                         enum tsr_varying slot, const struct tsr_vertex *vertex,
                         const struct tsr_face_values *face)
{
    unsigned index = tsr_captured_value(linkage, slot);
    const struct tsr_vertex *source = index < linkage->inputs.first_flat ? vertex : face->provoking;

    memcpy(values, source->words + index + (face->is_back ? linkage->first_back_word : 0), size);
}

void tsr_capture_figure(const struct tsr_assembler *assembler, const struct tsr_figure *figure,
                        const struct tsr_face_values *face, bool restarts_stipple)
{
    const struct tsr_front *front = assembler->front;
    const struct tsr_capture *capture = front->state->capture;
    const struct tsr_linkage *linkage = &front->linkage;
    const struct tsr_front_viewport *viewport = assembler->viewport;
    struct tsr_captured_vertex results[TSR_MAX_CORNERS];

    for (unsigned i = 0; i < figure->count; i++) {
        const struct tsr_vertex *vertex = figure->corners[i];
        struct tsr_captured_vertex *out = &results[i];

        for (int axis = 0; axis < 3; axis++)
            out->window[axis] =
                vertex->clip[axis] / vertex->clip[3] * viewport->window.scale[axis] +
                viewport->window.offset[axis];
        if (front->state->viewports[0].clamps_depth)
            out->window[2] = TSR_CLAMP(out->window[2], viewport->depth_min, viewport->depth_max);
        out->window[3] = vertex->clip[3];
        capture_slot(out->color, sizeof out->color, linkage, TSR_VARYING_COLOR, vertex, face);
        capture_slot(out->secondary_color, sizeof out->secondary_color, linkage,
                     TSR_VARYING_SECONDARY_COLOR, vertex, face);
        capture_slot(&out->fog_coord, sizeof out->fog_coord, linkage, TSR_VARYING_FOG_COORD, vertex,
                     face);
        capture_slot(out->tex_coords, sizeof out->tex_coords, linkage, TSR_VARYING_TEX_COORD0,
                     vertex, face);
    }
    capture->primitive(capture->user, results, figure->count, restarts_stipple);
}
