#include "tex/encode/mipmap.h"

#include "tex/texture.h"

#include <math.h>

/* The pixels along one axis that a pixel of the next level covers, and the share of each. */
struct footprint {
    uint32_t first, count;
    float weights[3];
};

static struct footprint footprint_of(uint32_t index, uint32_t size)
{
    uint32_t half = size / 2;

    if (size == 1)
        return (struct footprint){ 0, 1, { 1 } };
    if (size % 2 == 0)
        return (struct footprint){ 2 * index, 2, { 0.5f, 0.5f } };
    return (struct footprint){ 2 * index,
                               3,
                               { (float)(half - index) / size, (float)half / size,
                                 (float)(index + 1) / size } };
}

static float srgb_to_light(float value)
{
    return value <= 0.04045f ? value / 12.92f : powf((value + 0.055f) / 1.055f, 2.4f);
}

float light_to_srgb(float light)
{
    return light <= 0.0031308f ? light * 12.92f : 1.055f * powf(light, 1 / 2.4f) - 0.055f;
}

static void average(const struct picture *picture, struct footprint across, struct footprint down,
                    bool srgb, float mean[4])
{
    float sum[4] = { 0 };

    for (uint32_t j = 0; j < down.count; j++) {
        for (uint32_t i = 0; i < across.count; i++) {
            float rgba[4];

            picture_get(picture, across.first + i, down.first + j, rgba);
            for (int c = 0; c < 4; c++)
                sum[c] += across.weights[i] * down.weights[j] *
                          (srgb && c < 3 ? srgb_to_light(rgba[c]) : rgba[c]);
        }
    }
    for (int c = 0; c < 4; c++)
        mean[c] = srgb && c < 3 ? light_to_srgb(sum[c]) : sum[c];
}

bool halve_picture(const struct picture *picture, bool srgb, struct picture *half,
                   struct failure *failure)
{
    *half = (struct picture){ size_at_level(picture->width, 1), size_at_level(picture->height, 1),
                              4, SAMPLE_FLOAT, NULL };
    if (!picture_allocate(half, failure))
        return false;
    for (uint32_t y = 0; y < half->height; y++) {
        for (uint32_t x = 0; x < half->width; x++) {
            float mean[4];

            average(picture, footprint_of(x, picture->width), footprint_of(y, picture->height),
                    srgb, mean);
            picture_set(half, x, y, mean);
        }
    }
    return true;
}
