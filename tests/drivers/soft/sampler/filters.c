/* Every kind, format, filter and wrap mode against the reference, for every ISA. */
#include <math.h>
#include <string.h>

#include "drivers/soft/sampler/trials.h"
#include "util/half.h"
#include "util/macros.h"

/* Returns how many lanes the reference was sure of. */
static unsigned check_filtering(struct rng *rng, struct tsr_texture_binding *binding)
{
    unsigned checked = 0;
    struct lookup lookup;

    choose_sampling(rng, binding);
    choose_request(rng, binding->kind, rng_below(rng, TSR_TEXTURE_FETCH));
    choose_coordinates(rng, binding);
    sample_for_every_isa(binding);
    for (unsigned lane = 0; lane < batch.width; lane++) {
        if (!(batch.active >> lane & 1))
            continue;
        find_lookup(binding, lane, &lookup);

        struct answer answer = reference_sample(binding, &lookup);

        if (!answer.is_unsure)
            check_lane(binding, lane, answer.rgba, 4e-4 * answer.magnitude);
        checked += !answer.is_unsure;
    }
    return checked;
}

static void filters_match_the_reference(void **state)
{
    struct rng rng = rng_seeded(1);

    (void)state;
    for (enum tsr_format format = TSR_FORMAT_NONE + 1; format < TSR_FORMAT_COUNT; format++) {
        unsigned checked = 0;

        for (enum tsr_texture_kind kind = 0; kind < TSR_TEXTURE_BUFFER; kind++) {
            if (!can_have(kind, format))
                continue;

            struct tsr_texture_binding binding =
                random_texture(&rng, kind, format, kind == TSR_TEXTURE_2D ? 200 : 20);

            for (int round = 0; round < (kind == TSR_TEXTURE_2D ? 48 : 8); round++)
                checked += check_filtering(&rng, &binding);
            release_texture(&binding);
        }
        assert_in_range(checked, 500, UINT32_MAX);
    }
}

/* An alpha test against 1 depends on it. */
static void white_stays_exactly_white(void **state)
{
    static const enum tsr_format formats[] = {
        TSR_FORMAT_RGBA8_UNORM,  TSR_FORMAT_RGBA8_SRGB, TSR_FORMAT_RG8_UNORM,
        TSR_FORMAT_RGB565_UNORM, TSR_FORMAT_Z24X8,      TSR_FORMAT_EAC_R_UNORM,
    };
    struct rng rng = rng_seeded(5);

    (void)state;
    for (size_t round = 0; round < 40 * TSR_COUNT(formats); round++) {
        struct tsr_texture_binding binding =
            random_texture(&rng, TSR_TEXTURE_2D, formats[round % TSR_COUNT(formats)], 40);

        for (int level = 0; level < binding.level_count; level++)
            memset(binding.levels[level]->resource.bytes, 0xff,
                   binding.levels[level]->resource.size);
        choose_sampling(&rng, &binding);
        binding.swizzle[0] = 0;
        binding.sampling.compares = false;
        binding.sampling.border = (union tsr_color){ { 1, 1, 1, 1 } };
        choose_request(&rng, binding.kind, rng_below(&rng, TSR_TEXTURE_FETCH));
        choose_coordinates(&rng, &binding);
        sample_for_every_isa(&binding);
        for (unsigned lane = 0; lane < batch.width; lane++)
            assert_true(!(batch.active >> lane & 1) || batch.results[0].f[lane] == 1.0f);
        release_texture(&binding);
    }
}

/* The short path multiplies, and has to give what a division would. */
static void the_nearest_byte_is_exactly_its_fraction(void **state)
{
    struct rng rng = rng_seeded(7);
    struct tsr_texture_binding binding = {
        .kind = TSR_TEXTURE_2D,
        .format = TSR_FORMAT_RGBA8_UNORM,
        .swizzle = { 0, 1, 2, 3 },
        .level_count = 1,
        .levels = { random_image(&rng, TSR_FORMAT_RGBA8_UNORM, (int[]){ 256, 1, 1 }, 1) },
    };

    (void)state;
    for (int i = 0; i < 4 * 256; i++)
        binding.levels[0]->origin[i] = (uint8_t)(i / 4 + i % 4);
    batch = (struct batch){ .width = TSR_BATCH_LANES, .active = ~(tsr_lanes)0 };
    for (int round = 0; round < 8; round++) {
        int first = round % 2 * TSR_BATCH_LANES;

        binding.sampling.wrap[0] = round & 2 ? TSR_WRAP_REPEAT : TSR_WRAP_EDGE;
        binding.sampling.wrap[1] = round & 4 ? TSR_WRAP_REPEAT : TSR_WRAP_EDGE;
        for (int lane = 0; lane < TSR_BATCH_LANES; lane++)
            batch.coord[0].f[lane] = (float)(first + lane) / 256.0f;
        sample_for_every_isa(&binding);
        for (int i = 0; i < 4 * TSR_BATCH_LANES; i++)
            assert_true(batch.results[i % 4].f[i / 4] ==
                        (float)(uint8_t)(first + i / 4 + i % 4) / 255.0f);
    }
    release_texture(&binding);
}

/* A batch without gaps takes the short path, once its reader knows the bricks. */
static void the_other_lanes_do_not_change_a_result(void **state)
{
    static const enum tsr_format formats[] = {
        TSR_FORMAT_RGBA8_UNORM, TSR_FORMAT_RGBA8_SRGB, TSR_FORMAT_R8_UNORM,    TSR_FORMAT_BC3,
        TSR_FORMAT_BC5_UNORM,   TSR_FORMAT_ASTC_5X4,   TSR_FORMAT_EAC_R_UNORM,
    };
    static const float wild[] = { NAN, INFINITY, -1e-30f, 1.0f, 0.0f, 3e38f };
    static union tsr_register in_part[4];
    struct rng rng = rng_seeded(8);

    (void)state;
    batch = (struct batch){ .reader = tsr_brick_reader_create() };
    for (size_t round = 0; round < 60 * TSR_COUNT(formats); round++) {
        struct tsr_texture_binding binding =
            random_texture(&rng, TSR_TEXTURE_2D, formats[round % TSR_COUNT(formats)], 150);

        choose_sampling(&rng, &binding);
        binding.sampling.minify = binding.sampling.magnify = TSR_FILTER_LINEAR;
        binding.sampling.wrap[0] = binding.sampling.wrap[1] =
            rng_below(&rng, 2) ? TSR_WRAP_REPEAT : TSR_WRAP_EDGE;
        batch.op = rng_below(&rng, 2) ? TSR_TEXTURE_SAMPLE : TSR_TEXTURE_SAMPLE_LOD;
        batch.width = TSR_BATCH_LANES;
        choose_coordinates(&rng, &binding);
        for (int lane = 0; batch.op == TSR_TEXTURE_SAMPLE_LOD && lane < TSR_BATCH_LANES; lane++)
            batch.lod.f[lane] = rng_float(&rng, 0.0f, 1.0f);
        if (rng_below(&rng, 2))
            batch.coord[round % 2].f[5] = wild[rng_below(&rng, TSR_COUNT(wild))];
        batch.active = ~(tsr_lanes)0xf;
        sample_for_every_isa(&binding);
        memcpy(in_part, batch.results, sizeof in_part);

        unsigned count = rng_below(&rng, 2) ? TSR_BATCH_LANES : 5 + rng_below(&rng, 120);

        batch.active = tsr_lanes_first(count);
        sample_for_every_isa(&binding);
        for (int c = 0; c < 4; c++)
            assert_memory_equal(in_part[c].u + 4, batch.results[c].u + 4,
                                (count - 4) * sizeof(float));
        release_texture(&binding);
    }
    tsr_brick_reader_destroy(batch.reader);
    batch.reader = NULL;
}

static void an_infinite_texel_without_weight_does_no_harm(void **state)
{
    struct rng rng = rng_seeded(6);
    struct tsr_texture_binding binding = {
        .kind = TSR_TEXTURE_2D,
        .format = TSR_FORMAT_R32_FLOAT,
        .swizzle = { 0, 1, 2, 3 },
        .level_count = 1,
        .levels = { random_image(&rng, TSR_FORMAT_R32_FLOAT, (int[]){ 2, 1, 1 }, 1) },
        .sampling = { .minify = TSR_FILTER_LINEAR, .magnify = TSR_FILTER_LINEAR },
    };

    (void)state;
    memcpy(binding.levels[0]->origin, (float[]){ 3.0f, INFINITY }, 2 * sizeof(float));
    batch = (struct batch){ .width = 16, .active = 3, .coord[0].f = { 0.25f, 0.75f } };
    sample_for_every_isa(&binding);
    check_lane(&binding, 0, (double[]){ 3, 0, 0, 1 }, 0);
    check_lane(&binding, 1, (double[]){ INFINITY, 0, 0, 1 }, 0);
    release_texture(&binding);
}

static void wild_coordinates_are_harmless(void **state)
{
    static const enum tsr_format formats[] = { TSR_FORMAT_RGBA8_UNORM, TSR_FORMAT_R16_UNORM,
                                               TSR_FORMAT_BC3, TSR_FORMAT_RGBA16_UNORM };
    static const float wild[] = { NAN, INFINITY, -INFINITY, 0.0f, -1e-30f, 3e38f, -0x1p31f, 1.0f };
    struct rng rng = rng_seeded(2);

    (void)state;
    for (int round = 0; round < 2000; round++) {
        enum tsr_texture_kind kind = rng_below(&rng, TSR_TEXTURE_BUFFER);
        enum tsr_format format = formats[rng_below(&rng, TSR_COUNT(formats))];

        if (!can_have(kind, format))
            continue;

        struct tsr_texture_binding binding = random_texture(&rng, kind, format, 20);

        choose_sampling(&rng, &binding);
        choose_request(&rng, kind, rng_below(&rng, TSR_TEXTURE_SIZE));
        rng_fill(&rng, &batch, offsetof(struct batch, results));
        for (int i = 0; i < 400; i++)
            batch.coord[i % 4].f[rng_below(&rng, 128)] = wild[rng_below(&rng, TSR_COUNT(wild))];
        sample_for_every_isa(&binding);
        for (unsigned lane = 0; lane < batch.width; lane++)
            assert_true(!(batch.active >> lane & 1) || fabsf(batch.results[0].f[lane]) <= 1.001f);
        release_texture(&binding);
    }
}

static void check_fetched_lane(const struct tsr_texture_binding *binding, unsigned lane)
{
    int dimensions = dimensions_of(binding->kind), position[3] = { 0 }, lod = batch.lod.i[lane];
    bool is_multisample = binding->kind >= TSR_TEXTURE_2D_MULTISAMPLE;
    bool inside = lod >= 0 && lod < (is_multisample ? 4 : binding->level_count);
    int level = is_multisample || !inside ? 0 : lod;
    double want[4];

    for (int axis = 0; axis < dimensions; axis++) {
        position[axis] = batch.coord[axis].i[lane] + batch.offset[axis];
        inside &= position[axis] >= -binding->border &&
                  position[axis] < level_size(binding, level, axis) + binding->border;
    }
    if (is_array(binding->kind)) {
        position[2] = batch.coord[dimensions].i[lane];
        inside &= position[2] >= 0 && position[2] < binding->layer_count;
    }
    for (int c = 0; c < 4; c++)
        want[c] = tsr_format_info(binding->format)->swizzle[c] == TSR_SOURCE_ONE;
    if (inside)
        reference_fetch(binding, level, position, is_multisample ? lod : 0, want);
    check_lane(binding, lane, want, 1e-7);
}

static void fetches_match_the_reference(void **state)
{
    struct rng rng = rng_seeded(3);

    (void)state;
    for (int round = TSR_TEXTURE_KIND_COUNT; round < TSR_FORMAT_COUNT * TSR_TEXTURE_KIND_COUNT;
         round++) {
        enum tsr_texture_kind kind = round % TSR_TEXTURE_KIND_COUNT;
        enum tsr_format format = round / TSR_TEXTURE_KIND_COUNT;

        if (!can_have(kind, format) || is_cube(kind))
            continue;

        struct tsr_texture_binding binding = random_texture(&rng, kind, format, 12);

        choose_request(&rng, kind, TSR_TEXTURE_FETCH);
        for (unsigned lane = 0; lane < batch.width; lane++) {
            for (int i = 0; i < 3; i++)
                batch.coord[i].i[lane] = (int)rng_below(&rng, lane % 2 ? 14 : 3) - 1;
            batch.lod.i[lane] = lane % 3 ? 0 : (int)rng_below(&rng, 7) - 1;
        }
        sample_for_every_isa(&binding);
        for (unsigned lane = 0; lane < batch.width; lane++) {
            if (batch.active >> lane & 1)
                check_fetched_lane(&binding, lane);
        }
        release_texture(&binding);
    }
}

static void sizes_leave_out_borders_and_count_cubes(void **state)
{
    struct rng rng = rng_seeded(4);

    (void)state;
    for (int round = 0; round < 200; round++) {
        enum tsr_texture_kind kind = round % TSR_TEXTURE_BUFFER;
        struct tsr_texture_binding binding = random_texture(&rng, kind, TSR_FORMAT_R8_UNORM, 40);
        int level = binding.level_count - 1;

        choose_request(&rng, kind, TSR_TEXTURE_SIZE);
        batch.lod.i[0] = level;
        sample_for_every_isa(&binding);
        for (int axis = 0; axis < dimensions_of(kind); axis++)
            assert_int_equal(batch.results[axis].i[0], level_size(&binding, level, axis));
        if (is_array(kind))
            assert_int_equal(batch.results[dimensions_of(kind)].i[0], 3);
        release_texture(&binding);
    }
}

static void a_buffer_ends_with_its_range_or_its_store(void **state)
{
    struct tsr_texture_binding binding = {
        .kind = TSR_TEXTURE_BUFFER,
        .format = TSR_FORMAT_R8_UINT,
        .swizzle = { 0, 1, 2, 3 },
        .buffer = tsr_resource_create(8, TSR_FILL_LATER),
        .buffer_offset = 5,
    };

    (void)state;
    memcpy(binding.buffer->bytes, "abcdefgh", 8);
    batch = (struct batch){ .op = TSR_TEXTURE_FETCH, .width = 16, .active = 0xffff };
    for (int lane = 0; lane < 16; lane++)
        batch.coord[0].i[lane] = lane - 1;
    binding.buffer_texels = 2;
    sample_for_every_isa(&binding);
    assert_memory_equal(batch.results[0].u, ((uint32_t[]){ 0, 'f', 'g', 0, 0 }), 20);
    binding.buffer_texels = 100;
    sample_for_every_isa(&binding);
    assert_memory_equal(batch.results[0].u, ((uint32_t[]){ 0, 'f', 'g', 'h', 0 }), 20);
    tsr_resource_unref(binding.buffer);
}

static void a_texture_without_levels_is_opaque_black(void **state)
{
    struct tsr_texture_binding binding = { .kind = TSR_TEXTURE_2D, .format = TSR_FORMAT_R8_UNORM };

    (void)state;
    batch = (struct batch){ .op = TSR_TEXTURE_SAMPLE, .width = 16, .active = 1 };
    sample_for_every_isa(&binding);
    check_lane(&binding, 0, (double[]){ 0, 0, 0, 1 }, 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(filters_match_the_reference),
        cmocka_unit_test(white_stays_exactly_white),
        cmocka_unit_test(the_nearest_byte_is_exactly_its_fraction),
        cmocka_unit_test(the_other_lanes_do_not_change_a_result),
        cmocka_unit_test(an_infinite_texel_without_weight_does_no_harm),
        cmocka_unit_test(wild_coordinates_are_harmless),
        cmocka_unit_test(fetches_match_the_reference),
        cmocka_unit_test(sizes_leave_out_borders_and_count_cubes),
        cmocka_unit_test(a_buffer_ends_with_its_range_or_its_store),
        cmocka_unit_test(a_texture_without_levels_is_opaque_black),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
