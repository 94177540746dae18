/* No texel outside a lookup's footprint reaches its result, in any float format, kind or level. */
#include <math.h>
#include <string.h>

#include "drivers/soft/sampler/reference.h"
#include "drivers/soft/sampler/textures.h"
#include "formats/pixels.h"
#include "util/macros.h"

static struct batch batch;

/* Gives the same eighth of the texels one value, and the slack after each level too. */
static void set_marked_texels(const struct tsr_texture_binding *binding, uint64_t seed, float value)
{
    const struct tsr_format_info *info = tsr_format_info(binding->format);
    const float rgba[4] = { value, value, value, value };
    struct rng rng = rng_seeded(seed);

    for (int level = 0; level < binding->level_count; level++) {
        struct tsr_resource *memory = &binding->levels[level]->resource;

        for (size_t at = 0; at + info->block.bytes <= memory->size + TSR_RESOURCE_SLACK;
             at += info->block.bytes) {
            if (at < memory->size && rng_below(&rng, 8))
                continue;
            if (info->depth_bits)
                memcpy(memory->bytes + at + info->depth_shift / 8, &value, sizeof value);
            else
                tsr_pack_float(info, memory->bytes + at, rgba, 1, false);
        }
    }
}

static void choose_sampling(struct rng *rng, struct tsr_texture_binding *binding)
{
    struct tsr_sampling *sampling = &binding->sampling;

    *sampling = (struct tsr_sampling){
        .minify = rng_below(rng, 4) > 0,
        .magnify = TSR_FILTER_LINEAR,
        .mip = rng_below(rng, 3),
        .min_lod = -1000,
        .max_lod = 1000,
        .seamless = rng_below(rng, 2),
    };
    for (int axis = 0; axis < 3; axis++)
        sampling->wrap[axis] = binding->kind == TSR_TEXTURE_RECTANGLE
                                   ? TSR_WRAP_EDGE + rng_below(rng, 3)
                                   : rng_below(rng, 6);
    sampling->border.f[3] = tsr_format_info(binding->format)->swizzle[3] == TSR_SOURCE_ONE;
}

/* A neighbour has no weight beyond a clamped edge, and at the centre of a texel. */
static void choose_lookups(struct rng *rng, const struct tsr_texture_binding *binding)
{
    batch = (struct batch){ .op = TSR_TEXTURE_SAMPLE_LOD,
                            .width = TSR_BATCH_LANES,
                            .active = ~(tsr_lanes)0 };
    for (int lane = 0; lane < TSR_BATCH_LANES; lane++) {
        batch.lod.f[lane] = (float)rng_below(rng, 5) / 2 - 0.5f;
        for (int axis = 0; axis < 4; axis++) {
            int size = axis < dimensions_of(binding->kind) ? level_size(binding, 0, axis) : 1;
            float texels = rng_below(rng, 2) ? (float)rng_below(rng, size) + 0.5f
                                             : rng_float(rng, -0.3f, 1.3f) * (float)size;

            batch.coord[axis].f[lane] = is_cube(binding->kind) ? rng_float(rng, -1, 1)
                                        : binding->kind == TSR_TEXTURE_RECTANGLE
                                            ? texels
                                            : texels / (float)size;
        }
    }
}

static struct answer answer_for(const struct tsr_texture_binding *binding, int lane)
{
    struct lookup lookup = { .has_lod = true, .lod = batch.lod.f[lane] };

    for (int axis = 0; axis < 4; axis++)
        lookup.coord[axis] = batch.coord[axis].f[lane];
    return reference_sample(binding, &lookup);
}

/* The lanes for which the reference gives the marked texels no weight. */
static tsr_lanes find_unaffected(const struct tsr_texture_binding *binding, uint64_t seed)
{
    struct answer answers[TSR_BATCH_LANES];
    tsr_lanes lanes = 0;

    set_marked_texels(binding, seed, 60000);
    for (int lane = 0; lane < TSR_BATCH_LANES; lane++)
        answers[lane] = answer_for(binding, lane);
    set_marked_texels(binding, seed, 0);
    for (int lane = 0; lane < TSR_BATCH_LANES; lane++) {
        struct answer answer = answer_for(binding, lane);
        bool is_same = !answer.is_unsure;

        for (int c = 0; c < 4; c++)
            is_same &= answer.rgba[c] == answers[lane].rgba[c];
        lanes |= (tsr_lanes)is_same << lane;
    }
    return lanes;
}

/* Returns how many lanes were compared. */
static unsigned check_footprints(struct rng *rng, struct tsr_texture_binding *binding)
{
    static const float poisons[] = { NAN, INFINITY, -INFINITY };
    static union tsr_register clean[4];
    uint64_t seed = rng_next(rng);
    unsigned compared = 0;

    choose_sampling(rng, binding);
    choose_lookups(rng, binding);

    tsr_lanes unaffected = find_unaffected(binding, seed);

    sample_batch(binding, 0, &batch);
    memcpy(clean, batch.results, sizeof clean);
    set_marked_texels(binding, seed, poisons[rng_below(rng, TSR_COUNT(poisons))]);
    for (int isa = 0; isa <= (int)tsr_isa_supported(); isa++) {
        sample_batch(binding, isa, &batch);
        for (int i = 0; i < 4 * TSR_BATCH_LANES; i++) {
            int c = i % 4, lane = i / 4;

            if (unaffected >> lane & 1 && batch.results[c].u[lane] != clean[c].u[lane])
                fail_msg("%s, kind %d, lane %d: %a, not %a", tsr_format_info(binding->format)->name,
                         binding->kind, lane, batch.results[c].f[lane], clean[c].f[lane]);
            compared += isa == 0 && c == 0 && unaffected >> lane & 1;
        }
    }
    return compared;
}

static void texels_without_weight_have_no_say(void **state)
{
    struct rng rng = rng_seeded(1);

    (void)state;
    for (enum tsr_format format = TSR_FORMAT_NONE + 1; format < TSR_FORMAT_COUNT; format++) {
        unsigned compared = 0;

        if (tsr_format_info(format)->type != TSR_CHANNEL_FLOAT || tsr_format_is_compressed(format))
            continue;
        for (int round = 0; round < 24 * TSR_TEXTURE_BUFFER; round++) {
            struct tsr_texture_binding binding =
                random_texture(&rng, round % TSR_TEXTURE_BUFFER, format, 8);

            binding.reads_stencil = false;
            compared += check_footprints(&rng, &binding);
            release_texture(&binding);
        }
        assert_in_range(compared, 1000, UINT32_MAX);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = { cmocka_unit_test(texels_without_weight_have_no_say) };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
