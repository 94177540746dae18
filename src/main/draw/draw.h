/* The one way from a context to the pipe, for draws that do not come from the vertex arrays. */
#pragma once

#include "drivers/driver.h"
#include "main/core/gl.h"

struct tsr_context;

/* Whether the context has this primitive mode; reports it if not. */
bool tsr_check_primitive_mode(struct tsr_context *ctx, GLenum mode, enum tsr_topology *topology);

/*
 * Brings all of draw_state but the streams up to date. Reports what forbids drawing this topology
 * (the framebuffer, the program, transform feedback) and returns false.
 */
bool tsr_prepare_draw(struct tsr_context *ctx, enum tsr_topology topology);

/*
 * Draws with the prepared state, under conditional rendering, queries and transform feedback.
 * The caller has set draw_state.streams for the attributes in `supplied`, a mask by enum
 * tsr_attribute; the others take their current values.
 */
void tsr_submit_draw(struct tsr_context *ctx, uint64_t supplied, const struct tsr_draw *draw);
