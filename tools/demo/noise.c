#include "demo/noise.h"

#include <stdint.h>

float noise_at_cell(int x, int y, int z)
{
    uint32_t bits = x * 0x8f1bbcddU + y * 0x6ed9eba1U + z * 0x5a827999U;

    bits = (bits ^ bits >> 15) * 0x9e3779b1U;
    bits = (bits ^ bits >> 13) * 0xb504f333U;
    return (bits >> 8) * 0x1p-24f;
}

static float smooth_noise(struct vec point)
{
    struct vec cell = vec(floorf(point.x), floorf(point.y), floorf(point.z));
    struct vec t = vec(ease(0, 1, point.x - cell.x), ease(0, 1, point.y - cell.y),
                       ease(0, 1, point.z - cell.z));
    float sum = 0;

    for (int corner = 0; corner < 8; corner++) {
        int x = corner & 1, y = corner >> 1 & 1, z = corner >> 2;

        sum += noise_at_cell((int)cell.x + x, (int)cell.y + y, (int)cell.z + z) *
               (x ? t.x : 1 - t.x) * (y ? t.y : 1 - t.y) * (z ? t.z : 1 - t.z);
    }
    return sum;
}

float noise_fractal(struct vec point, int octaves)
{
    float sum = 0, total = 0, weight = 1;

    for (int i = 0; i < octaves; i++) {
        sum += weight * smooth_noise(point);
        total += weight;
        weight /= 2;
        point = add(scale(point, 2.03f), vec(5.2f, 1.3f, 7.7f));
    }
    return sum / total;
}
