/*
 * Draws that the pixel commands make on their own account. They change the prepared draw state as
 * they need, and neither a geometry shader nor transform feedback sees them.
 */
#pragma once

#include "main/core/context.h"

/* Follows tsr_prepare_draw(). */
void tsr_take_over_draw_state(struct tsr_context *ctx);
/* Does both. Reports what forbids drawing, such as an incomplete framebuffer. */
bool tsr_prepare_own_draw(struct tsr_context *ctx);

/* Sets a stream to `components` floats in every `stride` bytes. */
void tsr_bind_floats(struct tsr_context *ctx, unsigned attribute, const void *floats,
                     int components, size_t stride);

void tsr_submit_own_draw(struct tsr_context *ctx, enum tsr_topology topology, uint32_t count);

/* Lets the CPU write an area of a target's first layer. */
void tsr_claim_area(struct tsr_context *ctx, const struct tsr_target *target, struct tsr_rect area);
