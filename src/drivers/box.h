/* Arithmetic on boxes of texels. */
#pragma once

#include "drivers/image.h"
#include "util/macros.h"

static inline bool tsr_box_is_empty(const struct tsr_box *box)
{
    return box->width <= 0 || box->height <= 0 || box->depth <= 0;
}

/* The smallest box around both. */
static inline struct tsr_box tsr_box_union(const struct tsr_box *a, const struct tsr_box *b)
{
    if (tsr_box_is_empty(a) || tsr_box_is_empty(b))
        return tsr_box_is_empty(a) ? *b : *a;

    struct tsr_box box = { .x = TSR_MIN(a->x, b->x),
                           .y = TSR_MIN(a->y, b->y),
                           .z = TSR_MIN(a->z, b->z) };

    box.width = TSR_MAX(a->x + a->width, b->x + b->width) - box.x;
    box.height = TSR_MAX(a->y + a->height, b->y + b->height) - box.y;
    box.depth = TSR_MAX(a->z + a->depth, b->z + b->depth) - box.z;
    return box;
}

static inline struct tsr_box tsr_box_intersection(const struct tsr_box *a, const struct tsr_box *b)
{
    struct tsr_box box = { .x = TSR_MAX(a->x, b->x),
                           .y = TSR_MAX(a->y, b->y),
                           .z = TSR_MAX(a->z, b->z) };

    box.width = TSR_MIN(a->x + a->width, b->x + b->width) - box.x;
    box.height = TSR_MIN(a->y + a->height, b->y + b->height) - box.y;
    box.depth = TSR_MIN(a->z + a->depth, b->z + b->depth) - box.z;
    return box;
}
