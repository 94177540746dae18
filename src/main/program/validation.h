/* Whether a set of programs can run together (OpenGL 4.6, section 11.1.3.12). */
#pragma once

#include "main/program/objects.h"

/* Why they cannot, for a debug message or an info log. */
struct tsr_reason {
    char text[384];
};

/* A sampler that a shader reads. */
struct tsr_sampler_use {
    enum tsr_stage stage;
    unsigned index, unit;
    const struct tsr_program_resource *uniform;
    const struct tsr_linked_program *linked;
    bool fetches; /* single texels */
};

struct tsr_sampler_uses {
    unsigned count;
    struct tsr_sampler_use items[TSR_MAX_COMBINED_SAMPLERS];
};

/* Lists those of a set of stages, with their present units. False if two types share a unit. */
bool tsr_list_samplers(struct tsr_program *const programs[TSR_STAGE_COUNT], unsigned stages,
                       struct tsr_sampler_uses *uses, struct tsr_reason *reason);

/* The rules about which stages there are, for programs that glUseProgramStages has combined. */
bool tsr_check_pipeline(const struct tsr_context *ctx,
                        struct tsr_program *const programs[TSR_STAGE_COUNT],
                        struct tsr_reason *reason);
/* Those that hold for the stages of a draw, wherever they come from. */
bool tsr_check_chain(const struct tsr_context *ctx, unsigned stages, struct tsr_reason *reason);
