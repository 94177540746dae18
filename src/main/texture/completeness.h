/* Which of a texture's levels can be used. */
#pragma once

#include "main/texture/images.h"

/* GL_TEXTURE_BASE_LEVEL as it takes effect. It may lie beyond every level. */
int tsr_base_level(const struct tsr_texture *texture);
/* The last level of a full mipmap with this base image. It may lie before the base level. */
int tsr_last_level(const struct tsr_texture *texture, const struct tsr_texture_image *base);

/* Whether there is anything inside the border. */
bool tsr_has_texels(const struct tsr_texture *texture, const struct tsr_texture_image *image);

const struct tsr_level_range *tsr_level_range(struct tsr_texture *texture);

bool tsr_uses_mipmap(const struct tsr_texture *texture,
                     const struct tsr_sampler_parameters *sampler);
/* Whether the base image, which exists, is sampled for its stencil. */
bool tsr_samples_stencil(const struct tsr_texture *texture, const struct tsr_texture_image *base);

bool tsr_is_complete(const struct tsr_context *ctx, struct tsr_texture *texture,
                     const struct tsr_sampler_parameters *sampler);
