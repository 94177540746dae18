/*
 * Keeps a GL texture's images on the context's device. The levels of a mipmap share one device
 * texture. GL lets levels disagree, so one that does not fit those above it starts another.
 */
#pragma once

#include "main/device/link.h"
#include "main/texture/texture.h"

/*
 * Follows a change of the texture's images, and reports a failure. Storage that is new to the
 * texture is sent only if it has contents: the rest is undefined until it is written.
 */
void tsr_mirror_texture(struct tsr_context *ctx, struct tsr_texture *texture, bool has_contents);
/* Tries again if the device refused a part of the texture last time. */
void tsr_repair_mirror(struct tsr_context *ctx, struct tsr_texture *texture);
/* Takes NULL too. */
void tsr_mirror_destroy(struct tsr_mirror *mirror);

/* NULL if that face of that level is on no device. */
const struct tsr_link *tsr_mirror_link(const struct tsr_texture *texture, int face, int level);
