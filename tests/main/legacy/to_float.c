/* The conversions for vertex attributes give what the processor does when it rounds to nearest. */
#include "main/legacy/vertex/to_float.h"

#include <float.h>
#include <math.h>

#include "support/test.h"

static void assert_same_bits(float got, float wanted)
{
    assert_memory_equal(&got, &wanted, sizeof got);
}

static void doubles_and_integers_round_to_nearest_even(void **state)
{
    static const double edges[] = {
        0,        -0.0,           INFINITY,       FLT_MAX,      FLT_MIN,
        0x1p-149, 0x1.ffffffp126, 0x1.ffffffp127, 0x1.000001p0, 0x1.000003p0
    };
    struct rng rng = rng_seeded(1);

    (void)state;
    for (size_t i = 0; i < TSR_COUNT(edges); i++)
        assert_same_bits(tsr_from_double(edges[i]), (float)edges[i]);
    for (int i = 0; i < 200000; i++) {
        int32_t integer = (int32_t)rng_next(&rng) >> rng_below(&rng, 12);
        double number = ldexp(integer, (int)rng_below(&rng, 340) - 200);

        assert_same_bits(tsr_from_integer(integer), (float)integer);
        assert_same_bits(tsr_from_double(number), (float)number);
    }
}

static void every_normalised_value_is_the_nearest_float(void **state)
{
    static const int widths[] = { 2, 8, 10, 16 };

    (void)state;
    for (size_t i = 0; i < TSR_COUNT(widths); i++) {
        int bits = widths[i], largest = (1 << bits) - 1;

        for (int value = 0; value <= largest; value++) {
            int centred = value - (1 << (bits - 1));

            assert_same_bits(tsr_from_unsigned(value, bits), (float)((double)value / largest));
            assert_same_bits(tsr_from_signed(centred, bits, false),
                             (float)fmax((double)centred / (largest >> 1), -1));
            assert_same_bits(tsr_from_signed(centred, bits, true),
                             (float)((2.0 * centred + 1) / largest));
        }
    }
    assert_same_bits(tsr_from_unsigned(UINT32_MAX, 32), 1);
    assert_same_bits(tsr_from_signed(INT32_MIN, 32, true), -1);
    assert_same_bits(tsr_from_signed(INT32_MIN, 32, false), -1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(doubles_and_integers_round_to_nearest_even),
        cmocka_unit_test(every_normalised_value_is_the_nearest_float),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
