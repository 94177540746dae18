/* A list keeps no pointer to vertex arrays: it records a draw as the vertices that it reads. */
#include "main/draw/draw.h"
#include "main/legacy/list/record.h"
#include "main/legacy/vertex/array_element.h"

struct refusal {
    GLenum error;
    const char *reason;
};

static void replay_refusal(struct tsr_context *ctx, const void *arguments)
{
    const struct refusal *refusal = arguments;

    tsr_report_error(ctx, refusal->error, "%s", refusal->reason);
}

/* A recorded command gives its error when the list is called. */
static bool require(struct tsr_context *ctx, bool holds, GLenum error, const char *reason)
{
    if (!holds)
        tsr_record(ctx, replay_refusal, &(struct refusal){ error, reason }, sizeof(struct refusal));
    return holds;
}

static bool require_draw(struct tsr_context *ctx, GLenum mode, GLsizei count)
{
    return require(ctx, tsr_has_primitive_mode(ctx, mode), GL_INVALID_ENUM,
                   "mode is no primitive mode") &&
           require(ctx, count >= 0, GL_INVALID_VALUE, "a count is negative");
}

static uint32_t index_at(const struct tsr_draw *draw, uint32_t position)
{
    uint32_t index = 0;

    if (!draw->index_size)
        return draw->first + position;
    memcpy(&index, (const uint8_t *)draw->indices + (size_t)position * draw->index_size,
           draw->index_size);
    return index;
}

static void record_pair(struct tsr_context *ctx, GLenum mode, const struct tsr_array_reader *reader,
                        const struct tsr_draw *draw, uint32_t *position)
{
    struct tsr_recorded_begin begin = { mode, { draw->draw_id, draw->base_vertex } };

    tsr_record(ctx, tsr_replay_begin, &begin, sizeof begin);
    while (*position < draw->count && !ctx->legacy.lists.open->is_damaged) {
        uint32_t index = index_at(draw, (*position)++);

        if (draw->restarts && index == draw->restart_index)
            break;
        tsr_read_element(ctx, reader, index + (uint32_t)draw->base_vertex, tsr_record_attribute);
    }
    tsr_record_End(ctx);
}

static void record_draw(struct tsr_context *ctx, GLenum mode, const struct tsr_draw *draw)
{
    struct tsr_array_reader reader;

    if (!tsr_open_arrays(ctx, &reader))
        return;
    for (uint32_t position = 0; position < draw->count && !ctx->legacy.lists.open->is_damaged;)
        record_pair(ctx, mode, &reader, draw, &position);
}

void tsr_record_ArrayElement(struct tsr_context *ctx, GLint i)
{
    struct tsr_array_reader reader;

    if (tsr_is_restart_element(ctx, i))
        tsr_record_PrimitiveRestartNV(ctx);
    else if (require(ctx, i >= 0, GL_INVALID_VALUE, "the index is negative") &&
             tsr_open_arrays(ctx, &reader))
        tsr_read_element(ctx, &reader, (uint32_t)i, tsr_record_attribute);
}

static void record_arrays(struct tsr_context *ctx, GLenum mode, GLint first, GLsizei count,
                          uint32_t draw_id)
{
    if (require_draw(ctx, mode, count) &&
        require(ctx, first >= 0, GL_INVALID_VALUE, "first is negative"))
        record_draw(ctx, mode,
                    &(struct tsr_draw){ .first = first, .count = count, .draw_id = draw_id });
}

void tsr_record_DrawArrays(struct tsr_context *ctx, GLenum mode, GLint first, GLsizei count)
{
    record_arrays(ctx, mode, first, count, 0);
}

static void record_elements(struct tsr_context *ctx, GLenum mode, GLsizei count, GLenum type,
                            const void *indices, GLint basevertex, uint32_t draw_id)
{
    bool is_index =
        type == GL_UNSIGNED_BYTE || type == GL_UNSIGNED_SHORT || type == GL_UNSIGNED_INT;
    struct tsr_draw draw = { .count = count, .base_vertex = basevertex, .draw_id = draw_id };

    if (require_draw(ctx, mode, count) &&
        require(ctx, is_index, GL_INVALID_ENUM, "type is no type of index") &&
        tsr_locate_indices(ctx, type, indices, &draw))
        record_draw(ctx, mode, &draw);
}

void tsr_record_DrawElementsBaseVertex(struct tsr_context *ctx, GLenum mode, GLsizei count,
                                       GLenum type, const void *indices, GLint basevertex)
{
    record_elements(ctx, mode, count, type, indices, basevertex, 0);
}

void tsr_record_DrawElements(struct tsr_context *ctx, GLenum mode, GLsizei count, GLenum type,
                             const void *indices)
{
    tsr_record_DrawElementsBaseVertex(ctx, mode, count, type, indices, 0);
}

void tsr_record_DrawRangeElementsBaseVertex(struct tsr_context *ctx, GLenum mode, GLuint start,
                                            GLuint end, GLsizei count, GLenum type,
                                            const void *indices, GLint basevertex)
{
    if (require(ctx, start <= end, GL_INVALID_VALUE, "end is less than start"))
        tsr_record_DrawElementsBaseVertex(ctx, mode, count, type, indices, basevertex);
}

void tsr_record_DrawRangeElements(struct tsr_context *ctx, GLenum mode, GLuint start, GLuint end,
                                  GLsizei count, GLenum type, const void *indices)
{
    tsr_record_DrawRangeElementsBaseVertex(ctx, mode, start, end, count, type, indices, 0);
}

static bool require_draws(struct tsr_context *ctx, GLenum mode, const GLsizei *counts,
                          GLsizei draw_count)
{
    bool holds = require_draw(ctx, mode, draw_count);

    for (GLsizei i = 0; holds && i < draw_count; i++)
        holds = require_draw(ctx, mode, counts[i]);
    return holds;
}

void tsr_record_MultiDrawArrays(struct tsr_context *ctx, GLenum mode, const GLint *first,
                                const GLsizei *count, GLsizei drawcount)
{
    if (!require_draws(ctx, mode, count, drawcount))
        return;
    for (GLsizei i = 0; i < drawcount; i++)
        record_arrays(ctx, mode, first[i], count[i], i);
}

void tsr_record_MultiDrawElementsBaseVertex(struct tsr_context *ctx, GLenum mode,
                                            const GLsizei *count, GLenum type,
                                            const void *const *indices, GLsizei drawcount,
                                            const GLint *basevertex)
{
    if (!require_draws(ctx, mode, count, drawcount))
        return;
    for (GLsizei i = 0; i < drawcount; i++)
        record_elements(ctx, mode, count[i], type, indices[i], basevertex ? basevertex[i] : 0, i);
}

void tsr_record_MultiDrawElements(struct tsr_context *ctx, GLenum mode, const GLsizei *count,
                                  GLenum type, const void *const *indices, GLsizei drawcount)
{
    tsr_record_MultiDrawElementsBaseVertex(ctx, mode, count, type, indices, drawcount, NULL);
}
