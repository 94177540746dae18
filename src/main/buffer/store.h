/* What the commands that reach into a buffer's store share. */
#pragma once

#include "main/buffer/buffer.h"

/* As tsr_bound_buffer(), for the commands that have another error for an empty binding. */
struct tsr_buffer *tsr_bound_buffer_or(struct tsr_context *ctx, GLenum target, GLenum error);

/* Whether the range lies within the buffer; reports it if not. */
bool tsr_check_buffer_range(struct tsr_context *ctx, const struct tsr_buffer *buffer,
                            GLintptr offset, GLsizeiptr size);
/* The same, and no part of it may be mapped. */
bool tsr_check_unmapped_range(struct tsr_context *ctx, const struct tsr_buffer *buffer,
                              GLintptr offset, GLsizeiptr size);

/*
 * The first byte, for writing. If a draw in flight reads the store, a small one is copied rather
 * than waited for, unless shaders write it. One whose contents may go is always replaced.
 */
uint8_t *tsr_buffer_bytes_to_write(struct tsr_context *ctx, struct tsr_buffer *buffer,
                                   bool keeps_contents);

void tsr_end_mapping(struct tsr_buffer *buffer);
/* GL_BUFFER_ACCESS: the access of the mapping as glMapBuffer spells it. */
GLenum tsr_old_access(const struct tsr_context *ctx, const struct tsr_buffer *buffer);
