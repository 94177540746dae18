/* glBlitFramebuffer (GL 4.6, section 18.3.2). */
#include <stdlib.h>
#include <string.h>

#include "main/device/traffic.h"
#include "main/framebuffer/objects.h"
#include "main/query/query.h"

struct request {
    struct tsr_corners from, to;
    GLbitfield mask;
    GLenum filter;
};

/* One source and one target. An aspect that either side lacks has no pair. */
struct pair {
    enum tsr_aspect aspect;
    struct tsr_target source, target;
};

struct plan {
    struct pair pairs[TSR_MAX_DRAW_BUFFERS + 2];
    size_t count;
};

static bool check_arguments(struct tsr_context *ctx, const struct request *request)
{
    enum { DEPTH_STENCIL = GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT };

    if (request->mask & ~(GL_COLOR_BUFFER_BIT | DEPTH_STENCIL))
        return tsr_reject(ctx, GL_INVALID_VALUE, "the mask, %#x, has bits that name no buffer",
                          request->mask);
    if (request->filter != GL_NEAREST && request->filter != GL_LINEAR)
        return tsr_reject_enum(ctx, "filter", request->filter);
    if ((request->mask & DEPTH_STENCIL) && request->filter != GL_NEAREST)
        return tsr_reject(ctx, GL_INVALID_OPERATION, "depth and stencil need GL_NEAREST");
    return true;
}

static bool same_size(const struct tsr_corners *a, const struct tsr_corners *b)
{
    return llabs((long long)a->x1 - a->x0) == llabs((long long)b->x1 - b->x0) &&
           llabs((long long)a->y1 - a->y0) == llabs((long long)b->y1 - b->y0);
}

static bool check_samples(struct tsr_context *ctx, const struct request *request, int from, int to)
{
    bool in_es = ctx->api == TSR_API_ES;

    if (to > 1 && in_es)
        return tsr_reject(ctx, GL_INVALID_OPERATION, "in ES, the target cannot be multisampled");
    if (from > 1 && to > 1 && from != to)
        return tsr_reject(ctx, GL_INVALID_OPERATION, "the source has %d samples and the target %d",
                          from, to);
    if (from > 1 && in_es && memcmp(&request->from, &request->to, sizeof request->to) != 0)
        return tsr_reject(ctx, GL_INVALID_OPERATION, "in ES, a resolve cannot move pixels");
    if ((from > 1 || to > 1) && !same_size(&request->from, &request->to))
        return tsr_reject(ctx, GL_INVALID_OPERATION, "a multisampled blit cannot scale");
    return true;
}

static bool same_channels(enum tsr_format a, enum tsr_format b)
{
    for (unsigned c = 0; c < 4; c++) {
        if (tsr_format_component_bits(a, c) != tsr_format_component_bits(b, c))
            return false;
    }
    return tsr_format_info(a)->type == tsr_format_info(b)->type;
}

static bool check_color_pair(struct tsr_context *ctx, const struct pair *pair, GLenum filter)
{
    enum tsr_format source = pair->source.format, target = pair->target.format;

    if ((tsr_format_is_integer(source) || tsr_format_is_integer(target)) &&
        tsr_format_info(source)->type != tsr_format_info(target)->type)
        return tsr_reject(ctx, GL_INVALID_OPERATION, "an integer buffer needs another of its sign");
    if (tsr_format_is_integer(source) && filter != GL_NEAREST)
        return tsr_reject(ctx, GL_INVALID_OPERATION, "integer colours need GL_NEAREST");
    if (ctx->api == TSR_API_ES && pair->source.image->samples > 1 && !same_channels(source, target))
        return tsr_reject(ctx, GL_INVALID_OPERATION, "in ES, a resolve cannot change the format");
    return true;
}

static bool check_depth_stencil_pair(struct tsr_context *ctx, const struct pair *pair)
{
    const struct tsr_format_info *source = tsr_format_info(pair->source.format);
    const struct tsr_format_info *target = tsr_format_info(pair->target.format);

    if (source->depth_bits && target->depth_bits && source->depth_bits != target->depth_bits)
        return tsr_reject(ctx, GL_INVALID_OPERATION, "the formats %s and %s do not match",
                          source->name, target->name);
    return true;
}

static bool check_pair(struct tsr_context *ctx, const struct pair *pair, GLenum filter)
{
    if (ctx->api == TSR_API_ES && pair->source.image == pair->target.image &&
        pair->source.first_layer == pair->target.first_layer)
        return tsr_reject(ctx, GL_INVALID_OPERATION, "in ES, the source cannot be the target");
    return pair->aspect == TSR_ASPECT_COLOR ? check_color_pair(ctx, pair, filter)
                                            : check_depth_stencil_pair(ctx, pair);
}

static void add_pairs(struct tsr_context *ctx, struct plan *plan, struct tsr_framebuffer *read,
                      enum tsr_aspect aspect, const struct tsr_target *targets, size_t count)
{
    struct tsr_attached attached = tsr_slot_image(ctx, read, tsr_read_slot(ctx, read, aspect));
    struct tsr_target source = tsr_target_of(ctx, &attached);

    for (size_t i = 0; source.image && i < count; i++) {
        if (targets[i].image)
            plan->pairs[plan->count++] = (struct pair){ aspect, source, targets[i] };
    }
}

static void run_plan(struct tsr_context *ctx, const struct plan *plan,
                     const struct request *request, struct tsr_rect clip)
{
    for (size_t i = 0; i < plan->count && clip.width && clip.height; i++) {
        struct tsr_blit blit = {
            .source = plan->pairs[i].source,
            .target = plan->pairs[i].target,
            .from = request->from,
            .to = request->to,
            .clip = clip,
            .aspects = plan->pairs[i].aspect,
            .filter = request->filter == GL_LINEAR ? TSR_FILTER_LINEAR : TSR_FILTER_NEAREST,
        };

        tsr_note_reading(ctx, blit.source.image);
        tsr_note_target(ctx, &blit.target, clip);
        tsr_pipe_blit(ctx->pipe, &blit);
    }
}

static void blit_between(struct tsr_context *ctx, struct tsr_framebuffer *read,
                         struct tsr_framebuffer *draw, const struct request *request)
{
    struct tsr_framebuffer_shape shape;
    struct tsr_targets targets;
    struct plan plan = { .count = 0 };

    if (!read || !draw || !check_arguments(ctx, request) ||
        !tsr_check_complete(ctx, read, &shape) || !tsr_derive_targets(ctx, draw, &targets) ||
        !check_samples(ctx, request, shape.samples, targets.samples))
        return;
    if (request->mask & GL_COLOR_BUFFER_BIT)
        add_pairs(ctx, &plan, read, TSR_ASPECT_COLOR, targets.color, TSR_MAX_DRAW_BUFFERS);
    if (request->mask & GL_DEPTH_BUFFER_BIT)
        add_pairs(ctx, &plan, read, TSR_ASPECT_DEPTH, &targets.depth, 1);
    if (request->mask & GL_STENCIL_BUFFER_BIT)
        add_pairs(ctx, &plan, read, TSR_ASPECT_STENCIL, &targets.stencil, 1);
    for (size_t i = 0; i < plan.count; i++) {
        if (!check_pair(ctx, &plan.pairs[i], request->filter))
            return;
    }
    if (tsr_should_render(ctx))
        run_plan(ctx, &plan, request, tsr_scissor_rect(ctx, targets.width, targets.height));
}

void tsr_BlitFramebuffer(struct tsr_context *ctx, GLint srcX0, GLint srcY0, GLint srcX1,
                         GLint srcY1, GLint dstX0, GLint dstY0, GLint dstX1, GLint dstY1,
                         GLbitfield mask, GLenum filter)
{
    struct request request = {
        { srcX0, srcY0, srcX1, srcY1 }, { dstX0, dstY0, dstX1, dstY1 }, mask, filter
    };

    blit_between(ctx, ctx->framebuffers.read, ctx->framebuffers.draw, &request);
}

void tsr_BlitNamedFramebuffer(struct tsr_context *ctx, GLuint readFramebuffer,
                              GLuint drawFramebuffer, GLint srcX0, GLint srcY0, GLint srcX1,
                              GLint srcY1, GLint dstX0, GLint dstY0, GLint dstX1, GLint dstY1,
                              GLbitfield mask, GLenum filter)
{
    struct request request = {
        { srcX0, srcY0, srcX1, srcY1 }, { dstX0, dstY0, dstX1, dstY1 }, mask, filter
    };

    blit_between(ctx, tsr_named_framebuffer(ctx, readFramebuffer, GL_READ_FRAMEBUFFER),
                 tsr_named_framebuffer(ctx, drawFramebuffer, GL_DRAW_FRAMEBUFFER), &request);
}
