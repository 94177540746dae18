#include "demo/lettering.h"

#include <string.h>

static const char *const captions[CAPTION_ROWS] = {
    [CAPTION_TITLE] = "T E S S E R A", [CAPTION_ETC2] = "ETC2",
    [CAPTION_BC7] = "BPTC BC7",        [CAPTION_BC6H] = "BPTC BC6H",
    [CAPTION_RGTC] = "RGTC BC5",       [CAPTION_S3TC] = "S3TC BC1 FLOOR",
};

/* Each pair of digits is a point on a grid 5 wide and 8 high, where m is the middle column.
 * A space lifts the pen. */
static const char *const glyphs[128] = {
    ['1'] = "163830",
    ['2'] = "07184857550100 0050",
    ['3'] = "07184857554424 445351401001",
    ['5'] = "580805455451401001",
    ['6'] = "48180701104051544505",
    ['7'] = "085820",
    ['A'] = "00m850 1343",
    ['B'] = "00084857554404 4453514000",
    ['C'] = "5748180701104051",
    ['E'] = "58080050 0444",
    ['F'] = "580800 0444",
    ['G'] = "57481807011040515434",
    ['H'] = "0008 5058 0454",
    ['L'] = "080050",
    ['O'] = "180701104051574818",
    ['P'] = "00084857544303",
    ['R'] = "00084857554404 3450",
    ['S'] = "574818070514445351401001",
    ['T'] = "0858 m8m0",
};

#define ROW_WIDTH 112.0f
#define ROW_HEIGHT 14.0f
#define ADVANCE 7.6f
#define GLYPH_WIDTH 5.0f
#define GLYPH_HEIGHT 8.0f

static struct vec grid_point(const char *digits)
{
    return vec(digits[0] == 'm' ? GLYPH_WIDTH / 2 : digits[0] - '0', digits[1] - '0', 0);
}

static float distance_to_glyph(const char *strokes, struct vec point)
{
    float least = INFINITY;

    while (strokes && strokes[2] != '\0') {
        if (strokes[2] == ' ') {
            strokes += 3;
            continue;
        }

        struct vec along = subtract(grid_point(strokes + 2), grid_point(strokes));
        struct vec off = subtract(point, grid_point(strokes));

        off = subtract(off, scale(along, clamp(dot(off, along) / dot(along, along), 0, 1)));
        least = fminf(least, dot(off, off));
        strokes += 2;
    }
    return sqrtf(least);
}

struct vec lettering_pattern(float u, float v)
{
    const char *text = captions[(int)(v * CAPTION_ROWS)];
    int length = text ? (int)strlen(text) : 0;
    float x = (u - 0.5f) * ROW_WIDTH + length * ADVANCE / 2;
    float y = (fraction(v * CAPTION_ROWS) - 0.5f) * ROW_HEIGHT + GLYPH_HEIGHT / 2;
    int index = (int)floorf(x / ADVANCE);

    if (index < 0 || index >= length)
        return vec(0.5f, 0, 0);

    struct vec point = vec(x - index * ADVANCE - (ADVANCE - GLYPH_WIDTH) / 2, y, 0);
    float distance = distance_to_glyph(glyphs[(unsigned char)text[index]], point);

    return vec(0.5f + 0.5f * ease(0.62f, 0.42f, distance), 0, 0);
}
