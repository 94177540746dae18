#include "main/legacy/vertex/to_float.h"

#include "util/float_mode.h"

#define FOUR(i) (i) / 255.0f, ((i) + 1) / 255.0f, ((i) + 2) / 255.0f, ((i) + 3) / 255.0f
#define SIXTEEN(i) FOUR(i), FOUR((i) + 4), FOUR((i) + 8), FOUR((i) + 12)
#define SIXTY_FOUR(i) SIXTEEN(i), SIXTEEN((i) + 16), SIXTEEN((i) + 32), SIXTEEN((i) + 48)

const float tsr_normalized_bytes[256] = { SIXTY_FOUR(0), SIXTY_FOUR(64), SIXTY_FOUR(128),
                                          SIXTY_FOUR(192) };

float tsr_divide_in_standard_mode(double dividend, double divisor)
{
    tsr_float_mode mode = tsr_float_mode_enter();
    /* Volatile, or the compiler may move the arithmetic across the change of mode. */
    volatile double held = dividend;
    volatile float quotient = (float)(held / divisor);

    tsr_float_mode_leave(mode);
    return quotient;
}
