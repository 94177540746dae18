/* The commands that take one bit to a pixel: glBitmap, and the polygon stipple. */
#include <math.h>

#include "main/framebuffer/framebuffer.h"
#include "main/legacy/pixels/rectangles.h"
#include "main/pixel/pixel.h"

enum { STIPPLE_SIZE = 32, BITS_AT_ONCE = 4096 };

/* A position meant to be whole often comes out of the transformation a little below it. */
#define POSITION_SLACK 1e-4

static struct tsr_client_image bitmap_image(int width, int height, const void *pointer)
{
    return (struct tsr_client_image){ tsr_bitmap_coding(), 2, { width, height, 1 }, pointer };
}

static void add_runs(struct tsr_rectangles *rectangles, const uint8_t *bits, int count, int x,
                     int y)
{
    for (int start = 0, end; start < count; start = end + 1) {
        for (end = start; end < count && bits[end];)
            end++;
        if (end > start)
            tsr_add_rectangle(rectangles, (struct tsr_rect){ x + start, y, end - start, 1 });
    }
}

/* The area is in the window, and the bits start at its corner. */
static void draw_bits(struct tsr_rectangles *rectangles, struct tsr_pixels bits,
                      struct tsr_rect area)
{
    int width = TSR_MIN(area.width, BITS_AT_ONCE), height = BITS_AT_ONCE / width;
    uint8_t bytes[BITS_AT_ONCE];
    struct tsr_pixels unpacked = tsr_plain_pixels(TSR_FORMAT_S8, bytes, width);

    for (int y = 0; y < area.height; y += height) {
        for (int x = 0; x < area.width; x += width) {
            struct tsr_pixels piece = tsr_offset_pixels(bits, x, y, 0);
            struct tsr_extent extent = { TSR_MIN(width, area.width - x),
                                         TSR_MIN(height, area.height - y), 1 };

            tsr_convert_pixels(&unpacked, &piece, extent, &(struct tsr_conversion){ 0 });
            for (int row = 0; row < extent.height; row++)
                add_runs(rectangles, bytes + row * width, extent.width, area.x + x,
                         area.y + y + row);
        }
    }
}

/* The part of `length` pixels from `start` that lies in a range of the window. */
static bool clip_axis(double start, int length, int *first, int *count)
{
    double low = fmax(start, *first), high = fmin(start + length, *first + *count);

    if (isnan(start) || low >= high)
        return false;
    *first = (int)low;
    *count = (int)(high - low);
    return true;
}

static void draw_bitmap(struct tsr_context *ctx, struct tsr_pixels bits, struct tsr_extent extent,
                        float x_origin, float y_origin)
{
    const float *raster = ctx->legacy.raster.vertex.window;
    double x = floor(raster[0] + POSITION_SLACK - x_origin);
    double y = floor(raster[1] + POSITION_SLACK - y_origin);
    struct tsr_rect area = tsr_scissored_area(ctx);
    struct tsr_rectangles rectangles;

    if (clip_axis(x, extent.width, &area.x, &area.width) &&
        clip_axis(y, extent.height, &area.y, &area.height) &&
        tsr_begin_rectangles(ctx, &rectangles, TSR_IMAGE_UNUSED)) {
        draw_bits(&rectangles, tsr_offset_pixels(bits, (int)(area.x - x), (int)(area.y - y), 0),
                  area);
        tsr_flush_rectangles(&rectangles);
    }
}

void tsr_Bitmap(struct tsr_context *ctx, GLsizei width, GLsizei height, GLfloat xorig,
                GLfloat yorig, GLfloat xmove, GLfloat ymove, const GLubyte *bitmap)
{
    struct tsr_client_image image = bitmap_image(width, height, bitmap);
    struct tsr_raster_group *raster = &ctx->legacy.raster;
    struct tsr_pixels bits;

    if (!tsr_check_pixel_size(ctx, width, height) || !tsr_prepare_draw_framebuffer(ctx) ||
        !tsr_locate_unpack(ctx, &image, &bits))
        return;
    if (tsr_prepare_pixels(ctx, GL_BITMAP_TOKEN) && bits.origin)
        draw_bitmap(ctx, bits, image.extent, xorig, yorig);
    if (raster->valid) {
        raster->vertex.window[0] += xmove;
        raster->vertex.window[1] += ymove;
    }
}

void tsr_PolygonStipple(struct tsr_context *ctx, const GLubyte *mask)
{
    struct tsr_client_image image = bitmap_image(STIPPLE_SIZE, STIPPLE_SIZE, mask);
    uint8_t bytes[STIPPLE_SIZE][STIPPLE_SIZE];
    struct tsr_pixels bits, unpacked = tsr_plain_pixels(TSR_FORMAT_S8, bytes, STIPPLE_SIZE);

    if (!tsr_locate_unpack(ctx, &image, &bits) || !bits.origin)
        return;
    tsr_convert_pixels(&unpacked, &bits, image.extent, &(struct tsr_conversion){ 0 });
    for (int y = 0; y < STIPPLE_SIZE; y++) {
        uint32_t row = 0;

        for (int x = 0; x < STIPPLE_SIZE; x++)
            row |= (uint32_t)bytes[y][x] << x;
        ctx->pipeline.polygon_stipple[y] = row;
    }
    ctx->dirty |= TSR_DIRTY_RASTERIZATION;
}

static void get_stipple(struct tsr_context *ctx, GLint64 size_limit, GLubyte *mask)
{
    struct tsr_client_image image = bitmap_image(STIPPLE_SIZE, STIPPLE_SIZE, mask);
    uint8_t bytes[STIPPLE_SIZE][STIPPLE_SIZE];
    struct tsr_pixels bits, unpacked = tsr_plain_pixels(TSR_FORMAT_S8, bytes, STIPPLE_SIZE);

    if (!tsr_locate_pack(ctx, &image, size_limit, &bits) || !bits.origin)
        return;
    for (int y = 0; y < STIPPLE_SIZE; y++) {
        for (int x = 0; x < STIPPLE_SIZE; x++)
            bytes[y][x] = ctx->pipeline.polygon_stipple[y] >> x & 1;
    }
    tsr_convert_pixels(&bits, &unpacked, image.extent, &(struct tsr_conversion){ 0 });
}

void tsr_GetPolygonStipple(struct tsr_context *ctx, GLubyte *mask)
{
    get_stipple(ctx, TSR_UNLIMITED, mask);
}

void tsr_GetnPolygonStipple(struct tsr_context *ctx, GLsizei bufSize, GLubyte *pattern)
{
    get_stipple(ctx, bufSize, pattern);
}
