#include "main/query/object.h"

#include <stdlib.h>
#include <time.h>

#define TOTAL(name) (TSR_QUERY_TOTAL0 + TSR_TOTAL_##name)
#define STATISTIC(name, slot) name, TSR_IN_DESKTOP, slot, false, false

static const struct tsr_query_target targets[] = {
    { GL_SAMPLES_PASSED, TSR_IN_DESKTOP, TSR_QUERY_SAMPLES, false, false },
    { GL_ANY_SAMPLES_PASSED, TSR_IN_ALL, TSR_QUERY_SAMPLES, true, false },
    { GL_ANY_SAMPLES_PASSED_CONSERVATIVE, TSR_IN_ALL, TSR_QUERY_SAMPLES, true, false },
    { GL_PRIMITIVES_GENERATED, TSR_IN_DESKTOP_ES31, TOTAL(GENERATED0), false, true },
    { GL_TRANSFORM_FEEDBACK_PRIMITIVES_WRITTEN, TSR_IN_ALL, TOTAL(STREAMED0), false, true },
    { GL_TRANSFORM_FEEDBACK_STREAM_OVERFLOW, TSR_IN_DESKTOP, TOTAL(OVERFLOWED0), true, true },
    { GL_TRANSFORM_FEEDBACK_OVERFLOW, TSR_IN_DESKTOP, TOTAL(OVERFLOWED), true, false },
    { GL_TIME_ELAPSED, TSR_IN_DESKTOP, TSR_QUERY_TIME, false, false },
    { GL_TIMESTAMP, TSR_IN_DESKTOP, TSR_QUERY_SLOT_COUNT, false, false },
    { STATISTIC(GL_VERTICES_SUBMITTED, TOTAL(VERTICES)) },
    { STATISTIC(GL_PRIMITIVES_SUBMITTED, TOTAL(PRIMITIVES)) },
    { STATISTIC(GL_VERTEX_SHADER_INVOCATIONS, TOTAL(VERTEX_INVOCATIONS)) },
    { STATISTIC(GL_TESS_CONTROL_SHADER_PATCHES, TOTAL(CONTROL_PATCHES)) },
    { STATISTIC(GL_TESS_EVALUATION_SHADER_INVOCATIONS, TOTAL(EVALUATION_INVOCATIONS)) },
    { STATISTIC(GL_GEOMETRY_SHADER_INVOCATIONS, TOTAL(GEOMETRY_INVOCATIONS)) },
    { STATISTIC(GL_GEOMETRY_SHADER_PRIMITIVES_EMITTED, TOTAL(GEOMETRY_PRIMITIVES)) },
    { STATISTIC(GL_CLIPPING_INPUT_PRIMITIVES, TOTAL(CLIPPER_INPUTS)) },
    { STATISTIC(GL_CLIPPING_OUTPUT_PRIMITIVES, TOTAL(CLIPPER_OUTPUTS)) },
    { STATISTIC(GL_FRAGMENT_SHADER_INVOCATIONS, TSR_QUERY_FRAGMENTS) },
    { STATISTIC(GL_COMPUTE_SHADER_INVOCATIONS, TOTAL(COMPUTE_INVOCATIONS)) },
};

static const struct tsr_query_target *find_target(struct tsr_context *ctx, GLenum name)
{
    for (size_t i = 0; i < TSR_COUNT(targets); i++) {
        if (targets[i].name == name && tsr_context_is(ctx, targets[i].contexts))
            return &targets[i];
    }
    tsr_reject_enum(ctx, "target", name);
    return NULL;
}

static bool check_index(struct tsr_context *ctx, const struct tsr_query_target *target,
                        GLuint index)
{
    return index < (target->is_per_stream ? TSR_MAX_VERTEX_STREAMS : 1u) ||
           tsr_reject(ctx, GL_INVALID_VALUE, "%s has no index %u", TSR_ENUM(target->name), index);
}

/* For glBeginQuery and glEndQuery. */
static const struct tsr_query_target *find_scoped_target(struct tsr_context *ctx, GLenum name)
{
    if (name != GL_TIMESTAMP)
        return find_target(ctx, name);
    tsr_reject_enum(ctx, "target", name);
    return NULL;
}

void tsr_drop_counter(struct tsr_query *query)
{
    if (query->queue)
        TAILQ_REMOVE(query->queue, query, link);
    tsr_sample_counter_unref(query->counter);
    query->queue = NULL;
    query->counter = NULL;
}

static void destroy_query(struct tsr_object *object)
{
    tsr_drop_counter((struct tsr_query *)object);
    free(object);
}

static struct tsr_query *create_query(struct tsr_context *ctx, GLuint name,
                                      const struct tsr_query_target *target)
{
    static const struct tsr_object_class query_class = { GL_QUERY, destroy_query };
    struct tsr_query *query = tsr_object_create(&query_class, sizeof *query, name);

    if (query)
        query->target = target;
    return tsr_publish(ctx, TSR_NAMES_QUERY, query) ? query : NULL;
}

void tsr_GenQueries(struct tsr_context *ctx, GLsizei n, GLuint *ids)
{
    tsr_generate_names(ctx, TSR_NAMES_QUERY, n, ids);
}

void tsr_CreateQueries(struct tsr_context *ctx, GLenum target, GLsizei n, GLuint *ids)
{
    const struct tsr_query_target *kind = find_target(ctx, target);
    bool ok = kind && tsr_generate_names(ctx, TSR_NAMES_QUERY, n, ids);

    for (GLsizei i = 0; ok && i < n; i++)
        ok = create_query(ctx, ids[i], kind);
}

GLboolean tsr_IsQuery(struct tsr_context *ctx, GLuint id)
{
    return tsr_find(ctx, TSR_NAMES_QUERY, id) != NULL;
}

uint64_t tsr_timestamp(void)
{
    struct timespec now;

    clock_gettime(CLOCK_MONOTONIC, &now);
    return now.tv_sec * UINT64_C(1000000000) + now.tv_nsec;
}

/* A timer measures from and to the moment when all earlier commands are complete. */
static uint64_t time_when_finished(struct tsr_context *ctx)
{
    tsr_pipe_finish(ctx->pipe);
    return tsr_timestamp();
}

/* The running total that a query measures the growth of. Fragments have counters of their own. */
static uint64_t take_reading(struct tsr_context *ctx, enum tsr_query_slot slot)
{
    if (slot >= TSR_QUERY_TOTAL0)
        return tsr_pipe_total(ctx->pipe, slot - TSR_QUERY_TOTAL0);
    return slot == TSR_QUERY_TIME ? time_when_finished(ctx) : 0;
}

/* Where the draw state names the slot's counter. NULL if the slot needs none. */
static struct tsr_sample_counter **counter_of(struct tsr_context *ctx, enum tsr_query_slot slot)
{
    if (slot == TSR_QUERY_SAMPLES)
        return &ctx->draw_state.sample_counter;
    return slot == TSR_QUERY_FRAGMENTS ? &ctx->draw_state.invocation_counter : NULL;
}

static bool check_reusable(struct tsr_context *ctx, const struct tsr_query *query,
                           const struct tsr_query_target *target)
{
    GLuint name = query->object.name;

    if (query->active || query == ctx->queries.condition)
        return tsr_reject(ctx, GL_INVALID_OPERATION, "query %u is in use", name);
    if (query->target != target)
        return tsr_reject(ctx, GL_INVALID_OPERATION, "query %u is a query of %s", name,
                          TSR_ENUM(query->target->name));
    return true;
}

/* The query that is to take a new measurement, made if need be. NULL after an error. */
static struct tsr_query *query_to_start(struct tsr_context *ctx, GLuint name,
                                        const struct tsr_query_target *target)
{
    struct tsr_query *query = tsr_find(ctx, TSR_NAMES_QUERY, name);
    bool any_name_will_do = ctx->api == TSR_API_COMPATIBILITY && target->name != GL_TIMESTAMP;

    if (query)
        return check_reusable(ctx, query, target) ? query : NULL;
    if (name && (any_name_will_do || tsr_name_is_used(ctx, TSR_NAMES_QUERY, name)))
        return create_query(ctx, name, target);
    tsr_report_error(ctx, GL_INVALID_OPERATION, "%u is not from glGenQueries", name);
    return NULL;
}

static bool start_counter(struct tsr_context *ctx, struct tsr_query *query,
                          struct tsr_sample_counter **named)
{
    struct tsr_sample_counter *counter = tsr_sample_counter_create();

    if (!counter)
        return tsr_out_of_memory(ctx);
    tsr_drop_counter(query);
    *named = query->counter = counter;
    return true;
}

void tsr_BeginQueryIndexed(struct tsr_context *ctx, GLenum target, GLuint index, GLuint id)
{
    const struct tsr_query_target *kind = find_scoped_target(ctx, target);

    if (!kind || !check_index(ctx, kind, index))
        return;

    enum tsr_query_slot slot = kind->slot + index;
    const struct tsr_query *other = ctx->queries.active[slot];

    if (other) {
        tsr_report_error(ctx, GL_INVALID_OPERATION, "a query of %s is already active",
                         TSR_ENUM(other->target->name));
        return;
    }

    struct tsr_query *query = query_to_start(ctx, id, kind);
    struct tsr_sample_counter **counter = counter_of(ctx, slot);

    if (!query || (counter && !start_counter(ctx, query, counter)))
        return;
    query->active = true;
    query->value = take_reading(ctx, slot);
    ctx->queries.active[slot] = tsr_ref(query);
    ctx->queries.active_totals += slot >= TSR_QUERY_TOTAL0;
}

void tsr_BeginQuery(struct tsr_context *ctx, GLenum target, GLuint id)
{
    tsr_BeginQueryIndexed(ctx, target, 0, id);
}

static struct tsr_query *active_query(struct tsr_context *ctx, const struct tsr_query_target *kind,
                                      GLuint index)
{
    struct tsr_query *query =
        kind->slot < TSR_QUERY_SLOT_COUNT ? ctx->queries.active[kind->slot + index] : NULL;

    return query && query->target == kind ? query : NULL;
}

static void end_query(struct tsr_context *ctx, enum tsr_query_slot slot)
{
    struct tsr_query *query = ctx->queries.active[slot];
    struct tsr_sample_counter **counter = counter_of(ctx, slot);

    query->active = false;
    tsr_set_query_result(query, take_reading(ctx, slot) - query->value);
    if (counter) {
        *counter = NULL;
        query->queue = &ctx->queries.pending;
        TAILQ_INSERT_TAIL(query->queue, query, link);
    }
    ctx->queries.active_totals -= slot >= TSR_QUERY_TOTAL0;
    tsr_assign(&ctx->queries.active[slot], NULL);
}

void tsr_EndQueryIndexed(struct tsr_context *ctx, GLenum target, GLuint index)
{
    const struct tsr_query_target *kind = find_scoped_target(ctx, target);

    if (!kind || !check_index(ctx, kind, index))
        return;
    if (active_query(ctx, kind, index))
        end_query(ctx, kind->slot + index);
    else
        tsr_report_error(ctx, GL_INVALID_OPERATION, "no query of %s is active", TSR_ENUM(target));
}

void tsr_EndQuery(struct tsr_context *ctx, GLenum target)
{
    tsr_EndQueryIndexed(ctx, target, 0);
}

/* An active query loses its name, but goes on until it is ended. */
void tsr_DeleteQueries(struct tsr_context *ctx, GLsizei n, const GLuint *ids)
{
    tsr_delete_names(ctx, TSR_NAMES_QUERY, n, ids, NULL);
}

void tsr_QueryCounter(struct tsr_context *ctx, GLuint id, GLenum target)
{
    if (target != GL_TIMESTAMP) {
        tsr_reject_enum(ctx, "target", target);
        return;
    }

    const struct tsr_query_target *kind = find_target(ctx, target);
    struct tsr_query *query = kind ? query_to_start(ctx, id, kind) : NULL;

    if (query)
        query->value = time_when_finished(ctx);
}

void tsr_GetQueryIndexediv(struct tsr_context *ctx, GLenum target, GLuint index, GLenum pname,
                           GLint *params)
{
    const struct tsr_query_target *kind = find_target(ctx, target);

    if (!kind || !check_index(ctx, kind, index) || !params)
        return;

    const struct tsr_query *query = active_query(ctx, kind, index);

    if (pname == GL_CURRENT_QUERY)
        *params = query ? query->object.name : 0;
    else if (pname == GL_QUERY_COUNTER_BITS && ctx->api != TSR_API_ES)
        *params = kind->is_boolean ? 1 : 64;
    else
        tsr_reject_enum(ctx, "pname", pname);
}

void tsr_GetQueryiv(struct tsr_context *ctx, GLenum target, GLenum pname, GLint *params)
{
    tsr_GetQueryIndexediv(ctx, target, 0, pname, params);
}
