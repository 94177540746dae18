/* The one way from a context to the pipe, whether the vertices come from arrays or not. */
#pragma once

#include "drivers/driver.h"
#include "main/core/gl.h"

struct tsr_context;

bool tsr_has_primitive_mode(const struct tsr_context *ctx, GLenum mode);
/* The same, and reports it if not. */
bool tsr_check_primitive_mode(struct tsr_context *ctx, GLenum mode, enum tsr_topology *topology);

/*
 * Brings all of draw_state but the streams up to date. Reports what forbids drawing (the
 * framebuffer, the program) and returns false. A rectangle of pixels needs no more than this.
 */
bool tsr_prepare_draw_state(struct tsr_context *ctx);
/* The same, and the shaders and transform feedback must accept the topology. */
bool tsr_prepare_draw(struct tsr_context *ctx, enum tsr_topology topology);

/*
 * For a draw from the enabled arrays: checks the mode, prepares the state and the streams, and sets
 * the draw's topology. `supplied` is for the next function, which may then be called many times.
 */
bool tsr_prepare_array_draw(struct tsr_context *ctx, GLenum mode, struct tsr_draw *draw,
                            uint64_t *supplied);
void tsr_submit_array_draw(struct tsr_context *ctx, uint64_t supplied, const struct tsr_draw *draw);

/* ES without geometry shaders captures only draws whose number of vertices it can tell. */
bool tsr_check_may_capture(struct tsr_context *ctx, const char *kind_of_draw);

/*
 * Draws with the prepared state, under conditional rendering, queries and transform feedback.
 * The caller has set draw_state.streams for the attributes in `supplied`, a mask by enum
 * tsr_attribute; the others take their current values.
 */
void tsr_submit_draw(struct tsr_context *ctx, uint64_t supplied, const struct tsr_draw *draw);

/* Its last step alone: hands the draw state to the pipe as it is. */
void tsr_send_draw(struct tsr_context *ctx, const struct tsr_draw *draw);

/* The enabled arrays, by attribute and with a mask of them. Reports a mapped buffer. */
bool tsr_array_streams(struct tsr_context *ctx,
                       struct tsr_vertex_stream streams[TSR_ATTRIBUTE_COUNT], uint64_t *enabled);
/* The stream of z and w that goes with one of the conversion TSR_VERTEX_KEEP_XY. */
struct tsr_vertex_stream tsr_upper_half(const struct tsr_vertex_stream *stream);

static inline unsigned tsr_index_size(GLenum type)
{
    return type == GL_UNSIGNED_BYTE ? 1 : type == GL_UNSIGNED_SHORT ? 2 : 4;
}

/*
 * Sets a draw's indices, their size and the restart index from the arguments of glDrawElements,
 * and lowers its count to what the element buffer holds. Reports a bad type or a mapped buffer.
 */
bool tsr_locate_indices(struct tsr_context *ctx, GLenum type, const void *indices,
                        struct tsr_draw *draw);
