/* Android's ETC1 encoder, which is a program and not a library. */
#pragma once

#include "common/picture.h"

/* `seconds` is its processor time, which includes reading a PNG file. False if it cannot be run. */
bool encode_with_etc1tool(uint8_t *blocks, const struct picture *picture, double *seconds);
