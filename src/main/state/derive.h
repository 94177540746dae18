/* Each of these turns one file's GL state into its part of the draw state. */
#pragma once

#include "drivers/image.h"

struct tsr_context;

/* A viewport that starts this far out misses every target, as does one that starts further out. */
enum { TSR_VIEWPORT_REACH = 2 * TSR_MAX_IMAGE_SIZE };

void tsr_derive_viewport(struct tsr_context *ctx, unsigned index);
void tsr_derive_rasterization(struct tsr_context *ctx);
void tsr_derive_tests(struct tsr_context *ctx);
void tsr_derive_output(struct tsr_context *ctx);
