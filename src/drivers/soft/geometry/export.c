/* Primitives that go back to the application: stream output and capture. */
#include "drivers/soft/geometry/setup.h"

static bool has_room(const struct tsr_stream_output *stream, unsigned count)
{
    for (int i = 0; i < TSR_MAX_STREAM_BUFFERS; i++) {
        if ((stream->vertices + count) * stream->layout->strides[i] > stream->sizes[i])
            return false;
    }
    return true;
}

void tsr_stream_out(struct tsr_assembler *assembler, const struct tsr_vertex *const corners[],
                    unsigned count)
{
    struct tsr_stream_output *stream = assembler->front->state->stream_output;
    const struct tsr_stream_layout *layout = stream->layout;

    if (!has_room(stream, count))
        return;
    for (unsigned i = 0; i < count; i++, stream->vertices++) {
        const float *words = corners[i]->words + assembler->front->linkage.first_stream_word;

        for (unsigned w = 0; w < layout->count; w++) {
            struct tsr_stream_word word = layout->words[w];

            memcpy(stream->bytes[word.buffer] + stream->vertices * layout->strides[word.buffer] +
                       word.offset,
                   &words[w], sizeof *words);
        }
    }
    assembler->chunk->counts.streamed++;
}

static void capture_slot(void *values, size_t size, const struct tsr_linkage *linkage,
                         enum tsr_varying slot, const struct tsr_vertex *vertex,
                         const struct tsr_face_values *face)
{
    unsigned index = tsr_captured_value(linkage, slot);
    const struct tsr_vertex *source = index < linkage->inputs.first_flat ? vertex : face->provoking;

    memcpy(values, source->words + index + (face->is_back ? linkage->first_back_word : 0), size);
}

void tsr_capture_figure(const struct tsr_front *front, const struct tsr_figure *figure,
                        const struct tsr_face_values *face, bool restarts_stipple)
{
    const struct tsr_capture *capture = front->state->capture;
    const struct tsr_linkage *linkage = &front->linkage;
    const struct tsr_viewport *viewport = &front->state->viewport;
    struct tsr_captured_vertex results[TSR_MAX_CORNERS];

    for (unsigned i = 0; i < figure->count; i++) {
        const struct tsr_vertex *vertex = figure->corners[i];
        struct tsr_captured_vertex *out = &results[i];

        for (int axis = 0; axis < 3; axis++)
            out->window[axis] = vertex->clip[axis] / vertex->clip[3] * front->volume.scale[axis] +
                                front->volume.offset[axis];
        if (viewport->clamps_depth)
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
