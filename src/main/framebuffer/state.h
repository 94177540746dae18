/* A context's framebuffer bindings. */
#pragma once

struct tsr_framebuffer_state {
    struct tsr_framebuffer *draw, *read;
    /* Framebuffer 0, for drawing and for reading: a context may have a surface for each. */
    struct tsr_framebuffer *window_draw, *window_read;
    struct tsr_renderbuffer *renderbuffer;
    _Bool has_had_surface;
};
