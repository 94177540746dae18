/* The per-fragment operations, against a plain model that works on one texel at a time. */
#include <math.h>

#include "formats/pixels.h"
#include "rig.h"

enum { WIDTH = 19, HEIGHT = 5, PIXELS = WIDTH * HEIGHT };

static struct rig_vertex point_at(int pixel, float z)
{
    int x = pixel % WIDTH, y = pixel / WIDTH;

    return (struct rig_vertex){ .position = { (float)x + 0.5f, (float)y + 0.5f, z, 1 } };
}

static struct tsr_blend_equation random_equation(struct rng *rng, bool usual)
{
    unsigned factors = usual ? TSR_BLEND_SECOND_COLOR : TSR_BLEND_ALPHA_SATURATE + 1;

    return (struct tsr_blend_equation){
        usual ? TSR_BLEND_ADD : rng_below(rng, TSR_BLEND_MAX + 1),
        rng_below(rng, factors) + rng_below(rng, 2) * TSR_BLEND_ONE_MINUS,
        rng_below(rng, factors) + rng_below(rng, 2) * TSR_BLEND_ONE_MINUS,
    };
}

/* The operands are the source, the target, the constant and the second source. */
static float factor_value(enum tsr_blend_factor factor, const float *const operands[4], int c)
{
    unsigned base = factor & ~TSR_BLEND_ONE_MINUS;
    float value = 0;

    if (base == TSR_BLEND_ALPHA_SATURATE)
        value = c == 3 ? 1 : fminf(operands[0][3], 1 - operands[1][3]);
    else if (base != TSR_BLEND_ZERO)
        value = operands[(base - 1) / 2][base % 2 ? c : 3];
    return factor & TSR_BLEND_ONE_MINUS ? 1 - value : value;
}

static float blend_value(const struct tsr_target_blend *blend, const float *const operands[4],
                         int c)
{
    const struct tsr_blend_equation *equation = c == 3 ? &blend->alpha : &blend->color;
    float source = operands[0][c] * factor_value(equation->source, operands, c);
    float target = operands[1][c] * factor_value(equation->target, operands, c);
    float results[] = { source + target, source - target, target - source,
                        fminf(operands[0][c], operands[1][c]),
                        fmaxf(operands[0][c], operands[1][c]) };

    return blend->enabled ? results[equation->op] : operands[0][c];
}

static void check_blended_texel(struct rig *rig, int pixel, const struct rig_vertex *point,
                                const uint8_t *old_texel)
{
    const struct tsr_target *target = &rig->state.targets.color[0];
    const struct tsr_format_info *format = tsr_format_info(target->format);
    const struct tsr_color_output *output = &rig->state.output;
    float old[4], want[4], got[4];
    const float *const operands[4] = { point->color, old, output->constant, point->second_color };
    uint8_t texel[TSR_MAX_TEXEL_BYTES];
    bool rounds_operands =
        format->bits[0] == 8 && format->channels == 4 && output->targets[0].enabled;

    tsr_unpack_float(format, old, old_texel, 1, true);
    for (int c = 0; c < 4; c++)
        want[c] = output->targets[0].write_mask >> c & 1 ? blend_value(output->targets, operands, c)
                                                         : old[c];
    tsr_pack_float(format, texel, want, 1, true);
    tsr_unpack_float(format, want, texel, 1, false);
    tsr_unpack_float(format, got, rig_texel(rig, target, pixel % WIDTH, pixel / WIDTH, 0), 1,
                     false);
    for (int c = 0; c < 4; c++)
        assert_float_equal(got[c], want[c], rounds_operands ? 2.1f / 255 : 4e-5f);
}

static void random_color(struct rng *rng, float color[4])
{
    for (int c = 0; c < 4; c++)
        color[c] = rng_float(rng, 0, 1);
}

static void check_blend(struct rig *rig, struct rng *rng, int round)
{
    const struct tsr_target *target = &rig->state.targets.color[0];
    const struct tsr_format_info *format = tsr_format_info(target->format);
    struct rig_vertex points[PIXELS];
    uint8_t old[PIXELS * TSR_MAX_TEXEL_BYTES];

    rig->state.output.targets[0] =
        (struct tsr_target_blend){ round > 1, round % 3 ? 0xf : rng_below(rng, 16),
                                   random_equation(rng, round % 2),
                                   random_equation(rng, round % 2) };
    random_color(rng, rig->state.output.constant);
    for (size_t i = 0; i < PIXELS; i++) {
        points[i] = point_at((int)i, 0);
        random_color(rng, points[i].color);
        tsr_pack_float(format, old + i * format->block.bytes, points[i].color, 1, true);
        random_color(rng, points[i].color);
        random_color(rng, points[i].second_color);
    }
    memcpy(rig_texel(rig, target, 0, 0, 0), old, target->image->resource.size);
    rig_draw(rig, TSR_POINTS, points, PIXELS);
    for (size_t i = 0; i < PIXELS; i++)
        check_blended_texel(rig, (int)i, &points[i], old + i * format->block.bytes);
}

static void check_integers(struct rig *rig, struct rng *rng)
{
    const struct tsr_target *target = &rig->state.targets.color[0];
    const struct tsr_format_info *format = tsr_format_info(target->format);
    struct rig_vertex point = point_at(0, 0);
    uint8_t old[TSR_MAX_TEXEL_BYTES], source[TSR_MAX_TEXEL_BYTES];
    unsigned op = rng_below(rng, 16);
    uint32_t want[4], got[4];

    for (int c = 0; c < 4; c++)
        want[c] = (uint32_t)((int32_t)rng_next(rng) >> rng_below(rng, 32));
    memcpy(point.color, want, sizeof want);
    tsr_pack_integer(format, source, want, 1, format->type == TSR_CHANNEL_SINT);
    rng_fill(rng, old, sizeof old);
    memcpy(rig_texel(rig, target, 0, 0, 0), old, format->block.bytes);
    rig->state.output.has_logic_op = true;
    rig->state.output.logic_op = op;
    rig_draw(rig, TSR_POINTS, &point, 1);
    for (int bit = 0; bit < 8 * format->block.bytes; bit++) {
        unsigned s = source[bit / 8] >> bit % 8 & 1, d = old[bit / 8] >> bit % 8 & 1;

        old[bit / 8] ^= (d ^ (op >> (3 - 2 * s - d) & 1)) << bit % 8;
    }
    tsr_unpack_integer(format, want, old, 1);
    tsr_unpack_integer(format, got, rig_texel(rig, target, 0, 0, 0), 1);
    assert_memory_equal(got, want, sizeof want);
}

static void every_color_format_is_written_and_blended(void **state)
{
    struct rng rng = rng_seeded(4);

    (void)state;
    for (enum tsr_format format = TSR_FORMAT_NONE + 1; format < TSR_FORMAT_RGB9E5_FLOAT; format++) {
        struct rig rig;

        rig_open(&rig, rig_isa(), format, WIDTH, HEIGHT, 1);
        for (int round = 0; round < 24; round++) {
            if (tsr_format_is_integer(format))
                check_integers(&rig, &rng);
            else
                check_blend(&rig, &rng, round);
        }
        rig_close(&rig);
    }
}

struct model_pixel {
    float depth;
    uint8_t stencil, hits;
};

static bool compares(enum tsr_compare compare, float a, float b)
{
    bool results[] = { false, a < b, a == b, a <= b, b < a, a != b, a >= b, true };

    return results[compare];
}

static void model_fragment(struct model_pixel *pixel, const struct tsr_fragment_tests *tests,
                           const struct rig_vertex *point)
{
    const struct tsr_stencil_face *face = &tests->stencil[TSR_FRONT];
    int old = pixel->stencil;
    int results[] = { old,  0,       face->reference, TSR_MIN(old + 1, 255), TSR_MAX(old - 1, 0),
                      ~old, old + 1, old - 1 };
    bool passes_depth = compares(tests->depth_compare, point->position[2], pixel->depth);
    bool passes_stencil =
        !tests->tests_stencil ||
        compares(face->compare, face->reference & face->read_mask, old & face->read_mask);
    enum tsr_stencil_op if_passed = passes_depth ? face->pass : face->depth_fail;

    if (!compares(tests->alpha_compare, point->color[3], tests->alpha_reference))
        return;
    if (tests->tests_stencil)
        pixel->stencil ^=
            (old ^ results[passes_stencil ? if_passed : face->fail]) & face->write_mask;
    pixel->hits += passes_depth && passes_stencil;
    if (passes_depth && passes_stencil && tests->writes_depth)
        pixel->depth = point->position[2];
}

static void randomize_tests(struct tsr_fragment_tests *tests, struct rng *rng, bool has_stencil)
{
    tests->tests_depth = true;
    tests->writes_depth = rng_below(rng, 4);
    tests->depth_compare = rng_below(rng, 8);
    tests->alpha_compare = rng_below(rng, 2) ? TSR_ALWAYS : rng_below(rng, 8);
    tests->alpha_reference = 0.25f;
    tests->tests_stencil = has_stencil && rng_below(rng, 2);
    tests->stencil[TSR_FRONT] =
        (struct tsr_stencil_face){ rng_below(rng, 8), rng_below(rng, 8), rng_below(rng, 8),
                                   rng_below(rng, 8), rng_next(rng),     rng_next(rng),
                                   rng_next(rng) };
}

static void check_model(struct rig *rig, const struct model_pixel *model)
{
    const struct tsr_targets *targets = &rig->state.targets;
    const struct tsr_format_info *format = tsr_format_info(targets->depth.format);

    for (int i = 0; i < PIXELS * targets->samples; i++) {
        int x = i % WIDTH, y = i % PIXELS / WIDTH, sample = i / PIXELS;
        const void *texel = rig_texel(rig, &targets->depth, x, y, sample);
        struct model_pixel got = { .hits =
                                       *(uint8_t *)rig_texel(rig, targets->color, x, y, sample) };

        tsr_unpack_depth(format, &got.depth, texel, 1);
        if (format->stencil_bits)
            tsr_unpack_stencil(format, &got.stencil, texel, 1);
        assert_float_equal(got.depth, model[i % PIXELS].depth, 1e-5);
        assert_int_equal(got.stencil, model[i % PIXELS].stencil);
        assert_int_equal(got.hits, model[i % PIXELS].hits);
    }
}

/* The points often fall on each other within one batch, and even within one vector. */
static void check_tests(struct rng *rng, enum tsr_format format, int samples)
{
    struct tsr_sample_counter *counter = tsr_sample_counter_create();
    struct model_pixel model[PIXELS] = { 0 };
    struct rig_vertex points[2 * PIXELS];
    uint64_t hits = 0;
    struct rig rig;

    rig_open(&rig, rig_isa(), TSR_FORMAT_RGBA8_UNORM, WIDTH, HEIGHT, samples);
    rig_add_depth_stencil(&rig, format);
    rig_add_colors_up(&rig);
    rig.state.rasterization.multisample = false;
    rig.state.sample_counter = counter;
    for (int round = 0; round < 80; round++) {
        randomize_tests(&rig.state.tests, rng, tsr_format_info(format)->stencil_bits);
        for (int i = 0; i < 2 * PIXELS; i++) {
            int pixel = (i / 2 + (int)rng_below(rng, 3)) % PIXELS;

            points[i] = point_at(pixel, (float)rng_below(rng, 5) / 4);
            points[i].color[0] = 1.0f / 255;
            points[i].color[3] = (float)rng_below(rng, 3) / 4;
            model_fragment(&model[pixel], &rig.state.tests, &points[i]);
        }
        rig_draw(&rig, TSR_POINTS, points, TSR_COUNT(points));
    }
    check_model(&rig, model);
    for (int i = 0; i < PIXELS; i++)
        hits += model[i].hits * samples;
    assert_true(tsr_sample_counter_is_final(counter));
    assert_int_equal(tsr_sample_counter_read(counter), hits);
    tsr_sample_counter_unref(counter);
    rig_close(&rig);
}

static void alpha_stencil_and_depth_tests_match_the_model(void **state)
{
    struct rng rng = rng_seeded(5);

    (void)state;
    for (enum tsr_format format = TSR_FORMAT_Z16; format <= TSR_FORMAT_Z32F_S8X24; format++) {
        check_tests(&rng, format, 1);
        check_tests(&rng, format, 4);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_color_format_is_written_and_blended),
        cmocka_unit_test(alpha_stencil_and_depth_tests_match_the_model),
    };

    return rig_run_for_isas(tests, TSR_COUNT(tests));
}
