#include "tex/difference.h"

#include <math.h>

/* Infinities and NaNs equal their own kind, and are infinitely far from all else. */
static double distance(float a, float b)
{
    if (a == b || (isnan(a) && isnan(b)))
        return 0;
    return isnan(a) || isnan(b) ? INFINITY : fabs((double)a - b);
}

struct difference measure_difference(const struct picture *original, const struct picture *copy,
                                     unsigned channels)
{
    struct difference difference = { .peak = 1 };
    double squares = 0,
           samples = (double)original->width * original->height * __builtin_popcount(channels);

    for (uint32_t y = 0; y < original->height; y++) {
        for (uint32_t x = 0; x < original->width; x++) {
            float a[4], b[4];

            picture_get(original, x, y, a);
            picture_get(copy, x, y, b);
            for (unsigned rest = channels; rest; rest &= rest - 1) {
                int c = __builtin_ctz(rest);
                double error = distance(a[c], b[c]);

                squares += error * error;
                difference.largest = fmax(difference.largest, error);
                if (isfinite(a[c]))
                    difference.peak = fmax(difference.peak, a[c]);
            }
        }
    }
    difference.psnr =
        squares ? 10 * log10(difference.peak * difference.peak * samples / squares) : INFINITY;
    return difference;
}

void print_psnr(const struct difference *difference, unsigned channels)
{
    printf("PSNR %.2f dB (", difference->psnr);
    for (int c = 0; c < 4; c++) {
        if (channels >> c & 1)
            putchar("RGBA"[c]);
    }
    putchar(')');
}
