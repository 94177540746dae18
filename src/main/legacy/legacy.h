/* What other subjects need of the compatibility profile. */
#pragma once

#include "drivers/state.h"
#include "main/core/object.h"

/*
 * Completes draw_state before every draw of a compatibility context. `programmed` has a bit for
 * each enum tsr_stage that the current program supplies. Call it once those stages, the targets and
 * the pipeline are up to date, and before ctx->dirty is cleared. It sets:
 * - the shader and the textures of a vertex or fragment stage that the program lacks,
 * - TSR_CONSTANTS_FIXED of every stage, the clip planes, and the capture,
 * - two_sided_color, and shader_point_size unless the program has a vertex stage,
 * and adds to ctx->changed. Reports running out of memory and returns false.
 */
bool tsr_update_legacy(struct tsr_context *ctx, unsigned programmed);

/* TSR_CONSTANTS_FIXED, wholly up to date, for a shader that runs outside a draw. */
struct tsr_constants tsr_all_fixed_uniforms(struct tsr_context *ctx);

/* Draws what glEnd left waiting, and ends TSR_MODE_BATCHED_VERTICES. */
void tsr_draw_batched_vertices(struct tsr_context *ctx);

/* glClear's GL_ACCUM_BUFFER_BIT, with the draw framebuffer prepared. */
void tsr_clear_accumulation(struct tsr_context *ctx);

/* A list, made now if glGenLists has only reserved its name. NULL if the name is free. */
struct tsr_object *tsr_list_object(struct tsr_context *ctx, GLuint name);

/* Whether the render mode is GL_RENDER. */
bool tsr_renders_pixels(const struct tsr_context *ctx);
