/* Image loads, stores and atomics against the plain converters, for every ISA. */
#include <math.h>
#include <string.h>

#include "drivers/soft/shader/harness.h"
#include "formats/plain/reference.h"
#include "util/half.h"
#include "util/macros.h"

enum { WIDTH = 37, HEIGHT = 6, LAYERS = 4, SAMPLES = 2, FIRST_LAYER = 1, BOUND_LAYERS = 2 };
enum { IMAGE_BYTES = WIDTH * HEIGHT * LAYERS * SAMPLES * TSR_MAX_TEXEL_BYTES };

/* The inputs of the shaders: x, y, the layer and the sample, and then the data. */
static uint32_t inputs[8][TSR_BATCH_LANES], results[4][TSR_BATCH_LANES];
static tsr_lanes live;

static struct tsr_ir_shader *shader_that_does(enum tsr_ir_op op)
{
    struct tsr_ir_builder *b = tsr_ir_begin(TSR_STAGE_FRAGMENT);
    struct tsr_ir_texture request = { .op = TSR_TEXTURE_FETCH,
                                      .kind = TSR_TEXTURE_2D_MULTISAMPLE_ARRAY,
                                      .sampler = TSR_MAX_STAGE_IMAGES - 1,
                                      .atomic = TSR_ATOMIC_ADD };
    tsr_ir_value values[4];

    /* An interpolated input would not keep the bits of a NaN, or of an integer that looks like one.
     */
    memset(tsr_ir_layout(b)->interpolation, TSR_INTERPOLATE_FLAT, TSR_MAX_LOCATIONS);
    for (unsigned i = 0; i < 4; i++) {
        *(i < 3 ? &request.coord[i] : &request.lod) = tsr_ir_input(b, i);
        request.data[i] = op == TSR_IR_IMAGE_LOAD ? TSR_IR_NONE : tsr_ir_input(b, 4 + i);
    }
    tsr_ir_image(b, op, &request, values);
    for (unsigned i = 0; i < 4 && op != TSR_IR_IMAGE_STORE; i++)
        tsr_ir_output(b, i, values[i]);

    struct tsr_ir_shader *ir = tsr_ir_finish(b);

    optimize_checked(ir);
    return ir;
}

static bool note_access(void *user, struct tsr_resource *resource, enum tsr_access access)
{
    (void)resource;
    *(unsigned *)user |= access;
    return true;
}

static void run(enum tsr_ir_op op, struct tsr_image *image, enum tsr_isa isa)
{
    struct tsr_ir_shader *ir = shader_that_does(op);
    struct tsr_texture_binding binding = {
        .kind = TSR_TEXTURE_2D_MULTISAMPLE_ARRAY,
        .format = image->format,
        .swizzle = { 0, 1, 2, 3 },
        .level_count = 1,
        .levels = { image },
        .first_layer = FIRST_LAYER,
        .layer_count = BOUND_LAYERS,
    };
    struct tsr_stage_state stage = { .shader = tsr_shader_create_at(ir, isa),
                                     .images[TSR_MAX_STAGE_IMAGES - 1] = &binding };
    const struct tsr_shader_ports *ports = tsr_shader_ports(stage.shader);
    unsigned accesses = 0;
    struct tsr_resource_listener listener = { note_access, &accesses };
    struct tsr_arena arena = { 0 };
    struct tsr_machine *machine = tsr_machine_create();
    union tsr_register *registers =
        tsr_machine_load(machine, tsr_shader_bind(&arena, &stage, NULL, 0, &listener));

    for (size_t i = 0; i < TSR_COUNT(inputs); i++) {
        if (ports->inputs[i])
            memcpy(&registers[ports->inputs[i]], inputs[i], sizeof inputs[i]);
    }
    tsr_machine_run(machine, live, &(struct tsr_stage_io){ 0 });
    for (size_t i = 0; i < TSR_COUNT(results); i++)
        memcpy(results[i], &registers[ports->outputs[i]], sizeof results[i]);
    assert_int_equal(accesses, op == TSR_IR_IMAGE_LOAD ? TSR_READ : TSR_WRITE);
    tsr_machine_destroy(machine);
    tsr_shader_unref(stage.shader);
    tsr_arena_free(&arena);
    tsr_ir_destroy(ir);
}

/* Runs of 1 to 16 neighbours. In the rounds with gaps, they also leave the image. */
static void choose_places(struct rng *rng, unsigned round)
{
    unsigned length = 1u << round % 5, margin = round / 5 % 2;
    const unsigned sizes[4] = { WIDTH - length + 1, HEIGHT, BOUND_LAYERS, SAMPLES };

    rng_fill(rng, &live, sizeof live);
    live = margin ? live | 1 : ~(tsr_lanes)0;
    for (unsigned lane = 0; lane < TSR_BATCH_LANES; lane++) {
        for (int i = 0; i < 4; i++) {
            unsigned outside = margin && rng_below(rng, 4) == 0;

            inputs[i][lane] = lane % length ? inputs[i][lane - 1] + (i == 0)
                                            : rng_below(rng, sizes[i] + 2 * outside) - outside;
        }
    }
}

static void choose_data(struct rng *rng, bool are_integers)
{
    static const float edges[] = {
        NAN, INFINITY, -INFINITY, 65000.0f, 1e10f, 0x1p-14f, 0x1.8p-20f
    };

    for (int i = 0; i < 4 * TSR_BATCH_LANES; i++) {
        float value = rng_below(rng, 8)
                          ? ldexpf(rng_float(rng, -1.5f, 1.5f), -(int)rng_below(rng, 3) * 8)
                          : edges[rng_below(rng, TSR_COUNT(edges))];

        inputs[4 + i % 4][i / 4] = are_integers
                                       ? (uint32_t)((int32_t)rng_next(rng) >> rng_below(rng, 32))
                                       : tsr_float_to_bits(value);
    }
}

/* In a copy of the image's bytes. NULL if the lane's texel does not exist. */
static uint8_t *texel_of(const struct tsr_image *image, uint8_t *bytes, unsigned lane)
{
    uint32_t x = inputs[0][lane], y = inputs[1][lane], layer = inputs[2][lane];

    if (x >= WIDTH || y >= HEIGHT || layer >= BOUND_LAYERS || inputs[3][lane] >= SAMPLES)
        return NULL;
    return bytes + (tsr_image_address(image, x, y, FIRST_LAYER + layer) - image->origin) +
           inputs[3][lane] * image->sample_pitch;
}

static void check_loads(struct tsr_image *image, enum tsr_isa isa)
{
    static const uint8_t zeroes[TSR_MAX_TEXEL_BYTES];
    const struct tsr_format_info *info = tsr_format_info(image->format);

    run(TSR_IR_IMAGE_LOAD, image, isa);
    for (unsigned lane = 0; lane < TSR_BATCH_LANES; lane++) {
        const uint8_t *texel = texel_of(image, image->origin, lane);
        bool is_integer = tsr_format_is_integer(image->format);
        union tsr_color want;

        if (is_integer)
            tsr_unpack_integer(info, want.u, texel ? texel : zeroes, 1);
        else
            tsr_reference_unpack_float(info, want.f, texel ? texel : zeroes, 1, false);
        for (int c = 0; c < 4 && live >> lane & 1; c++) {
            if (results[c][lane] != want.u[c] &&
                (is_integer || !isnan(want.f[c]) || !isnan(tsr_float_from_bits(results[c][lane]))))
                fail_msg("%s, lane %u: %#x, not %#x", info->name, lane, results[c][lane],
                         want.u[c]);
        }
    }
}

static void check_stores(struct tsr_image *image, enum tsr_isa isa)
{
    static uint8_t want[IMAGE_BYTES];
    const struct tsr_format_info *info = tsr_format_info(image->format);

    memcpy(want, image->origin, image->resource.size);
    for (unsigned lane = 0; lane < TSR_BATCH_LANES; lane++) {
        union tsr_color data = { .u = { inputs[4][lane], inputs[5][lane], inputs[6][lane],
                                        inputs[7][lane] } };
        uint8_t *texel = live >> lane & 1 ? texel_of(image, want, lane) : NULL;

        if (texel && tsr_format_is_integer(image->format))
            tsr_pack_integer(info, texel, data.u, 1, info->type == TSR_CHANNEL_SINT);
        else if (texel)
            tsr_reference_pack_float(info, texel, data.f, 1, false);
    }
    run(TSR_IR_IMAGE_STORE, image, isa);
    if (memcmp(want, image->origin, image->resource.size) != 0)
        fail_msg("stores to %s differ for ISA %d", info->name, isa);
}

static void for_each_pattern(enum tsr_format format,
                             void (*check)(struct tsr_image *, enum tsr_isa))
{
    struct tsr_image *image =
        tsr_image_create(format, WIDTH, HEIGHT, LAYERS, SAMPLES, TSR_FILL_LATER);
    struct rng rng = rng_seeded(format);

    rng_fill(&rng, image->origin, image->resource.size);
    for (unsigned round = 0; round < 10 * (tsr_isa_supported() + 1); round++) {
        choose_places(&rng, round);
        choose_data(&rng, tsr_format_is_integer(format));
        check(image, round / 10);
    }
    tsr_image_unref(image);
}

static void loads_and_stores_convert_as_transfers_do(void **state)
{
    static const enum tsr_format formats[] = {
        TSR_FORMAT_FAMILY(R),     TSR_FORMAT_FAMILY(RG),   TSR_FORMAT_FAMILY(RGBA),
        TSR_FORMAT_RGB10A2_UNORM, TSR_FORMAT_RGB10A2_UINT, TSR_FORMAT_RG11B10_FLOAT,
        TSR_FORMAT_BGRA8_UNORM,
    };

    (void)state;
    for (size_t i = 0; i < TSR_COUNT(formats); i++) {
        for_each_pattern(formats[i], check_loads);
        for_each_pattern(formats[i], check_stores);
    }
}

static void check_atomics(struct tsr_image *image, enum tsr_isa isa)
{
    static uint32_t want[IMAGE_BYTES / 4];
    bool has_words = tsr_format_info(image->format)->block.bytes == 4;

    memcpy(want, image->origin, image->resource.size);
    run(TSR_IR_IMAGE_ATOMIC, image, isa);
    for (unsigned lane = 0; lane < TSR_BATCH_LANES; lane++) {
        uint32_t *word = has_words ? (uint32_t *)texel_of(image, (uint8_t *)want, lane) : NULL;

        if (!(live >> lane & 1))
            continue;
        assert_int_equal(results[0][lane], word ? *word : 0);
        if (word)
            *word += inputs[4][lane];
    }
    assert_memory_equal(want, image->origin, image->resource.size);
}

static void atomics_take_turns_and_need_whole_words(void **state)
{
    (void)state;
    for_each_pattern(TSR_FORMAT_R32_UINT, check_atomics);
    for_each_pattern(TSR_FORMAT_R8_UINT, check_atomics);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(loads_and_stores_convert_as_transfers_do),
        cmocka_unit_test(atomics_take_turns_and_need_whole_words),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
