#include "main/legacy/pixels/image.h"

#include <math.h>
#include <string.h>

#include "formats/pixels.h"
#include "main/framebuffer/framebuffer.h"
#include "main/legacy/pixels/glyph.h"
#include "main/legacy/pixels/own_draw.h"
#include "main/legacy/pixels/rectangles.h"
#include "texstore/convert.h"

/* Pieces bound the memory for a huge image, and keep interpolated coordinates precise. */
enum { PIECE_SIZE = 1024 };

/* A fragment whose centre lies on the edge between two pixels belongs to the one after the edge. */
#define TIE_BREAKER (1.0 / 256)

/* A position meant to be whole often comes out of the transformation a little below it. */
#define POSITION_SLACK 1e-4

/* Along x or y: pixel n of a piece begins at origin + n * zoom in the window. */
struct axis {
    double origin, zoom;
    int length;    /* of the piece */
    int low, high; /* the fragments that may be drawn */
};

struct piece {
    struct axis x, y;
    struct tsr_image *image;
};

struct job {
    struct tsr_context *ctx;
    unsigned aspects; /* none for a bitmap */
    struct tsr_conversion conversion;
    struct tsr_rectangles rectangles;
};

static int fragment_edge(const struct axis *axis, int pixel)
{
    double edge = ceil(axis->origin + axis->zoom * pixel - 0.5);

    return (int)TSR_CLAMP(edge, axis->low, axis->high);
}

/* The fragments of `count` pixels from `first`: how many there are, and where they start. */
static int cover(const struct axis *axis, int first, int count, int *start)
{
    int one_end = fragment_edge(axis, first), other_end = fragment_edge(axis, first + count);

    *start = TSR_MIN(one_end, other_end);
    return TSR_MAX(one_end, other_end) - *start;
}

static struct tsr_rect covered_area(const struct piece *piece, int x, int y, int width, int height)
{
    struct tsr_rect area;

    area.width = cover(&piece->x, x, width, &area.x);
    area.height = cover(&piece->y, y, height, &area.y);
    return area;
}

static struct tsr_rect piece_area(const struct piece *piece)
{
    return covered_area(piece, 0, 0, piece->x.length, piece->y.length);
}

static double image_coord(const struct axis *axis, double window)
{
    return (window + TIE_BREAKER - axis->origin) / axis->zoom;
}

static int pixel_under(const struct axis *axis, int fragment)
{
    double coord = image_coord(axis, fragment + 0.5);

    return (int)TSR_CLAMP(coord, 0, axis->length - 1);
}

/* One rectangle, whose fragments look their pixels up. */
static void draw_sampled(struct job *job, const struct piece *piece)
{
    struct tsr_corner *corners = tsr_add_rectangle(&job->rectangles, piece_area(piece));
    const struct tsr_texture_binding **bound =
        &job->ctx->draw_state.stages[TSR_STAGE_FRAGMENT].textures[TSR_IMAGE_SAMPLER];
    struct tsr_texture_binding binding = {
        .kind = TSR_TEXTURE_RECTANGLE,
        .format = job->aspects ? piece->image->format : TSR_FORMAT_R8_UNORM,
        .swizzle = { 0, 1, 2, 3 },
        .level_count = 1,
        .levels = { piece->image },
        .layer_count = 1,
        .sampling = { .wrap = { TSR_WRAP_EDGE, TSR_WRAP_EDGE, TSR_WRAP_EDGE },
                      .max_anisotropy = 1 },
    };

    for (int i = 0; i < 4; i++) {
        corners[i].image_coord[0] = (float)image_coord(&piece->x, corners[i].position[0]);
        corners[i].image_coord[1] = (float)image_coord(&piece->y, corners[i].position[1]);
    }
    *bound = &binding;
    job->ctx->changed |= TSR_CHANGED_TEXTURES;
    tsr_flush_rectangles(&job->rectangles);
    *bound = NULL;
}

/* A rectangle for each pixel, which suits any fragment shader. */
static void draw_pixel_by_pixel(struct job *job, const struct piece *piece)
{
    for (int y = 0; y < piece->y.length; y++) {
        for (int x = 0; x < piece->x.length; x++) {
            struct tsr_rect area = covered_area(piece, x, y, 1, 1);
            const uint8_t *texel = tsr_image_address(piece->image, x, y, 0);
            struct tsr_corner *corners;

            if (area.width == 0 || area.height == 0 || (!job->aspects && !*texel))
                continue;
            corners = tsr_add_rectangle(&job->rectangles, area);
            for (int i = 0; i < 4; i++) {
                if (job->aspects == TSR_ASPECT_COLOR)
                    memcpy(corners[i].color, texel, sizeof corners[i].color);
                else if (job->aspects == TSR_ASPECT_DEPTH)
                    memcpy(&corners[i].position[2], texel, sizeof(float));
            }
        }
    }
    tsr_flush_rectangles(&job->rectangles);
}

static void store_texel(const struct job *job, enum tsr_aspect aspect,
                        const struct tsr_format_info *layout, uint8_t *texel, const uint8_t *pixel)
{
    const struct tsr_format_info *source = tsr_format_info(TSR_FORMAT_Z32F_S8X24);
    uint8_t mask = (uint8_t)job->ctx->pipeline.stencil.sides[TSR_FRONT].write_mask, old, stencil;
    float depth;

    if (aspect == TSR_ASPECT_DEPTH) {
        tsr_unpack_depth(source, &depth, pixel, 1);
        tsr_pack_depth(layout, texel, &depth, 1);
    } else {
        tsr_unpack_stencil(source, &stencil, pixel, 1);
        tsr_unpack_stencil(layout, &old, texel, 1);
        stencil = (old & ~mask) | (stencil & mask);
        tsr_pack_stencil(layout, texel, &stencil, 1);
    }
}

/* An image with stencil bypasses the fragment operations, but for the scissor and the masks. */
static void store(const struct job *job, const struct piece *piece, enum tsr_aspect aspect,
                  const struct tsr_target *target)
{
    const struct tsr_format_info *layout = tsr_format_info(target->format);
    struct tsr_rect area = piece_area(piece);

    tsr_claim_area(job->ctx, target, area);
    for (int y = area.y; y < area.y + area.height; y++) {
        for (int x = area.x; x < area.x + area.width; x++) {
            uint8_t *texel = tsr_image_address(target->image, x, y, target->first_layer);
            const uint8_t *pixel = tsr_image_address(piece->image, pixel_under(&piece->x, x),
                                                     pixel_under(&piece->y, y), 0);

            for (int sample = 0; sample < target->image->samples; sample++)
                store_texel(job, aspect, layout, texel + sample * target->image->sample_pitch,
                            pixel);
        }
    }
}

static enum tsr_format piece_format(const struct job *job, const struct tsr_pixel_coding *coding)
{
    const struct tsr_format_info *layout = &coding->layout;
    bool has_bytes = coding->kind == TSR_PIXELS_COLOR && layout->type == TSR_CHANNEL_UNORM &&
                     layout->bits[0] == 8;

    if (!job->aspects)
        return TSR_FORMAT_S8;
    if (job->aspects != TSR_ASPECT_COLOR)
        return job->aspects == TSR_ASPECT_DEPTH ? TSR_FORMAT_Z32F : TSR_FORMAT_Z32F_S8X24;
    if (has_bytes && tsr_can_use_image(job->ctx) &&
        !tsr_transfer_changes_colors(job->conversion.transfer))
        return TSR_FORMAT_RGBA8_UNORM;
    return TSR_FORMAT_RGBA32_FLOAT;
}

static bool draw_piece(struct job *job, struct piece *piece, struct tsr_pixels pixels)
{
    const struct tsr_targets *targets = &job->ctx->draw_state.targets;
    struct tsr_extent extent = { piece->x.length, piece->y.length, 1 };
    enum tsr_format format = piece_format(job, &pixels.coding);
    enum tsr_fill fill = job->aspects & TSR_ASPECT_STENCIL ? TSR_FILL_ZERO : TSR_FILL_LATER;
    struct tsr_pixels converted;

    piece->image = tsr_image_create(format, extent.width, extent.height, 1, 1, fill);
    if (!piece->image)
        return tsr_out_of_memory(job->ctx);
    converted = tsr_image_pixels(piece->image, format, 0, 0, 0);
    tsr_convert_pixels(&converted, &pixels, extent, &job->conversion);
    if (job->aspects & TSR_ASPECT_STENCIL) {
        store(job, piece, TSR_ASPECT_STENCIL, &targets->stencil);
        if (job->aspects & TSR_ASPECT_DEPTH && job->ctx->pipeline.depth.writes)
            store(job, piece, TSR_ASPECT_DEPTH, &targets->depth);
    } else if (tsr_can_use_image(job->ctx)) {
        draw_sampled(job, piece);
    } else {
        draw_pixel_by_pixel(job, piece);
    }
    tsr_image_unref(piece->image);
    return true;
}

/* Narrows the axis of a whole image to the piece that starts at `first`. False if it is unseen. */
static bool cut_axis(const struct axis *whole, int64_t first, struct axis *piece)
{
    int start;

    *piece = *whole;
    piece->origin += whole->zoom * (double)first;
    piece->length = (int)TSR_MIN(PIECE_SIZE, whole->length - first);
    return cover(piece, 0, piece->length, &start) > 0;
}

static void draw_pieces(struct job *job, const struct piece *whole, const struct tsr_pixels *pixels)
{
    struct piece piece;

    for (int64_t y = 0; y < whole->y.length; y += PIECE_SIZE) {
        if (!cut_axis(&whole->y, y, &piece.y))
            continue;
        for (int64_t x = 0; x < whole->x.length; x += PIECE_SIZE) {
            if (cut_axis(&whole->x, x, &piece.x) &&
                !draw_piece(job, &piece, tsr_offset_pixels(*pixels, (int)x, (int)y, 0)))
                return;
        }
    }
}

static enum tsr_image_use image_use(const struct tsr_context *ctx, unsigned aspects)
{
    if (!tsr_can_use_image(ctx))
        return TSR_IMAGE_UNUSED;
    if (!aspects)
        return TSR_IMAGE_GIVES_MASK;
    return aspects == TSR_ASPECT_COLOR ? TSR_IMAGE_GIVES_COLOR : TSR_IMAGE_GIVES_DEPTH;
}

static bool should_write_directly(const struct job *job, const struct piece *whole)
{
    /* Drawing fewer pixels than this costs less than waiting for the drawing before them. */
    enum { WORTH_A_WAIT = 128 * 128 };
    const struct tsr_context *ctx = job->ctx;
    struct tsr_rect area = piece_area(whole);

    if (job->aspects != TSR_ASPECT_COLOR || whole->x.zoom != 1 || fabs(whole->y.zoom) != 1 ||
        !tsr_passes_colors_through(ctx) || ctx->draw_state.output.targets[0].enabled)
        return false;
    return area.width * area.height >= WORTH_A_WAIT ||
           !tsr_pipe_would_wait(ctx->pipe, &ctx->draw_state.targets.color[0].image->resource,
                                TSR_WRITE);
}

static void write_directly(const struct job *job, const struct piece *whole,
                           const struct tsr_pixels *pixels)
{
    const struct tsr_target *target = &job->ctx->draw_state.targets.color[0];
    struct tsr_rect area = piece_area(whole);
    struct tsr_pixels to =
        tsr_image_pixels(target->image, target->format, area.x, area.y, target->first_layer);
    struct tsr_pixels from = tsr_offset_pixels(*pixels, pixel_under(&whole->x, area.x),
                                               pixel_under(&whole->y, area.y), 0);

    if (whole->y.zoom < 0)
        from.row_pitch = -from.row_pitch;
    tsr_claim_area(job->ctx, target, area);
    tsr_convert_pixels(&to, &from, (struct tsr_extent){ area.width, area.height, 1 },
                       &job->conversion);
}

/* `whole` has yet to learn which fragments may be drawn. */
static void draw(struct tsr_context *ctx, unsigned aspects, const struct tsr_pixels *pixels,
                 struct piece whole, struct tsr_conversion conversion)
{
    struct tsr_rect area = tsr_scissored_area(ctx);
    struct job job; /* too large to clear for every glyph */

    job.ctx = ctx;
    job.aspects = aspects;
    job.conversion = conversion;
    whole.x.low = area.x;
    whole.x.high = area.x + area.width;
    whole.y.low = area.y;
    whole.y.high = area.y + area.height;
    area = piece_area(&whole);
    if (area.width == 0 || area.height == 0)
        return;
    if (should_write_directly(&job, &whole))
        write_directly(&job, &whole, pixels);
    else if (aspects & TSR_ASPECT_STENCIL ||
             tsr_begin_rectangles(ctx, &job.rectangles, image_use(ctx, aspects)))
        draw_pieces(&job, &whole, pixels);
}

void tsr_draw_image(struct tsr_context *ctx, unsigned aspects, const struct tsr_pixels *pixels,
                    struct tsr_rect part)
{
    const float *raster = ctx->legacy.raster.vertex.window;
    double x_zoom = ctx->pixel.zoom[0], y_zoom = ctx->pixel.zoom[1];
    struct piece whole = {
        .x = { .origin = raster[0] + x_zoom * part.x, x_zoom, part.width },
        .y = { .origin = raster[1] + y_zoom * part.y, y_zoom, part.height },
    };
    struct tsr_conversion conversion = {
        .transfer = &ctx->pixel.transfer,
        .clamps_color = tsr_clamps_color(ctx, ctx->pipeline.color.clamp_fragment_color),
        .clamps_depth = true,
    };

    draw(ctx, aspects, pixels, whole, conversion);
}

void tsr_draw_bitmap(struct tsr_context *ctx, const struct tsr_pixels *bits,
                     struct tsr_extent extent, float x_origin, float y_origin)
{
    const float *raster = ctx->legacy.raster.vertex.window;
    struct piece whole = {
        .x = { .origin = floor(raster[0] + POSITION_SLACK - x_origin), 1, extent.width },
        .y = { .origin = floor(raster[1] + POSITION_SLACK - y_origin), 1, extent.height },
    };

    if (!tsr_can_draw_as_glyph(ctx, extent))
        draw(ctx, 0, bits, whole, (struct tsr_conversion){ 0 });
    else if (fabs(whole.x.origin) < TSR_MAX_IMAGE_SIZE && fabs(whole.y.origin) < TSR_MAX_IMAGE_SIZE)
        tsr_draw_glyph(ctx, bits,
                       (struct tsr_rect){ (int)whole.x.origin, (int)whole.y.origin, extent.width,
                                          extent.height });
}
