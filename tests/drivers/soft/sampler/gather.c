/* Gathers and the queries of a texture against the reference, for every ISA. */
#include <math.h>

#include "drivers/soft/sampler/trials.h"
#include "util/macros.h"

static const enum tsr_texture_kind gathered_kinds[] = {
    TSR_TEXTURE_2D,   TSR_TEXTURE_2D_ARRAY,   TSR_TEXTURE_RECTANGLE,
    TSR_TEXTURE_CUBE, TSR_TEXTURE_CUBE_ARRAY,
};

static void choose_gather(struct rng *rng, struct tsr_texture_binding *binding)
{
    bool offsets_vary = !is_cube(binding->kind) && rng_below(rng, 4) == 0;

    choose_sampling(rng, binding);
    choose_request(rng, binding->kind, TSR_TEXTURE_GATHER);
    choose_coordinates(rng, binding);
    batch.channel = (int)rng_below(rng, 4);
    for (int i = 0; i < 2 * TSR_BATCH_LANES; i++)
        batch.varying_offset[i % 2].i[i / 2] =
            offsets_vary ? random_offset(rng) - batch.offset[i % 2] : 0;
}

/* Returns how many lanes the reference was sure of. */
static unsigned check_gather(const struct tsr_texture_binding *binding)
{
    unsigned checked = 0;
    struct lookup lookup;

    sample_for_every_isa(binding);
    for (unsigned lane = 0; lane < batch.width; lane++) {
        find_lookup(binding, lane, &lookup);
        for (int axis = 0; axis < 2; axis++)
            lookup.offset[axis] += batch.varying_offset[axis].i[lane];

        struct answer answer = reference_gather(binding, &lookup, batch.channel);

        if (answer.is_unsure || !(batch.active >> lane & 1))
            continue;
        check_lane(binding, lane, answer.rgba, 4e-4 * answer.magnitude);
        checked++;
    }
    return checked;
}

static void gathers_match_the_reference(void **state)
{
    struct rng rng = rng_seeded(1);

    (void)state;
    for (enum tsr_format format = TSR_FORMAT_NONE + 1; format < TSR_FORMAT_COUNT; format++) {
        unsigned checked = 0;

        for (size_t i = 0; i < TSR_COUNT(gathered_kinds); i++) {
            struct tsr_texture_binding binding =
                random_texture(&rng, gathered_kinds[i], format, i ? 20 : 150);

            for (int round = 0; round < (i ? 3 : 8); round++) {
                choose_gather(&rng, &binding);
                checked += check_gather(&binding);
            }
            release_texture(&binding);
        }
        assert_in_range(checked, 500, UINT32_MAX);
    }
}

static void a_gather_at_the_centre_of_a_texel_starts_with_it(void **state)
{
    enum { WIDTH = 123 };
    struct rng rng = rng_seeded(2);
    struct tsr_texture_binding binding = {
        .kind = TSR_TEXTURE_2D,
        .format = TSR_FORMAT_R8_UINT,
        .level_count = 1,
        .levels = { random_image(&rng, TSR_FORMAT_R8_UINT, (int[]){ WIDTH, 1, 1 }, 1) },
    };

    (void)state;
    batch = (struct batch){ .op = TSR_TEXTURE_GATHER,
                            .width = TSR_BATCH_LANES,
                            .active = tsr_lanes_first(WIDTH) };
    for (int x = 0; x < WIDTH; x++) {
        binding.levels[0]->origin[x] = x;
        batch.coord[0].f[x] = nextafterf(((float)x + 0.5f) / WIDTH, 0);
    }
    sample_for_every_isa(&binding);
    for (int x = 0; x < WIDTH; x++)
        assert_int_equal(batch.results[3].u[x], x);
    release_texture(&binding);
}

static void wild_gathers_are_harmless(void **state)
{
    static const enum tsr_format formats[] = { TSR_FORMAT_RGBA8_UNORM, TSR_FORMAT_BC3,
                                               TSR_FORMAT_RGBA16_UNORM };
    struct rng rng = rng_seeded(3);

    (void)state;
    for (size_t round = 0; round < 600; round++) {
        struct tsr_texture_binding binding =
            random_texture(&rng, gathered_kinds[round % TSR_COUNT(gathered_kinds)],
                           formats[round % TSR_COUNT(formats)], 20);

        choose_gather(&rng, &binding);
        rng_fill(&rng, &batch, offsetof(struct batch, results));
        sample_for_every_isa(&binding);
        for (unsigned lane = 0; lane < batch.width; lane++)
            assert_true(!(batch.active >> lane & 1) || fabsf(batch.results[0].f[lane]) <= 1.001f);
        release_texture(&binding);
    }
}

static void the_level_of_detail_is_that_of_a_lookup(void **state)
{
    struct rng rng = rng_seeded(4);
    unsigned checked = 0;
    struct lookup lookup;

    (void)state;
    for (int round = 0; round < 400; round++) {
        struct tsr_texture_binding binding =
            random_texture(&rng, round % TSR_TEXTURE_BUFFER, TSR_FORMAT_R8_UNORM, 60);

        choose_sampling(&rng, &binding);
        choose_request(&rng, binding.kind, TSR_TEXTURE_QUERY_LOD);
        choose_coordinates(&rng, &binding);
        sample_for_every_isa(&binding);
        for (unsigned lane = 0; lane < batch.width; lane++) {
            find_lookup(&binding, lane, &lookup);

            struct answer answer = reference_query_lod(&binding, &lookup);

            if (!answer.is_unsure)
                check_lane(&binding, lane, answer.rgba, 1e-3);
            checked += !answer.is_unsure;
        }
        release_texture(&binding);
    }
    assert_in_range(checked, 10000, UINT32_MAX);
}

static void levels_and_samples_are_counted(void **state)
{
    struct rng rng = rng_seeded(5);
    struct tsr_texture_binding textures[] = {
        random_texture(&rng, TSR_TEXTURE_CUBE, TSR_FORMAT_R8_UNORM, 60),
        random_texture(&rng, TSR_TEXTURE_2D_MULTISAMPLE, TSR_FORMAT_R8_UNORM, 60),
        { .kind = TSR_TEXTURE_2D_MULTISAMPLE, .format = TSR_FORMAT_R8_UNORM },
    };
    const int samples[] = { 1, 4, 0 };

    (void)state;
    for (size_t i = 0; i < TSR_COUNT(textures); i++) {
        batch = (struct batch){ .op = TSR_TEXTURE_LEVELS, .width = 16, .active = 0xffff };
        sample_for_every_isa(&textures[i]);
        assert_int_equal(batch.results[0].i[15], textures[i].level_count);
        batch.op = TSR_TEXTURE_SAMPLES;
        sample_for_every_isa(&textures[i]);
        assert_int_equal(batch.results[0].i[15], samples[i]);
        release_texture(&textures[i]);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(gathers_match_the_reference),
        cmocka_unit_test(a_gather_at_the_centre_of_a_texel_starts_with_it),
        cmocka_unit_test(wild_gathers_are_harmless),
        cmocka_unit_test(the_level_of_detail_is_that_of_a_lookup),
        cmocka_unit_test(levels_and_samples_are_counted),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
