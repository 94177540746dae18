/* The commands that take one bit to a pixel: glBitmap, and the polygon stipple. */
#include "main/legacy/pixels/image.h"
#include "main/legacy/pixels/rectangles.h"
#include "main/pixel/pixel.h"

enum { STIPPLE_SIZE = 32 };

static struct tsr_client_image bitmap_image(int width, int height, const void *pointer)
{
    return (struct tsr_client_image){ tsr_bitmap_coding(), 2, { width, height, 1 }, pointer };
}

void tsr_Bitmap(struct tsr_context *ctx, GLsizei width, GLsizei height, GLfloat xorig,
                GLfloat yorig, GLfloat xmove, GLfloat ymove, const GLubyte *bitmap)
{
    struct tsr_client_image image = bitmap_image(width, height, bitmap);
    struct tsr_raster_group *raster = &ctx->legacy.raster;
    struct tsr_pixels bits;

    if (!tsr_check_width_and_height(ctx, width, height) || !tsr_prepare_pixels(ctx) ||
        !tsr_locate_unpack(ctx, &image, &bits))
        return;
    if (tsr_makes_fragments(ctx, GL_BITMAP_TOKEN) && bits.origin)
        tsr_draw_bitmap(ctx, &bits, image.extent, xorig, yorig);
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
