/* An evening sky, brighter than 1 around the sun. */
#pragma once

#include "demo/vector.h"

/* The backdrop stands on the horizon, this far from the origin along -Z. */
#define BACKDROP_DISTANCE 200.0f
#define BACKDROP_HALF_WIDTH 125.0f
#define BACKDROP_HEIGHT 90.0f

struct vec backdrop_pattern(float u, float v);

/* What a mirror above the floor sees, sky and mosaic. */
struct vec surroundings_pattern(struct vec direction);
