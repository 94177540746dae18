/* The short cuts of the depth buffer, against a pipe that is kept from taking them. */
#include "rig.h"

enum { WIDTH = 150, HEIGHT = 100, STEPS = 300 };

static const struct tsr_rect everywhere = { 0, 0, WIDTH, HEIGHT };

static void open_with_depth(struct rig *rig, enum tsr_format format, int samples)
{
    rig_open(rig, rig_isa(), TSR_FORMAT_RGBA8_UNORM, WIDTH, HEIGHT, samples);
    rig_add_depth_stencil(rig, format);
    rig_add_colors_up(rig);
    rig->state.tests.tests_depth = true;
}

/* A stipple sends every quad through the general tests, and a look at the image exposes it. */
static void forbid_short_cuts(struct rig *rig)
{
    struct tsr_rasterization *rules = &rig->state.rasterization;

    rules->polygon_stippled = true;
    memset(rules->polygon_stipple, 0xff, sizeof rules->polygon_stipple);
    rig_zero(rig, &rig->state.targets.depth);
}

/* There are few depths, so that equal ones meet. */
static float random_depth(struct rng *rng)
{
    return (float)rng_below(rng, 5) / 4;
}

static void clear_at_random(struct rig *rig, struct rng *rng)
{
    struct tsr_clear clear = { .area = everywhere };

    clear.clears_depth = rng_below(rng, 4);
    clear.depth = random_depth(rng);
    clear.stencil = rng_next(rng);
    clear.stencil_mask = (const uint8_t[]){ 0, 0x3c, 0xff }[rng_below(rng, 3)];
    if (rng_below(rng, 3) == 0)
        clear.area.x = (int)rng_below(rng, WIDTH);
    assert_true(tsr_pipe_clear(rig->pipe, &rig->state.targets, &clear));
}

static void change_tests_at_random(struct tsr_fragment_tests *tests, struct rng *rng)
{
    tests->depth_compare = rng_below(rng, TSR_ALWAYS + 1);
    tests->writes_depth = rng_below(rng, 2);
    tests->alpha_compare = rng_below(rng, 4) ? TSR_ALWAYS : TSR_LESS;
    tests->alpha_reference = 0.5f;
    tests->tests_stencil = rng_below(rng, 8) == 0;
    tests->stencil[TSR_FRONT] = (struct tsr_stencil_face){
        .compare = TSR_LESS, .pass = TSR_STENCIL_INVERT, .read_mask = 0xf, .write_mask = 0x81
    };
}

static void draw_at_random(struct rig *rig, struct rng *rng)
{
    float reach = (const float[]){ 2, 12, 60, 400 }[rng_below(rng, 4)];
    float x = rng_float(rng, 0, WIDTH), y = rng_float(rng, 0, HEIGHT), z = random_depth(rng);
    float slope = (const float[]){ 0, 0.001f, 0.6f }[rng_below(rng, 3)];
    struct rig_vertex corners[6];

    change_tests_at_random(&rig->state.tests, rng);
    for (size_t i = 0; i < TSR_COUNT(corners); i++) {
        corners[i] = (struct rig_vertex){ .position = { x, y, z, 1 }, .color = { 1.0f / 255 } };
        corners[i].position[0] += rng_float(rng, -reach, reach);
        corners[i].position[1] += rng_float(rng, -reach, reach);
        corners[i].position[2] += rng_float(rng, -slope, slope);
    }
    rig_draw(rig, TSR_TRIANGLES, corners, TSR_COUNT(corners));
}

static void play(struct rig *rig, unsigned seed)
{
    struct rng rng = rng_seeded(seed);

    for (int step = 0; step < STEPS; step++) {
        unsigned choice = rng_below(&rng, 16);

        if (choice < 2)
            clear_at_random(rig, &rng);
        else if (choice < 4)
            tsr_pipe_flush(rig->pipe);
        else
            draw_at_random(rig, &rng);
    }
}

static void assert_same_texels(struct rig *a, const struct tsr_target *of_a, struct rig *b,
                               const struct tsr_target *of_b)
{
    assert_int_equal(memcmp(rig_texel(a, of_a, 0, 0, 0), rig_texel(b, of_b, 0, 0, 0),
                            of_a->image->resource.size),
                     0);
}

static void short_cuts_change_no_texel(void **state)
{
    static const enum tsr_format formats[] = { TSR_FORMAT_Z16, TSR_FORMAT_Z24S8, TSR_FORMAT_Z32F,
                                               TSR_FORMAT_Z32F_S8X24 };

    (void)state;
    for (unsigned seed = 0; seed < 20; seed++) {
        struct rig plain, fast;

        open_with_depth(&plain, formats[seed % TSR_COUNT(formats)], seed < 16 ? 1 : 2);
        open_with_depth(&fast, formats[seed % TSR_COUNT(formats)], seed < 16 ? 1 : 2);
        forbid_short_cuts(&plain);
        play(&plain, seed);
        play(&fast, seed);
        assert_same_texels(&plain, plain.state.targets.color, &fast, fast.state.targets.color);
        assert_same_texels(&plain, &plain.state.targets.depth, &fast, &fast.state.targets.depth);
        rig_close(&plain);
        rig_close(&fast);
    }
}

static void clear_depth(struct rig *rig)
{
    struct tsr_clear clear = { .area = everywhere, .clears_depth = true, .depth = 1 };

    assert_true(tsr_pipe_clear(rig->pipe, &rig->state.targets, &clear));
    tsr_pipe_finish(rig->pipe);
}

static void a_clear_reaches_memory_only_when_that_is_read(void **state)
{
    struct rig rig;

    (void)state;
    open_with_depth(&rig, TSR_FORMAT_Z24S8, 1);
    clear_depth(&rig);

    const struct tsr_target *depth = &rig.state.targets.depth;
    const uint32_t *last = (void *)tsr_image_address(depth->image, WIDTH - 1, HEIGHT - 1, 0);

    assert_int_equal(*last, 0);
    tsr_pipe_access(rig.pipe, &depth->image->resource, TSR_READ);
    assert_int_equal(*last, 0xffffff00);
    rig_close(&rig);
}

static void targets_smaller_than_the_image_keep_an_earlier_clear(void **state)
{
    struct rig rig;

    (void)state;
    open_with_depth(&rig, TSR_FORMAT_Z16, 1);
    clear_depth(&rig);
    rig.state.targets.width = 70;
    assert_true(tsr_pipe_clear(rig.pipe, &rig.state.targets,
                               &(struct tsr_clear){ .area = everywhere, .clears_depth = true }));
    assert_memory_equal(rig_texel(&rig, &rig.state.targets.depth, 69, HEIGHT - 1, 0),
                        ((uint16_t[]){ 0, 0xffff }), 4);
    rig_close(&rig);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(short_cuts_change_no_texel),
        cmocka_unit_test(a_clear_reaches_memory_only_when_that_is_read),
        cmocka_unit_test(targets_smaller_than_the_image_keep_an_earlier_clear),
    };

    return rig_run_for_isas(tests, TSR_COUNT(tests));
}
