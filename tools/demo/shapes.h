/* Surfaces as functions of (u, v) from 0 to 1, and a way to draw them. */
#pragma once

#include "demo/vector.h"

typedef struct vec shape_function(float u, float v);

/* Each is centred on the origin, and reaches from -1 to 1 in height. */
shape_function sphere_shape, vase_shape, knot_shape, plinth_shape;

struct placed_shape {
    shape_function *shape;
    struct vec centre, size;
};

struct vertex {
    float u, v;
    struct vec position, normal, tangent;
};

/* Calls `attributes` before each vertex, to set its colour and texture coordinates. */
void shape_draw(const struct placed_shape *placed, void (*attributes)(const struct vertex *));
