/* What the objects are painted with, as functions of texture coordinates. */
#pragma once

#include "demo/vector.h"

/* One repeat of the floor covers this many units each way, with a medallion at the origin. */
#define MOSAIC_SPAN 5.0f

struct vec mosaic_pattern(float u, float v);
struct vec porcelain_pattern(float u, float v);
struct vec planet_pattern(float u, float v);

/* The slopes of a relief of scales, in red and green. */
struct vec scales_pattern(float u, float v);
