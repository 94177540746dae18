#include "main/draw/draw.h"

#include "main/core/context.h"
#include "main/device/traffic.h"
#include "main/draw/arrays.h"
#include "main/framebuffer/framebuffer.h"
#include "main/legacy/legacy.h"
#include "main/program/program.h"
#include "main/query/query.h"

_Static_assert(TSR_POLYGON == GL_POLYGON && TSR_PATCHES == GL_PATCHES,
               "topologies have the values of GL's modes");
_Static_assert(TSR_ATTRIBUTE_COUNT <= 64, "a set of attributes fits a uint64_t");

bool tsr_has_primitive_mode(const struct tsr_context *ctx, GLenum mode)
{
    static const uint8_t contexts[TSR_TOPOLOGY_COUNT] = {
        [TSR_POINTS] = TSR_IN_ALL,
        [TSR_LINES] = TSR_IN_ALL,
        [TSR_LINE_LOOP] = TSR_IN_ALL,
        [TSR_LINE_STRIP] = TSR_IN_ALL,
        [TSR_TRIANGLES] = TSR_IN_ALL,
        [TSR_TRIANGLE_STRIP] = TSR_IN_ALL,
        [TSR_TRIANGLE_FAN] = TSR_IN_ALL,
        [TSR_QUADS] = TSR_IN_COMPATIBILITY,
        [TSR_QUAD_STRIP] = TSR_IN_COMPATIBILITY,
        [TSR_POLYGON] = TSR_IN_COMPATIBILITY,
        [TSR_LINES_ADJACENCY] = TSR_IN_DESKTOP_ES31,
        [TSR_LINE_STRIP_ADJACENCY] = TSR_IN_DESKTOP_ES31,
        [TSR_TRIANGLES_ADJACENCY] = TSR_IN_DESKTOP_ES31,
        [TSR_TRIANGLE_STRIP_ADJACENCY] = TSR_IN_DESKTOP_ES31,
        [TSR_PATCHES] = TSR_IN_DESKTOP_ES31,
    };

    return mode < TSR_TOPOLOGY_COUNT && tsr_context_is(ctx, contexts[mode]);
}

bool tsr_check_primitive_mode(struct tsr_context *ctx, GLenum mode, enum tsr_topology *topology)
{
    if (!tsr_has_primitive_mode(ctx, mode))
        return tsr_reject_enum(ctx, "primitive mode", mode);
    *topology = (enum tsr_topology)mode;
    return true;
}

static bool reads_second_source(const struct tsr_blend_equation *equation)
{
    unsigned factors =
        1u << equation->source % TSR_BLEND_ONE_MINUS | 1u << equation->target % TSR_BLEND_ONE_MINUS;

    return factors & (1u << TSR_BLEND_SECOND_COLOR | 1u << TSR_BLEND_SECOND_ALPHA);
}

static bool is_dual_source(const struct tsr_target_blend *blend)
{
    return blend->enabled &&
           (reads_second_source(&blend->color) || reads_second_source(&blend->alpha));
}

static bool check_targets(struct tsr_context *ctx, unsigned programmed)
{
    const struct tsr_draw_state *state = &ctx->draw_state;
    bool is_dual = is_dual_source(&state->output.targets[0]);
    bool is_fixed = ctx->api == TSR_API_COMPATIBILITY && !(programmed >> TSR_STAGE_FRAGMENT & 1);

    for (int i = 0; i < TSR_MAX_DRAW_BUFFERS; i++) {
        if (!state->targets.color[i].image)
            continue;
        is_dual |= is_dual_source(&state->output.targets[i]);
        if (is_dual && i > 0 && !state->targets.broadcasts_color)
            return tsr_reject(ctx, GL_INVALID_OPERATION,
                              "dual-source blending allows one draw buffer");
        if (is_fixed && !state->rasterization.discards &&
            tsr_format_is_integer(state->targets.color[i].format))
            return tsr_reject(ctx, GL_INVALID_OPERATION,
                              "an integer buffer needs a fragment shader");
    }
    return tsr_check_advanced_blending(ctx);
}

bool tsr_prepare_draw_state(struct tsr_context *ctx)
{
    unsigned programmed;

    tsr_pipe_begin_command(ctx->pipe);
    if (!tsr_prepare_draw_framebuffer(ctx))
        return false;
    tsr_update_pipeline(ctx);
    if (!tsr_update_program(ctx, &programmed))
        return false;
    if (ctx->api == TSR_API_COMPATIBILITY && !tsr_update_legacy(ctx, programmed))
        return false;
    if ((ctx->dirty & (TSR_DIRTY_OUTPUT | TSR_DIRTY_PROGRAM | TSR_DIRTY_RASTERIZATION)) &&
        !check_targets(ctx, programmed))
        return false;
    if (ctx->changed & (TSR_CHANGED_VIEWPORT | TSR_CHANGED_SHADERS))
        tsr_update_viewport_array(ctx);
    ctx->dirty = 0;
    ctx->arrays.programmed = programmed;
    return true;
}

bool tsr_prepare_draw(struct tsr_context *ctx, enum tsr_topology topology)
{
    return tsr_prepare_draw_state(ctx) && tsr_check_topology(ctx, topology);
}

void tsr_send_draw(struct tsr_context *ctx, const struct tsr_draw *draw)
{
    tsr_note_draw(ctx);
    if (tsr_pipe_draw(ctx->pipe, &ctx->draw_state, ctx->changed, draw)) {
        ctx->changed = 0;
    } else {
        ctx->changed = TSR_CHANGED_ALL;
        tsr_out_of_memory(ctx);
    }
}

/* The bits go through as they are, since only the shader knows whether they are floats. */
static struct tsr_vertex_stream constant_stream(const union tsr_color *value)
{
    return (struct tsr_vertex_stream){ .bytes = (const uint8_t *)value,
                                       .size = sizeof *value,
                                       .type = TSR_VERTEX_FLOAT,
                                       .components = 4 };
}

/* With the edge flag, which primitive assembly may read. */
static void note_attributes_read(struct tsr_context *ctx, const struct tsr_shader *shader)
{
    const uint8_t *inputs = tsr_shader_usage(shader)->inputs;

    ctx->read_attributes =
        tsr_slots_in_use(inputs, TSR_ATTRIBUTE_COUNT) | 1ull << TSR_ATTRIBUTE_EDGE_FLAG;
    ctx->read_upper_halves =
        tsr_slots_in_use(inputs + TSR_ATTRIBUTE_UPPER_HALF0, TSR_MAX_GENERIC_ATTRIBUTES);
}

struct tsr_vertex_stream tsr_upper_half(const struct tsr_vertex_stream *stream)
{
    const size_t skipped = sizeof(double[2]);
    struct tsr_vertex_stream half = { .type = TSR_VERTEX_FLOAT,
                                      .conversion = TSR_VERTEX_KEEP_ZW,
                                      .components = 4 };

    /* Without bytes, every element has the default. */
    if (!stream->upper_components || stream->size < skipped)
        return half;
    half.bytes = stream->bytes + skipped;
    half.size = stream->size == SIZE_MAX ? SIZE_MAX : stream->size - skipped;
    half.stride = stream->stride;
    half.divisor = stream->divisor;
    half.components = stream->upper_components;
    return half;
}

static void bind_upper_halves(struct tsr_context *ctx, uint64_t supplied)
{
    struct tsr_vertex_stream *streams = ctx->draw_state.streams;

    for (uint32_t rest = ctx->read_upper_halves & ~ctx->arrays.batched_upper_halves; rest;
         rest &= rest - 1) {
        unsigned attribute = __builtin_ctz(rest), slot = TSR_ATTRIBUTE_UPPER_HALF0 + attribute;

        streams[slot] =
            (supplied >> attribute & 1) && streams[attribute].conversion == TSR_VERTEX_KEEP_XY
                ? tsr_upper_half(&streams[attribute])
                : constant_stream(&ctx->current[slot]);
    }
}

void tsr_submit_draw(struct tsr_context *ctx, uint64_t supplied, const struct tsr_draw *draw)
{
    struct tsr_draw_state *state = &ctx->draw_state;
    const struct tsr_shader *shader = state->stages[TSR_STAGE_VERTEX].shader;

    if (!shader || !draw->count || !draw->instance_count || !tsr_should_render(ctx))
        return;
    if (ctx->changed & TSR_CHANGED_SHADERS)
        note_attributes_read(ctx, shader);
    state->has_edge_flags =
        ctx->api == TSR_API_COMPATIBILITY && ((supplied >> TSR_ATTRIBUTE_EDGE_FLAG & 1) ||
                                              ctx->current[TSR_ATTRIBUTE_EDGE_FLAG].f[0] == 0);
    for (uint64_t rest = ctx->read_attributes & ~supplied; rest; rest &= rest - 1) {
        unsigned attribute = __builtin_ctzll(rest);

        state->streams[attribute] = constant_stream(&ctx->current[attribute]);
    }
    state->keeps_totals = ctx->queries.active_totals > 0;
    if (TSR_UNLIKELY(ctx->read_upper_halves))
        bind_upper_halves(ctx, supplied);
    tsr_begin_stream_output(ctx);
    tsr_send_draw(ctx, draw);
}

/* The buffer is not claimed, so it may have another store after the wait. */
static const struct tsr_resource *store_to_fetch(struct tsr_context *ctx,
                                                 const struct tsr_buffer *buffer)
{
    struct tsr_resource *store = buffer ? buffer->store : NULL;

    if (store)
        tsr_pipe_await_shaders(ctx->pipe, store);
    return store;
}

static struct tsr_vertex_stream stream_of(struct tsr_context *ctx, const struct tsr_array *array,
                                          const struct tsr_vertex_binding *binding)
{
    const struct tsr_resource *store = store_to_fetch(ctx, binding->buffer);
    struct tsr_vertex_stream stream = array->stream;
    size_t offset = binding->offset + array->relative_offset;

    stream.stride = binding->stride;
    stream.divisor = binding->divisor;
    if (store && offset < store->size) {
        stream.bytes = store->bytes + offset;
        stream.size = store->size - offset;
    } else if (binding->is_client && binding->offset) {
        stream.bytes = (const uint8_t *)offset;
        stream.size = SIZE_MAX;
    }
    return stream;
}

bool tsr_array_streams(struct tsr_context *ctx,
                       struct tsr_vertex_stream streams[TSR_ATTRIBUTE_COUNT], uint64_t *enabled)
{
    const struct tsr_vertex_array *vertex_array = ctx->arrays.bound;
    uint64_t arrays = vertex_array->enabled;

    if (arrays >> TSR_ATTRIBUTE_POSITION & 1)
        arrays &= ~(1ull << TSR_ARRAY_VERTEX);
    for (*enabled = 0; arrays; arrays &= arrays - 1) {
        unsigned index = __builtin_ctzll(arrays);
        unsigned attribute = index == TSR_ARRAY_VERTEX ? TSR_ATTRIBUTE_POSITION : index;
        const struct tsr_array *array = &vertex_array->arrays[index];
        const struct tsr_vertex_binding *binding = &vertex_array->bindings[array->binding];

        if (!tsr_check_not_locked(ctx, binding->buffer))
            return false;
        streams[attribute] = stream_of(ctx, array, binding);
        *enabled |= 1ull << attribute;
    }
    return true;
}

bool tsr_locate_indices(struct tsr_context *ctx, GLenum type, const void *indices,
                        struct tsr_draw *draw)
{
    const struct tsr_buffer *buffer = ctx->arrays.bound->elements;
    size_t offset = (uintptr_t)indices;

    if (type != GL_UNSIGNED_BYTE && type != GL_UNSIGNED_SHORT && type != GL_UNSIGNED_INT)
        return tsr_reject_enum(ctx, "type of index", type);
    if (!tsr_check_not_locked(ctx, buffer))
        return false;
    draw->index_size = tsr_index_size(type);
    draw->restarts = ctx->arrays.restarts || ctx->arrays.restarts_at_maximum;
    draw->restart_index = ctx->arrays.restarts_at_maximum
                              ? UINT32_MAX >> (32 - 8 * draw->index_size)
                              : ctx->arrays.restart_index;
    draw->indices = indices;

    const struct tsr_resource *store = store_to_fetch(ctx, buffer);

    if (store && offset < store->size) {
        draw->indices = store->bytes + offset;
        draw->count = TSR_MIN(draw->count, (store->size - offset) / draw->index_size);
    } else if (buffer || !indices) {
        draw->count = 0;
    }
    return true;
}
