/* What random programs do not reach: every operation, quads and binding. */
#include <inttypes.h>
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

static tsr_ir_value word(struct tsr_ir_builder *b, unsigned i, bool is_uniform)
{
    return is_uniform ? tsr_ir_uniform(b, 0, tsr_ir_bits(b, 4 * i)) : tsr_ir_input(b, i);
}

/* Argument i is word i, with word 3 + i above it if it has 64 bits. */
static void check_result(enum tsr_ir_op op, const struct invocation *lane)
{
    uint64_t args[3], got = (uint64_t)lane->outputs[1] << 32 | lane->outputs[0];

    for (unsigned i = 0; i < 3; i++)
        args[i] =
            lane->inputs[i] |
            (tsr_ir_operations[op].argument_bits == 64 ? (uint64_t)lane->inputs[3 + i] << 32 : 0);

    uint64_t want = tsr_ir_evaluate(op, args[0], args[1], args[2]);

    if (want != got)
        fail_msg("%s of %" PRIx64 ", %" PRIx64 " gives %" PRIx64 ", not %" PRIx64,
                 tsr_ir_operations[op].name, args[0], args[1], got, want);
}

/* Bit i of `mix` makes word i a uniform. */
static void check_operation(enum tsr_ir_op op, unsigned mix, enum tsr_isa isa, struct rng *rng)
{
    const struct tsr_ir_operation *row = &tsr_ir_operations[op];
    struct tsr_ir_builder *b = tsr_ir_begin(TSR_STAGE_VERTEX);
    tsr_ir_value args[3] = { TSR_IR_NONE };

    for (unsigned i = 0; i < 6; i++) {
        constants[i] = awkward_bits(rng);
        for (unsigned lane = 0; lane < TSR_BATCH_LANES; lane++)
            lanes[lane].inputs[i] = mix >> i & 1 ? constants[i] : awkward_bits(rng);
    }
    for (unsigned i = 0; i < row->arguments; i++) {
        args[i] = word(b, i, mix >> i & 1);
        if (row->argument_bits == 64)
            args[i] = tsr_ir_op2(b, TSR_IR_PACK, args[i], word(b, 3 + i, mix >> (3 + i) & 1));
    }

    tsr_ir_value result = tsr_ir_op3(b, op, args[0], args[1], args[2]);

    tsr_ir_output(b, 0, row->result_bits == 64 ? tsr_ir_op1(b, TSR_IR_LOW, result) : result);
    if (row->result_bits == 64)
        tsr_ir_output(b, 1, tsr_ir_op1(b, TSR_IR_HIGH, result));

    struct tsr_ir_shader *ir = finish(b);

    run_machine(ir, isa, constants, ~(tsr_lanes)0, lanes);
    for (unsigned lane = 0; lane < TSR_BATCH_LANES; lane++)
        check_result(op, &lanes[lane]);
    tsr_ir_destroy(ir);
}

static void every_operation_gives_the_bits_of_the_folder(void **state)
{
    struct rng rng = rng_seeded(1);

    (void)state;
    for (int isa = 0; isa <= (int)tsr_isa_supported(); isa++) {
        for (enum tsr_ir_op op = 0; op < TSR_IR_COUNT; op++) {
            for (unsigned mix = 0; mix < 64 && tsr_ir_is_arithmetic(op); mix++)
                check_operation(op, mix, isa, &rng);
        }
    }
}

static tsr_ir_value unary_or_binary(struct tsr_ir_builder *b, enum tsr_ir_op op, tsr_ir_value x,
                                    tsr_ir_value y)
{
    return tsr_ir_operations[op].arguments == 1 ? tsr_ir_op1(b, op, x) : tsr_ir_op2(b, op, x, y);
}

/* Bit i of `mix` makes argument i a uniform, and bit 3 puts the inner result second. */
static void check_pair(enum tsr_ir_op outer, enum tsr_ir_op inner, unsigned mix)
{
    struct tsr_ir_builder *b = tsr_ir_begin(TSR_STAGE_VERTEX);
    struct invocation want = { .discarded = false };
    tsr_ir_value args[3];

    for (unsigned i = 0; i < 3; i++) {
        args[i] = word(b, i, mix >> i & 1);
        constants[i] = want.inputs[i] = tsr_float_to_bits(1.7f / (float)(1 + 2 * i));
    }

    tsr_ir_value first = unary_or_binary(b, inner, args[0], args[1]);

    tsr_ir_output(b, 0,
                  unary_or_binary(b, outer, mix & 8 ? args[2] : first, mix & 8 ? first : args[2]));

    struct tsr_ir_shader *ir = finish(b);

    lanes[0] = want;
    run_reference(ir, constants, &want);
    for (int isa = 0; isa <= (int)tsr_isa_supported(); isa++) {
        run_machine(ir, isa, constants, 1, lanes);
        assert_int_equal(lanes[0].outputs[0], want.outputs[0]);
    }
    tsr_ir_destroy(ir);
}

static void every_pair_gives_the_bits_of_its_two_operations(void **state)
{
    static const enum tsr_ir_op ops[] = { TSR_IR_FADD,   TSR_IR_FSUB,  TSR_IR_FMUL,
                                          TSR_IR_FDIV,   TSR_IR_FNEG,  TSR_IR_FABS,
                                          TSR_IR_FMIN,   TSR_IR_FMAX,  TSR_IR_FSATURATE,
                                          TSR_IR_FFLOOR, TSR_IR_FCEIL, TSR_IR_FSQRT };

    (void)state;
    for (size_t outer = 0; outer + 1 < TSR_COUNT(ops); outer++) {
        for (size_t inner = 0; inner < TSR_COUNT(ops); inner++) {
            for (unsigned mix = 0; mix < 16; mix++)
                check_pair(ops[outer], ops[inner], mix);
        }
    }
}

static void derivatives_see_helper_lanes_and_discarded_ones(void **state)
{
    struct tsr_ir_builder *b = tsr_ir_begin(TSR_STAGE_FRAGMENT);
    tsr_ir_value x = tsr_ir_input(b, 0), square = tsr_ir_op2(b, TSR_IR_FMUL, x, x);

    (void)state;
    tsr_ir_discard_if(b, tsr_ir_op2(b, TSR_IR_FEQ, x, tsr_ir_float(b, 6.0f)));
    tsr_ir_output(b, 0, tsr_ir_op1(b, TSR_IR_DDX, square));
    tsr_ir_output(b, 1, tsr_ir_op1(b, TSR_IR_DDY, square));

    struct tsr_ir_shader *ir = finish(b);

    for (unsigned lane = 0; lane < TSR_BATCH_LANES; lane++)
        lanes[lane].inputs[0] = tsr_float_to_bits((float)lane);
    for (int isa = 0; isa <= (int)tsr_isa_supported(); isa++) {
        run_machine(ir, isa, constants, 0xc0, lanes);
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
                             tsr_ir_op2(b, TSR_IR_FMUL, hoisted, tsr_ir_input(b, i)));
        }
        tsr_ir_output(b, row, sum);
    }

    struct tsr_ir_shader *ir = finish(b);
    struct tsr_shader *shader = tsr_shader_create(ir);

    /* The checks for NaN among the outputs are passed over together. */
    assert_int_equal(shader->step_count, 4 + 4 + 1);
    assert_int_equal(shader->steps[4].nan.skip, 4);
    assert_int_equal(shader->register_count, 1 + 4 + 3);
    tsr_shader_unref(shader);
    tsr_ir_destroy(ir);
}

static bool count_read(void *count, struct tsr_resource *resource, enum tsr_access access)
{
    ++*(int *)count;
    return resource && access == TSR_READ;
}

static struct tsr_shader *shader_with_table_and_texture(void)
{
    struct tsr_ir_builder *b = tsr_ir_begin(TSR_STAGE_FRAGMENT);
    tsr_ir_value x = tsr_ir_input(b, 0), texel[4];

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
