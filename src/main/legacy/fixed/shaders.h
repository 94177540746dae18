/* From the fixed-function state to keys, and from keys to shaders. */
#pragma once

#include "main/core/context.h"

/* Sets the fragment stage's textures in the draw state too. The targets are up to date. */
void tsr_derive_fragment_key(struct tsr_context *ctx, bool has_fixed_vertices,
                             struct tsr_fragment_key *key);

/* Those of these texture units whose q may differ from 1 in the coming draw. */
unsigned tsr_projective_units(const struct tsr_context *ctx, bool has_fixed_vertices,
                              unsigned units);

/* These write what the fragment shader of the draw state reads, or what a capture does. */
void tsr_derive_vertex_key(const struct tsr_context *ctx, bool has_fixed_fragments,
                           struct tsr_vertex_key *key);
void tsr_derive_window_space_key(const struct tsr_context *ctx, struct tsr_vertex_key *key);

/*
 * Puts the shader for the stage's kind of key in the draw state. Reports running out of memory.
 * The cache keeps a bounded number of shaders, the ones that were used last.
 */
bool tsr_use_fixed_shader(struct tsr_context *ctx, enum tsr_stage stage, const void *key);
void tsr_free_fixed_shaders(struct tsr_context *ctx);
