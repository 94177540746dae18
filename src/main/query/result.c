/* The results of queries, and rendering that depends on one. */
#include "main/core/reset.h"
#include "main/query/object.h"
#include "main/query/query.h"

/* GL wants results to become available in order, even that of a query that drew nothing. */
static void collect_results(struct tsr_context *ctx)
{
    struct tsr_query *query;

    while ((query = TAILQ_FIRST(&ctx->queries.pending)) &&
           tsr_sample_counter_is_final(query->counter)) {
        uint64_t samples = tsr_sample_counter_read(query->counter);

        query->value = query->target->is_boolean ? samples != 0 : samples;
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
    } else if (name == GL_QUERY_TARGET && ctx->api != TSR_API_ES) {
        *value = query->target->name;
    } else {
        return tsr_reject_enum(ctx, "pname", name);
    }
    return true;
}

void tsr_GetQueryObjectiv(struct tsr_context *ctx, GLuint id, GLenum pname, GLint *params)
{
    uint64_t value;

    if (get_result(ctx, id, pname, &value) && params)
        *params = TSR_MIN(value, INT32_MAX);
}

void tsr_GetQueryObjectuiv(struct tsr_context *ctx, GLuint id, GLenum pname, GLuint *params)
{
    uint64_t value;

    if (get_result(ctx, id, pname, &value) && params)
        *params = TSR_MIN(value, UINT32_MAX);
}

void tsr_GetQueryObjecti64v(struct tsr_context *ctx, GLuint id, GLenum pname, GLint64 *params)
{
    uint64_t value;

    if (get_result(ctx, id, pname, &value) && params)
        *params = TSR_MIN(value, INT64_MAX);
}

void tsr_GetQueryObjectui64v(struct tsr_context *ctx, GLuint id, GLenum pname, GLuint64 *params)
{
    uint64_t value;

    if (get_result(ctx, id, pname, &value) && params)
        *params = value;
}

static bool check_condition(struct tsr_context *ctx, const struct tsr_query *query, GLuint id,
                            GLenum mode)
{
    if (ctx->queries.condition)
        return tsr_reject(ctx, GL_INVALID_OPERATION, "conditional rendering is already active");
    if (!query)
        return tsr_reject(ctx, GL_INVALID_VALUE, "%u does not name a query", id);
    if (mode < GL_QUERY_WAIT || mode > GL_QUERY_BY_REGION_NO_WAIT)
        return tsr_reject_enum(ctx, "mode", mode);
    if (query->target->slot != TSR_QUERY_SAMPLES)
        return tsr_reject(ctx, GL_INVALID_OPERATION, "query %u is no occlusion query", id);
    if (query->active)
        return tsr_reject(ctx, GL_INVALID_OPERATION, "query %u is active", id);
    return true;
}

void tsr_BeginConditionalRender(struct tsr_context *ctx, GLuint id, GLenum mode)
{
    struct tsr_query *query = tsr_find(ctx, TSR_NAMES_QUERY, id);
    bool waits = mode == GL_QUERY_WAIT || mode == GL_QUERY_BY_REGION_WAIT;

    if (!check_condition(ctx, query, id, mode))
        return;
    ctx->queries.condition = tsr_ref(query);
    ctx->queries.skips_rendering =
        resolve(ctx, query, waits ? tsr_pipe_finish : NULL) && query->value == 0;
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
