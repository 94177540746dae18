/* glBegin and glEnd. Their vertices wait in a batch until some other command needs them drawn. */
#include "main/draw/draw.h"
#include "main/legacy/fixed/uniforms.h"
#include "main/legacy/legacy.h"
#include "main/legacy/vertex/attribute.h"

/* Enough to spread a draw's cost thinly, and few enough to stay in the processor's cache. */
enum { FULL_BATCH = 4096 };

void tsr_draw_batched_vertices(struct tsr_context *ctx)
{
    ctx->mode &= ~TSR_MODE_BATCHED_VERTICES;
    tsr_batch_draw(ctx, &ctx->legacy.batch);
    tsr_batch_reset(&ctx->legacy.batch);
}

/* While a batch waits, no state has changed since its last glBegin was found in order. */
static bool may_draw(struct tsr_context *ctx, enum tsr_topology topology)
{
    if (ctx->mode & TSR_MODE_BATCHED_VERTICES && ctx->legacy.batch.open.topology == topology)
        return true;
    return tsr_prepare_draw(ctx, topology);
}

void tsr_Begin(struct tsr_context *ctx, GLenum mode)
{
    enum tsr_topology topology;

    if (tsr_check_primitive_mode(ctx, mode, &topology) && may_draw(ctx, topology)) {
        tsr_batch_begin(&ctx->legacy.batch, topology);
        ctx->mode |= TSR_MODE_BEGIN_END;
    }
}

static bool check_begun(struct tsr_context *ctx)
{
    if (!(ctx->mode & TSR_MODE_BEGIN_END))
        return tsr_reject(ctx, GL_INVALID_OPERATION, "no glBegin has come before");
    return true;
}

void tsr_End(struct tsr_context *ctx)
{
    struct tsr_batch *batch = &ctx->legacy.batch;
    bool *materials_wait = &ctx->legacy.derived.materials_wait_for_end;

    if (!check_begun(ctx))
        return;
    tsr_batch_end(batch);
    ctx->mode = (ctx->mode & ~TSR_MODE_BEGIN_END) | TSR_MODE_BATCHED_VERTICES;
    if (batch->count + batch->run_count >= FULL_BATCH || batch->lost_vertices || *materials_wait)
        tsr_draw_batched_vertices(ctx);
    if (*materials_wait)
        tsr_outdate_uniforms(ctx, TSR_PART_MATERIALS);
    *materials_wait = false;
}

void tsr_PrimitiveRestartNV(struct tsr_context *ctx)
{
    struct tsr_batch *batch = &ctx->legacy.batch;

    if (check_begun(ctx)) {
        tsr_batch_end(batch);
        tsr_batch_begin(batch, batch->open.topology);
    }
}

void tsr_Rectf(struct tsr_context *ctx, GLfloat x1, GLfloat y1, GLfloat x2, GLfloat y2)
{
    tsr_Begin(ctx, GL_POLYGON);
    if (ctx->mode & TSR_MODE_BEGIN_END) {
        tsr_Vertex2f(ctx, x1, y1);
        tsr_Vertex2f(ctx, x2, y1);
        tsr_Vertex2f(ctx, x2, y2);
        tsr_Vertex2f(ctx, x1, y2);
        tsr_End(ctx);
    }
}
