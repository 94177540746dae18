/* Holds the tessellator to section 11.2.2 of OpenGL 4.6, and to the invariance rules of A.4. */
#include "drivers/soft/geometry/tessellator.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "support/test.h"
#include "util/macros.h"

enum { ONE = 1 << 24, MOST_CORNERS = 6 * TSR_MAX_PATTERN_VERTICES };

static struct tsr_tessellator tessellators[2];

static const struct tsr_pattern *tessellate(int which, struct tsr_tess_mode mode,
                                            struct tsr_tess_levels levels)
{
    struct tsr_division division = tsr_divide_patch(&mode, &levels);
    const struct tsr_pattern *pattern = tsr_tessellate(&tessellators[which], &mode, &division);

    assert_non_null(pattern);
    return pattern;
}

static struct tsr_tess_levels all_levels(float level)
{
    return (struct tsr_tess_levels){ { level, level, level, level }, { level, level } };
}

static float random_level(uint32_t *seed)
{
    static const float extremes[] = { 0.5f, 1, 1.0000001f, 2, 2.0000002f, 3, 63, 64, 1e30f };
    uint32_t bits = (*seed = *seed * 1664525 + 1013904223) >> 8;

    if (bits % 3 == 0)
        return extremes[bits / 3 % TSR_COUNT(extremes)];
    return 1 + (float)(bits >> 8) / 65536 * (bits % 3 == 1 ? 6.0f : 63.0f);
}

static struct tsr_tess_levels random_levels(uint32_t *seed)
{
    struct tsr_tess_levels levels;

    for (int i = 0; i < 4; i++)
        levels.outer[i] = random_level(seed);
    for (int i = 0; i < 2; i++)
        levels.inner[i] = random_level(seed);
    return levels;
}

static int64_t coordinate(const struct tsr_pattern *pattern, unsigned vertex, unsigned axis)
{
    double scaled = (double)pattern->coordinates[axis][vertex] * ONE;

    assert_true(scaled >= 0 && scaled <= ONE && scaled == floor(scaled));
    return (int64_t)scaled;
}

static int64_t twice_the_area(const struct tsr_pattern *pattern, const uint16_t corners[3])
{
    int64_t u[3], v[3];

    for (int i = 0; i < 3; i++) {
        assert_in_range(corners[i], 0, pattern->division.vertex_count - 1);
        u[i] = coordinate(pattern, corners[i], 0);
        v[i] = coordinate(pattern, corners[i], 1);
    }
    return (u[1] - u[0]) * (v[2] - v[0]) - (u[2] - u[0]) * (v[1] - v[0]);
}

static int compare_words(const void *a, const void *b)
{
    uint32_t x = *(const uint32_t *)a, y = *(const uint32_t *)b;

    return (x > y) - (x < y);
}

/* Sides are numbered as the outer levels are. */
static bool is_on_side(const struct tsr_pattern *pattern, unsigned vertex, unsigned side)
{
    if (pattern->mode.domain == TSR_DOMAIN_TRIANGLE)
        return side < 3 && coordinate(pattern, vertex, side) == 0;
    return coordinate(pattern, vertex, side % 2) == (side < 2 ? 0 : ONE);
}

static unsigned sides_at(const struct tsr_pattern *pattern, unsigned vertex)
{
    unsigned sides = 0;

    for (unsigned side = 0; side < 4; side++)
        sides |= (unsigned)is_on_side(pattern, vertex, side) << side;
    return sides;
}

/* Each edge is walked once in each direction, unless it lies on the border. */
static void check_for_cracks(const struct tsr_pattern *pattern)
{
    static uint32_t edges[MOST_CORNERS];
    size_t count = 3 * (size_t)pattern->division.primitive_count;

    for (size_t i = 0; i < count; i++)
        edges[i] =
            (uint32_t)pattern->corners[i] << 16 | pattern->corners[i % 3 == 2 ? i - 2 : i + 1];
    qsort(edges, count, sizeof *edges, compare_words);
    for (size_t i = 0; i < count; i++) {
        uint32_t back = edges[i] << 16 | edges[i] >> 16;
        bool is_border = sides_at(pattern, back >> 16) & sides_at(pattern, back & 0xffff);

        assert_true(i == 0 || edges[i] != edges[i - 1]);
        assert_true(is_border || bsearch(&back, edges, count, sizeof *edges, compare_words));
    }
}

static void triangles_cover_the_domain_once(void **state)
{
    uint32_t seed = 1;

    (void)state;
    for (unsigned round = 0; round < 240; round++) {
        struct tsr_tess_mode mode = { round % 2, round % 3, round / 6 % 2, false };
        const struct tsr_pattern *pattern =
            tessellate(0, mode, round < 12 ? all_levels(1) : random_levels(&seed));
        int64_t sum = 0;

        for (size_t i = 0; i < pattern->division.primitive_count; i++) {
            int64_t area = twice_the_area(pattern, pattern->corners + 3 * i);

            assert_true(mode.is_clockwise ? area <= 0 : area >= 0);
            sum += llabs(area);
        }
        assert_int_equal(sum, (int64_t)ONE * ONE * (mode.domain == TSR_DOMAIN_QUAD ? 2 : 1));
        check_for_cracks(pattern);
        for (unsigned i = 0;
             mode.domain == TSR_DOMAIN_TRIANGLE && i < pattern->division.vertex_count; i++)
            assert_int_equal(coordinate(pattern, i, 0) + coordinate(pattern, i, 1) +
                                 coordinate(pattern, i, 2),
                             ONE);
    }
}

static unsigned list_side(uint32_t *marks, const struct tsr_pattern *pattern, unsigned side)
{
    unsigned count = 0;

    for (unsigned i = 0; i < pattern->division.vertex_count; i++) {
        if (is_on_side(pattern, i, side))
            marks[count++] = coordinate(pattern, i, (side + 1) % 2);
    }
    qsort(marks, count, sizeof *marks, compare_words);
    return count;
}

static void a_side_depends_on_its_level_alone_and_is_symmetric(void **state)
{
    uint32_t seed = 2, marks[2][TSR_MAX_TESS_LEVEL + 1];

    (void)state;
    for (unsigned round = 0; round < 126; round++) {
        struct tsr_tess_mode mode = { .domain = round % 7 < 4, .spacing = round % 3 };
        struct tsr_tess_levels levels = random_levels(&seed);

        /* An inner level of 1 may put inner vertices on a side. */
        levels.inner[0]++;
        levels.inner[1]++;

        unsigned side = round % 7 % 4,
                 count = list_side(marks[0], tessellate(0, mode, levels), side);

        mode.domain = TSR_DOMAIN_QUAD;
        assert_int_equal(
            list_side(marks[1], tessellate(0, mode, all_levels(levels.outer[side])), 0), count);
        assert_memory_equal(marks[0], marks[1], count * sizeof **marks);
        for (unsigned i = 0; i < count; i++)
            assert_int_equal(marks[0][i], ONE - marks[0][count - 1 - i]);
    }
}

static void segments_follow_the_spacing(void **state)
{
    static const struct {
        enum tsr_tess_spacing spacing;
        float level, lengths[6];
    } cases[] = {
        { TSR_SPACING_EQUAL, 0.1f, { 1 } },
        { TSR_SPACING_EQUAL, 3.2f, { 0.25f, 0.25f, 0.25f, 0.25f } },
        { TSR_SPACING_EVEN, 1, { 0.5f, 0.5f } },
        { TSR_SPACING_EVEN, 2.5f, { 0.4f, 0.1f, 0.1f, 0.4f } },
        { TSR_SPACING_ODD, 1, { 1 } },
        { TSR_SPACING_ODD, 2, { 0.25f, 0.5f, 0.25f } },
        { TSR_SPACING_ODD, 4, { 0.25f, 0.125f, 0.25f, 0.125f, 0.25f } },
    };

    (void)state;
    for (size_t i = 0; i < TSR_COUNT(cases); i++) {
        struct tsr_tess_mode mode = { .domain = TSR_DOMAIN_ISOLINES, .spacing = cases[i].spacing };
        const struct tsr_pattern *pattern =
            tessellate(0, mode, (struct tsr_tess_levels){ .outer = { 1.5f, cases[i].level } });
        const float *u = pattern->coordinates[0], *v = pattern->coordinates[1];
        size_t count = 0;

        while (cases[i].lengths[count] > 0)
            count++;
        assert_int_equal(pattern->division.primitive_count, 2 * count);
        for (size_t line = 0; line < 2 * count; line++) {
            const uint16_t *ends = pattern->corners + 2 * line;

            assert_float_equal(u[ends[1]] - u[ends[0]], cases[i].lengths[line % count], 1e-6);
            assert_true(v[ends[0]] == (line < count ? 0 : 0.5f) && v[ends[1]] == v[ends[0]]);
        }
    }
}

static void an_inner_level_of_one_with_odd_spacing_spans_the_patch(void **state)
{
    (void)state;
    for (int domain = TSR_DOMAIN_TRIANGLE; domain <= TSR_DOMAIN_QUAD; domain++) {
        struct tsr_tess_mode mode = { .domain = domain, .spacing = TSR_SPACING_ODD };
        const struct tsr_pattern *pattern =
            tessellate(0, mode, (struct tsr_tess_levels){ { 5, 5, 5, 5 }, { 1, 1 } });

        for (unsigned i = 0; i < pattern->division.vertex_count; i++)
            assert_int_not_equal(sides_at(pattern, i), 0);
    }
}

/* The inner triangle of level 3 has its corners at (5, 2, 2) / 9. */
static void inner_corners_lie_on_the_perpendiculars(void **state)
{
    const struct tsr_pattern *pattern = tessellate(0, (struct tsr_tess_mode){ 0 }, all_levels(3));
    unsigned found = 0;

    (void)state;
    for (unsigned i = 0; i < pattern->division.vertex_count; i++) {
        for (unsigned axis = 0; !sides_at(pattern, i) && axis < 3; axis++) {
            float weight = pattern->coordinates[axis][i];

            assert_float_equal(weight, (weight > 0.5f ? 5.0f : 2.0f) / 9, 1e-6);
            found |= (unsigned)(weight > 0.5f) << axis;
        }
    }
    assert_int_equal(found, 7);
}

/* A sum that the order of the triangles, and of their corners, does not change. */
static uint64_t digest_of_triangles_clear_of(const struct tsr_pattern *pattern, unsigned sides)
{
    uint64_t sum = 0;

    for (size_t i = 0; i < pattern->division.primitive_count; i++) {
        uint64_t product = 1;

        for (const uint16_t *at = pattern->corners + 3 * i; at < pattern->corners + 3 * i + 3; at++)
            product *= sides_at(pattern, *at) & sides
                           ? 0
                           : (uint64_t)(coordinate(pattern, *at, 0) << 26 |
                                        coordinate(pattern, *at, 1) << 1 | 1);
        sum += product;
    }
    return sum;
}

static void an_outer_level_and_the_winding_change_no_other_triangle(void **state)
{
    uint32_t seed = 3;

    (void)state;
    for (unsigned round = 0; round < 72; round++) {
        struct tsr_tess_mode mode = { .domain = round % 2, .spacing = round % 3 };
        struct tsr_tess_levels levels = random_levels(&seed);
        unsigned side = round / 6 % (3 + mode.domain);

        levels.inner[0] += 2;
        levels.inner[1] += 1;

        const struct tsr_pattern *before = tessellate(0, mode, levels);

        mode.is_clockwise = true;
        assert_int_equal(digest_of_triangles_clear_of(tessellate(1, mode, levels), 0),
                         digest_of_triangles_clear_of(before, 0));
        levels.outer[side] = random_level(&seed);
        assert_int_equal(digest_of_triangles_clear_of(tessellate(1, mode, levels), 1u << side),
                         digest_of_triangles_clear_of(before, 1u << side));
    }
}

static void levels_are_clamped_or_discard_the_patch(void **state)
{
    static const struct {
        struct tsr_tess_mode mode;
        struct tsr_tess_levels levels;
        unsigned primitives;
    } cases[] = {
        { { .domain = TSR_DOMAIN_QUAD }, { { INFINITY, 99, 64, 65 }, { 64, 1e9f } }, 2 * 64 * 64 },
        { { .domain = TSR_DOMAIN_QUAD, .spacing = TSR_SPACING_ODD },
          { { 64, 64, 64, 64 }, { 64, 64 } },
          2 * 63 * 63 },
        { { .domain = TSR_DOMAIN_QUAD, .makes_points = true }, { { 3, 3, 3, 3 }, { 3, 3 } }, 16 },
        { { .domain = TSR_DOMAIN_QUAD }, { { 1, 1, 1, 1 }, { NAN, -1 } }, 2 },
        { { .domain = TSR_DOMAIN_QUAD }, { { 1, 1, 1, 2 }, { 1, 1 } }, 5 },
        { { .domain = TSR_DOMAIN_QUAD }, { { 1, 1, 1, 0 }, { 1, 1 } }, 0 },
        { { .domain = TSR_DOMAIN_TRIANGLE }, { { 1, 1, 1, 0 }, { 1, 9 } }, 1 },
        { { .domain = TSR_DOMAIN_TRIANGLE, .spacing = TSR_SPACING_ODD },
          { { 3, 1, 1 }, { 1 } },
          9 },
        { { .domain = TSR_DOMAIN_TRIANGLE }, { { 1, 1, NAN, 1 }, { 1, 1 } }, 0 },
        { { .domain = TSR_DOMAIN_ISOLINES, .spacing = TSR_SPACING_ODD },
          { { 64, 64, -1, NAN }, { 0 } },
          64 * 63 },
        { { .domain = TSR_DOMAIN_ISOLINES }, { { 1, -1, 1, 1 }, { 0 } }, 0 },
    };

    (void)state;
    for (size_t i = 0; i < TSR_COUNT(cases); i++)
        assert_int_equal(tsr_divide_patch(&cases[i].mode, &cases[i].levels).primitive_count,
                         cases[i].primitives);
}

static int free_tessellators(void **state)
{
    (void)state;
    tsr_tessellator_free(&tessellators[0]);
    tsr_tessellator_free(&tessellators[1]);
    return 0;
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(triangles_cover_the_domain_once),
        cmocka_unit_test(a_side_depends_on_its_level_alone_and_is_symmetric),
        cmocka_unit_test(segments_follow_the_spacing),
        cmocka_unit_test(an_inner_level_of_one_with_odd_spacing_spans_the_patch),
        cmocka_unit_test(inner_corners_lie_on_the_perpendiculars),
        cmocka_unit_test(an_outer_level_and_the_winding_change_no_other_triangle),
        cmocka_unit_test(levels_are_clamped_or_discard_the_patch),
    };

    return cmocka_run_group_tests(tests, NULL, free_tessellators);
}
