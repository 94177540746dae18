/* Creates textures, names them and binds them to units. */
#pragma once

#include "main/texture/images.h"

extern const struct tsr_sampler_parameters tsr_initial_sampler_parameters;

/* One reference to a texture that no name holds yet; NULL when out of memory. */
struct tsr_texture *tsr_texture_create(const struct tsr_context *ctx, enum tsr_texture_kind kind,
                                       GLuint name);

void tsr_bind_texture(struct tsr_context *ctx, unsigned unit, struct tsr_texture *texture);

/* For the commands that bind to several units. Reports a range that leaves them. */
bool tsr_check_unit_range(struct tsr_context *ctx, GLuint first, GLsizei count, int units);
