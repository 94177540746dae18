/* Loads Radiance RGBE (.hdr), flat or with either kind of run-length coding. */
#include "common/picture.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

struct source {
    const uint8_t *next, *end;
};

typedef uint8_t rgbe[4];

/* Copies a line, or as much as fits, without its end. False if it has no end. */
static bool read_line(struct source *source, char *line, size_t size)
{
    const uint8_t *end = memchr(source->next, '\n', source->end - source->next);

    if (!end)
        return false;

    size_t length = end - source->next;

    length -= length > 0 && end[-1] == '\r';
    snprintf(line, size, "%.*s", (int)(length < size ? length : size), source->next);
    source->next = end + 1;
    return true;
}

static bool read_header(struct source *source, struct picture *picture, char signs[2],
                        struct failure *failure)
{
    char line[128];

    do {
        if (!read_line(source, line, sizeof line))
            return fail(failure, "truncated: the file ends within its header");
        if (strncmp(line, "FORMAT=", 7) == 0 && !strstr(line, "32-bit_rle_rgbe"))
            return fail(failure, "unsupported format: %s", line + 7);
    } while (line[0]);
    if (!read_line(source, line, sizeof line) ||
        sscanf(line, "%cY %9u %cX %9u", &signs[0], &picture->height, &signs[1], &picture->width) !=
            4)
        return fail(failure, "the size is missing, or the picture is stored by columns");
    if (picture->width - 1 >= PICTURE_MAX_SIDE || picture->height - 1 >= PICTURE_MAX_SIDE)
        return fail(failure, "the picture is %ux%u, and a side is from 1 to %d", picture->width,
                    picture->height, PICTURE_MAX_SIDE);
    return true;
}

static bool read_channel_runs(struct source *source, rgbe *row, uint32_t width, int channel)
{
    for (uint32_t x = 0; x < width;) {
        if (source->next == source->end)
            return false;

        unsigned code = *source->next++;
        bool repeats = code > 128;
        size_t count = repeats ? code - 128 : code, stored = repeats ? 1 : count;

        if (count == 0 || count > width - x || stored > (size_t)(source->end - source->next))
            return false;
        for (size_t i = 0; i < count; i++)
            row[x++][channel] = source->next[repeats ? 0 : i];
        source->next += stored;
    }
    return true;
}

/* In the older coding, a pixel of 1, 1, 1, n repeats the one before it. */
static bool read_pixels(struct source *source, rgbe *row, uint32_t width)
{
    unsigned shift = 0;

    for (uint32_t x = 0; x < width; source->next += sizeof *row) {
        if (source->end - source->next < (ptrdiff_t)sizeof *row)
            return false;
        if (x == 0 || memcmp(source->next, "\1\1\1", 3) != 0) {
            memcpy(row[x++], source->next, sizeof *row);
            shift = 0;
            continue;
        }

        uint32_t count = (uint32_t)source->next[3] << shift;

        if (shift > 8 || count > width - x)
            return false;
        for (; count > 0; count--, x++)
            memcpy(row[x], row[x - 1], sizeof *row);
        shift += 8;
    }
    return true;
}

static bool read_row(struct source *source, rgbe *row, uint32_t width)
{
    const uint8_t mark[] = { 2, 2, width >> 8, width & 0xff };

    if (width < 8 || source->end - source->next < 4 || memcmp(source->next, mark, 4) != 0)
        return read_pixels(source, row, width);
    source->next += 4;
    for (int channel = 0; channel < 4; channel++) {
        if (!read_channel_runs(source, row, width, channel))
            return false;
    }
    return true;
}

static bool read_rows(struct source *source, struct picture *picture, const char signs[2],
                      struct failure *failure)
{
    rgbe row[PICTURE_MAX_SIDE];

    for (uint32_t y = 0; y < picture->height; y++) {
        if (!read_row(source, row, picture->width))
            return fail(failure, "row %u is damaged or cut short", y);
        for (uint32_t x = 0; x < picture->width; x++) {
            float rgb[3];

            for (int c = 0; c < 3; c++)
                rgb[c] = row[x][3] ? ldexpf(row[x][c], row[x][3] - 136) : 0;
            picture_set(picture, signs[1] == '-' ? picture->width - 1 - x : x,
                        signs[0] == '+' ? picture->height - 1 - y : y, rgb);
        }
    }
    return true;
}

bool picture_is_radiance(const uint8_t *bytes, size_t size)
{
    return size >= 2 && memcmp(bytes, "#?", 2) == 0;
}

bool picture_load_radiance(const uint8_t *bytes, size_t size, struct picture *picture,
                           struct failure *failure)
{
    struct source source = { bytes, bytes + size };
    char signs[2] = { 0 };

    *picture = (struct picture){ .channels = 3, .type = SAMPLE_FLOAT };
    if (read_header(&source, picture, signs, failure) && picture_allocate(picture, failure) &&
        read_rows(&source, picture, signs, failure))
        return true;
    picture_free(picture);
    return false;
}
