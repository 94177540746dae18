/* Which samples a primitive covers, against the rules of the specification worked out plainly. */
#include <math.h>

#include "rig.h"

enum { WIDTH = 139, HEIGHT = 75 };

/* Coordinates on a coarse grid make the ties that the rules are about. */
static struct rig_vertex random_vertex(struct rng *rng, float x, float y, float reach, float grid)
{
    x = roundf((x + rng_float(rng, -reach, reach)) * grid) / grid;
    y = roundf((y + rng_float(rng, -reach, reach)) * grid) / grid;
    return (struct rig_vertex){ .position = { x, y, 0, 1 }, .color = { 1.0f / 255 } };
}

static unsigned hits_at(struct rig *rig, int x, int y, int sample)
{
    return *(uint8_t *)rig_texel(rig, &rig->state.targets.color[0], x, y, sample);
}

/* A point on a side counts as moved a little to the right, and far less than that upwards. */
static bool triangle_covers(const struct rig_vertex corners[3], double x, double y)
{
    int turns = 0;

    for (int i = 0; i < 3; i++) {
        const float *from = corners[i].position, *to = corners[(i + 1) % 3].position;
        double dx = (double)to[0] - from[0], dy = (double)to[1] - from[1];
        double side = dx * (y - from[1]) - dy * (x - from[0]);

        if (side == 0)
            side = dy != 0 ? -dy : dx;
        turns += (side > 0) - (side < 0);
    }
    return abs(turns) == 3;
}

static void check_triangle(struct rig *rig, const struct rig_vertex corners[3])
{
    rig_zero(rig, &rig->state.targets.color[0]);
    rig_draw(rig, TSR_TRIANGLES, corners, 3);
    for (int sample = 0; sample < rig->state.targets.samples; sample++) {
        float offset[2];

        tsr_sample_position(rig->state.targets.samples, sample, offset);
        for (int i = 0; i < WIDTH * HEIGHT; i++) {
            int x = i % WIDTH, y = i / WIDTH;

            assert_int_equal(hits_at(rig, x, y, sample),
                             triangle_covers(corners, (float)x + offset[0], (float)y + offset[1]));
        }
    }
}

static void triangles_cover_the_samples_inside_them(void **state)
{
    static const float reaches[] = { 3, 20, 200, 4000 }, grids[] = { 2, 16, 256 };
    struct rng rng = rng_seeded(1);

    (void)state;
    for (int samples = 1; samples <= TSR_MAX_SAMPLES; samples *= 2) {
        struct rig rig;

        rig_open(&rig, rig_isa(), TSR_FORMAT_RGBA8_UNORM, WIDTH, HEIGHT, samples);
        for (int i = 0; i < 96 / samples; i++) {
            float x = rng_float(&rng, 0, WIDTH), y = rng_float(&rng, 0, HEIGHT);
            struct rig_vertex corners[3];

            for (int c = 0; c < 3; c++)
                corners[c] = random_vertex(&rng, x, y, reaches[i % 4], grids[i % 3]);
            check_triangle(&rig, corners);
        }
        rig_close(&rig);
    }
}

/* So many that some lie on every side of a tile's corner, and on the sides of the target. */
static void tiny_triangles_cover_the_pixels_inside_them(void **state)
{
    enum { SIZE = 68, TRIANGLES = 3000, REACH = 4 };
    static uint8_t hits[SIZE][SIZE];
    struct rng rng = rng_seeded(5);
    struct rig rig;

    (void)state;
    memset(hits, 0, sizeof hits);
    rig_open(&rig, rig_isa(), TSR_FORMAT_R8_UNORM, SIZE, SIZE, 1);
    rig_add_colors_up(&rig);
    for (int i = 0; i < TRIANGLES; i++) {
        int x = (int)rng_below(&rng, SIZE), y = (int)rng_below(&rng, SIZE);
        struct rig_vertex corners[3];

        for (int c = 0; c < 3; c++)
            corners[c] = random_vertex(&rng, (float)x, (float)y, 2.4f, i % 2 ? 2 : 256);
        rig_draw(&rig, TSR_TRIANGLES, corners, 3);
        for (int v = TSR_MAX(y - REACH, 0); v < TSR_MIN(y + REACH, SIZE); v++) {
            for (int u = TSR_MAX(x - REACH, 0); u < TSR_MIN(x + REACH, SIZE); u++)
                hits[v][u] += triangle_covers(corners, u + 0.5, v + 0.5);
        }
    }
    assert_memory_equal(rig_texel(&rig, rig.state.targets.color, 0, 0, 0), hits, sizeof hits);
    rig_close(&rig);
}

static void check_fan(int width, int height, float radius)
{
    enum { SPOKES = 900 };
    static struct rig_vertex fan[SPOKES + 2];
    struct rng rng = rng_seeded(2);
    struct rig rig;

    rig_open(&rig, rig_isa(), TSR_FORMAT_R8_UNORM, width, height, 1);
    rig_use_perspective(&rig);
    rig_add_colors_up(&rig);
    fan[0] = (struct rig_vertex){ .position = { 0.3f, -0.2f, 0, 1 }, .color = { 1.0f / 255 } };
    for (int i = 1; i <= SPOKES; i++) {
        float angle = (float)i * 2 * (float)M_PI / SPOKES, w = rng_float(&rng, 0.5f, 2);

        fan[i] = (struct rig_vertex){ .position = { cosf(angle) * radius * w,
                                                    sinf(angle) * radius * w, 0, w },
                                      .color = { 1.0f / 255 } };
    }
    fan[SPOKES + 1] = fan[1];
    rig_draw(&rig, TSR_TRIANGLE_FAN, fan, SPOKES + 2);
    for (int i = 0; i < width * height; i++)
        assert_int_equal(hits_at(&rig, i % width, i / width, 0), 1);
    rig_close(&rig);
}

static void shared_sides_are_covered_once_however_they_are_clipped(void **state)
{
    (void)state;
    check_fan(WIDTH, HEIGHT, 2);
    check_fan(WIDTH, HEIGHT, 1e6f);
    check_fan(TSR_MAX_IMAGE_SIZE, 9, 1.5f);
    check_fan(9, TSR_MAX_IMAGE_SIZE, 40);
}

/* Turned by 45 degrees, a diamond is a square. The ends are moved as the specification says. */
static bool line_exits_diamond(const struct rig_vertex ends[2], int x, int y)
{
    double turned[2][2], enters = 0, leaves = 2;

    for (int i = 0; i < 2; i++) {
        double dx = ends[i].position[0] - 1e-5 - (x + 0.5),
               dy = ends[i].position[1] - 1e-10 - (y + 0.5);

        turned[i][0] = dx + dy;
        turned[i][1] = dx - dy;
    }
    for (int axis = 0; axis < 2; axis++) {
        double start = turned[0][axis], span = turned[1][axis] - start;

        if (fabs(span) < 1e-9 && fabs(start) >= 0.5)
            return false;
        if (fabs(span) >= 1e-9) {
            enters = fmax(enters, fmin((-0.5 - start) / span, (0.5 - start) / span));
            leaves = fmin(leaves, fmax((-0.5 - start) / span, (0.5 - start) / span));
        }
    }
    return enters < leaves && leaves <= 1;
}

static bool ends_between_pixels_of_a_row(const struct rig_vertex ends[2])
{
    const float *a = ends[0].position, *b = ends[1].position;

    return fabsf(a[0] - b[0]) >= fabsf(a[1] - b[1]) &&
           ((fmodf(a[0], 1) == 0 && fmodf(a[1], 1) == 0.5f) ||
            (fmodf(b[0], 1) == 0 && fmodf(b[1], 1) == 0.5f));
}

static void a_line_along_a_row_lights_the_pixels_between_its_ends(void **state)
{
    const struct rig_vertex ends[3] = { { { 2, 0.5f, 0, 1 }, .color[0] = 1.0f / 255 },
                                        { { 5, 0.5f, 0, 1 }, .color[0] = 1.0f / 255 },
                                        { { 3, 0.5f, 0, 1 }, .color[0] = 1.0f / 255 } };
    struct rig rig;

    (void)state;
    rig_open(&rig, rig_isa(), TSR_FORMAT_R8_UNORM, 7, 1, 1);
    rig_add_colors_up(&rig);
    rig_draw(&rig, TSR_LINE_STRIP, ends, 3);
    assert_memory_equal(rig_texel(&rig, rig.state.targets.color, 0, 0, 0),
                        ((uint8_t[]){ 0, 0, 1, 2, 2, 0, 0 }), 7);
    rig_close(&rig);
}

static void lines_follow_the_diamond_exit_rule(void **state)
{
    enum { SIZE = 16 };
    struct rng rng = rng_seeded(3);
    struct rig rig;

    (void)state;
    rig_open(&rig, rig_isa(), TSR_FORMAT_R8_UNORM, SIZE, SIZE, 1);
    for (int i = 0; i < 3000; i++) {
        float grid = i % 2 ? 2 : 16, reach = i % 3 ? 7 : 1;
        struct rig_vertex ends[2] = { random_vertex(&rng, 8, 8, reach, grid),
                                      random_vertex(&rng, 8, 8, reach, grid) };

        if (ends_between_pixels_of_a_row(ends))
            continue;
        rig_zero(&rig, &rig.state.targets.color[0]);
        rig_draw(&rig, TSR_LINES, ends, 2);
        for (int at = 0; at < SIZE * SIZE; at++)
            assert_int_equal(hits_at(&rig, at % SIZE, at / SIZE, 0),
                             line_exits_diamond(ends, at % SIZE, at / SIZE));
    }
    rig_close(&rig);
}

static float covered_area(struct rig *rig)
{
    float area = 0;

    for (int i = 0; i < WIDTH * HEIGHT; i++)
        area += *(float *)rig_texel(rig, &rig->state.targets.color[0], i % WIDTH, i / WIDTH, 0);
    rig_zero(rig, &rig->state.targets.color[0]);
    return area;
}

static void smooth_primitives_cover_their_area(void **state)
{
    const struct rig_vertex corners[3] = { { { 20.3f, 20.6f, 0, 1 }, .color[3] = 1 },
                                           { { 100.3f, 20.6f, 0, 1 }, .color[3] = 1 },
                                           { { 60.3f, 50.6f, 0, 1 }, .color[3] = 1 } };
    struct tsr_rasterization *rules;
    struct rig rig;

    (void)state;
    rig_open(&rig, rig_isa(), TSR_FORMAT_A32_FLOAT, WIDTH, HEIGHT, 1);
    rules = &rig.state.rasterization;
    rules->point_smooth = rules->line_smooth = rules->polygon_smooth = true;
    rules->point_size = 10;
    rules->line_width = 2.5f;
    rig_draw(&rig, TSR_POINTS, corners, 1);
    assert_float_equal(covered_area(&rig), 25 * M_PI, 1);
    rig_draw(&rig, TSR_LINES, corners + 1, 2);
    assert_float_equal(covered_area(&rig), 50 * 2.5, 1.5);
    rig_draw(&rig, TSR_TRIANGLES, corners, 3);
    assert_float_equal(covered_area(&rig), 80 * 15, 3);
    rig_close(&rig);
}

static void the_range_of_point_sizes_does_not_bound_a_shader(void **state)
{
    const struct rig_vertex point = { { 20, 20, 0, 1 }, .color[3] = 1, .second_color[0] = 6 };
    struct rig rig;

    (void)state;
    rig_open(&rig, rig_isa(), TSR_FORMAT_A32_FLOAT, WIDTH, HEIGHT, 1);
    rig.state.rasterization.point_size = 6;
    rig.state.rasterization.point_size_max = 2;
    rig_draw(&rig, TSR_POINTS, &point, 1);
    assert_float_equal(covered_area(&rig), 2 * 2, 0);
    rig.state.rasterization.shader_point_size = true;
    rig_draw(&rig, TSR_POINTS, &point, 1);
    assert_float_equal(covered_area(&rig), 6 * 6, 0);
    rig_close(&rig);
}

/* A pixel whose centre lies on the left or the lower side belongs to the viewport. */
static void a_fractional_viewport_covers_the_centres_inside_it(void **state)
{
    const struct rig_vertex corners[3] = { { .position = { -2, -2, 0, 1 }, .color = { 1 } },
                                           { .position = { 9, -2, 0, 1 }, .color = { 1 } },
                                           { .position = { -2, 9, 0, 1 }, .color = { 1 } } };
    struct rig rig;

    (void)state;
    rig_open(&rig, rig_isa(), TSR_FORMAT_R32_FLOAT, WIDTH, HEIGHT, 1);
    rig_use_perspective(&rig);
    /* From (1.5, 2.75) to (6.5, 7.25). */
    rig.state.viewports[0] = (struct tsr_viewport){ .scale = { 2.5f, 2.25f }, .offset = { 4, 5 } };
    rig_draw(&rig, TSR_TRIANGLES, corners, 3);
    assert_float_equal(*(float *)rig_texel(&rig, &rig.state.targets.color[0], 1, 3, 0), 1, 0);
    assert_float_equal(covered_area(&rig), 5 * 4, 0);
    rig_close(&rig);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(triangles_cover_the_samples_inside_them),
        cmocka_unit_test(tiny_triangles_cover_the_pixels_inside_them),
        cmocka_unit_test(shared_sides_are_covered_once_however_they_are_clipped),
        cmocka_unit_test(a_line_along_a_row_lights_the_pixels_between_its_ends),
        cmocka_unit_test(lines_follow_the_diamond_exit_rule),
        cmocka_unit_test(a_fractional_viewport_covers_the_centres_inside_it),
        cmocka_unit_test(smooth_primitives_cover_their_area),
        cmocka_unit_test(the_range_of_point_sizes_does_not_bound_a_shader),
    };

    return rig_run_for_isas(tests, TSR_COUNT(tests));
}
