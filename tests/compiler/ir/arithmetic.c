/* The operations against the C library, and against their definitions at the edges. */
#include <fenv.h>
#include <math.h>
#include <string.h>

#include "compiler/ir/evaluate.h"
#include "support/test.h"
#include "util/half.h"
#include "util/macros.h"

static float apply(enum tsr_ir_op op, float x, float y)
{
    return tsr_float_from_bits(tsr_ir_evaluate(op, tsr_float_to_bits(x), tsr_float_to_bits(y), 0));
}

static double power_of_seven_and_a_half(double x)
{
    return pow(x, 7.5);
}

static void elementary_functions_are_accurate(void **state)
{
    static const struct {
        enum tsr_ir_op op;
        float low, high;
        double (*exact)(double);
        double relative, absolute;
    } functions[] = {
        { TSR_IR_FEXP2, -126.0f, 127.9f, exp2, 3e-7, 0 },
        { TSR_IR_FLOG2, 0.5f, 2.0f, log2, 3e-7, 0 },
        { TSR_IR_FLOG2, 1e-30f, 1e30f, log2, 3e-7, 0 },
        { TSR_IR_FSIN, -1.5f, 1.5f, sin, 3e-7, 0 },
        { TSR_IR_FSIN, -10000.0f, 10000.0f, sin, 0, 3e-7 },
        { TSR_IR_FCOS, -10000.0f, 10000.0f, cos, 0, 3e-7 },
        { TSR_IR_FPOW, 0.1f, 10.0f, power_of_seven_and_a_half, 3e-6, 0 },
    };
    struct rng rng = rng_seeded(1);

    (void)state;
    for (size_t i = 0; i < TSR_COUNT(functions); i++) {
        for (int round = 0; round < 100000; round++) {
            float x = rng_float(&rng, functions[i].low, functions[i].high);
            double want = functions[i].exact(x), got = apply(functions[i].op, x, 7.5f);

            if (!(fabs(got - want) <= functions[i].relative * fabs(want) + functions[i].absolute))
                fail_msg("row %zu at %.9g: %.9g, not %.9g", i, x, got, want);
        }
    }
}

static void floats_at_the_edges(void **state)
{
    static const struct {
        enum tsr_ir_op op;
        float x, y, want;
    } cases[] = {
        { TSR_IR_FMIN, NAN, 1, 1 },        { TSR_IR_FMIN, 1, NAN, 1 },
        { TSR_IR_FMAX, NAN, 1, 1 },        { TSR_IR_FMAX, 1, NAN, 1 },
        { TSR_IR_FSATURATE, NAN, 0, 0 },   { TSR_IR_FROUND, 2.5f, 0, 2 },
        { TSR_IR_FEXP2, 10, 0, 1024 },     { TSR_IR_FEXP2, 128, 0, INFINITY },
        { TSR_IR_FEXP2, -INFINITY, 0, 0 }, { TSR_IR_FEXP2, NAN, 0, NAN },
        { TSR_IR_FLOG2, 0.125f, 0, -3 },   { TSR_IR_FLOG2, 0, 0, -INFINITY },
        { TSR_IR_FLOG2, -1, 0, NAN },      { TSR_IR_FLOG2, INFINITY, 0, INFINITY },
        { TSR_IR_FPOW, 0, 0, 1 },          { TSR_IR_FPOW, 0, 3, 0 },
        { TSR_IR_FPOW, -3, 2, 9 },         { TSR_IR_FPOW, 1, 99, 1 },
        { TSR_IR_FSIN, 0, 0, 0 },          { TSR_IR_FCOS, 0, 0, 1 },
    };

    (void)state;
    for (size_t i = 0; i < TSR_COUNT(cases); i++) {
        float got = apply(cases[i].op, cases[i].x, cases[i].y);

        if (isnan(cases[i].want) ? !isnan(got) : got != cases[i].want)
            fail_msg("row %zu gives %g", i, got);
    }
}

static void integers_at_the_edges(void **state)
{
    static const struct {
        enum tsr_ir_op op;
        int32_t x, y, want;
    } cases[] = {
        { TSR_IR_IDIV, -7, 2, -3 },
        { TSR_IR_IREM, -7, 2, -1 },
        { TSR_IR_IDIV, INT32_MIN, -1, INT32_MIN },
        { TSR_IR_IREM, INT32_MIN, -1, 0 },
        { TSR_IR_IDIV, -5, 0, -1 },
        { TSR_IR_UREM, 5, 0, -1 },
        { TSR_IR_UDIV, -2, 2, INT32_MAX },
        { TSR_IR_SHL, 1, 33, 2 },
        { TSR_IR_ISHR, -8, 34, -2 },
        { TSR_IR_F2I, 0x7f800000, 0, INT32_MAX },
        { TSR_IR_F2I, 0x7fc00000, 0, 0 },
        { TSR_IR_F2U, (int32_t)0xbf800000, 0, 0 },
    };

    (void)state;
    for (size_t i = 0; i < TSR_COUNT(cases); i++)
        assert_int_equal((int32_t)tsr_ir_evaluate(cases[i].op, cases[i].x, cases[i].y, 0),
                         cases[i].want);
}

static void division_is_exact(void **state)
{
    struct rng rng = rng_seeded(2);

    (void)state;
    for (int round = 0; round < 200000; round++) {
        uint32_t y = (rng_next(&rng) >> round % 32) | 1u << round % 2, x = rng_next(&rng);

        x = round % 3 ? x / y * y - round % 3 / 2 : x;
        assert_int_equal(tsr_ir_evaluate(TSR_IR_UDIV, x, y, 0), x / y);
        assert_int_equal(tsr_ir_evaluate(TSR_IR_UREM, x, y, 0), x % y);
    }
}

static void bit_operations_match_plain_c(void **state)
{
    struct rng rng = rng_seeded(3);

    (void)state;
    for (int round = 0; round < 20000; round++) {
        uint32_t x = (round % 3 ? rng_next(&rng) : UINT32_MAX) >> round % 32, y = rng_next(&rng);
        uint32_t reversed = 0;

        for (int bit = 0; bit < 32; bit++)
            reversed |= (x >> bit & 1) << (31 - bit);
        assert_int_equal(tsr_ir_evaluate(TSR_IR_BIT_REVERSE, x, 0, 0), reversed);
        assert_int_equal(tsr_ir_evaluate(TSR_IR_BIT_COUNT, x, 0, 0), __builtin_popcount(x));
        assert_int_equal((int32_t)tsr_ir_evaluate(TSR_IR_FIND_MSB, x, 0, 0),
                         x ? 31 - __builtin_clz(x) : -1);
        assert_int_equal(tsr_ir_evaluate(TSR_IR_UMUL_HIGH, x, y, 0), (uint64_t)x * y >> 32);
        assert_int_equal((int32_t)tsr_ir_evaluate(TSR_IR_IMUL_HIGH, x, y, 0),
                         (int64_t)(int32_t)x * (int32_t)y >> 32);
    }
}

/* All NaNs are alike. */
static uint64_t bits_of(double value)
{
    uint64_t bits;

    memcpy(&bits, isnan(value) ? &(double){ NAN } : &value, sizeof bits);
    return bits;
}

static uint64_t on_doubles(enum tsr_ir_op op, double x, double y, double z)
{
    uint64_t bits = tsr_ir_evaluate(op, bits_of(x), bits_of(y), bits_of(z));

    return bits << 1 > 0x7ffull << 53 ? bits_of(NAN) : bits;
}

static void check_doubles(double x, double y)
{
    double whole = isnan(x) ? 0 : trunc(x);

    assert_int_equal(on_doubles(TSR_IR_DFLOOR, x, 0, 0), bits_of(floor(x)));
    assert_int_equal(on_doubles(TSR_IR_DCEIL, x, 0, 0), bits_of(ceil(x)));
    assert_int_equal(on_doubles(TSR_IR_DTRUNC, x, 0, 0), bits_of(trunc(x)));
    assert_int_equal(on_doubles(TSR_IR_DROUND, x, 0, 0), bits_of(rint(x)));
    assert_int_equal(on_doubles(TSR_IR_DSQRT, x, 0, 0), bits_of(sqrt(x)));
    assert_int_equal(on_doubles(TSR_IR_DFMA, x, y, -x * y), bits_of(fma(x, y, -x * y)));
    assert_int_equal(on_doubles(TSR_IR_DMIN, x, y, 0), bits_of(x < y || isnan(y) ? x : y));
    assert_int_equal(on_doubles(TSR_IR_DMAX, x, y, 0), bits_of(x > y || isnan(y) ? x : y));
    assert_int_equal(on_doubles(TSR_IR_DLE, x, y, 0), x <= y ? UINT32_MAX : 0);
    assert_int_equal(on_doubles(TSR_IR_D2F, x, 0, 0), tsr_float_to_bits((float)x));
    assert_int_equal(on_doubles(TSR_IR_D2U, x, 0, 0), (uint32_t)TSR_CLAMP(whole, 0, UINT32_MAX));
    assert_int_equal((int32_t)on_doubles(TSR_IR_D2I, x, 0, 0),
                     (int32_t)TSR_CLAMP(whole, INT32_MIN, INT32_MAX));
}

static void doubles_match_the_c_library(void **state)
{
    static const double edges[] = {
        0.0,    -0.0,        0.5,          -0.5,         1.5,        -2.5,    0.49999999999999994,
        0x1p31, -0x1p31 - 1, 0x1p32 - 0.5, 0x1p52 - 0.5, 0x1p52 + 1, -0x1p53, 1e300,
        5e-324, INFINITY,    -INFINITY,    NAN
    };
    struct rng rng = rng_seeded(4);

    (void)state;
    for (size_t i = 0; i < TSR_COUNT(edges) * TSR_COUNT(edges); i++)
        check_doubles(edges[i / TSR_COUNT(edges)], edges[i % TSR_COUNT(edges)]);
    for (int round = 0; round < 20000; round++) {
        uint32_t word = rng_next(&rng);

        check_doubles(ldexp((int32_t)word / 3.0, round % 64 - 40), rng_float(&rng, -9, 9) / 7.0);
        assert_int_equal(tsr_ir_evaluate(TSR_IR_I2D, word, 0, 0), bits_of((int32_t)word));
        assert_int_equal(tsr_ir_evaluate(TSR_IR_U2D, word, 0, 0), bits_of(word));
        assert_int_equal(tsr_ir_evaluate(TSR_IR_F2D, word >> 2, 0, 0),
                         bits_of(tsr_float_from_bits(word >> 2)));
    }
}

static void folding_ignores_the_callers_rounding_mode(void **state)
{
    const uint64_t arguments[3] = { tsr_float_to_bits(1.0f), tsr_float_to_bits(0x1p-30f) };

    (void)state;
    fesetround(FE_UPWARD);

    uint32_t sum = tsr_ir_fold(TSR_IR_FADD, arguments);

    fesetround(FE_TONEAREST);
    assert_int_equal(sum, arguments[0]);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(elementary_functions_are_accurate),
        cmocka_unit_test(floats_at_the_edges),
        cmocka_unit_test(integers_at_the_edges),
        cmocka_unit_test(division_is_exact),
        cmocka_unit_test(bit_operations_match_plain_c),
        cmocka_unit_test(doubles_match_the_c_library),
        cmocka_unit_test(folding_ignores_the_callers_rounding_mode),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
