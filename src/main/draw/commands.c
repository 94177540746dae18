/* glDrawArrays, glDrawElements and their many forms. */
#include "main/core/context.h"
#include "main/draw/arrays.h"
#include "main/draw/draw.h"
#include "main/program/program.h"

static bool check_each_not_negative(struct tsr_context *ctx, const char *argument,
                                    const GLint *values, GLsizei count)
{
    if (!tsr_check_not_negative(ctx, "the number of draws", count))
        return false;
    for (GLsizei i = 0; i < count; i++) {
        if (!tsr_check_not_negative(ctx, argument, values[i]))
            return false;
    }
    return true;
}

bool tsr_prepare_array_draw(struct tsr_context *ctx, GLenum mode, struct tsr_draw *draw,
                            uint64_t *supplied)
{
    return tsr_check_primitive_mode(ctx, mode, &draw->topology) && tsr_bound_vertex_array(ctx) &&
           tsr_prepare_draw(ctx, draw->topology) &&
           tsr_array_streams(ctx, ctx->draw_state.streams, supplied);
}

void tsr_submit_array_draw(struct tsr_context *ctx, uint64_t supplied, const struct tsr_draw *draw)
{
    /* Fixed function needs an array of positions, but a shader may make them up. */
    bool has_vertices = (supplied >> TSR_ATTRIBUTE_POSITION & 1) ||
                        (ctx->arrays.programmed >> TSR_STAGE_VERTEX & 1);

    if (has_vertices)
        tsr_submit_draw(ctx, supplied, draw);
}

void tsr_DrawArraysInstancedBaseInstance(struct tsr_context *ctx, GLenum mode, GLint first,
                                         GLsizei count, GLsizei instancecount, GLuint baseinstance)
{
    struct tsr_draw draw = { .first = first,
                             .count = count,
                             .base_instance = baseinstance,
                             .instance_count = instancecount };
    uint64_t supplied;

    if (tsr_check_not_negative(ctx, "first", first) &&
        tsr_check_not_negative(ctx, "the count", count) &&
        tsr_check_not_negative(ctx, "the number of instances", instancecount) &&
        tsr_prepare_array_draw(ctx, mode, &draw, &supplied) &&
        tsr_check_feedback_room(ctx, draw.topology, count, instancecount))
        tsr_submit_array_draw(ctx, supplied, &draw);
}

void tsr_DrawArraysInstanced(struct tsr_context *ctx, GLenum mode, GLint first, GLsizei count,
                             GLsizei instancecount)
{
    tsr_DrawArraysInstancedBaseInstance(ctx, mode, first, count, instancecount, 0);
}

void tsr_DrawArrays(struct tsr_context *ctx, GLenum mode, GLint first, GLsizei count)
{
    tsr_DrawArraysInstancedBaseInstance(ctx, mode, first, count, 1, 0);
}

void tsr_MultiDrawArrays(struct tsr_context *ctx, GLenum mode, const GLint *first,
                         const GLsizei *count, GLsizei drawcount)
{
    struct tsr_draw draw = { .instance_count = 1 };
    uint64_t supplied;

    if (!check_each_not_negative(ctx, "a count", count, drawcount) ||
        !check_each_not_negative(ctx, "a first", first, drawcount) ||
        !tsr_prepare_array_draw(ctx, mode, &draw, &supplied))
        return;
    for (GLsizei i = 0; i < drawcount && tsr_check_feedback_room(ctx, draw.topology, count[i], 1);
         i++) {
        draw.draw_id = i;
        draw.first = first[i];
        draw.count = count[i];
        tsr_submit_array_draw(ctx, supplied, &draw);
    }
}

void tsr_DrawTransformFeedbackStreamInstanced(struct tsr_context *ctx, GLenum mode, GLuint id,
                                              GLuint stream, GLsizei instancecount)
{
    enum tsr_topology topology;
    GLsizei count;

    if (tsr_check_primitive_mode(ctx, mode, &topology) &&
        tsr_feedback_vertex_count(ctx, id, stream, &count))
        tsr_DrawArraysInstanced(ctx, mode, 0, count, instancecount);
}

void tsr_DrawTransformFeedbackStream(struct tsr_context *ctx, GLenum mode, GLuint id, GLuint stream)
{
    tsr_DrawTransformFeedbackStreamInstanced(ctx, mode, id, stream, 1);
}

void tsr_DrawTransformFeedbackInstanced(struct tsr_context *ctx, GLenum mode, GLuint id,
                                        GLsizei instancecount)
{
    tsr_DrawTransformFeedbackStreamInstanced(ctx, mode, id, 0, instancecount);
}

void tsr_DrawTransformFeedback(struct tsr_context *ctx, GLenum mode, GLuint id)
{
    tsr_DrawTransformFeedbackStreamInstanced(ctx, mode, id, 0, 1);
}

bool tsr_check_may_capture(struct tsr_context *ctx, const char *kind_of_draw)
{
    return !tsr_captures_strictly(ctx) ||
           tsr_reject(ctx, GL_INVALID_OPERATION, "transform feedback takes no %s draw",
                      kind_of_draw);
}

void tsr_DrawElementsInstancedBaseVertexBaseInstance(struct tsr_context *ctx, GLenum mode,
                                                     GLsizei count, GLenum type,
                                                     const void *indices, GLsizei instancecount,
                                                     GLint basevertex, GLuint baseinstance)
{
    struct tsr_draw draw = { .count = count,
                             .base_vertex = basevertex,
                             .base_instance = baseinstance,
                             .instance_count = instancecount };
    uint64_t supplied;

    if (tsr_check_not_negative(ctx, "the count", count) &&
        tsr_check_not_negative(ctx, "the number of instances", instancecount) &&
        tsr_locate_indices(ctx, type, indices, &draw) && tsr_check_may_capture(ctx, "indexed") &&
        tsr_prepare_array_draw(ctx, mode, &draw, &supplied))
        tsr_submit_array_draw(ctx, supplied, &draw);
}

void tsr_DrawElementsInstancedBaseVertex(struct tsr_context *ctx, GLenum mode, GLsizei count,
                                         GLenum type, const void *indices, GLsizei instancecount,
                                         GLint basevertex)
{
    tsr_DrawElementsInstancedBaseVertexBaseInstance(ctx, mode, count, type, indices, instancecount,
                                                    basevertex, 0);
}

void tsr_DrawElementsInstancedBaseInstance(struct tsr_context *ctx, GLenum mode, GLsizei count,
                                           GLenum type, const void *indices, GLsizei instancecount,
                                           GLuint baseinstance)
{
    tsr_DrawElementsInstancedBaseVertexBaseInstance(ctx, mode, count, type, indices, instancecount,
                                                    0, baseinstance);
}

void tsr_DrawElementsInstanced(struct tsr_context *ctx, GLenum mode, GLsizei count, GLenum type,
                               const void *indices, GLsizei instancecount)
{
    tsr_DrawElementsInstancedBaseVertex(ctx, mode, count, type, indices, instancecount, 0);
}

void tsr_DrawElementsBaseVertex(struct tsr_context *ctx, GLenum mode, GLsizei count, GLenum type,
                                const void *indices, GLint basevertex)
{
    tsr_DrawElementsInstancedBaseVertex(ctx, mode, count, type, indices, 1, basevertex);
}

void tsr_DrawElements(struct tsr_context *ctx, GLenum mode, GLsizei count, GLenum type,
                      const void *indices)
{
    tsr_DrawElementsBaseVertex(ctx, mode, count, type, indices, 0);
}

/* Programs get the range wrong too often for it to be trusted. */
void tsr_DrawRangeElementsBaseVertex(struct tsr_context *ctx, GLenum mode, GLuint start, GLuint end,
                                     GLsizei count, GLenum type, const void *indices,
                                     GLint basevertex)
{
    if (end < start)
        tsr_report_error(ctx, GL_INVALID_VALUE, "the range ends at %u, before its start at %u", end,
                         start);
    else
        tsr_DrawElementsBaseVertex(ctx, mode, count, type, indices, basevertex);
}

void tsr_DrawRangeElements(struct tsr_context *ctx, GLenum mode, GLuint start, GLuint end,
                           GLsizei count, GLenum type, const void *indices)
{
    tsr_DrawRangeElementsBaseVertex(ctx, mode, start, end, count, type, indices, 0);
}

void tsr_MultiDrawElementsBaseVertex(struct tsr_context *ctx, GLenum mode, const GLsizei *count,
                                     GLenum type, const void *const *indices, GLsizei drawcount,
                                     const GLint *basevertex)
{
    struct tsr_draw draw = { .instance_count = 1 };
    uint64_t supplied;

    if (!check_each_not_negative(ctx, "a count", count, drawcount) ||
        !tsr_locate_indices(ctx, type, NULL, &draw) || !tsr_check_may_capture(ctx, "indexed") ||
        !tsr_prepare_array_draw(ctx, mode, &draw, &supplied))
        return;
    for (GLsizei i = 0; i < drawcount; i++) {
        draw.draw_id = i;
        draw.count = count[i];
        draw.base_vertex = basevertex ? basevertex[i] : 0;
        if (tsr_locate_indices(ctx, type, indices[i], &draw))
            tsr_submit_array_draw(ctx, supplied, &draw);
    }
}

void tsr_MultiDrawElements(struct tsr_context *ctx, GLenum mode, const GLsizei *count, GLenum type,
                           const void *const *indices, GLsizei drawcount)
{
    tsr_MultiDrawElementsBaseVertex(ctx, mode, count, type, indices, drawcount, NULL);
}

void tsr_PrimitiveRestartIndex(struct tsr_context *ctx, GLuint index)
{
    ctx->arrays.restart_index = index;
}

void tsr_PrimitiveRestartIndexNV(struct tsr_context *ctx, GLuint index)
{
    tsr_PrimitiveRestartIndex(ctx, index);
}
