/* What other subjects need of the compatibility profile. */
#pragma once

#include <stdbool.h>

struct tsr_context;

/* Draws what glEnd left waiting, and ends TSR_MODE_BATCHED_VERTICES. */
void tsr_draw_batched_vertices(struct tsr_context *ctx);

/* glClear's GL_ACCUM_BUFFER_BIT, with the draw framebuffer prepared. */
void tsr_clear_accumulation(struct tsr_context *ctx);

/* Whether the render mode is GL_RENDER. */
bool tsr_renders_pixels(const struct tsr_context *ctx);
