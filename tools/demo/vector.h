/* Points, directions and colours, and the little arithmetic that the demo needs on them. */
#pragma once

#include <math.h>

#define TAU 6.2831853f

struct vec {
    float x, y, z;
};

static inline struct vec vec(float x, float y, float z)
{
    return (struct vec){ x, y, z };
}

/* A colour written as 0xRRGGBB. */
static inline struct vec rgb(unsigned hex)
{
    return vec((hex >> 16) / 255.0f, (hex >> 8 & 255) / 255.0f, (hex & 255) / 255.0f);
}

static inline struct vec add(struct vec a, struct vec b)
{
    return vec(a.x + b.x, a.y + b.y, a.z + b.z);
}

static inline struct vec scale(struct vec a, float factor)
{
    return vec(a.x * factor, a.y * factor, a.z * factor);
}

static inline struct vec subtract(struct vec a, struct vec b)
{
    return add(a, scale(b, -1));
}

static inline float dot(struct vec a, struct vec b)
{
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

static inline struct vec cross(struct vec a, struct vec b)
{
    return vec(a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x);
}

static inline struct vec normalise(struct vec a)
{
    return scale(a, 1 / sqrtf(dot(a, a) + 1e-30f));
}

static inline struct vec mix(struct vec a, struct vec b, float share_of_b)
{
    return add(a, scale(subtract(b, a), share_of_b));
}

static inline float clamp(float value, float low, float high)
{
    if (value < low)
        return low;
    return value > high ? high : value;
}

static inline float fraction(float value)
{
    return value - floorf(value);
}

/* Eases from 0 at `from` to 1 at `to`; either may be the larger. */
static inline float ease(float from, float to, float value)
{
    float t = clamp((value - from) / (to - from), 0, 1);

    return t * t * (3 - 2 * t);
}
