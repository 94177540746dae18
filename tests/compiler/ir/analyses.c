/* The analysis of uniformity, the verifier's knowledge of bit sizes, and the printer. */
#include <stdlib.h>
#include <string.h>

#include "compiler/ir/builder.h"
#include "compiler/ir/print.h"
#include "compiler/ir/uniformity.h"
#include "compiler/ir/verify.h"
#include "support/test.h"

static struct tsr_ir_builder *b;
static tsr_ir_value zero, varying, uniform;

static int begin(void **state)
{
    (void)state;
    b = tsr_ir_begin(TSR_STAGE_FRAGMENT);
    zero = tsr_ir_bits(b, 0);
    varying = tsr_ir_input(b, 0);
    uniform = tsr_ir_op1(b, TSR_IR_NOT, tsr_ir_uniform(b, 0, zero));
    return 0;
}

static void assert_uniformity(tsr_ir_value inside, enum tsr_ir_uniformity there, tsr_ir_value after,
                              enum tsr_ir_uniformity then)
{
    struct tsr_ir_shader *ir = tsr_ir_finish(b);
    struct tsr_ir_nesting *nesting = tsr_ir_find_nesting(ir);
    uint8_t *uniformity = tsr_ir_find_uniformity(ir, nesting);

    assert_int_equal(uniformity[uniform], TSR_IR_DRAW_UNIFORM);
    assert_int_equal(uniformity[inside], there);
    assert_int_equal(uniformity[after], then);
    free(uniformity);
    free(nesting);
    tsr_ir_destroy(ir);
}

/* Returns the counter as the body sees it. */
static tsr_ir_value count_up_to(tsr_ir_variable counter, tsr_ir_value limit)
{
    tsr_ir_label loop = tsr_ir_loop(b);
    tsr_ir_value count = tsr_ir_load(b, counter, zero);

    tsr_ir_leave_if(b, loop, tsr_ir_op2(b, TSR_IR_ILE, limit, count));
    tsr_ir_store(b, counter, zero, tsr_ir_op2(b, TSR_IR_IADD, count, tsr_ir_bits(b, 1)));
    tsr_ir_end(b);
    return count;
}

static void a_counter_with_a_uniform_limit_stays_uniform(void **state)
{
    tsr_ir_variable counter = tsr_ir_declare(b, 1);
    tsr_ir_value count = count_up_to(counter, uniform);

    (void)state;
    assert_uniformity(count, TSR_IR_BATCH_UNIFORM, tsr_ir_load(b, counter, zero),
                      TSR_IR_BATCH_UNIFORM);
}

static void a_counter_is_uniform_among_those_still_in_the_loop(void **state)
{
    tsr_ir_variable counter = tsr_ir_declare(b, 1);

    (void)state;
    tsr_ir_label outer = tsr_ir_loop(b);

    tsr_ir_if(b, varying);
    tsr_ir_store(b, counter, zero, zero);

    tsr_ir_value count = count_up_to(counter, varying);

    tsr_ir_end(b);
    tsr_ir_leave_if(b, outer, varying);
    tsr_ir_end(b);
    assert_uniformity(count, TSR_IR_BATCH_UNIFORM, varying, TSR_IR_DIVERGENT);
}

static void a_counter_that_outlives_a_divergent_loop_diverges(void **state)
{
    tsr_ir_variable counter = tsr_ir_declare(b, 1);
    tsr_ir_value count = count_up_to(counter, varying);

    (void)state;
    assert_uniformity(count, TSR_IR_DIVERGENT, tsr_ir_load(b, counter, zero), TSR_IR_DIVERGENT);
}

static void a_counter_that_enters_a_divergent_loop_twice_diverges(void **state)
{
    tsr_ir_variable counter = tsr_ir_declare(b, 1);
    tsr_ir_label outer = tsr_ir_loop(b);
    tsr_ir_value count = count_up_to(counter, varying);

    (void)state;
    tsr_ir_leave_if(b, outer, uniform);
    tsr_ir_end(b);
    assert_uniformity(count, TSR_IR_DIVERGENT, tsr_ir_memory_load(b, 0, uniform),
                      TSR_IR_BATCH_UNIFORM);
}

static void the_verifier_knows_bit_sizes(void **state)
{
    tsr_ir_value at;

    (void)state;
    tsr_ir_output(b, 0, tsr_ir_op1(b, TSR_IR_F2D, varying));

    struct tsr_ir_shader *ir = tsr_ir_finish(b);

    assert_non_null(strstr(tsr_ir_verify(ir, &at), "bit size"));
    assert_int_equal(at, ir->length - 1);
    tsr_ir_destroy(ir);
}

static void the_printer_shows_nesting_and_constants(void **state)
{
    char text[512] = "";
    FILE *out = fmemopen(text, sizeof text, "w");

    (void)state;
    tsr_ir_if(b, uniform);
    tsr_ir_op1(b, TSR_IR_F2D, tsr_ir_op2(b, TSR_IR_FMUL, varying, tsr_ir_float(b, 0.5f)));
    tsr_ir_end(b);

    struct tsr_ir_shader *ir = tsr_ir_finish(b);

    tsr_ir_print(out, ir);
    fclose(out);
    assert_string_equal(text, "IR of a fragment shader:\n"
                              "  %2 = INPUT location 0\n"
                              "  %3 = UNIFORM buffer 0, 0\n"
                              "  %4 = NOT %3\n"
                              "  %5 = IF %4\n"
                              "    %7 = FMUL %2, 0x3f000000 (0.5)\n"
                              "    %8:64 = F2D %7\n"
                              "  END\n");
    tsr_ir_destroy(ir);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup(a_counter_with_a_uniform_limit_stays_uniform, begin),
        cmocka_unit_test_setup(a_counter_is_uniform_among_those_still_in_the_loop, begin),
        cmocka_unit_test_setup(a_counter_that_outlives_a_divergent_loop_diverges, begin),
        cmocka_unit_test_setup(a_counter_that_enters_a_divergent_loop_twice_diverges, begin),
        cmocka_unit_test_setup(the_verifier_knows_bit_sizes, begin),
        cmocka_unit_test_setup(the_printer_shows_nesting_and_constants, begin),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
