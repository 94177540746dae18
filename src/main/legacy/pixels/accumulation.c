/* The accumulation buffer. Its operations run on the calling thread, a piece of a row at a time. */
#include "formats/pixels.h"
#include "main/core/context.h"
#include "main/framebuffer/framebuffer.h"
#include "main/legacy/legacy.h"
#include "main/legacy/pixels/own_draw.h"
#include "main/query/query.h"
#include "texstore/convert.h"

enum { PIECE = 256 };

struct piece {
    int x, y, length;
    float rgba[PIECE * 4];
};

void tsr_ClearAccum(struct tsr_context *ctx, GLfloat red, GLfloat green, GLfloat blue,
                    GLfloat alpha)
{
    const float given[4] = { red, green, blue, alpha };

    for (int i = 0; i < 4; i++)
        ctx->legacy.accumulation_clear[i] = TSR_CLAMP(given[i], -1, 1);
}

void tsr_clear_accumulation(struct tsr_context *ctx)
{
    struct tsr_image *image = tsr_accumulation_image(ctx);
    struct tsr_rect area = tsr_scissored_area(ctx);
    uint8_t texel[TSR_MAX_TEXEL_BYTES];
    struct tsr_pixels pixels;

    if (!image || area.width == 0 || area.height == 0)
        return;
    pixels = tsr_image_pixels(image, image->format, area.x, area.y, 0);
    tsr_pack_float(tsr_format_info(image->format), texel, ctx->legacy.accumulation_clear, 1, false);
    tsr_fill_pixels(&pixels, texel, (struct tsr_extent){ area.width, area.height, 1 });
}

static uint8_t *texels_of(const struct tsr_target *target, const struct piece *piece)
{
    return tsr_image_address(target->image, piece->x, piece->y, target->first_layer);
}

static void return_to(const struct tsr_target *target, const bool mask[4],
                      const struct piece *piece)
{
    const struct tsr_format_info *layout = tsr_format_info(target->format);
    float merged[PIECE * 4];

    for (int sample = 0; sample < target->image->samples; sample++) {
        uint8_t *texels = texels_of(target, piece) + sample * target->image->sample_pitch;

        tsr_unpack_float(layout, merged, texels, piece->length, false);
        for (int i = 0; i < 4 * piece->length; i++) {
            if (mask[i % 4])
                merged[i] = piece->rgba[i];
        }
        tsr_pack_float(layout, texels, merged, piece->length, false);
    }
}

static void return_piece(struct tsr_context *ctx, const struct piece *piece)
{
    const struct tsr_target *targets = ctx->draw_state.targets.color;

    for (int i = 0; i < TSR_MAX_DRAW_BUFFERS; i++) {
        if (targets[i].image)
            return_to(&targets[i], ctx->pipeline.color.masks[i], piece);
    }
}

/* Every operation is: accumulated * keep + colour * take + add. */
struct operation {
    float keep, take, add;
    bool returns;
    struct tsr_target accumulation;
    struct tsr_read_source source; /* without an image, if no colour is taken */
};

static void operate(struct tsr_context *ctx, const struct operation *operation, struct piece *piece)
{
    const struct tsr_format_info *layout = tsr_format_info(operation->accumulation.format);
    const struct tsr_target *source = &operation->source.attached.target;
    uint8_t *texels = texels_of(&operation->accumulation, piece);
    float colors[PIECE * 4] = { 0 };

    tsr_unpack_float(layout, piece->rgba, texels, piece->length, false);
    if (source->image)
        tsr_unpack_float(tsr_format_info(source->format), colors, texels_of(source, piece),
                         piece->length, false);
    for (int i = 0; i < 4 * piece->length; i++)
        piece->rgba[i] =
            piece->rgba[i] * operation->keep + colors[i] * operation->take + operation->add;
    if (operation->returns)
        return_piece(ctx, piece);
    else
        tsr_pack_float(layout, texels, piece->rgba, piece->length, false);
}

static void claim_draw_buffers(struct tsr_context *ctx, struct tsr_rect area)
{
    for (int i = 0; i < TSR_MAX_DRAW_BUFFERS; i++) {
        const struct tsr_target *target = &ctx->draw_state.targets.color[i];

        if (target->image)
            tsr_claim_area(ctx, target, area);
    }
}

static void run(struct tsr_context *ctx, const struct operation *operation)
{
    struct tsr_rect area = tsr_scissored_area(ctx);
    int right = area.x + area.width, top = area.y + area.height;
    struct piece piece;

    if (operation->source.attached.target.image) {
        right = TSR_MIN(right, operation->source.width);
        top = TSR_MIN(top, operation->source.height);
    }
    if (operation->returns)
        claim_draw_buffers(ctx, area);
    for (piece.y = area.y; piece.y < top; piece.y++) {
        for (piece.x = area.x; piece.x < right; piece.x += PIECE) {
            piece.length = TSR_MIN(PIECE, right - piece.x);
            operate(ctx, operation, &piece);
        }
    }
}

static bool check_accum(struct tsr_context *ctx, GLenum op)
{
    if (op < GL_ACCUM || op > GL_ADD)
        return tsr_reject_enum(ctx, "op", op);
    if (!tsr_prepare_draw_framebuffer(ctx))
        return false;
    if (!tsr_accumulation_image(ctx))
        return tsr_reject(ctx, GL_INVALID_OPERATION, "there is no accumulation buffer");
    if (ctx->framebuffers.read != ctx->framebuffers.window_read)
        return tsr_reject(ctx, GL_INVALID_OPERATION, "the read and draw framebuffers differ");
    return true;
}

void tsr_Accum(struct tsr_context *ctx, GLenum op, GLfloat value)
{
    bool takes = op == GL_ACCUM || op == GL_LOAD;
    struct operation operation = {
        .keep = op == GL_MULT || op == GL_RETURN ? value : (float)(op != GL_LOAD),
        .take = takes ? value : 0,
        .add = op == GL_ADD ? value : 0,
        .returns = op == GL_RETURN,
    };

    if (!check_accum(ctx, op) ||
        (takes && !tsr_prepare_read(ctx, TSR_ASPECT_COLOR, &operation.source)))
        return;
    operation.accumulation.image = tsr_accumulation_image(ctx);
    operation.accumulation.format = operation.accumulation.image->format;
    if (tsr_renders_pixels(ctx) && !ctx->pipeline.discards && tsr_should_render(ctx))
        run(ctx, &operation);
}
