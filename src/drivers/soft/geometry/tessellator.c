#include "drivers/soft/geometry/tessellator.h"

#include <float.h>
#include <string.h>

#include "util/macros.h"
#include "util/memory.h"

enum { ONE = 1 << 24 };

/* The least by which a fractional level exceeds the step below it. It keeps vertices apart. */
static const float least_fraction = 0x1p-10f;
/* An inner level of 1 in a divided patch. With odd spacing it has no short segments. */
static const float barely_above_one = 1 + FLT_EPSILON;

/* Levels */

static unsigned count_segments(enum tsr_tess_spacing spacing, float level)
{
    unsigned count = (unsigned)level;

    count += (float)count < level;
    if (spacing == TSR_SPACING_EQUAL)
        return count;
    return spacing == TSR_SPACING_ODD ? count | 1 : count + count % 2;
}

static float settle_level(enum tsr_tess_spacing spacing, float level)
{
    float low = spacing == TSR_SPACING_EVEN ? 2 : 1;
    float high = TSR_MAX_TESS_LEVEL - (spacing == TSR_SPACING_ODD);
    float clamped = TSR_CLAMP(level, low, high), count = (float)count_segments(spacing, clamped);

    return spacing == TSR_SPACING_EQUAL ? count : TSR_MAX(clamped, count - 2 + least_fraction);
}

static unsigned count_outer_levels(enum tsr_tess_domain domain)
{
    return domain == TSR_DOMAIN_QUAD ? 4 : domain == TSR_DOMAIN_TRIANGLE ? 3 : 2;
}

static void divide_isolines(struct tsr_division *division, enum tsr_tess_spacing spacing,
                            const struct tsr_tess_levels *levels)
{
    division->levels.outer[0] = settle_level(TSR_SPACING_EQUAL, levels->outer[0]);
    division->levels.outer[1] = settle_level(spacing, levels->outer[1]);

    unsigned lines = (unsigned)division->levels.outer[0];

    division->primitive_count = lines * count_segments(spacing, division->levels.outer[1]);
    division->vertex_count = division->primitive_count + lines;
}

static unsigned count_inner_vertices(const struct tsr_tess_mode *mode, const float inner[2])
{
    unsigned segments = count_segments(mode->spacing, inner[0]), rings = segments / 2;

    if (mode->domain == TSR_DOMAIN_QUAD)
        return (segments - 1) * (count_segments(mode->spacing, inner[1]) - 1);
    return segments % 2 ? 3 * rings * rings : 3 * rings * (rings - 1) + 1;
}

static void divide_area(struct tsr_division *division, const struct tsr_tess_mode *mode,
                        const struct tsr_tess_levels *levels)
{
    unsigned sides = count_outer_levels(mode->domain), on_border = 0;
    bool is_divided = false;

    for (unsigned i = 0; i < sides; i++) {
        division->levels.outer[i] = settle_level(mode->spacing, levels->outer[i]);
        on_border += count_segments(mode->spacing, division->levels.outer[i]);
    }
    for (unsigned i = 0; i < sides - 2; i++)
        is_divided |= levels->inner[i] > 1;
    is_divided |= on_border > sides;
    for (unsigned i = 0; i < sides - 2; i++) {
        float level = settle_level(mode->spacing, levels->inner[i]);

        if (level == 1 && is_divided)
            level = mode->spacing == TSR_SPACING_ODD ? barely_above_one : 2;
        division->levels.inner[i] = level;
    }

    unsigned inside = count_inner_vertices(mode, division->levels.inner);

    division->vertex_count = on_border + inside;
    division->primitive_count = on_border + 2 * inside - 2; /* by Euler's formula */
}

struct tsr_division tsr_divide_patch(const struct tsr_tess_mode *mode,
                                     const struct tsr_tess_levels *levels)
{
    struct tsr_division division = { 0 };

    for (unsigned i = 0; i < count_outer_levels(mode->domain); i++) {
        if (!(levels->outer[i] > 0))
            return division;
    }
    if (mode->domain == TSR_DOMAIN_ISOLINES)
        divide_isolines(&division, mode->spacing, levels);
    else
        divide_area(&division, mode, levels);
    if (mode->makes_points)
        division.primitive_count = division.vertex_count;
    return division;
}

/* Patterns */

/* The ends of the segments of a line from 0 to ONE. */
struct scale {
    unsigned count;
    int32_t marks[TSR_MAX_TESS_LEVEL + 1];
};

/* A straight run of `count` segments. */
struct side {
    unsigned count;
    uint16_t vertices[TSR_MAX_TESS_LEVEL + 1];
};

struct writer {
    struct tsr_pattern *pattern;
    unsigned vertex_count;
    uint16_t *corners;
};

/*
 * Segments are 1 / level long, but for the two short ones, which lie next to the middle. The second
 * half mirrors the first exactly, so an edge looks the same from both of its patches.
 */
static void mark_scale(struct scale *scale, enum tsr_tess_spacing spacing, float level)
{
    unsigned count = count_segments(spacing, level), half = count / 2;
    double length = level == barely_above_one ? ONE : ONE / (double)level;

    scale->count = count;
    for (unsigned i = 0; i < half; i++)
        scale->marks[i] = (int32_t)(i * length + 0.5);
    scale->marks[half] = ONE / 2 - (count % 2 ? (int32_t)(length / 2 + 0.5) : 0);
    for (unsigned i = half + 1; i <= count; i++)
        scale->marks[i] = ONE - scale->marks[count - i];
}

static uint16_t add_vertex(struct writer *writer, int32_t u, int32_t v, int32_t w)
{
    float *const *coordinates = writer->pattern->coordinates;

    coordinates[0][writer->vertex_count] = (float)u * (1.0f / ONE);
    coordinates[1][writer->vertex_count] = (float)v * (1.0f / ONE);
    coordinates[2][writer->vertex_count] = (float)w * (1.0f / ONE);
    return writer->vertex_count++;
}

/* The corners are given counterclockwise. */
static void add_triangle(struct writer *writer, unsigned a, unsigned b, unsigned c)
{
    bool is_clockwise = writer->pattern->mode.is_clockwise;

    *writer->corners++ = a;
    *writer->corners++ = is_clockwise ? c : b;
    *writer->corners++ = is_clockwise ? b : c;
}

/*
 * Fills the strip between a side and the parallel one to its left. Segments are taken in the order
 * of their middles, as if they were evenly spaced: then no triangle flips as a fraction grows.
 */
static void stitch(struct writer *writer, const struct side *outer, const struct side *inner)
{
    const uint16_t *out = outer->vertices, *in = inner->vertices;

    for (unsigned i = 0, j = 0; i < outer->count || j < inner->count;) {
        bool outer_is_next = (2 * i + 1) * (inner->count + 2) <= (2 * j + 3) * outer->count;

        if (outer_is_next || j == inner->count) {
            add_triangle(writer, out[i], out[i + 1], in[j]);
            i++;
        } else {
            add_triangle(writer, out[i], in[j + 1], in[j]);
            j++;
        }
    }
}

static void close_ring(struct side sides[], unsigned count)
{
    for (unsigned i = 0; i < count; i++)
        sides[i].vertices[sides[i].count] = sides[(i + 1) % count].vertices[0];
}

/* Sides go counterclockwise from the one where v is 0. `inset` is the coordinate across a side. */
static uint16_t add_in_triangle(struct writer *writer, unsigned side, int32_t along, int32_t inset)
{
    int32_t weights[3];

    weights[side] = along - inset / 2;
    weights[(side + 1) % 3] = inset;
    weights[(side + 2) % 3] = ONE - along - inset / 2;
    return add_vertex(writer, weights[0], weights[1], weights[2]);
}

static uint16_t add_on_quad(struct writer *writer, unsigned side, int32_t along)
{
    const int32_t around[4] = { along, ONE, ONE - along, 0 };

    return add_vertex(writer, around[side], around[(side + 3) % 4], 0);
}

static void add_border(struct writer *writer, struct side sides[], unsigned count)
{
    const struct tsr_pattern *pattern = writer->pattern;
    struct scale scale;

    for (unsigned side = 0; side < count; side++) {
        mark_scale(&scale, pattern->mode.spacing,
                   pattern->division.levels.outer[(side + 1) % count]);
        sides[side].count = scale.count;
        for (unsigned i = 0; i < scale.count; i++)
            sides[side].vertices[i] = count == 3 ? add_in_triangle(writer, side, scale.marks[i], 0)
                                                 : add_on_quad(writer, side, scale.marks[i]);
    }
    close_ring(sides, count);
}

/* Its corners are where the perpendiculars through mark `depth` of two sides meet. */
static void add_inner_ring(struct writer *writer, struct side sides[3], const struct scale *scale,
                           unsigned depth)
{
    unsigned count = scale->count - 2 * depth;
    int32_t inset = (scale->marks[depth] + 1) / 3 * 2;

    if (count == 0) {
        uint16_t centre = add_in_triangle(writer, 0, ONE / 2, inset);

        for (unsigned side = 0; side < 3; side++) {
            sides[side].count = 0;
            sides[side].vertices[0] = centre;
        }
        return;
    }
    for (unsigned side = 0; side < 3; side++) {
        sides[side].count = count;
        sides[side].vertices[0] = add_in_triangle(writer, side, inset / 2 * 3, inset);
        for (unsigned i = 1; i < count; i++)
            sides[side].vertices[i] = add_in_triangle(writer, side, scale->marks[depth + i], inset);
    }
    close_ring(sides, 3);
}

static void tessellate_triangle(struct writer *writer)
{
    struct side rings[2][3];
    struct scale scale;

    mark_scale(&scale, writer->pattern->mode.spacing, writer->pattern->division.levels.inner[0]);
    add_border(writer, rings[0], 3);
    for (unsigned depth = 1; depth <= scale.count / 2; depth++) {
        add_inner_ring(writer, rings[depth % 2], &scale, depth);
        for (unsigned side = 0; side < 3; side++)
            stitch(writer, &rings[(depth - 1) % 2][side], &rings[depth % 2][side]);
    }

    const struct side *last = rings[scale.count / 2 % 2];

    if (scale.count % 2)
        add_triangle(writer, last[0].vertices[0], last[1].vertices[0], last[2].vertices[0]);
}

/* Fills in a grid of vertices that lie in rows from `first` on, and lists its sides. */
static void fill_grid(struct writer *writer, struct side sides[4], unsigned first, unsigned columns,
                      unsigned rows)
{
    unsigned last = first + columns * rows - 1;
    const unsigned starts[4] = { first, first + columns - 1, last, last - (columns - 1) };
    const unsigned steps[4] = { 1, columns, -1u, -columns };

    for (unsigned row = 0; row + 1 < rows; row++) {
        for (unsigned column = 0; column + 1 < columns; column++) {
            unsigned at = first + row * columns + column, above = at + columns;
            /* Diagonals point to the middle, as the stitching at the corners does. */
            bool rises = (2 * column + 1 < columns) == (2 * row + 1 < rows);

            add_triangle(writer, at, at + 1, above + rises);
            add_triangle(writer, at + !rises, above + 1, above);
        }
    }
    for (unsigned side = 0; side < 4; side++) {
        sides[side].count = (side % 2 ? rows : columns) - 1;
        for (unsigned i = 0; i <= sides[side].count; i++)
            sides[side].vertices[i] = starts[side] + i * steps[side];
    }
}

static void tessellate_quad(struct writer *writer)
{
    const struct tsr_pattern *pattern = writer->pattern;
    struct side border[4], inner[4];
    struct scale u, v;

    mark_scale(&u, pattern->mode.spacing, pattern->division.levels.inner[0]);
    mark_scale(&v, pattern->mode.spacing, pattern->division.levels.inner[1]);
    add_border(writer, border, 4);
    if (u.count == 1) {
        add_triangle(writer, 0, 1, 3);
        add_triangle(writer, 1, 2, 3);
        return;
    }

    unsigned first = writer->vertex_count;

    for (unsigned row = 1; row < v.count; row++) {
        for (unsigned column = 1; column < u.count; column++)
            add_vertex(writer, u.marks[column], v.marks[row], 0);
    }
    fill_grid(writer, inner, first, u.count - 1, v.count - 1);
    for (unsigned side = 0; side < 4; side++)
        stitch(writer, &border[side], &inner[side]);
}

static void tessellate_isolines(struct writer *writer)
{
    const struct tsr_pattern *pattern = writer->pattern;
    struct scale u, v;

    mark_scale(&v, TSR_SPACING_EQUAL, pattern->division.levels.outer[0]);
    mark_scale(&u, pattern->mode.spacing, pattern->division.levels.outer[1]);
    for (unsigned line = 0; line < v.count; line++) {
        add_vertex(writer, 0, v.marks[line], 0);
        for (unsigned i = 1; i <= u.count; i++) {
            *writer->corners++ = writer->vertex_count - 1;
            *writer->corners++ = add_vertex(writer, u.marks[i], v.marks[line], 0);
        }
    }
}

static void write_pattern(struct tsr_pattern *pattern)
{
    struct writer writer = { pattern, 0, pattern->corners };

    if (pattern->mode.domain == TSR_DOMAIN_TRIANGLE)
        tessellate_triangle(&writer);
    else if (pattern->mode.domain == TSR_DOMAIN_QUAD)
        tessellate_quad(&writer);
    else
        tessellate_isolines(&writer);
    for (unsigned i = 0; pattern->mode.makes_points && i < writer.vertex_count; i++)
        pattern->corners[i] = i;
}

/* A vertex brings at most two triangles. */
static bool reserve_pattern(struct tsr_pattern *pattern, size_t vertex_count)
{
    size_t size = vertex_count * (3 * sizeof(float) + 6 * sizeof *pattern->corners);

    if (!tsr_reserve(&pattern->coordinates[0], &pattern->capacity, size, 1))
        return false;
    pattern->coordinates[1] = pattern->coordinates[0] + vertex_count;
    pattern->coordinates[2] = pattern->coordinates[1] + vertex_count;
    pattern->corners = (uint16_t *)(pattern->coordinates[2] + vertex_count);
    return true;
}

static bool is_pattern_of(const struct tsr_pattern *pattern, const struct tsr_tess_mode *mode,
                          const struct tsr_division *division)
{
    const struct tsr_tess_levels *own = &pattern->division.levels;
    bool is_same = pattern->mode.domain == mode->domain && pattern->mode.spacing == mode->spacing &&
                   pattern->mode.is_clockwise == mode->is_clockwise &&
                   pattern->mode.makes_points == mode->makes_points;

    for (size_t i = 0; i < TSR_COUNT(own->outer); i++)
        is_same &= own->outer[i] == division->levels.outer[i];
    for (size_t i = 0; i < TSR_COUNT(own->inner); i++)
        is_same &= own->inner[i] == division->levels.inner[i];
    return is_same;
}

static unsigned hash_levels(const struct tsr_tess_levels *levels)
{
    uint32_t words[sizeof *levels / sizeof(uint32_t)];
    uint64_t hash = 0;

    memcpy(words, levels, sizeof words);
    for (size_t i = 0; i < TSR_COUNT(words); i++)
        hash = (hash + words[i]) * UINT64_C(0x9e3779b97f4a7c15);
    return hash >> (64 - TSR_PATTERN_BITS);
}

const struct tsr_pattern *tsr_tessellate(struct tsr_tessellator *tessellator,
                                         const struct tsr_tess_mode *mode,
                                         const struct tsr_division *division)
{
    struct tsr_pattern *pattern = &tessellator->patterns[hash_levels(&division->levels)];

    if (is_pattern_of(pattern, mode, division))
        return pattern;
    if (!reserve_pattern(pattern, division->vertex_count))
        return NULL;
    pattern->mode = *mode;
    pattern->division = *division;
    write_pattern(pattern);
    return pattern;
}

void tsr_tessellator_free(struct tsr_tessellator *tessellator)
{
    for (size_t i = 0; i < TSR_COUNT(tessellator->patterns); i++)
        free(tessellator->patterns[i].coordinates[0]);
}
