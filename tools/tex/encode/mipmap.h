/* Makes each level of a mipmap from the one before. */
#pragma once

#include "common/picture.h"

/*
 * A float RGBA picture of half the size, rounded down. Each pixel is the mean of the area that it
 * covers, so an odd side loses no row. sRGB colours are averaged as light.
 */
bool halve_picture(const struct picture *picture, bool srgb, struct picture *half,
                   struct failure *failure);

float light_to_srgb(float light);
