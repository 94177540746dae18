/* Whole scenes: the same picture however the work is cut up, clears, blits and synchronisation. */
#include <math.h>

#include "rig.h"

enum { WIDTH = 201, HEIGHT = 131, VERTICES = 6000 };

static float wild_or(struct rng *rng, float usual)
{
    static const float wild[] = { NAN, INFINITY, -INFINITY, 3e38f, -1e20f, 1e-40f, 0, -1 };

    return rng_below(rng, 300) ? usual : wild[rng_below(rng, TSR_COUNT(wild))];
}

static void make_vertices(struct rig_vertex *vertices)
{
    struct rng rng = rng_seeded(7);
    float centre[3] = { 0 };

    for (int i = 0; i < VERTICES; i++) {
        float w = rng_float(&rng, 0.5f, 2);

        for (int c = 0; c < 3; c++) {
            centre[c] = i % 6 ? centre[c] : rng_float(&rng, -1, 1);
            vertices[i].position[c] = wild_or(&rng, (centre[c] + rng_float(&rng, -0.1f, 0.1f)) * w);
        }
        vertices[i].position[3] = wild_or(&rng, w);
        for (int c = 0; c < 4; c++)
            vertices[i].color[c] = wild_or(&rng, rng_float(&rng, 0, 1));
    }
}

static void draw_scene(struct rig *rig, enum tsr_isa isa, int samples, size_t draw_size)
{
    static const enum tsr_topology topologies[] = { TSR_TRIANGLES, TSR_LINES, TSR_POINTS };
    static struct rig_vertex vertices[VERTICES];
    struct tsr_blend_equation over = { TSR_BLEND_ADD, TSR_BLEND_SOURCE_ALPHA,
                                       TSR_BLEND_ONE_MINUS + TSR_BLEND_SOURCE_ALPHA };

    make_vertices(vertices);
    rig_open(rig, isa, TSR_FORMAT_BGRA8_UNORM, WIDTH, HEIGHT, samples);
    rig_add_depth_stencil(rig, TSR_FORMAT_Z24S8);
    rig_use_perspective(rig);
    rig->state.output.targets[0] = (struct tsr_target_blend){ true, 0xf, over, over };
    rig->state.tests.tests_depth = rig->state.tests.writes_depth = true;
    rig->state.tests.depth_compare = TSR_GREATER_EQUAL;
    for (size_t i = 0; i < TSR_COUNT(topologies); i++) {
        for (size_t first = 0; first < VERTICES; first += draw_size) {
            rig_draw(rig, topologies[i], vertices + first, draw_size);
            if (draw_size < VERTICES)
                tsr_pipe_flush(rig->pipe);
        }
    }
    tsr_pipe_finish(rig->pipe);
}

static void assert_same_image(const struct tsr_target *a, const struct tsr_target *b)
{
    assert_int_equal(memcmp(a->image->origin, b->image->origin, a->image->resource.size), 0);
}

/* Small draws are set up on one thread, and large ones on all. */
static void the_picture_depends_on_neither_isa_nor_batching(void **state)
{
    (void)state;
    for (int samples = 1; samples <= 4; samples *= 4) {
        struct rig plain, fast;

        draw_scene(&plain, TSR_BASELINE, samples, 300);
        draw_scene(&fast, rig_isa(), samples, VERTICES);
        assert_int_not_equal(*(uint32_t *)rig_texel(&fast, fast.state.targets.color, 99, 66, 0), 0);
        assert_same_image(plain.state.targets.color, fast.state.targets.color);
        assert_same_image(&plain.state.targets.depth, &fast.state.targets.depth);
        rig_close(&plain);
        rig_close(&fast);
    }
}

static void a_draw_larger_than_a_scene_loses_nothing(void **state)
{
    enum { INSTANCES = 150000 };
    const struct rig_vertex point = { .position = { 64, 64, 0, 1 }, .color = { 1 } };
    struct rig rig;

    (void)state;
    rig_open(&rig, rig_isa(), TSR_FORMAT_R32_FLOAT, WIDTH, HEIGHT, 1);
    rig_add_colors_up(&rig);
    rig.state.rasterization.point_size = 2;
    rig.state.keeps_totals = true;
    rig_draw_with(&rig, &point, &(struct tsr_draw){ .count = 1, .instance_count = INSTANCES });
    assert_false(tsr_scene_is_full(rig.pipe->filling));
    assert_int_equal((int)*(float *)rig_texel(&rig, rig.state.targets.color, 63, 64, 0), INSTANCES);
    assert_int_equal(tsr_pipe_total(rig.pipe, TSR_TOTAL_GENERATED0), INSTANCES);
    rig_close(&rig);
}

static void storage_that_only_a_scene_keeps_alive_fills_it(void **state)
{
    struct tsr_scene *scene = tsr_scene_create(1);

    (void)state;
    for (int i = 0; i < 4; i++) {
        struct tsr_resource *resource = tsr_resource_create(8 << 20, TSR_FILL_ZERO);

        assert_true(
            tsr_references_add(&scene->references, TSR_REFERS_TO_RESOURCE, resource, TSR_READ));
        assert_int_equal(tsr_scene_is_full(scene), i >= 2);
        tsr_resource_unref(resource);
    }
    tsr_scene_destroy(scene);
}

static void clear_color(struct rig *rig, struct tsr_rect area, uint8_t mask, float value)
{
    struct tsr_clear clear = { .area = area,
                               .color_masks = { mask },
                               .color.f = { value, value, value, value } };

    assert_true(tsr_pipe_clear(rig->pipe, &rig->state.targets, &clear));
}

static void clears_keep_to_their_area_and_mask_and_end_by_the_fence(void **state)
{
    struct rig rig;

    (void)state;
    rig_open(&rig, rig_isa(), TSR_FORMAT_RGBA8_UNORM, WIDTH, HEIGHT, 1);

    struct tsr_image *image = rig.state.targets.color[0].image;

    clear_color(&rig, (struct tsr_rect){ -5, -5, INT32_MAX, INT32_MAX }, 0xf, 0.2f);
    clear_color(&rig, (struct tsr_rect){ 3, 61, 150, 69 }, 0x5, 7);
    assert_true(tsr_pipe_would_wait(rig.pipe, &image->resource, TSR_READ));

    struct tsr_fence *fence = tsr_pipe_fence(rig.pipe);

    assert_true(tsr_fence_wait(fence, UINT64_MAX));
    assert_false(tsr_pipe_would_wait(rig.pipe, &image->resource, TSR_WRITE));
    for (int i = 0; i < WIDTH * HEIGHT; i++) {
        bool inside = i % WIDTH >= 3 && i % WIDTH < 153 && i / WIDTH >= 61 && i / WIDTH < 130;

        assert_int_equal(((uint32_t *)image->origin)[i], inside ? 0x33ff33ff : 0x33333333);
    }
    rig_close(&rig);
    assert_true(tsr_fence_wait(fence, 0));
    tsr_fence_unref(fence);
}

static void blits_resolve_mirror_filter_and_skip_what_has_no_source(void **state)
{
    struct rig source, target;

    (void)state;
    rig_open(&source, rig_isa(), TSR_FORMAT_RGBA8_UNORM, 2, 1, 4);
    rig_open(&target, rig_isa(), TSR_FORMAT_R8_UNORM, 8, 2, 1);
    for (int sample = 0; sample < 4; sample++)
        *(uint8_t *)rig_texel(&source, source.state.targets.color, 1, 0, sample) = 80 * sample;

    struct tsr_blit blit = { source.state.targets.color[0],
                             target.state.targets.color[0],
                             { 0, 0, 2, 1 },
                             { 0, 0, 2, 1 },
                             { 0, 0, 8, 2 },
                             TSR_ASPECT_COLOR,
                             TSR_FILTER_LINEAR };
    uint8_t *texels = memset(rig_texel(&target, &blit.target, 0, 0, 0), 200, 16);

    tsr_pipe_blit(source.pipe, &blit);
    blit.source = blit.target;
    blit.from = (struct tsr_corners){ -1, 0, 3, 1 };
    blit.to = (struct tsr_corners){ 8, 1, 0, 2 };
    tsr_pipe_blit(source.pipe, &blit);
    assert_memory_equal(texels, ((uint8_t[]){ 0, 120, 200 }), 3);
    assert_memory_equal(texels + 8, ((uint8_t[]){ 200, 180, 140, 90, 30, 0, 200, 200 }), 8);
    rig_close(&source);
    rig_close(&target);
}

/* A target of 16 bits takes the way through floats. */
static void bytes_are_filtered_as_floats_are(void **state)
{
    enum { SIDE = 37 };
    struct rng rng = rng_seeded(8);
    struct rig source, bytes, words;

    (void)state;
    rig_open(&source, rig_isa(), TSR_FORMAT_RGBA8_UNORM, SIDE, SIDE, 1);
    rig_open(&bytes, rig_isa(), TSR_FORMAT_RGBA8_UNORM, WIDTH, HEIGHT, 1);
    rig_open(&words, rig_isa(), TSR_FORMAT_RGBA16_UNORM, WIDTH, HEIGHT, 1);
    rng_fill(&rng, rig_texel(&source, source.state.targets.color, 0, 0, 0),
             (size_t)SIDE * SIDE * 4);

    const uint8_t *got = rig_texel(&bytes, bytes.state.targets.color, 0, 0, 0);
    const uint16_t *want = rig_texel(&words, words.state.targets.color, 0, 0, 0);

    for (int size = 200; size > 0; size /= 3) {
        struct tsr_blit blit = { source.state.targets.color[0],
                                 bytes.state.targets.color[0],
                                 { SIDE + 1, -2, 0, SIDE },
                                 { 1, 0, size + 1, size / 2 + 1 },
                                 { 0, 0, WIDTH, HEIGHT },
                                 TSR_ASPECT_COLOR,
                                 TSR_FILTER_LINEAR };

        tsr_pipe_blit(source.pipe, &blit);
        blit.target = words.state.targets.color[0];
        tsr_pipe_blit(source.pipe, &blit);
        for (int i = 0; i < WIDTH * HEIGHT * 4; i++)
            assert_float_equal(got[i], want[i] / 257.0, 2);
    }
    rig_close(&source);
    rig_close(&bytes);
    rig_close(&words);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_picture_depends_on_neither_isa_nor_batching),
        cmocka_unit_test(a_draw_larger_than_a_scene_loses_nothing),
        cmocka_unit_test(storage_that_only_a_scene_keeps_alive_fills_it),
        cmocka_unit_test(clears_keep_to_their_area_and_mask_and_end_by_the_fence),
        cmocka_unit_test(blits_resolve_mirror_filter_and_skip_what_has_no_source),
        cmocka_unit_test(bytes_are_filtered_as_floats_are),
    };

    setenv("TESSERA_THREADS", "3", 0);
    return rig_run_for_isas(tests, TSR_COUNT(tests));
}
