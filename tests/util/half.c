/* Half floats against their definition. */
#include <math.h>

#include "support/test.h"
#include "util/half.h"

static void every_half_has_its_value_and_its_rounding_interval(void **state)
{
    (void)state;
    for (unsigned half = 0; half < TSR_HALF_INFINITY; half++) {
        int exponent = half >> 10;
        float step = ldexpf(1, (exponent ? exponent : 1) - 25);
        float value = (float)((half & 0x3ff) + (exponent ? 0x400 : 0)) * step,
              tie = value + step / 2;

        assert_true(tsr_half_to_float(half) == value && tsr_half_to_float(half | 0x8000) == -value);
        assert_int_equal(tsr_half_from_float(-value), half | 0x8000);
        assert_int_equal(tsr_half_from_float(nextafterf(tie, 0)), half);
        assert_int_equal(tsr_half_from_float(tie), half + half % 2);
        assert_int_equal(tsr_half_from_float(nextafterf(tie, INFINITY)), half + 1);
    }
    assert_int_equal(tsr_half_from_float(INFINITY), TSR_HALF_INFINITY);
    assert_true(isnan(tsr_half_to_float(tsr_half_from_float(NAN))));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_half_has_its_value_and_its_rounding_interval),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
