/* Reading from the framebuffer, for glReadPixels and for the copies into textures. */
#pragma once

#include "main/framebuffer/framebuffer.h"
#include "texstore/convert.h"

/* The buffers that a kind of pixel comes from: two for depth with stencil, else one. */
struct tsr_read_buffers {
    int count;
    struct tsr_read_source sources[2];
};

/* Reports a framebuffer that cannot be read, or colours that are integers on one side only. */
bool tsr_find_read_buffers(struct tsr_context *ctx, enum tsr_pixel_kind kind,
                           struct tsr_read_buffers *buffers);

/* Converts the part of the area that lies inside the framebuffer, and leaves the rest alone. */
void tsr_read_area(const struct tsr_pixels *to, const struct tsr_read_buffers *buffers,
                   struct tsr_rect area, const struct tsr_conversion *conversion);

/* The read buffer's own format and type. False if there is no colour buffer to read. */
bool tsr_preferred_read_coding(struct tsr_context *ctx, GLenum *format, GLenum *type);
