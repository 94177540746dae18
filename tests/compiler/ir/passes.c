/* That the passes do their work. That they keep the meaning is tested with the interpreter. */
#include <math.h>

#include "compiler/ir/builder.h"
#include "compiler/ir/evaluate.h"
#include "compiler/ir/operation.h"
#include "compiler/ir/verify.h"
#include "support/test.h"
#include "util/half.h"
#include "util/macros.h"

static unsigned counts[TSR_IR_COUNT];
static struct tsr_ir_usage usage;

static void optimize_and_count(struct tsr_ir_builder *b)
{
    struct tsr_ir_shader *shader = tsr_ir_finish(b);
    tsr_ir_value at;

    assert_true(tsr_ir_optimize(shader));
    assert_null(tsr_ir_verify(shader, &at));
    memset(counts, 0, sizeof counts);
    for (at = 1; at < shader->length; at++)
        counts[shader->code[at].op]++;
    usage = shader->usage;
    tsr_ir_destroy(shader);
}

static uint32_t value_when(const struct tsr_ir_builder *b, tsr_ir_value value, uint32_t input)
{
    struct tsr_ir_instruction in = tsr_ir_definition(b, value);

    if (!tsr_ir_is_arithmetic(in.op))
        return in.op == TSR_IR_INPUT ? input : in.immediates[0];
    return tsr_ir_evaluate(in.op, value_when(b, in.args[0], input),
                           value_when(b, in.args[1], input), value_when(b, in.args[2], input));
}

static void rewrites_with_a_constant_keep_the_bits(void **state)
{
    static const uint32_t values[] = { 0,          1,          0x80000000, 0xffffffff, 0x3f800000,
                                       0xbf800000, 0x40000000, 0x7f000000, 0x7f800000, 0x00800001 };
    struct tsr_ir_builder *b = tsr_ir_begin(TSR_STAGE_VERTEX);
    tsr_ir_value x = tsr_ir_input(b, 0);

    (void)state;
    for (enum tsr_ir_op op = 0; tsr_ir_is_arithmetic(op); op++) {
        for (size_t i = 0; tsr_ir_operations[op].arguments == 2 && i < 100; i++) {
            uint32_t input = values[i / 10], constant = values[i % 10];
            uint32_t want = tsr_ir_evaluate(op, input, constant, 0);
            uint32_t got = value_when(b, tsr_ir_op2(b, op, x, tsr_ir_bits(b, constant)), input);

            if (op > TSR_IR_FCOS || !isnan(tsr_float_from_bits(want)))
                assert_int_equal(got, want);
        }
    }
    tsr_ir_destroy(tsr_ir_finish(b));
}

static void values_are_shared_only_where_they_are_visible(void **state)
{
    struct tsr_ir_builder *b = tsr_ir_begin(TSR_STAGE_VERTEX);
    tsr_ir_value x = tsr_ir_input(b, 0), y = tsr_ir_input(b, 1);
    tsr_ir_value sum = tsr_ir_op2(b, TSR_IR_FADD, x, y);

    (void)state;
    tsr_ir_if(b, x);
    assert_int_equal(tsr_ir_op2(b, TSR_IR_FADD, y, x), sum);

    tsr_ir_value product = tsr_ir_op2(b, TSR_IR_FMUL, x, y);

    tsr_ir_else(b);
    assert_int_not_equal(tsr_ir_op2(b, TSR_IR_FMUL, x, y), product);
    tsr_ir_destroy(tsr_ir_finish(b));
}

static void an_early_return_becomes_one_selection(void **state)
{
    struct tsr_ir_builder *b = tsr_ir_begin(TSR_STAGE_FRAGMENT);
    tsr_ir_value x = tsr_ir_input(b, 0), y = tsr_ir_input(b, 1);
    tsr_ir_label function = tsr_ir_block(b);

    (void)state;
    tsr_ir_if(b, tsr_ir_op2(b, TSR_IR_FLT, x, y));
    tsr_ir_output(b, 0, x);
    tsr_ir_leave_if(b, function, tsr_ir_bits(b, TSR_IR_TRUE));
    tsr_ir_end(b);
    tsr_ir_output(b, 0, y);
    tsr_ir_end(b);
    optimize_and_count(b);
    assert_int_equal(counts[TSR_IR_END] + counts[TSR_IR_STORE] + counts[TSR_IR_AND], 0);
    assert_int_equal(counts[TSR_IR_SELECT], 1);
}

static struct tsr_ir_builder *loop_that_fills_an_array(uint32_t trips)
{
    struct tsr_ir_builder *b = tsr_ir_begin(TSR_STAGE_VERTEX);
    tsr_ir_variable counter = tsr_ir_declare(b, 1), array = tsr_ir_declare(b, trips);
    tsr_ir_value zero = tsr_ir_bits(b, 0);
    tsr_ir_label loop = tsr_ir_loop(b);
    tsr_ir_value i = tsr_ir_load(b, counter, zero);

    tsr_ir_if(b, tsr_ir_op2(b, TSR_IR_IEQ, i, tsr_ir_bits(b, trips)));
    tsr_ir_leave_if(b, loop, tsr_ir_bits(b, TSR_IR_TRUE));
    tsr_ir_end(b);
    tsr_ir_store(b, array, i, tsr_ir_op2(b, TSR_IR_IMUL, i, tsr_ir_input(b, 0)));
    tsr_ir_store(b, counter, zero, tsr_ir_op2(b, TSR_IR_IADD, i, tsr_ir_bits(b, 1)));
    tsr_ir_end(b);
    tsr_ir_output(b, 0, tsr_ir_load(b, array, tsr_ir_bits(b, 5)));
    return b;
}

static void short_loops_unroll_and_take_their_arrays_with_them(void **state)
{
    (void)state;
    optimize_and_count(loop_that_fills_an_array(8));
    assert_int_equal(counts[TSR_IR_END] + counts[TSR_IR_STORE] + counts[TSR_IR_LOAD], 0);
    assert_int_equal(counts[TSR_IR_IMUL], 1);
    optimize_and_count(loop_that_fills_an_array(1000));
    assert_int_equal(counts[TSR_IR_LOOP], 1);
}

static void usage_leaves_out_what_is_dead(void **state)
{
    struct tsr_ir_builder *b = tsr_ir_begin(TSR_STAGE_FRAGMENT);
    tsr_ir_value x = tsr_ir_input(b, 5), texel[4];

    (void)state;
    tsr_ir_texture(b, &(struct tsr_ir_texture){ .sampler = 1, .coord = { x } }, texel);
    tsr_ir_output(b, 2, texel[3]);
    tsr_ir_if(b, tsr_ir_system(b, TSR_SYSTEM_FRONT_FACING));
    tsr_ir_texture(b, &(struct tsr_ir_texture){ .coord = { tsr_ir_input(b, 0) } }, texel);
    tsr_ir_end(b);
    tsr_ir_if(b, tsr_ir_bits(b, 0));
    tsr_ir_discard_if(b, x);
    tsr_ir_end(b);
    optimize_and_count(b);
    assert_int_equal(usage.samplers, 2);
    assert_int_equal(usage.inputs[0] << 4 | usage.inputs[1], 2);
    assert_int_equal(usage.outputs[0], 4);
    assert_false(usage.discards || usage.system_values);
}

/* The texel may be an infinity or a NaN. */
static void a_texel_without_weight_is_still_looked_up(void **state)
{
    struct tsr_ir_builder *b = tsr_ir_begin(TSR_STAGE_FRAGMENT);
    tsr_ir_value sum = tsr_ir_op2(b, TSR_IR_FMUL, tsr_ir_input(b, 4), tsr_ir_float(b, 0.0f));

    (void)state;
    for (unsigned tap = 0; tap < 4; tap++) {
        tsr_ir_value weight = tsr_ir_float(b, tap % 2 ? 0.5f : 0.0f), texel[4];

        tsr_ir_texture(b, &(struct tsr_ir_texture){ .coord = { tsr_ir_input(b, tap) } }, texel);
        sum = tsr_ir_op2(b, TSR_IR_FADD, sum, tsr_ir_op2(b, TSR_IR_FMUL, weight, texel[0]));
    }
    tsr_ir_output(b, 0, sum);
    optimize_and_count(b);
    assert_int_equal(counts[TSR_IR_TEXTURE], 4);
    assert_int_equal(usage.inputs[1] << 4 | usage.inputs[0], 0x1f);
}

static void failure_is_sticky_and_safe(void **state)
{
    struct tsr_ir_builder *b = tsr_ir_begin(TSR_STAGE_VERTEX);

    (void)state;
    for (int i = 0; i <= TSR_IR_MAX_NESTING; i++)
        tsr_ir_block(b);
    assert_non_null(tsr_ir_failure(b));
    tsr_ir_output(b, 0, tsr_ir_load(b, tsr_ir_declare(b, 1), tsr_ir_input(b, 0)));
    tsr_ir_end(b);
    assert_null(tsr_ir_finish(b));
}

static void the_verifier_finds_a_value_outside_its_construct(void **state)
{
    struct tsr_ir_builder *b = tsr_ir_begin(TSR_STAGE_VERTEX);
    tsr_ir_value at;

    (void)state;
    tsr_ir_block(b);

    tsr_ir_value inner = tsr_ir_op1(b, TSR_IR_FSIN, tsr_ir_input(b, 0));

    tsr_ir_end(b);
    tsr_ir_output(b, 0, inner);

    struct tsr_ir_shader *shader = tsr_ir_finish(b);

    assert_non_null(tsr_ir_verify(shader, &at));
    assert_int_equal(at, shader->length - 1);
    tsr_ir_destroy(shader);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(rewrites_with_a_constant_keep_the_bits),
        cmocka_unit_test(values_are_shared_only_where_they_are_visible),
        cmocka_unit_test(an_early_return_becomes_one_selection),
        cmocka_unit_test(short_loops_unroll_and_take_their_arrays_with_them),
        cmocka_unit_test(usage_leaves_out_what_is_dead),
        cmocka_unit_test(a_texel_without_weight_is_still_looked_up),
        cmocka_unit_test(failure_is_sticky_and_safe),
        cmocka_unit_test(the_verifier_finds_a_value_outside_its_construct),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
