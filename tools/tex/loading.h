/* What it takes to hand a file's images to GL. */
#pragma once

#include "tex/texture.h"

/* These need a current context. This one fails if the driver lacks the format or the width. */
bool check_driver(const struct format *format, uint32_t width, struct failure *failure);
void set_unpack_modes(const struct texture *texture);

GLenum upload_format(const struct texture *texture);
