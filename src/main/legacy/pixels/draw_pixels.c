/* glDrawPixels and glCopyPixels. */
#include "main/legacy/pixels/image.h"
#include "main/legacy/pixels/rectangles.h"
#include "main/pixel/pixel.h"
#include "main/pixel/read.h"

static unsigned aspects_of(enum tsr_pixel_kind kind)
{
    if (kind == TSR_PIXELS_DEPTH_STENCIL)
        return TSR_ASPECT_DEPTH | TSR_ASPECT_STENCIL;
    if (kind == TSR_PIXELS_DEPTH)
        return TSR_ASPECT_DEPTH;
    return kind == TSR_PIXELS_STENCIL ? TSR_ASPECT_STENCIL : TSR_ASPECT_COLOR;
}

static bool check_destination(struct tsr_context *ctx, unsigned aspects)
{
    const struct tsr_targets *targets = &ctx->draw_state.targets;

    if (!tsr_prepare_pixels(ctx))
        return false;
    if (aspects & TSR_ASPECT_DEPTH && !targets->depth.image)
        return tsr_reject(ctx, GL_INVALID_OPERATION, "the draw framebuffer has no depth buffer");
    if (aspects & TSR_ASPECT_STENCIL && !targets->stencil.image)
        return tsr_reject(ctx, GL_INVALID_OPERATION, "the draw framebuffer has no stencil buffer");
    return true;
}

/* This comes before the check of the type, since it holds for every type. */
static bool check_not_integer(struct tsr_context *ctx, GLenum format)
{
    struct tsr_pixel_coding coding;

    if (tsr_find_pixel_coding(ctx, format, GL_INT, &coding) == GL_NO_ERROR &&
        coding.kind == TSR_PIXELS_INTEGER)
        return tsr_reject(ctx, GL_INVALID_OPERATION, "integer colours cannot become fragments");
    return true;
}

void tsr_DrawPixels(struct tsr_context *ctx, GLsizei width, GLsizei height, GLenum format,
                    GLenum type, const void *pixels)
{
    struct tsr_client_image image = { .dimensions = 2, { width, height, 1 }, pixels };
    struct tsr_pixels located;

    if (tsr_check_width_and_height(ctx, width, height) && check_not_integer(ctx, format) &&
        tsr_check_pixel_coding(ctx, format, type, &image.coding) &&
        check_destination(ctx, aspects_of(image.coding.kind)) &&
        tsr_locate_unpack(ctx, &image, &located) && tsr_makes_fragments(ctx, GL_DRAW_PIXEL_TOKEN) &&
        located.origin)
        tsr_draw_image(ctx, aspects_of(image.coding.kind), &located,
                       (struct tsr_rect){ 0, 0, width, height });
}

/* Cuts a range down to what lies between 0 and `limit`. */
static void clip_range(int *start, int *length, int limit)
{
    int64_t end = TSR_MIN((int64_t)*start + *length, limit);

    *start = TSR_MAX(*start, 0);
    *length = (int)TSR_MAX(end - *start, 0);
}

/* The pixels go through a copy, since the two rectangles may overlap. */
static void copy_area(struct tsr_context *ctx, unsigned aspects,
                      const struct tsr_read_buffers *buffers, struct tsr_rect wanted)
{
    const struct tsr_read_source *source = buffers->sources;
    bool merges = buffers->count > 1;
    enum tsr_format format = merges ? TSR_FORMAT_Z32F_S8X24 : source->attached.target.format;
    struct tsr_rect area = wanted;
    struct tsr_image *copy;
    struct tsr_pixels pixels;

    clip_range(&area.x, &area.width, source->width);
    clip_range(&area.y, &area.height, source->height);
    if (area.width == 0 || area.height == 0)
        return;
    copy = tsr_image_create(format, area.width, area.height, 1, 1,
                            merges ? TSR_FILL_ZERO : TSR_FILL_LATER);
    if (!copy) {
        tsr_out_of_memory(ctx);
        return;
    }
    pixels = tsr_image_pixels(copy, format, 0, 0, 0);
    tsr_read_area(&pixels, buffers, area, &(struct tsr_conversion){ 0 });
    tsr_draw_image(
        ctx, aspects, &pixels,
        (struct tsr_rect){ area.x - wanted.x, area.y - wanted.y, area.width, area.height });
    tsr_image_unref(copy);
}

static bool find_copied_kind(struct tsr_context *ctx, GLenum type, enum tsr_pixel_kind *kind)
{
    static const struct {
        GLenum type;
        enum tsr_pixel_kind kind;
    } kinds[] = {
        { GL_COLOR, TSR_PIXELS_COLOR },
        { GL_DEPTH, TSR_PIXELS_DEPTH },
        { GL_STENCIL, TSR_PIXELS_STENCIL },
        { GL_DEPTH_STENCIL, TSR_PIXELS_DEPTH_STENCIL },
    };

    for (size_t i = 0; i < TSR_COUNT(kinds); i++) {
        if (kinds[i].type == type) {
            *kind = kinds[i].kind;
            return true;
        }
    }
    return tsr_reject_enum(ctx, "type", type);
}

void tsr_CopyPixels(struct tsr_context *ctx, GLint x, GLint y, GLsizei width, GLsizei height,
                    GLenum type)
{
    struct tsr_read_buffers buffers;
    enum tsr_pixel_kind kind;

    if (tsr_check_width_and_height(ctx, width, height) && find_copied_kind(ctx, type, &kind) &&
        tsr_find_read_buffers(ctx, kind, &buffers) && check_destination(ctx, aspects_of(kind)) &&
        tsr_makes_fragments(ctx, GL_COPY_PIXEL_TOKEN))
        copy_area(ctx, aspects_of(kind), &buffers, (struct tsr_rect){ x, y, width, height });
}
