/* Each of these turns one file's GL state into its part of the draw state. */
#pragma once

struct tsr_context;

void tsr_derive_viewport(struct tsr_context *ctx);
void tsr_derive_rasterization(struct tsr_context *ctx);
void tsr_derive_tests(struct tsr_context *ctx);
void tsr_derive_output(struct tsr_context *ctx);
