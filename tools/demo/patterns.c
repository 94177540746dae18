#include "demo/patterns.h"

#include "demo/noise.h"
#include "demo/shapes.h"

enum {
    IVORY = 0xf0e2c4,
    LAPIS = 0x173a7c,
    NIGHT = 0x101c40,
    TURQUOISE = 0x1f9aa6,
    GOLD = 0xe8a838,
    TERRACOTTA = 0xb8452a,
    GROUT = 0x1c1820,
};

/* The stones lie in rings around each medallion. */
enum { RINGS_PER_REPEAT = 56, MEDALLION_RINGS = 26 };

static unsigned stone_colour(int ring, float turn)
{
    static const unsigned border[] = { NIGHT, GOLD, TERRACOTTA, TERRACOTTA, IVORY, NIGHT };
    static const unsigned corner[] = { TURQUOISE, TURQUOISE, LAPIS, LAPIS, IVORY, LAPIS, LAPIS };
    float off_ray = fabsf(fraction(turn * 8) - 0.5f) * 2;
    float star = ring - (7 + 12 * off_ray);

    if (ring >= MEDALLION_RINGS)
        return ring > 35 ? GOLD : corner[(ring - MEDALLION_RINGS) % 7];
    if (ring >= MEDALLION_RINGS - 6)
        return border[ring - (MEDALLION_RINGS - 6)];
    if (ring < 5)
        return ring < 3 ? TERRACOTTA : IVORY;
    if (star < 2)
        return star < 0 ? GOLD : IVORY;
    return star < 6 ? LAPIS : TURQUOISE;
}

struct vec mosaic_pattern(float u, float v)
{
    float x = fraction(u + 0.5f) - 0.5f, y = fraction(v + 0.5f) - 0.5f;
    float radius = hypotf(x, y) * RINGS_PER_REPEAT;
    int ring = (int)radius;
    int stones = 8 * (int)(TAU * (ring + 0.5f) / 8 + 0.7f);
    float along = fraction(atan2f(y, x) / TAU) * stones;
    int stone = (int)along;
    float edge = 0.5f - fmaxf(fabsf(radius - ring - 0.5f), fabsf(along - stone - 0.5f));
    struct vec colour = rgb(stone_colour(ring, (stone + 0.5f) / stones));

    colour = scale(colour, 0.72f + 0.36f * noise_at_cell(ring, stone, 0));
    return mix(rgb(GROUT), colour, ease(0.02f, 0.12f, edge));
}

static float line(float distance, float width)
{
    return ease(width * 1.25f, width * 0.75f, fabsf(distance));
}

/* Flowers between two winding stems, with bands of waves above and below. */
static float porcelain_ink(float u, float v)
{
    float x = fraction(u * 6) - 0.5f, y = (v - 0.43f) * 3.4f;
    float radius = hypotf(x, y), petal = 0.17f + 0.17f * fabsf(cosf(4 * atan2f(y, x)));
    float flower = ease(petal + 0.01f, petal - 0.01f, radius) * (0.55f + 0.45f * radius / petal) *
                   (1 - line(radius - 0.08f, 0.02f));
    float stems = line(fabsf(y) - 0.27f - 0.2f * cosf(x * TAU / 2), 0.02f);
    float buds = line(hypotf(fabsf(x) - 0.5f, fabsf(y) - 0.47f), 0.07f) +
                 line(hypotf(fabsf(x) - 0.5f, y), 0.06f);
    float crest = fabsf(y) - 0.72f - 0.12f * fabsf(sinf(u * 12 * TAU));
    float waves = ease(0, 0.015f, crest) * (1 - line(crest - 0.1f, 0.025f));

    return fminf(1, flower + stems + buds + waves + line(fabsf(y) - 0.63f, 0.015f));
}

struct vec porcelain_pattern(float u, float v)
{
    struct vec glaze = mix(rgb(0xf6f4ee), rgb(0x123c9c), porcelain_ink(u, v));

    return mix(glaze, rgb(GOLD),
               fminf(1, line(v - 1, 0.04f) + line(v - 0.78f, 0.008f) + line(v, 0.05f)));
}

struct vec planet_pattern(float u, float v)
{
    struct vec point = sphere_shape(u, v);
    float height = noise_fractal(add(scale(point, 1.9f), vec(3, 8, 1)), 7) - 0.52f;
    float dryness = noise_fractal(add(scale(point, 3), vec(9, 2, 4)), 4);
    float swirl = noise_fractal(scale(point, 3), 3);
    float cloud =
        noise_fractal(vec(point.x * 3 + 3 * swirl, point.y * 7, point.z * 3 - 2 * swirl), 6);
    struct vec sea = mix(rgb(0x0a2c74), rgb(0x22a8c4), ease(-0.07f, 0.01f, height));
    struct vec land = mix(rgb(0x2f7a34), rgb(0xd8b068), ease(0.42f, 0.62f, dryness));
    struct vec ground =
        mix(sea, mix(land, rgb(0x6b4a30), ease(0.06f, 0.2f, height)), ease(0, 0.004f, height));
    float ice = ease(0.9f, 0.92f, fabsf(point.y) + height / 2);

    return mix(ground, vec(1, 1, 1), fmaxf(ice, 0.92f * ease(0.53f, 0.7f, cloud)));
}

struct vec scales_pattern(float u, float v)
{
    /* Domes on two lattices, half a step apart. The nearer one is on top. */
    struct vec a = vec(u - 0.5f, v - 0.5f, 0);
    struct vec b = vec(fraction(u + 0.5f) - 0.5f, fraction(v + 0.5f) - 0.5f, 0);

    return add(vec(0.5f, 0.5f, 0), scale(dot(a, a) < dot(b, b) ? a : b, 0.8f));
}
