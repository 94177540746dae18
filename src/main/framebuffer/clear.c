/* glClear, glClearBuffer* and the values that they clear to. */
#include <string.h>

#include "main/device/traffic.h"
#include "main/framebuffer/objects.h"
#include "main/legacy/legacy.h"
#include "main/query/query.h"

void tsr_ClearColor(struct tsr_context *ctx, GLfloat red, GLfloat green, GLfloat blue,
                    GLfloat alpha)
{
    ctx->pipeline.color.clear = (union tsr_color){ .f = { red, green, blue, alpha } };
}

void tsr_ClearColorIiEXT(struct tsr_context *ctx, GLint red, GLint green, GLint blue, GLint alpha)
{
    ctx->pipeline.color.clear = (union tsr_color){ .i = { red, green, blue, alpha } };
}

void tsr_ClearColorIuiEXT(struct tsr_context *ctx, GLuint red, GLuint green, GLuint blue,
                          GLuint alpha)
{
    ctx->pipeline.color.clear = (union tsr_color){ .u = { red, green, blue, alpha } };
}

void tsr_ClearIndex(struct tsr_context *ctx, GLfloat c)
{
    ctx->pipeline.color.clear_index = c;
}

void tsr_ClearDepth(struct tsr_context *ctx, GLdouble depth)
{
    ctx->pipeline.depth.clear = TSR_CLAMP(depth, 0, 1);
}

void tsr_ClearDepthf(struct tsr_context *ctx, GLfloat d)
{
    tsr_ClearDepth(ctx, d);
}

void tsr_ClearStencil(struct tsr_context *ctx, GLint s)
{
    ctx->pipeline.stencil.clear = s;
}

struct request {
    unsigned draw_buffers; /* a mask */
    unsigned aspects;      /* depth and stencil */
    union tsr_color color;
    float depth;
    GLint stencil;
};

static bool clears_take_effect(struct tsr_context *ctx)
{
    return !ctx->pipeline.discards && tsr_renders_pixels(ctx) && tsr_should_render(ctx);
}

static void clear_targets(struct tsr_context *ctx, const struct tsr_targets *targets,
                          const struct request *request)
{
    const struct tsr_pipeline_state *state = &ctx->pipeline;
    bool clears_stencil = (request->aspects & TSR_ASPECT_STENCIL) && targets->stencil.image;
    struct tsr_clear clear = {
        .area = tsr_scissor_rect(ctx, targets->width, targets->height),
        .color = request->color,
        .clears_depth =
            (request->aspects & TSR_ASPECT_DEPTH) && targets->depth.image && state->depth.writes,
        .depth = TSR_CLAMP(request->depth, 0, 1),
        .stencil_mask = clears_stencil ? state->stencil.sides[TSR_FRONT].write_mask : 0,
        .stencil = request->stencil,
    };

    for (unsigned i = 0; i < TSR_MAX_DRAW_BUFFERS; i++) {
        unsigned draw_buffer = targets->broadcasts_color ? 0 : i;

        if (targets->color[i].image && (request->draw_buffers >> draw_buffer & 1))
            clear.color_masks[i] = tsr_color_write_mask(ctx, draw_buffer);
    }
    if (!clear.area.width || !clear.area.height)
        return;
    tsr_note_targets(ctx, targets, clear.area);
    if (!tsr_pipe_clear(ctx->pipe, targets, &clear))
        tsr_out_of_memory(ctx);
}

void tsr_Clear(struct tsr_context *ctx, GLbitfield mask)
{
    GLbitfield known = GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT |
                       (ctx->api == TSR_API_COMPATIBILITY ? GL_ACCUM_BUFFER_BIT : 0);
    struct request request = {
        .draw_buffers = mask & GL_COLOR_BUFFER_BIT ? ~0u : 0,
        .aspects = tsr_aspects_of(mask),
        .color = ctx->pipeline.color.clear,
        .depth = ctx->pipeline.depth.clear,
        .stencil = ctx->pipeline.stencil.clear,
    };

    if (mask & ~known) {
        tsr_report_error(ctx, GL_INVALID_VALUE, "the bits %#x name no buffer", mask & ~known);
        return;
    }
    if (!tsr_prepare_draw_framebuffer(ctx) || !clears_take_effect(ctx))
        return;
    clear_targets(ctx, &ctx->draw_state.targets, &request);
    if (mask & GL_ACCUM_BUFFER_BIT)
        tsr_clear_accumulation(ctx);
}

/* Every form takes colour or one other buffer, and `fi` takes only the other. */
static bool check_clear_buffer(struct tsr_context *ctx, GLenum buffer, GLint index, GLenum other)
{
    if (buffer != other && (buffer != GL_COLOR || other == GL_DEPTH_STENCIL))
        return tsr_reject_enum(ctx, "buffer for this type", buffer);
    if (index < 0 || index >= (buffer == GL_COLOR ? TSR_MAX_DRAW_BUFFERS : 1))
        return tsr_reject(ctx, GL_INVALID_VALUE, "%s has no draw buffer %d", TSR_ENUM(buffer),
                          index);
    return true;
}

/* `values` holds four words for colour, one for depth or stencil, or one for each of those. */
static void clear_buffer(struct tsr_context *ctx, struct tsr_framebuffer *framebuffer,
                         GLenum buffer, GLint index, GLenum other, const void *values)
{
    struct request request = { 0 };
    struct tsr_targets targets;

    if (!framebuffer || !check_clear_buffer(ctx, buffer, index, other) || !values)
        return;
    if (buffer == GL_COLOR) {
        request.draw_buffers = 1u << index;
        memcpy(&request.color, values, sizeof request.color);
    }
    if (buffer == GL_DEPTH || buffer == GL_DEPTH_STENCIL) {
        request.aspects |= TSR_ASPECT_DEPTH;
        memcpy(&request.depth, values, sizeof request.depth);
    }
    if (buffer == GL_STENCIL || buffer == GL_DEPTH_STENCIL) {
        request.aspects |= TSR_ASPECT_STENCIL;
        request.stencil = ((const GLint *)values)[buffer == GL_DEPTH_STENCIL];
    }
    if (tsr_derive_targets(ctx, framebuffer, &targets) && clears_take_effect(ctx))
        clear_targets(ctx, &targets, &request);
}

static void clear_depth_stencil(struct tsr_context *ctx, struct tsr_framebuffer *framebuffer,
                                GLenum buffer, GLint index, GLfloat depth, GLint stencil)
{
    union tsr_color values = { .f = { depth } };

    values.i[1] = stencil;
    clear_buffer(ctx, framebuffer, buffer, index, GL_DEPTH_STENCIL, &values);
}

static struct tsr_framebuffer *named(struct tsr_context *ctx, GLuint name)
{
    return tsr_named_framebuffer(ctx, name, GL_DRAW_FRAMEBUFFER);
}

void tsr_ClearBufferiv(struct tsr_context *ctx, GLenum buffer, GLint drawbuffer, const GLint *value)
{
    clear_buffer(ctx, ctx->framebuffers.draw, buffer, drawbuffer, GL_STENCIL, value);
}

void tsr_ClearBufferuiv(struct tsr_context *ctx, GLenum buffer, GLint drawbuffer,
                        const GLuint *value)
{
    clear_buffer(ctx, ctx->framebuffers.draw, buffer, drawbuffer, GL_COLOR, value);
}

void tsr_ClearBufferfv(struct tsr_context *ctx, GLenum buffer, GLint drawbuffer,
                       const GLfloat *value)
{
    clear_buffer(ctx, ctx->framebuffers.draw, buffer, drawbuffer, GL_DEPTH, value);
}

void tsr_ClearBufferfi(struct tsr_context *ctx, GLenum buffer, GLint drawbuffer, GLfloat depth,
                       GLint stencil)
{
    clear_depth_stencil(ctx, ctx->framebuffers.draw, buffer, drawbuffer, depth, stencil);
}

void tsr_ClearNamedFramebufferiv(struct tsr_context *ctx, GLuint framebuffer, GLenum buffer,
                                 GLint drawbuffer, const GLint *value)
{
    clear_buffer(ctx, named(ctx, framebuffer), buffer, drawbuffer, GL_STENCIL, value);
}

void tsr_ClearNamedFramebufferuiv(struct tsr_context *ctx, GLuint framebuffer, GLenum buffer,
                                  GLint drawbuffer, const GLuint *value)
{
    clear_buffer(ctx, named(ctx, framebuffer), buffer, drawbuffer, GL_COLOR, value);
}

void tsr_ClearNamedFramebufferfv(struct tsr_context *ctx, GLuint framebuffer, GLenum buffer,
                                 GLint drawbuffer, const GLfloat *value)
{
    clear_buffer(ctx, named(ctx, framebuffer), buffer, drawbuffer, GL_DEPTH, value);
}

void tsr_ClearNamedFramebufferfi(struct tsr_context *ctx, GLuint framebuffer, GLenum buffer,
                                 GLint drawbuffer, GLfloat depth, GLint stencil)
{
    clear_depth_stencil(ctx, named(ctx, framebuffer), buffer, drawbuffer, depth, stencil);
}
