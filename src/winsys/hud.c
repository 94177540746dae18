#include "winsys/hud.h"

#include <stdio.h>
#include <string.h>

#include "formats/pixels.h"
#include "util/clock.h"
#include "util/macros.h"
#include "util/settings.h"

enum { MICROSECONDS_PER_SECOND = 1000000, PERIOD = MICROSECONDS_PER_SECOND / 2 };

/* In dots. A cell has a gap to the left of its glyph and above it. */
enum { GLYPH_WIDTH = 3, GLYPH_HEIGHT = 5, CELL_WIDTH = 4, CELL_HEIGHT = 6 };
enum { PIXELS_PER_DOT = 3, COLUMNS = 11 };

/* Each octal digit is a row, from the top. */
static const uint16_t glyphs[128] = {
    ['0'] = 075557, ['1'] = 026227, ['2'] = 071747, ['3'] = 071717, ['4'] = 055711,
    ['5'] = 074717, ['6'] = 074757, ['7'] = 071122, ['8'] = 075757, ['9'] = 075717,
    ['.'] = 000002, ['-'] = 000700, ['%'] = 051245, ['F'] = 074644, ['H'] = 055755,
    ['I'] = 072227, ['P'] = 065644, ['S'] = 034216, ['T'] = 072222,
};

bool tsr_hud_is_wanted(void)
{
    return tsr_setting_number("TESSERA_HUD", 0, 1, 0);
}

/* In whole numbers, since %f would follow the host's locale. */
static void write_ratio(char *line, const char *label, uint64_t count, uint64_t per,
                        const char *unit)
{
    if (per == 0) {
        snprintf(line, TSR_HUD_LINE_SIZE, "%s -", label);
        return;
    }

    unsigned tenths = TSR_MIN(count * 10 / per, 999999);

    snprintf(line, TSR_HUD_LINE_SIZE, "%s %u.%u%s", label, tenths / 10, tenths % 10, unit);
}

static void start_period(struct tsr_hud *hud, int64_t now, struct tsr_brick_counts bricks)
{
    hud->period_start = now;
    hud->frames = 0;
    hud->bricks_before = bricks;
}

static void count_frame(struct tsr_hud *hud)
{
    int64_t now = tsr_clock_nanoseconds() / 1000;

    if (hud->period_start)
        hud->frames++;
    else
        start_period(hud, now, tsr_brick_cache_counts());

    int64_t elapsed = now - hud->period_start;

    /* Until the first period is over, the figures so far are better than none. */
    if (elapsed < PERIOD && hud->has_whole_period)
        return;

    struct tsr_brick_counts bricks = tsr_brick_cache_counts();
    uint64_t lookups = bricks.lookups - hud->bricks_before.lookups;
    uint64_t misses = TSR_MIN(bricks.misses - hud->bricks_before.misses, lookups);

    write_ratio(hud->text[0], "FPS", (uint64_t)hud->frames * MICROSECONDS_PER_SECOND, elapsed, "");
    write_ratio(hud->text[1], "HIT", (lookups - misses) * 100, lookups, "%");
    if (elapsed >= PERIOD) {
        start_period(hud, now, bricks);
        hud->has_whole_period = true;
    }
}

static bool is_lit(const struct tsr_hud *hud, int x, int y)
{
    int column = x / CELL_WIDTH, line = y / CELL_HEIGHT;
    int glyph_x = x % CELL_WIDTH - 1, glyph_y = y % CELL_HEIGHT - 1;

    if (glyph_x < 0 || glyph_y < 0 || (size_t)column >= strlen(hud->text[line]))
        return false;

    unsigned glyph = glyphs[(uint8_t)hud->text[line][column]];

    return glyph >> ((GLYPH_HEIGHT - glyph_y) * GLYPH_WIDTH - 1 - glyph_x) & 1;
}

/* The panel is opaque and of one size, so it covers what it left in an image that is reused. */
void tsr_hud_draw(struct tsr_hud *hud, struct tsr_image *frame)
{
    static const float black_and_white[2][4] = { { 0, 0, 0, 1 }, { 1, 1, 1, 1 } };
    const struct tsr_format_info *layout = tsr_format_info(frame->format);
    size_t bytes = layout->block.bytes;
    int width = TSR_MIN((COLUMNS * CELL_WIDTH + 1) * PIXELS_PER_DOT, frame->width);
    int height = TSR_MIN((TSR_HUD_LINES * CELL_HEIGHT + 1) * PIXELS_PER_DOT, frame->height);
    uint8_t inks[sizeof black_and_white];

    count_frame(hud);
    tsr_pack_float(layout, inks, black_and_white[0], 2, false);
    for (int y = 0; y < height; y++) {
        uint8_t *row = tsr_image_address(frame, 0, frame->height - 1 - y, 0);

        for (int x = 0; x < width; x++)
            memcpy(row + x * bytes,
                   inks + is_lit(hud, x / PIXELS_PER_DOT, y / PIXELS_PER_DOT) * bytes, bytes);
    }
}
