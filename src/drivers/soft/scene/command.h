/* What a bin holds: clears, and primitives that are set up for any tile to rasterize. */
#pragma once

#include <stdalign.h>

#include "drivers/state.h"
#include "util/macros.h"

enum {
    TSR_TILE_WIDTH = 64,
    TSR_TILE_HEIGHT = 64,
    TSR_SUBPIXELS = 1 << TSR_SUBPIXEL_BITS,
    TSR_HALF_PIXEL = TSR_SUBPIXELS / 2,
    /* Vertices stay within these window coordinates, so that in a tile an edge fits 32 bits. */
    TSR_GUARD_LOW = -4096,
    TSR_GUARD_HIGH = TSR_MAX_IMAGE_SIZE + 4096,
};

/* The colour targets come first. Stencil has one only if it is not in the depth image. */
enum { TSR_DEPTH_ATTACHMENT = TSR_MAX_DRAW_BUFFERS, TSR_STENCIL_ATTACHMENT, TSR_ATTACHMENT_COUNT };

/* A tile holds each texel as up to this many 32-bit words. */
enum { TSR_TEXEL_WORDS = TSR_MAX_TEXEL_BYTES / 4 };

/* The pixels with x0 <= x < x1 and y0 <= y < y1. */
struct tsr_bounds {
    int32_t x0, y0, x1, y1;
};

static inline struct tsr_bounds tsr_bounds_intersect(struct tsr_bounds a, struct tsr_bounds b)
{
    return (struct tsr_bounds){ TSR_MAX(a.x0, b.x0), TSR_MAX(a.y0, b.y0), TSR_MIN(a.x1, b.x1),
                                TSR_MIN(a.y1, b.y1) };
}

static inline bool tsr_bounds_are_empty(struct tsr_bounds bounds)
{
    return (bounds.x0 >= bounds.x1) | (bounds.y0 >= bounds.y1);
}

/* The part of a rectangle that the largest target has. */
static inline struct tsr_bounds tsr_bounds_of_rect(struct tsr_rect rect)
{
    int64_t x1 = (int64_t)rect.x + rect.width, y1 = (int64_t)rect.y + rect.height;

    return (struct tsr_bounds){ TSR_MAX(rect.x, 0), TSR_MAX(rect.y, 0),
                                TSR_CLAMP(x1, 0, TSR_MAX_IMAGE_SIZE),
                                TSR_CLAMP(y1, 0, TSR_MAX_IMAGE_SIZE) };
}

struct tsr_command {
    const struct tsr_fragment_state *state; /* NULL for a clear */
    struct tsr_bounds bounds;               /* within the targets */
};

struct tsr_clear_command {
    struct tsr_command command;
    unsigned attachments; /* a bit for each */
    /* Of the depth attachment: those with any bit written, and with every bit. */
    unsigned written_aspects, replaced_aspects;
    const uint32_t *stipple; /* as in struct tsr_clear */
    struct tsr_clear_value {
        uint32_t words[TSR_TEXEL_WORDS], written_bits[TSR_TEXEL_WORDS];
        bool writes_all_bits;
    } values[TSR_ATTACHMENT_COUNT];
};

/* A point, in subpixels, is inside if a * x + b * y + c >= 0. All zeros leave everything inside. */
struct tsr_edge {
    int32_t a, b;
    int64_t c;
};

static inline bool tsr_edge_is_set(const struct tsr_edge *edge)
{
    return edge->a || edge->b;
}

/* A value that is linear in the distance, in pixels, from its primitive's origin. */
struct tsr_plane {
    float at_origin, dx, dy;
};

enum tsr_outline {
    TSR_OUTLINE_SHARP,
    TSR_OUTLINE_SMOOTH_SIDES, /* coverage is the product of the distances, each held to 0..1 */
    TSR_OUTLINE_SMOOTH_DISC,  /* coverage fades at the rim of a disc around the origin */
    TSR_OUTLINE_SAMPLED_DISC, /* samples outside the disc are not covered */
};

/* What the rarer kinds of primitive have beyond their edges. */
struct tsr_shape {
    enum tsr_outline outline;
    struct tsr_edge fourth_edge; /* of a rectangle */
    struct tsr_plane distances[4];
    float radius;
    float opacity; /* multiplies alpha */
    bool polygon_stippled, line_stippled;
    uint16_t line_pattern, line_repeat;
    struct tsr_plane line_counter;
};

/*
 * A triangle that fits a square of 4x4 pixels within a tile has their coverage as a stamp: a byte
 * for each row of two quads. This gives the square's corner from that of the triangle's bounds.
 */
enum { TSR_STAMP_SIZE = 4 };

_Static_assert(TSR_TILE_WIDTH == TSR_TILE_HEIGHT, "stamps treat both axes alike");

static inline int32_t tsr_stamp_corner(int32_t low)
{
    return TSR_MIN(low & ~1, (low & -TSR_TILE_WIDTH) + TSR_TILE_WIDTH - TSR_STAMP_SIZE);
}

/*
 * A triangle, or a point or line in a triangle's terms. The weights of vertices 1 and 2 are 0 at
 * the origin. The values are the fragment shader's inputs, in the order of struct
 * tsr_fragment_inputs: all of them at vertex 0, and then the differences of the interpolated ones
 * towards vertex 1, and towards vertex 2.
 */
struct tsr_primitive {
    struct tsr_command command;
    struct tsr_edge edges[3];
    const struct tsr_shape *shape; /* or NULL */
    float origin[2];
    struct tsr_plane depth;
    struct tsr_gradient {
        float dx, dy;
    } weights[2];
    float inverse_w[3];
    uint16_t layer;
    uint16_t stamp; /* if not 0, its coverage, and the edges are unset */
    bool is_back_face;
    alignas(16) float values[];
};
