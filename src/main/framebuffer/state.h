/* A context's framebuffer bindings. */
#pragma once

#include <stdbool.h>

struct tsr_framebuffer_state {
    struct tsr_framebuffer *draw, *read;
    /* Framebuffer 0, twice: a context may have one surface to draw to and another to read. */
    struct tsr_framebuffer *window_draw, *window_read;
    struct tsr_renderbuffer *renderbuffer;
    bool has_had_surface;
    bool draws_fixed_point; /* as of draw_state.targets */
};
