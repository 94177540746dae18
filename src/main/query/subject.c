/* The state and the limits of queries and sync objects. */
#include "main/query/object.h"

static bool init_queries(struct tsr_context *ctx)
{
    TAILQ_INIT(&ctx->queries.pending);
    return true;
}

static void release_queries(struct tsr_context *ctx)
{
    for (size_t i = 0; i < TSR_QUERY_SLOT_COUNT; i++)
        tsr_unref(ctx->queries.active[i]);
    tsr_unref(ctx->queries.condition);
}

static bool read_clock(struct tsr_context *ctx, GLenum name, GLuint index, struct tsr_value *value)
{
    (void)ctx, (void)name, (void)index;
    value->int64 = (GLint64)tsr_timestamp();
    return true;
}

static const struct tsr_state_row rows[] = {
    { TSR_COMPUTED(GL_TIMESTAMP, INT64, 1, DESKTOP, read_clock) },
    /* glWaitSync never gives up. */
    { TSR_CONSTANT(GL_MAX_SERVER_WAIT_TIMEOUT, INT64, ALL, (double)INT64_MAX) },
};

const struct tsr_subject tsr_query_subject = { init_queries, release_queries, rows,
                                               TSR_COUNT(rows) };
