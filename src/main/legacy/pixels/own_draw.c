#include "main/legacy/pixels/own_draw.h"

#include "main/device/traffic.h"
#include "main/draw/draw.h"

void tsr_take_over_draw_state(struct tsr_context *ctx)
{
    struct tsr_draw_state *state = &ctx->draw_state;

    for (int stage = TSR_STAGE_VERTEX + 1; stage < TSR_STAGE_FRAGMENT; stage++)
        state->stages[stage].shader = NULL;
    state->stream_output = NULL;
    state->has_edge_flags = state->keeps_totals = false;
    ctx->changed |= TSR_CHANGED_SHADERS | TSR_CHANGED_RASTERIZATION;
    /* The next draw derives again whatever may now be changed. */
    ctx->dirty |= TSR_DIRTY_PROGRAM | TSR_DIRTY_RASTERIZATION;
}

bool tsr_prepare_own_draw(struct tsr_context *ctx)
{
    if (!tsr_prepare_draw_state(ctx))
        return false;
    tsr_take_over_draw_state(ctx);
    return true;
}

void tsr_bind_floats(struct tsr_context *ctx, unsigned attribute, const void *floats,
                     int components, size_t stride)
{
    ctx->draw_state.streams[attribute] = (struct tsr_vertex_stream){
        .bytes = floats,
        .size = SIZE_MAX,
        .stride = (uint32_t)stride,
        .type = TSR_VERTEX_FLOAT,
        .components = (uint8_t)components,
    };
}

void tsr_submit_own_draw(struct tsr_context *ctx, enum tsr_topology topology, uint32_t count)
{
    struct tsr_draw draw = { .topology = topology, .count = count, .instance_count = 1 };

    tsr_send_draw(ctx, &draw);
}

void tsr_claim_area(struct tsr_context *ctx, const struct tsr_target *target, struct tsr_rect area)
{
    struct tsr_box box = { area.x, area.y, target->first_layer, area.width, area.height, 1 };

    tsr_note_target(ctx, target, area);
    tsr_pipe_access(ctx->pipe, &target->image->resource, TSR_WRITE);
    tsr_image_changed(target->image, &box);
}
