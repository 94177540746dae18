/* The units through which shaders load, store and change the texels of one level of a texture. */
#pragma once

#include "main/texture/texture.h"

void tsr_init_image_units(struct tsr_context *ctx);
void tsr_release_image_units(struct tsr_context *ctx);
void tsr_unbind_from_image_units(struct tsr_context *ctx, const struct tsr_texture *texture);
