/* Textures whose texels lie in a buffer object. */
#pragma once

#include "main/texture/texture.h"

/* Of the attached range, those that lie within the buffer as it is now. */
size_t tsr_buffer_texel_count(const struct tsr_texture *texture);
