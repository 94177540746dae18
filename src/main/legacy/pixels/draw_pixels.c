/* glDrawPixels and glCopyPixels. */
#include "main/framebuffer/framebuffer.h"
#include "main/legacy/pixels/image.h"
#include "main/legacy/pixels/rectangles.h"
#include "main/pixel/pixel.h"

enum { DEPTH_AND_STENCIL = TSR_ASPECT_DEPTH | TSR_ASPECT_STENCIL };

static unsigned aspects_of(enum tsr_pixel_kind kind)
{
    if (kind == TSR_PIXELS_DEPTH_STENCIL)
        return DEPTH_AND_STENCIL;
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

static bool check_not_integer(struct tsr_context *ctx, bool is_integer)
{
    if (is_integer)
        return tsr_reject(ctx, GL_INVALID_OPERATION, "integer colours cannot become fragments");
    return true;
}

static bool is_integer_format(const struct tsr_context *ctx, GLenum format)
{
    struct tsr_pixel_coding coding;

    return tsr_find_pixel_coding(ctx, format, GL_INT, &coding) == GL_NO_ERROR &&
           coding.kind == TSR_PIXELS_INTEGER;
}

void tsr_DrawPixels(struct tsr_context *ctx, GLsizei width, GLsizei height, GLenum format,
                    GLenum type, const void *pixels)
{
    struct tsr_client_image image = { .dimensions = 2, { width, height, 1 }, pixels };
    struct tsr_pixels located;

    if (tsr_check_pixel_size(ctx, width, height) &&
        check_not_integer(ctx, is_integer_format(ctx, format)) &&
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

static void read_into(const struct tsr_pixels *copy, const struct tsr_read_source *source,
                      struct tsr_rect area)
{
    const struct tsr_target *target = &source->attached.target;
    struct tsr_pixels from =
        tsr_image_pixels(target->image, target->format, area.x, area.y, target->first_layer);

    tsr_convert_pixels(copy, &from, (struct tsr_extent){ area.width, area.height, 1 },
                       &(struct tsr_conversion){ 0 });
}

/* The pixels go through a copy, since the two rectangles may overlap. */
static void copy_area(struct tsr_context *ctx, unsigned aspects,
                      const struct tsr_read_source *sources, int count, struct tsr_rect wanted)
{
    enum tsr_format format = count > 1 ? TSR_FORMAT_Z32F_S8X24 : sources->attached.target.format;
    struct tsr_rect area = wanted;
    struct tsr_image *copy;
    struct tsr_pixels pixels;

    clip_range(&area.x, &area.width, sources->width);
    clip_range(&area.y, &area.height, sources->height);
    if (area.width == 0 || area.height == 0)
        return;
    copy = tsr_image_create(format, area.width, area.height, 1, 1,
                            count > 1 ? TSR_FILL_ZERO : TSR_FILL_LATER);
    if (!copy) {
        tsr_out_of_memory(ctx);
        return;
    }
    pixels = tsr_image_pixels(copy, format, 0, 0, 0);
    for (int i = 0; i < count; i++)
        read_into(&pixels, &sources[i], area);
    tsr_draw_image(
        ctx, aspects, &pixels,
        (struct tsr_rect){ area.x - wanted.x, area.y - wanted.y, area.width, area.height });
    tsr_image_unref(copy);
}

static unsigned aspects_named(GLenum type)
{
    if (type == GL_DEPTH_STENCIL)
        return DEPTH_AND_STENCIL;
    return type >= GL_COLOR && type <= GL_STENCIL ? 1u << (type - GL_COLOR) : 0;
}

void tsr_CopyPixels(struct tsr_context *ctx, GLint x, GLint y, GLsizei width, GLsizei height,
                    GLenum type)
{
    unsigned aspects = aspects_named(type);
    struct tsr_read_source sources[2];
    int count = 0;

    if (!tsr_check_pixel_size(ctx, width, height))
        return;
    if (!aspects) {
        tsr_reject_enum(ctx, "type", type);
        return;
    }
    for (unsigned left = aspects; left; left &= left - 1) {
        if (!tsr_prepare_read(ctx, left & -left, &sources[count++]))
            return;
    }
    if (check_not_integer(ctx, tsr_format_is_integer(sources->attached.target.format)) &&
        check_destination(ctx, aspects) && tsr_makes_fragments(ctx, GL_COPY_PIXEL_TOKEN))
        copy_area(ctx, aspects, sources, count, (struct tsr_rect){ x, y, width, height });
}
