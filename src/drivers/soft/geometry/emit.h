/* What the setup of triangles, lines and points has in common. */
#pragma once

#include "drivers/soft/geometry/setup.h"

/* In subpixels. */
struct tsr_point {
    int32_t x, y;
};

/* The inside is on the left. Points on a left or a lower side belong to it, so sides are shared. */
static inline struct tsr_edge tsr_edge_between(struct tsr_point from, struct tsr_point to)
{
    int32_t a = from.y - to.y, b = to.x - from.x;
    bool owns_ties = (a > 0) | ((a == 0) & (b > 0));

    return (struct tsr_edge){ a, b, -((int64_t)a * from.x + (int64_t)b * from.y) - !owns_ties };
}

/* The corners go counterclockwise. The last edge is for the primitive's shape. */
static inline void tsr_edges_of_rectangle(struct tsr_edge edges[4],
                                          const struct tsr_point corners[4])
{
    for (int i = 0; i < 4; i++)
        edges[i] = tsr_edge_between(corners[i], corners[(i + 1) % 4]);
}

/* The pixels that have their centre, or else any point, from `low` up to but not at `high`. */
static inline struct tsr_bounds tsr_pixels_between(struct tsr_point low, struct tsr_point high,
                                                   bool any_point)
{
    int32_t before = any_point ? 0 : TSR_HALF_PIXEL - 1;
    int32_t after = any_point ? TSR_SUBPIXELS - 1 : TSR_HALF_PIXEL - 1;

    return (struct tsr_bounds){ (low.x + before) >> TSR_SUBPIXEL_BITS,
                                (low.y + before) >> TSR_SUBPIXEL_BITS,
                                (high.x + after) >> TSR_SUBPIXEL_BITS,
                                (high.y + after) >> TSR_SUBPIXEL_BITS };
}

/*
 * Adds a primitive to the chunk, with all that its three vertices determine. The caller fills in
 * the edges and the gradients of the weights and of depth. NULL when out of memory.
 */
struct tsr_primitive *tsr_emit_primitive(struct tsr_assembler *assembler, struct tsr_bounds bounds,
                                         const struct tsr_vertex *const vertices[3],
                                         const struct tsr_face_values *face);

/* Gives the primitive a sharp and opaque shape. NULL when out of memory. */
struct tsr_shape *tsr_add_shape(struct tsr_assembler *assembler, struct tsr_primitive *primitive);
