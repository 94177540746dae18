/* Converts rows of plain pixels on the calling thread. */
#pragma once

#include "texstore/convert.h"

/* Whether a pixel comes out of the conversion with the value that it had, range permitting. */
bool tsr_keeps_values(const struct tsr_pixels *to, const struct tsr_pixels *from,
                      const struct tsr_conversion *conversion);

/* As tsr_convert_pixels(), for one slice and with neither side compressed. */
void tsr_convert_rows(const struct tsr_pixels *to, const struct tsr_pixels *from, int width,
                      int height, const struct tsr_conversion *conversion);
