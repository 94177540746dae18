/* Framebuffer 0: ties a context to the window system's surfaces. */
#pragma once

#include "main/api.h"

void tsr_window_bind(struct tsr_context *ctx, struct tsr_surface *draw, struct tsr_surface *read);

/* Lets the surfaces look for a new size, given the far corner of a new viewport. */
void tsr_window_poll_size(struct tsr_context *ctx, int right, int top);
/* Lets go of the surfaces' images, to ask for them anew when they are needed. */
void tsr_window_forget_images(struct tsr_context *ctx);

/* Queues the resolving of multisampled drawing into the images that get shown. */
void tsr_window_resolve(struct tsr_context *ctx);
/* If the front buffer was drawn to, finishes that and has it shown. */
void tsr_window_show_front(struct tsr_context *ctx);
