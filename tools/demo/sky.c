#include "demo/sky.h"

#include "demo/noise.h"
#include "demo/patterns.h"

static struct vec with_clouds(struct vec air, struct vec direction, float glow)
{
    float reach = 1 / (direction.y + 0.12f);
    struct vec point = vec(direction.x * reach * 1.1f + 4, direction.z * reach * 1.5f, 2.5f);
    float density = noise_fractal(point, 6);
    struct vec lit = mix(rgb(0xe8788a), vec(1.3f, 0.85f, 0.5f), glow);
    struct vec cloud = mix(
        lit, rgb(0x3c2c5c),
        ease(0.52f, 0.74f,
             density + 0.22f * fminf(direction.y, 0.25f) - 0.1f * ease(0.25f, 0.5f, direction.y)));

    return mix(air, cloud, 0.85f * ease(0.49f, 0.62f, density) * ease(0.02f, 0.1f, direction.y));
}

static struct vec with_mountains(struct vec colour, struct vec direction, float glow)
{
    struct vec haze = mix(rgb(0xb86478), rgb(0xffa860), glow * glow);

    for (int range = 0; range < 3; range++) {
        float ridge = noise_fractal(vec(direction.x * (7 + range), direction.z * 7, range * 9), 6);
        float top =
            (ridge - 0.3f) * (0.15f - 0.04f * range) * (0.35f + ease(0, 0.45f, fabsf(direction.x)));
        struct vec rock = mix(haze, rgb(0x2c2450), 0.2f + 0.2f * range + 3 * direction.y);

        colour = mix(colour, rock, ease(top + 0.0007f, top - 0.0007f, direction.y));
    }
    return colour;
}

static struct vec sky_colour(struct vec direction)
{
    struct vec to_sun = subtract(normalise(vec(0.008f, 0.062f, -1)), direction);
    float from_sun = sqrtf(dot(to_sun, to_sun));
    float glow = expf(-from_sun * 2.6f);
    struct vec air =
        mix(rgb(0xff9a58), rgb(0xa85488), ease(-0.02f, 0.13f + 0.12f * glow, direction.y));

    air = mix(air, rgb(0x1c2c6c), ease(0.04f, 0.32f + 0.1f * glow, direction.y));
    air = with_clouds(air, direction, glow);
    air = add(air, scale(vec(1, 0.7f, 0.3f), 0.85f * expf(-from_sun * 11)));
    air = add(air, scale(vec(2, 1.6f, 1), ease(0.022f, 0.016f, from_sun)));
    return direction.y < 0.12f ? with_mountains(air, direction, glow) : air;
}

struct vec backdrop_pattern(float u, float v)
{
    return sky_colour(
        normalise(vec((2 * u - 1) * BACKDROP_HALF_WIDTH, v * BACKDROP_HEIGHT, -BACKDROP_DISTANCE)));
}

struct vec surroundings_pattern(struct vec direction)
{
    struct vec sky = sky_colour(vec(direction.x, fabsf(direction.y), direction.z));

    if (direction.y > -0.02f)
        return sky;

    float reach = 1.6f / MOSAIC_SPAN / -direction.y;

    return mix(sky, mosaic_pattern(direction.x * reach, direction.z * reach),
               0.85f * ease(-0.02f, -0.3f, direction.y));
}
