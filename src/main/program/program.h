/* What other subjects need of programs and transform feedback. */
#pragma once

#include "drivers/driver.h"
#include "main/core/gl.h"

struct tsr_buffer;
struct tsr_context;

/*
 * Brings draw_state.stages up to date before a draw: call it after tsr_update_pipeline(), and clear
 * ctx->dirty only if it succeeds. `*programmed` gets a bit for each drawing stage that a current
 * program supplies. With TSR_DIRTY_PROGRAM the other stages get a NULL shader. It also sets the
 * environment of every stage and, with a vertex stage, shader_point_size. Reports what forbids
 * drawing.
 */
bool tsr_update_program(struct tsr_context *ctx, unsigned *programmed);

/* Derives the compute stage from its current program. Reports what forbids a dispatch. */
bool tsr_derive_compute_stage(struct tsr_context *ctx, struct tsr_stage_state *stage);

/* Reports if the geometry stage or transform feedback cannot take this topology now. */
bool tsr_check_topology(struct tsr_context *ctx, enum tsr_topology topology);

/* Whether transform feedback is active and not paused. */
bool tsr_is_capturing(const struct tsr_context *ctx);

/* Reports a draw that overflows the feedback buffers, in the contexts (ES) that forbid one. */
bool tsr_check_feedback_room(struct tsr_context *ctx, enum tsr_topology topology, uint32_t count,
                             uint32_t instances);

/* Whether a capture is running under the strict rules of an ES without geometry shaders. */
bool tsr_captures_strictly(const struct tsr_context *ctx);

/* Sets draw_state.stream_output for the next tsr_pipe_draw(). It replaces no buffer's store. */
void tsr_begin_stream_output(struct tsr_context *ctx);

/* How many vertices glDrawTransformFeedback draws. Reports an object that cannot be drawn. */
bool tsr_feedback_vertex_count(struct tsr_context *ctx, GLuint id, GLuint stream, GLsizei *count);

/* Takes a buffer that is being deleted out of this context's indexed bindings. */
void tsr_unbind_indexed_buffer(struct tsr_context *ctx, struct tsr_buffer *buffer);
