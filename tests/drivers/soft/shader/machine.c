/* What random programs do not reach: every operation, quads and binding. */
#include <math.h>

#include "compiler/ir/evaluate.h"
#include "drivers/driver.h"
#include "drivers/soft/shader/harness.h"
#include "util/half.h"
#include "util/macros.h"

static struct invocation lanes[TSR_BATCH_LANES];
static uint32_t constants[TEST_CONSTANT_WORDS];

static struct tsr_ir_shader *finish(struct tsr_ir_builder *b)
{
    struct tsr_ir_shader *ir = tsr_ir_finish(b);

    optimize_checked(ir);
    return ir;
}

static uint32_t awkward_bits(struct rng *rng)
{
    static const float floats[] = { 0.0f,    -0.0f,    1.0f,      -1.0f, 0.5f,   2.0f,    -2.5f,
                                    0x1p31f, INFINITY, -INFINITY, NAN,   1e-40f, 65520.0f };

    switch (rng_below(rng, 4)) {
    case 0:
        return tsr_float_to_bits(floats[rng_below(rng, TSR_COUNT(floats))]);
    case 1:
        return tsr_float_to_bits(rng_float(rng, -40.0f, 40.0f));
    case 2:
        return rng_below(rng, 40) - 4;
    default:
        return rng_next(rng);
    }
}

/* Bit i of `mix` makes argument i a uniform. */
static void check_operation(enum tsr_ir_op op, unsigned mix, enum tsr_level level, struct rng *rng)
{
    struct tsr_ir_builder *b = tsr_ir_begin(TSR_STAGE_VERTEX);
    unsigned count = tsr_ir_argument_count(op);
    tsr_ir_value args[3];

    for (unsigned i = 0; i < 3; i++) {
        args[i] =
            mix >> i & 1 ? tsr_ir_uniform(b, 0, tsr_ir_bits(b, 4 * i)) : tsr_ir_input(b, i, 0);
        constants[i] = awkward_bits(rng);
        for (unsigned lane = 0; lane < TSR_BATCH_LANES; lane++)
            lanes[lane].inputs[i] = mix >> i & 1 ? constants[i] : awkward_bits(rng);
    }
    tsr_ir_output(b, 0,
                  count == 1   ? tsr_ir_op1(b, op, args[0])
                  : count == 2 ? tsr_ir_op2(b, op, args[0], args[1])
                               : tsr_ir_select(b, args[0], args[1], args[2]));

    struct tsr_ir_shader *ir = finish(b);

    run_machine(ir, level, constants, ~(tsr_lanes)0, lanes);
    for (const struct invocation *lane = lanes; lane < lanes + TSR_BATCH_LANES; lane++) {
        uint32_t want = tsr_ir_evaluate(op, lane->inputs[0], lane->inputs[1], lane->inputs[2]);
        bool both_nan = op <= TSR_IR_FCOS && isnan(tsr_float_from_bits(want)) &&
                        isnan(tsr_float_from_bits(lane->outputs[0]));

        if (want != lane->outputs[0] && !both_nan)
            fail_msg("operation %d of %x, %x gives %x, not %x", op, lane->inputs[0],
                     lane->inputs[1], lane->outputs[0], want);
    }
    tsr_ir_destroy(ir);
}

static void every_operation_gives_the_bits_of_the_folder(void **state)
{
    struct rng rng = rng_seeded(1);

    (void)state;
    for (int level = 0; level <= (int)tsr_level_supported(); level++) {
        for (enum tsr_ir_op op = 0; tsr_ir_is_arithmetic(op); op++) {
            for (unsigned round = 0; round < 32; round++)
                check_operation(op, round % 8, level, &rng);
        }
    }
}

static tsr_ir_value unary_or_binary(struct tsr_ir_builder *b, enum tsr_ir_op op, tsr_ir_value x,
                                    tsr_ir_value y)
{
    return tsr_ir_argument_count(op) == 1 ? tsr_ir_op1(b, op, x) : tsr_ir_op2(b, op, x, y);
}

/* Bit i of `mix` makes argument i a uniform, and bit 3 puts the inner result second. */
static void check_pair(enum tsr_ir_op outer, enum tsr_ir_op inner, unsigned mix)
{
    struct tsr_ir_builder *b = tsr_ir_begin(TSR_STAGE_VERTEX);
    struct invocation want = { .discarded = false };
    tsr_ir_value args[3];

    for (unsigned i = 0; i < 3; i++) {
        args[i] =
            mix >> i & 1 ? tsr_ir_uniform(b, 0, tsr_ir_bits(b, 4 * i)) : tsr_ir_input(b, i, 0);
        constants[i] = want.inputs[i] = tsr_float_to_bits(1.7f / (float)(1 + 2 * i));
    }

    tsr_ir_value first = unary_or_binary(b, inner, args[0], args[1]);

    tsr_ir_output(b, 0,
                  unary_or_binary(b, outer, mix & 8 ? args[2] : first, mix & 8 ? first : args[2]));

    struct tsr_ir_shader *ir = finish(b);

    lanes[0] = want;
    run_reference(ir, constants, &want);
    for (int level = 0; level <= (int)tsr_level_supported(); level++) {
        run_machine(ir, level, constants, 1, lanes);
        assert_int_equal(lanes[0].outputs[0], want.outputs[0]);
    }
    tsr_ir_destroy(ir);
}

static void every_pair_gives_the_bits_of_its_two_operations(void **state)
{
    (void)state;
    for (enum tsr_ir_op outer = 0; outer <= TSR_IR_FFLOOR; outer++) {
        for (enum tsr_ir_op inner = 0; inner <= TSR_IR_FSQRT; inner++) {
            for (unsigned mix = 0; mix < 16; mix++)
                check_pair(outer, inner, mix);
        }
    }
}

static void derivatives_see_helper_lanes_and_discarded_ones(void **state)
{
    struct tsr_ir_builder *b = tsr_ir_begin(TSR_STAGE_FRAGMENT);
    tsr_ir_value x = tsr_ir_input(b, 0, 0), square = tsr_ir_op2(b, TSR_IR_FMUL, x, x);

    (void)state;
    tsr_ir_discard_if(b, tsr_ir_op2(b, TSR_IR_FEQ, x, tsr_ir_float(b, 6.0f)));
    tsr_ir_output(b, 0, tsr_ir_op1(b, TSR_IR_DDX, square));
    tsr_ir_output(b, 1, tsr_ir_op1(b, TSR_IR_DDY, square));

    struct tsr_ir_shader *ir = finish(b);

    for (unsigned lane = 0; lane < TSR_BATCH_LANES; lane++)
        lanes[lane].inputs[0] = tsr_float_to_bits((float)lane);
    for (int level = 0; level <= (int)tsr_level_supported(); level++) {
        run_machine(ir, level, constants, 0xc0, lanes);
        assert_true(lanes[6].discarded && !lanes[7].discarded);
        assert_int_equal(lanes[7].outputs[0], tsr_float_to_bits(49.0f - 36.0f));
        assert_int_equal(lanes[7].outputs[1], tsr_float_to_bits(49.0f - 25.0f));
    }
    tsr_ir_destroy(ir);
}

static void a_row_of_a_matrix_takes_one_step(void **state)
{
    struct tsr_ir_builder *b = tsr_ir_begin(TSR_STAGE_VERTEX);

    (void)state;
    for (unsigned row = 0; row < 4; row++) {
        tsr_ir_value sum = tsr_ir_float(b, -0.0f);

        for (unsigned i = 0; i < 4; i++) {
            tsr_ir_value element = tsr_ir_uniform(b, 0, tsr_ir_bits(b, 16 * i + 4 * row));
            tsr_ir_value hoisted = tsr_ir_op1(b, TSR_IR_FSQRT, element);

            sum = tsr_ir_op2(b, TSR_IR_FADD, sum,
                             tsr_ir_op2(b, TSR_IR_FMUL, hoisted, tsr_ir_input(b, i, 0)));
        }
        tsr_ir_output(b, row, sum);
    }

    struct tsr_ir_shader *ir = finish(b);
    struct tsr_shader *shader = tsr_shader_create(ir);

    assert_int_equal(shader->step_count, 4 + 1);
    assert_int_equal(shader->register_count, 1 + 4 + 3);
    tsr_shader_unref(shader);
    tsr_ir_destroy(ir);
}

static bool count_read(void *count, struct tsr_resource *resource)
{
    ++*(int *)count;
    return resource != NULL;
}

static struct tsr_shader *shader_with_table_and_texture(void)
{
    struct tsr_ir_builder *b = tsr_ir_begin(TSR_STAGE_FRAGMENT);
    tsr_ir_value x = tsr_ir_input(b, 0, 0), texel[4];

    tsr_ir_texture(b, &(struct tsr_ir_texture){ .kind = TSR_TEXTURE_2D, .coord = { x, x } }, texel);
    tsr_ir_output(b, 0, texel[0]);
    tsr_ir_output(b, 1, tsr_ir_uniform(b, 0, x));

    struct tsr_ir_shader *ir = finish(b);
    struct tsr_shader *shader = tsr_shader_create(ir);

    tsr_ir_destroy(ir);
    return shader;
}

static void binding_shares_what_has_not_changed(void **state)
{
    struct tsr_texture_binding texture = {
        .kind = TSR_TEXTURE_2D,
        .format = TSR_FORMAT_R8_UNORM,
        .level_count = 1,
        .levels = { tsr_image_create(TSR_FORMAT_R8_UNORM, 1, 1, 1, 1, TSR_FILL_ZERO) },
    };
    uint32_t word = 7;
    struct tsr_stage_state stage = {
        .shader = shader_with_table_and_texture(),
        .constants[0] = { &word, sizeof word, NULL },
        .textures = { &texture },
    };
    int reads = 0;
    struct tsr_resource_listener listener = { count_read, &reads };
    struct tsr_arena arena = { 0 };
    const struct tsr_bound_shader *first = tsr_shader_bind(&arena, &stage, NULL, 0, &listener);

    (void)state;
    assert_ptr_equal(tsr_shader_bind(&arena, &stage, first, TSR_CHANGED_TESTS, &listener), first);
    word = 8;

    const struct tsr_bound_shader *second =
        tsr_shader_bind(&arena, &stage, first, TSR_CHANGED_CONSTANTS, &listener);

    assert_ptr_equal(second->samplers, first->samplers);
    assert_int_equal(reads, 1);
    assert_memory_equal(first->buffers[0].bytes, &(uint32_t){ 7 }, sizeof word);
    assert_memory_equal(second->buffers[0].bytes, &word, sizeof word);
    assert_ptr_equal(
        tsr_shader_bind(&arena, &stage, second, TSR_CHANGED_TEXTURES, &listener)->buffers,
        second->buffers);
    assert_int_equal(reads, 2);
    tsr_arena_free(&arena);
    tsr_shader_unref(stage.shader);
    tsr_image_unref(texture.levels[0]);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_operation_gives_the_bits_of_the_folder),
        cmocka_unit_test(every_pair_gives_the_bits_of_its_two_operations),
        cmocka_unit_test(derivatives_see_helper_lanes_and_discarded_ones),
        cmocka_unit_test(a_row_of_a_matrix_takes_one_step),
        cmocka_unit_test(binding_shares_what_has_not_changed),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
