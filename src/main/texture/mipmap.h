/* Derives a texture's smaller levels from its base level. */
#pragma once

#include "main/texture/region.h"

/* Does so after a change to the region, if GL_GENERATE_MIPMAP asks for it. */
void tsr_follow_base_level(struct tsr_context *ctx, const struct tsr_region *changed);

bool tsr_can_generate_mipmap(const struct tsr_context *ctx,
                             const struct tsr_internal_format *format);
