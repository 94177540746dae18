/* The results of queries, and rendering that depends on one. */
#include <string.h>

#include "main/buffer/store.h"
#include "main/core/reset.h"
#include "main/query/object.h"
#include "main/query/query.h"
#include "util/checked.h"

/* GL wants results to become available in order, even that of a query that drew nothing. */
static void collect_results(struct tsr_context *ctx)
{
    struct tsr_query *query;

    while ((query = TAILQ_FIRST(&ctx->queries.pending)) &&
           tsr_sample_counter_is_final(query->counter)) {
        tsr_set_query_result(query, tsr_sample_counter_read(query->counter));
        tsr_drop_counter(query);
    }
}

/* Whether an ended query has its value, after `hasten`, if need be, has moved the drawing on. */
static bool resolve(struct tsr_context *ctx, const struct tsr_query *query,
                    void (*hasten)(struct tsr_pipe *pipe))
{
    collect_results(ctx);
    if (query->counter && hasten) {
        hasten(ctx->pipe);
        collect_results(ctx);
    }
    return !query->counter;
}

/* False after an error, or if there is no value to give. */
static bool get_result(struct tsr_context *ctx, GLuint id, GLenum name, uint64_t *value)
{
    struct tsr_query *query = tsr_find(ctx, TSR_NAMES_QUERY, id);

    *value = GL_TRUE;
    if (!tsr_check_not_lost(ctx))
        return name == GL_QUERY_RESULT_AVAILABLE;
    if (!query)
        return tsr_reject(ctx, GL_INVALID_OPERATION, "%u does not name a query", id);
    if (query->active)
        return tsr_reject(ctx, GL_INVALID_OPERATION, "query %u is active", id);
    if (name == GL_QUERY_RESULT) {
        resolve(ctx, query, tsr_pipe_finish);
        *value = query->value;
    } else if (name == GL_QUERY_RESULT_AVAILABLE) {
        *value = resolve(ctx, query, tsr_pipe_flush);
    } else if (name == GL_QUERY_RESULT_NO_WAIT && ctx->api != TSR_API_ES) {
        if (!resolve(ctx, query, tsr_pipe_flush))
            return false;
        *value = query->value;
    } else if (name == GL_QUERY_TARGET && ctx->api != TSR_API_ES) {
        *value = query->target->name;
    } else {
        return tsr_reject_enum(ctx, "pname", name);
    }
    return true;
}

static bool check_destination(struct tsr_context *ctx, const struct tsr_buffer *buffer,
                              GLintptr offset, size_t size)
{
    if (!tsr_check_not_negative(ctx, "the offset", offset))
        return false;
    if (!tsr_range_fits(offset, size, buffer->size))
        return tsr_reject(ctx, GL_INVALID_OPERATION,
                          "%zu bytes from offset %td are not within the buffer's %zu", size, offset,
                          buffer->size);
    return tsr_check_not_locked(ctx, buffer);
}

/* With a buffer, `place` is an offset in it. `largest` is that of the type that was asked for. */
static void return_result(struct tsr_context *ctx, GLuint id, GLenum name,
                          struct tsr_buffer *buffer, void *place, uint64_t largest)
{
    size_t size = largest > UINT32_MAX ? sizeof(uint64_t) : sizeof(uint32_t);
    uint64_t value;

    if ((buffer && !check_destination(ctx, buffer, (GLintptr)place, size)) ||
        !get_result(ctx, id, name, &value))
        return;

    uint64_t wide = TSR_MIN(value, largest);
    uint32_t narrow = (uint32_t)wide;

    if (buffer)
        place = tsr_buffer_bytes_to_write(ctx, buffer, true) + (uintptr_t)place;
    if (place)
        memcpy(place, size == sizeof wide ? (void *)&wide : &narrow, size);
}

static void store_result(struct tsr_context *ctx, GLuint id, GLenum name, GLuint buffer_name,
                         GLintptr offset, uint64_t largest)
{
    struct tsr_buffer *buffer = tsr_named_buffer(ctx, buffer_name);

    if (buffer)
        return_result(ctx, id, name, buffer, (void *)offset, largest);
}

void tsr_GetQueryObjectiv(struct tsr_context *ctx, GLuint id, GLenum pname, GLint *params)
{
    return_result(ctx, id, pname, tsr_claim(ctx, ctx->buffers.query), params, INT32_MAX);
}

void tsr_GetQueryBufferObjectiv(struct tsr_context *ctx, GLuint id, GLuint buffer, GLenum pname,
                                GLintptr offset)
{
    store_result(ctx, id, pname, buffer, offset, INT32_MAX);
}

void tsr_GetQueryObjectuiv(struct tsr_context *ctx, GLuint id, GLenum pname, GLuint *params)
{
    return_result(ctx, id, pname, tsr_claim(ctx, ctx->buffers.query), params, UINT32_MAX);
}

void tsr_GetQueryBufferObjectuiv(struct tsr_context *ctx, GLuint id, GLuint buffer, GLenum pname,
                                 GLintptr offset)
{
    store_result(ctx, id, pname, buffer, offset, UINT32_MAX);
}

void tsr_GetQueryObjecti64v(struct tsr_context *ctx, GLuint id, GLenum pname, GLint64 *params)
{
    return_result(ctx, id, pname, tsr_claim(ctx, ctx->buffers.query), params, INT64_MAX);
}

void tsr_GetQueryBufferObjecti64v(struct tsr_context *ctx, GLuint id, GLuint buffer, GLenum pname,
                                  GLintptr offset)
{
    store_result(ctx, id, pname, buffer, offset, INT64_MAX);
}

void tsr_GetQueryObjectui64v(struct tsr_context *ctx, GLuint id, GLenum pname, GLuint64 *params)
{
    return_result(ctx, id, pname, tsr_claim(ctx, ctx->buffers.query), params, UINT64_MAX);
}

void tsr_GetQueryBufferObjectui64v(struct tsr_context *ctx, GLuint id, GLuint buffer, GLenum pname,
                                   GLintptr offset)
{
    store_result(ctx, id, pname, buffer, offset, UINT64_MAX);
}

/* Each of the four modes has an inverted twin, this many enums on. */
enum { INVERTED = GL_QUERY_WAIT_INVERTED - GL_QUERY_WAIT };

static bool check_condition(struct tsr_context *ctx, const struct tsr_query *query, GLuint id,
                            GLenum mode)
{
    if (ctx->queries.condition)
        return tsr_reject(ctx, GL_INVALID_OPERATION, "conditional rendering is already active");
    if (!query)
        return tsr_reject(ctx, GL_INVALID_VALUE, "%u does not name a query", id);
    if (mode < GL_QUERY_WAIT ||
        mode > GL_QUERY_BY_REGION_NO_WAIT + (ctx->api == TSR_API_ES ? 0 : INVERTED))
        return tsr_reject_enum(ctx, "mode", mode);
    if (query->target->slot != TSR_QUERY_SAMPLES && !query->target->is_boolean)
        return tsr_reject(ctx, GL_INVALID_OPERATION,
                          "query %u is of neither occlusion nor overflow", id);
    if (query->active)
        return tsr_reject(ctx, GL_INVALID_OPERATION, "query %u is active", id);
    return true;
}

void tsr_BeginConditionalRender(struct tsr_context *ctx, GLuint id, GLenum mode)
{
    struct tsr_query *query = tsr_find(ctx, TSR_NAMES_QUERY, id);
    bool is_inverted = mode >= GL_QUERY_WAIT_INVERTED;
    GLenum plain_mode = is_inverted ? mode - INVERTED : mode;
    bool waits = plain_mode == GL_QUERY_WAIT || plain_mode == GL_QUERY_BY_REGION_WAIT;

    if (!check_condition(ctx, query, id, mode))
        return;
    ctx->queries.condition = tsr_ref(query);
    ctx->queries.skips_rendering =
        resolve(ctx, query, waits ? tsr_pipe_finish : NULL) && (query->value != 0) == is_inverted;
}

void tsr_EndConditionalRender(struct tsr_context *ctx)
{
    if (!ctx->queries.condition)
        tsr_report_error(ctx, GL_INVALID_OPERATION, "conditional rendering is not active");
    tsr_assign(&ctx->queries.condition, NULL);
    ctx->queries.skips_rendering = false;
}

bool tsr_should_render(struct tsr_context *ctx)
{
    return !ctx->queries.skips_rendering;
}
