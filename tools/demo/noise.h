/* Repeatable noise, from 0 to 1. */
#pragma once

#include "demo/vector.h"

float noise_at_cell(int x, int y, int z);

/* Smooth noise, summed over octaves of doubling frequency. */
float noise_fractal(struct vec point, int octaves);
