#include "main/legacy/pixels/glyph.h"

#include <string.h>

#include "main/device/traffic.h"
#include "main/framebuffer/framebuffer.h"
#include "main/legacy/pixels/rectangles.h"

static bool replaces_if_opaque(const struct tsr_blend_equation *equation)
{
    return equation->op == TSR_BLEND_ADD &&
           (equation->source == TSR_BLEND_SOURCE_ALPHA || equation->source == TSR_BLEND_ONE) &&
           equation->target == TSR_BLEND_ONE_MINUS + TSR_BLEND_SOURCE_ALPHA;
}

bool tsr_can_draw_as_glyph(const struct tsr_context *ctx, struct tsr_extent extent)
{
    const struct tsr_targets *targets = &ctx->draw_state.targets;
    const struct tsr_target_blend *blend = &ctx->draw_state.output.targets[0];

    if (extent.width > TSR_CLEAR_STIPPLE_SIZE || extent.height > TSR_CLEAR_STIPPLE_SIZE ||
        !tsr_passes_colors_through(ctx) || targets->layers > 1 ||
        tsr_format_info(targets->color[0].format)->type != TSR_CHANNEL_UNORM)
        return false;
    return !blend->enabled ||
           (ctx->legacy.raster.vertex.color[3] == 1 && replaces_if_opaque(&blend->color) &&
            replaces_if_opaque(&blend->alpha));
}

static uint8_t reverse_bits(uint8_t byte)
{
    byte = byte >> 4 | byte << 4;
    byte = (byte >> 2 & 0x33) | (byte & 0x33) << 2;
    return (byte >> 1 & 0x55) | (byte & 0x55) << 1;
}

/* The first pixel is the lowest bit. Those beyond the width are arbitrary. */
static uint32_t read_row(const struct tsr_pixels *bits, int y, int width)
{
    const uint8_t *bytes = bits->origin + y * bits->row_pitch;
    uint64_t row = 0;

    for (int i = 0; 8 * i < bits->x + width; i++)
        row |= (uint64_t)(bits->lsb_first ? bytes[i] : reverse_bits(bytes[i])) << 8 * i;
    return row >> bits->x;
}

void tsr_draw_glyph(struct tsr_context *ctx, const struct tsr_pixels *bits, struct tsr_rect area)
{
    const struct tsr_targets *targets = &ctx->draw_state.targets;
    struct tsr_rect allowed = tsr_scissored_area(ctx);
    int x = TSR_MAX(area.x, allowed.x), y = TSR_MAX(area.y, allowed.y);
    uint32_t rows[TSR_CLEAR_STIPPLE_SIZE];
    struct tsr_clear clear = {
        .area = { x, y, TSR_MIN(area.x + area.width, allowed.x + allowed.width) - x,
                  TSR_MIN(area.y + area.height, allowed.y + allowed.height) - y },
        .color_masks = { 0xf },
        .stipple = rows,
    };

    if (clear.area.width <= 0 || clear.area.height <= 0)
        return;
    for (int i = 0; i < clear.area.height; i++)
        rows[i] = read_row(bits, y - area.y + i, area.width) >> (x - area.x);
    memcpy(clear.color.f, ctx->legacy.raster.vertex.color, sizeof clear.color.f);
    tsr_note_target(ctx, &targets->color[0], clear.area);
    if (!tsr_pipe_clear(ctx->pipe, targets, &clear))
        tsr_out_of_memory(ctx);
}
