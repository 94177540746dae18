/* Sample shading, sample masks and interpolation away from the centre, against a plain model. */
#include <math.h>

#include "rig.h"

enum { SIDE = 128, TRIANGLES = 24, RED = 4 * TSR_VARYING_GENERIC0, GREEN, BLUE, ALPHA };

/* One triangle in each cell of a grid, so that small ones share batches and none overlap. */
struct scene {
    struct rig rig;
    struct rig_vertex vertices[3 * TRIANGLES];
    uint8_t coverage[SIDE][SIDE]; /* of a plain draw, which coverage.c holds to the rules */
    int samples;
};

static int triangle_at(int x, int y)
{
    return y >= SIDE / 2 ? TRIANGLES - 1 - x / (SIDE / 2) : y / (SIDE / 4) * 11 + x / 12;
}

/* Corners lie on the subpixel grid, and w is a power of two, so that snapping changes nothing. */
static void place_triangle(struct rig_vertex corners[3], struct rng *rng, struct tsr_rect cell)
{
    for (int i = 0; i < 3; i++) {
        float x = (float)rng_below(rng, 4 * cell.width) / 16, w = (float)(1 << rng_below(rng, 2));
        float y = (float)rng_below(rng, 4 * cell.height) / 16;

        x = (float)cell.x + (i == 1 ? (float)cell.width - x : x);
        y = (float)cell.y + (i == 2 ? (float)cell.height - y : y);
        corners[i] = (struct rig_vertex){ .position = { (2 * x / SIDE - 1) * w,
                                                        (2 * y / SIDE - 1) * w, 0, w } };
        for (int c = 0; c < 4; c++)
            corners[i].color[c] = rng_float(rng, 1, 2);
    }
}

static float *texel_at(struct scene *scene, int x, int y, int sample)
{
    return rig_texel(&scene->rig, &scene->rig.state.targets.color[0], x, y, sample);
}

static void draw(struct scene *scene)
{
    rig_zero(&scene->rig, &scene->rig.state.targets.color[0]);
    rig_draw(&scene->rig, TSR_TRIANGLES, scene->vertices, TSR_COUNT(scene->vertices));
}

static void open_scene(struct scene *scene, int samples)
{
    struct rng rng = rng_seeded(samples);

    *scene = (struct scene){ .samples = samples };
    rig_open(&scene->rig, rig_isa(), TSR_FORMAT_RGBA32_FLOAT, SIDE, SIDE, samples);
    rig_use_perspective(&scene->rig);
    for (int i = 0; i < TRIANGLES; i++) {
        struct tsr_rect small = { i % 11 * 12, i / 11 * SIDE / 4, i % 11 < 10 ? 12 : 8, SIDE / 4 };
        struct tsr_rect large = { (TRIANGLES - 1 - i) * SIDE / 2, SIDE / 2, SIDE / 2, SIDE / 2 };

        place_triangle(&scene->vertices[3 * (size_t)i], &rng, i < TRIANGLES - 2 ? small : large);
    }
    draw(scene);
    for (int i = 0; i < SIDE * SIDE * samples; i++) {
        int x = i % SIDE, y = i / SIDE % SIDE, sample = i / SIDE / SIDE;

        scene->coverage[y][x] |= (*texel_at(scene, x, y, sample) != 0) << sample;
    }
}

/* A component of the colour, at a place within a pixel. */
static float model_input(const struct scene *scene, int x, int y, const float place[2],
                         int component, bool is_linear)
{
    const struct rig_vertex *corners = &scene->vertices[3 * (size_t)triangle_at(x, y)];
    double to[3][2], sum = 0, weights = 0;

    for (int i = 0; i < 3; i++) {
        const float *position = corners[i].position;

        to[i][0] = (position[0] / position[3] + 1.0) * SIDE / 2 - x - place[0];
        to[i][1] = (position[1] / position[3] + 1.0) * SIDE / 2 - y - place[1];
    }
    for (int i = 0; i < 3; i++) {
        const double *a = to[(i + 1) % 3], *b = to[(i + 2) % 3];
        double weight = (a[0] * b[1] - a[1] * b[0]) / (is_linear ? 1 : corners[i].position[3]);

        sum += weight * corners[i].color[component];
        weights += weight;
    }
    return (float)(sum / weights);
}

static void output_colors(struct scene *scene, struct tsr_ir_builder *b, const tsr_ir_value rgba[4])
{
    for (unsigned c = 0; c < 4; c++)
        tsr_ir_output(b, 4 * TSR_RESULT_COLOR0 + c, rgba[c]);
    rig_set_fragment_shader(&scene->rig, b);
}

static tsr_ir_value system_integer(struct tsr_ir_builder *b, enum tsr_system_value which)
{
    return tsr_ir_op1(b, TSR_IR_I2F, tsr_ir_system(b, which));
}

/* Draws, and compares the samples in `written` with the model. The others must stay zero. */
static void check_samples(struct scene *scene, unsigned written,
                          void (*model)(const struct scene *, int x, int y, int sample, float *))
{
    int covered = 0;

    draw(scene);
    for (int i = 0; i < SIDE * SIDE * scene->samples; i++) {
        int x = i % SIDE, y = i / SIDE % SIDE, sample = i / SIDE / SIDE;
        const float *got = texel_at(scene, x, y, sample);
        float want[4] = { 0 };

        if ((scene->coverage[y][x] & written) >> sample & 1) {
            model(scene, x, y, sample, want);
            covered++;
        }
        for (int c = 0; c < 4; c++)
            assert_float_equal(got[c], want[c], 1e-4);
    }
    assert_true(covered > SIDE * SIDE / 16);
    rig_close(&scene->rig);
}

static void model_sample_shading(const struct scene *scene, int x, int y, int sample, float *want)
{
    float place[2];

    tsr_sample_position(scene->samples, sample, place);
    want[0] = model_input(scene, x, y, place, 0, false);
    want[1] = (float)x + place[0];
    want[2] = (float)sample + place[1];
    want[3] = (float)(1 << sample);
}

static void each_sample_is_shaded_at_its_own_place(void **state)
{
    (void)state;
    for (int samples = 1; samples <= TSR_MAX_SAMPLES; samples *= 2) {
        struct tsr_ir_builder *b = tsr_ir_begin(TSR_STAGE_FRAGMENT);
        const tsr_ir_value rgba[4] = { tsr_ir_input(b, RED), tsr_ir_system(b, TSR_SYSTEM_FRAG_X),
                                       tsr_ir_op2(b, TSR_IR_FADD,
                                                  system_integer(b, TSR_SYSTEM_SAMPLE_ID),
                                                  tsr_ir_system(b, TSR_SYSTEM_SAMPLE_Y)),
                                       system_integer(b, TSR_SYSTEM_SAMPLE_MASK) };
        struct scene scene;

        open_scene(&scene, samples);
        /* Either the shader or the state asks. */
        tsr_ir_layout(b)->shades_samples = tsr_ir_layout(b)->centroid[RED] = samples != 4;
        scene.rig.state.rasterization.shades_samples = samples == 4;
        output_colors(&scene, b, rgba);
        rig_add_colors_up(&scene.rig);
        check_samples(&scene, UINT8_MAX, model_sample_shading);
    }
}

static void model_interpolation(const struct scene *scene, int x, int y, int sample, float *want)
{
    unsigned coverage = scene->coverage[y][x];
    float chosen[2], centroid[2] = { 0.5f, 0.5f };

    (void)sample;
    tsr_sample_position(scene->samples, x % scene->samples, chosen);
    if (coverage != (1u << scene->samples) - 1)
        tsr_sample_position(scene->samples, __builtin_ctz(coverage), centroid);
    want[0] = model_input(scene, x, y, chosen, 0, false);
    want[1] = model_input(scene, x, y, (float[]){ 0.75f, 0.125f }, 1, true);
    want[2] = model_input(scene, x, y, centroid, 2, false) -
              model_input(scene, x, y, (float[]){ 0.5f, 0.5f }, 2, false);
    want[3] = scene->vertices[3 * triangle_at(x, y) + 2].color[3];
}

/* Only blue is also read in the usual way, and so has a register. */
static void inputs_are_interpolated_anywhere(void **state)
{
    (void)state;
    for (int samples = 1; samples <= TSR_MAX_SAMPLES; samples *= 2) {
        struct tsr_ir_builder *b = tsr_ir_begin(TSR_STAGE_FRAGMENT);
        tsr_ir_value column = tsr_ir_op1(b, TSR_IR_F2I, tsr_ir_system(b, TSR_SYSTEM_FRAG_X));
        tsr_ir_value dx = tsr_ir_float(b, 0.25f), dy = tsr_ir_float(b, -0.375f);
        tsr_ir_value blue = tsr_ir_interpolate(b, BLUE, tsr_ir_system(b, TSR_SYSTEM_CENTROID_X),
                                               tsr_ir_system(b, TSR_SYSTEM_CENTROID_Y));
        const tsr_ir_value rgba[4] = {
            tsr_ir_interpolate(b, RED, tsr_ir_sample_offset(b, column, 0),
                               tsr_ir_sample_offset(b, column, 1)),
            tsr_ir_interpolate(b, GREEN, dx, dy),
            tsr_ir_op2(b, TSR_IR_FSUB, blue, tsr_ir_input(b, BLUE)),
            tsr_ir_interpolate(b, ALPHA, dx, dy),
        };
        struct scene scene;

        open_scene(&scene, samples);
        tsr_ir_layout(b)->interpolation[GREEN] = TSR_INTERPOLATE_LINEAR;
        tsr_ir_layout(b)->interpolation[ALPHA] = TSR_INTERPOLATE_FLAT;
        output_colors(&scene, b, rgba);
        check_samples(&scene, UINT8_MAX, model_interpolation);
    }
}

enum { STATE_MASK = 0xfd, PASSING_DEPTH = 0xf6, SHADER_MASK = 0x5f };

static void model_masks(const struct scene *scene, int x, int y, int sample, float *want)
{
    unsigned running = STATE_MASK & PASSING_DEPTH;

    (void)sample;
    want[0] = (float)(scene->coverage[y][x] & STATE_MASK);
    want[1] =
        (float)(!(scene->coverage[y][x & ~1] & running) - !(scene->coverage[y][x | 1] & running));
}

/* The mask that comes in knows nothing of the depth test, although that has already run. */
static void masks_and_helpers_follow_the_coverage(void **state)
{
    struct tsr_ir_builder *b = tsr_ir_begin(TSR_STAGE_FRAGMENT);
    const tsr_ir_value rgba[4] = {
        system_integer(b, TSR_SYSTEM_SAMPLE_MASK),
        tsr_ir_op1(b, TSR_IR_DDX, system_integer(b, TSR_SYSTEM_IS_HELPER)),
        tsr_ir_float(b, 0),
        system_integer(b, TSR_SYSTEM_IS_HELPER),
    };
    struct scene scene;
    struct tsr_draw_state *draw_state = &scene.rig.state;

    (void)state;
    open_scene(&scene, 8);
    tsr_ir_output(b, 4 * TSR_RESULT_SAMPLE_MASK, tsr_ir_bits(b, SHADER_MASK));
    output_colors(&scene, b, rgba);
    rig_add_depth_stencil(&scene.rig, TSR_FORMAT_Z16);
    for (int sample = 0; sample < 8; sample++)
        memset(rig_texel(&scene.rig, &draw_state->targets.depth, 0, 0, sample),
               PASSING_DEPTH >> sample & 1 ? 0xff : 0, sizeof(uint16_t[SIDE][SIDE]));
    draw_state->tests.tests_depth = true;
    draw_state->tests.depth_compare = TSR_LESS;
    draw_state->tests.sample_mask = STATE_MASK;
    check_samples(&scene, STATE_MASK & PASSING_DEPTH & SHADER_MASK, model_masks);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_sample_is_shaded_at_its_own_place),
        cmocka_unit_test(inputs_are_interpolated_anywhere),
        cmocka_unit_test(masks_and_helpers_follow_the_coverage),
    };

    return rig_run_for_isas(tests, TSR_COUNT(tests));
}
