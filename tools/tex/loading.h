/* What it takes to hand a file's images to GL. */
#pragma once

#include "tex/texture.h"

/* These two need a current context. */
bool check_width(uint32_t width, struct failure *failure);
void set_unpack_modes(const struct texture *texture);

GLenum upload_format(const struct texture *texture);
