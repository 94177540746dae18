/* Draws whose arguments lie in a buffer. They are read at once, like vertices. */
#include <string.h>

#include "main/core/context.h"
#include "main/draw/arrays.h"
#include "main/draw/draw.h"
#include "util/checked.h"

struct arrays_record {
    uint32_t count, instance_count, first, base_instance;
};

struct elements_record {
    uint32_t count, instance_count, first_index;
    int32_t base_vertex;
    uint32_t base_instance;
};

struct request {
    GLenum mode, index_type;
    bool has_indices;
    const void *records; /* an offset in the indirect buffer, if one is bound */
    GLsizei count, stride;
    const GLintptr *count_offset; /* NULL, or where the parameter buffer may hold a lower count */
};

static size_t record_size(const struct request *request)
{
    return request->has_indices ? sizeof(struct elements_record) : sizeof(struct arrays_record);
}

static size_t stride_of(const struct request *request)
{
    return request->stride ? (size_t)request->stride : record_size(request);
}

static bool check_words(struct tsr_context *ctx, const char *argument, intptr_t bytes)
{
    return bytes % sizeof(GLuint) == 0 ||
           tsr_reject(ctx, GL_INVALID_VALUE, "%s, %td, is not a multiple of 4", argument, bytes);
}

static bool check_source(struct tsr_context *ctx, const struct tsr_buffer *buffer, GLenum target,
                         size_t offset, size_t size)
{
    if (!buffer)
        return tsr_reject(ctx, GL_INVALID_OPERATION, "no buffer is bound to %s", TSR_ENUM(target));
    if (size && !tsr_range_fits(offset, size, buffer->size))
        return tsr_reject(ctx, GL_INVALID_OPERATION,
                          "%zu bytes from offset %zu are not within the %zu of the buffer at %s",
                          size, offset, buffer->size, TSR_ENUM(target));
    return tsr_check_not_locked(ctx, buffer);
}

static bool check_records(struct tsr_context *ctx, const struct request *request)
{
    const struct tsr_buffer *buffer = ctx->buffers.draw_indirect;

    if (!tsr_check_not_negative(ctx, "the number of draws", request->count) ||
        !tsr_check_not_negative(ctx, "the stride", request->stride) ||
        !check_words(ctx, "the stride", request->stride) ||
        !check_words(ctx, "the offset", (intptr_t)request->records))
        return false;
    if (!buffer && ctx->api == TSR_API_COMPATIBILITY && !request->count_offset)
        return request->records || !request->count ||
               tsr_reject(ctx, GL_INVALID_OPERATION, "there is neither a buffer nor an address");

    size_t size =
        request->count ? (request->count - 1) * stride_of(request) + record_size(request) : 0;

    return check_source(ctx, buffer, GL_DRAW_INDIRECT_BUFFER, (uintptr_t)request->records, size);
}

static bool check_count_source(struct tsr_context *ctx, const GLintptr *offset)
{
    return !offset || (check_words(ctx, "the offset of the count", *offset) &&
                       check_source(ctx, ctx->buffers.parameter, GL_PARAMETER_BUFFER, *offset,
                                    sizeof(GLuint)));
}

/* ES keeps all that an indirect draw reads in buffers. */
static bool check_es_arrays(struct tsr_context *ctx)
{
    const struct tsr_vertex_array *vertex_array = tsr_own_vertex_array(ctx);

    for (uint64_t rest = vertex_array ? vertex_array->enabled : 0; rest; rest &= rest - 1) {
        unsigned index = __builtin_ctzll(rest);

        if (!vertex_array->bindings[vertex_array->arrays[index].binding].buffer)
            return tsr_reject(ctx, GL_INVALID_OPERATION, "array %u has no buffer", index);
    }
    return vertex_array && tsr_check_may_capture(ctx, "indirect");
}

static bool check_request(struct tsr_context *ctx, const struct request *request)
{
    struct tsr_draw draw = { 0 };

    if (!tsr_check_primitive_mode(ctx, request->mode, &draw.topology) ||
        (request->has_indices && !tsr_locate_indices(ctx, request->index_type, NULL, &draw)) ||
        !check_records(ctx, request) || !check_count_source(ctx, request->count_offset))
        return false;
    if (request->has_indices && !ctx->arrays.bound->elements)
        return tsr_reject(ctx, GL_INVALID_OPERATION, "no element buffer is bound");
    return ctx->api != TSR_API_ES || check_es_arrays(ctx);
}

static uint32_t count_draws(struct tsr_context *ctx, const struct request *request)
{
    uint32_t count = request->count;

    if (request->count_offset)
        memcpy(&count,
               tsr_buffer_bytes(ctx, ctx->buffers.parameter, TSR_READ) + *request->count_offset,
               sizeof count);
    return TSR_MIN(count, (uint32_t)request->count);
}

static bool read_record(struct tsr_context *ctx, const struct request *request,
                        const uint8_t *bytes, struct tsr_draw *draw)
{
    union {
        struct arrays_record arrays;
        struct elements_record elements;
    } record;

    memcpy(&record, bytes, record_size(request));
    draw->count = record.arrays.count;
    draw->instance_count = record.arrays.instance_count;
    if (!request->has_indices) {
        draw->first = record.arrays.first;
        draw->base_instance = record.arrays.base_instance;
        return true;
    }
    draw->base_vertex = record.elements.base_vertex;
    draw->base_instance = record.elements.base_instance;

    size_t offset = tsr_size_mul(record.elements.first_index, tsr_index_size(request->index_type));

    return tsr_locate_indices(ctx, request->index_type, (const void *)offset, draw);
}

static void draw_indirect(struct tsr_context *ctx, const struct request *request)
{
    struct tsr_buffer *buffer = tsr_claim(ctx, ctx->buffers.draw_indirect);
    const uint8_t *records = request->records;
    struct tsr_draw draw = { 0 };
    uint64_t supplied;

    if (request->count_offset)
        tsr_claim(ctx, ctx->buffers.parameter);
    if (!check_request(ctx, request))
        return;

    uint32_t count = count_draws(ctx, request);

    if (buffer && count)
        records = tsr_buffer_bytes(ctx, buffer, TSR_READ) + (uintptr_t)request->records;
    if (!tsr_prepare_array_draw(ctx, request->mode, &draw, &supplied))
        return;
    for (; draw.draw_id < count; draw.draw_id++) {
        if (read_record(ctx, request, records + draw.draw_id * stride_of(request), &draw))
            tsr_submit_array_draw(ctx, supplied, &draw);
    }
}

void tsr_MultiDrawArraysIndirectCount(struct tsr_context *ctx, GLenum mode, const void *indirect,
                                      GLintptr drawcount, GLsizei maxdrawcount, GLsizei stride)
{
    draw_indirect(
        ctx, &(struct request){ mode, GL_NONE, false, indirect, maxdrawcount, stride, &drawcount });
}

void tsr_MultiDrawArraysIndirect(struct tsr_context *ctx, GLenum mode, const void *indirect,
                                 GLsizei drawcount, GLsizei stride)
{
    draw_indirect(ctx,
                  &(struct request){ mode, GL_NONE, false, indirect, drawcount, stride, NULL });
}

void tsr_DrawArraysIndirect(struct tsr_context *ctx, GLenum mode, const void *indirect)
{
    tsr_MultiDrawArraysIndirect(ctx, mode, indirect, 1, 0);
}

void tsr_MultiDrawElementsIndirectCount(struct tsr_context *ctx, GLenum mode, GLenum type,
                                        const void *indirect, GLintptr drawcount,
                                        GLsizei maxdrawcount, GLsizei stride)
{
    draw_indirect(
        ctx, &(struct request){ mode, type, true, indirect, maxdrawcount, stride, &drawcount });
}

void tsr_MultiDrawElementsIndirect(struct tsr_context *ctx, GLenum mode, GLenum type,
                                   const void *indirect, GLsizei drawcount, GLsizei stride)
{
    draw_indirect(ctx, &(struct request){ mode, type, true, indirect, drawcount, stride, NULL });
}

void tsr_DrawElementsIndirect(struct tsr_context *ctx, GLenum mode, GLenum type,
                              const void *indirect)
{
    tsr_MultiDrawElementsIndirect(ctx, mode, type, indirect, 1, 0);
}
