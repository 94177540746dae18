/* Program pipeline objects, and the choice of the current program for each stage. */
#pragma once

#include "main/program/objects.h"

/* It counts as a user of each of its programs. */
struct tsr_program_pipeline {
    struct tsr_object object;
    struct tsr_context *owner;
    struct tsr_program *stages[TSR_STAGE_COUNT], *active;
    bool validated;
    char *log;
};

/* Creates the object if its name has only been generated. Reports any other name. */
struct tsr_program_pipeline *tsr_find_pipeline(struct tsr_context *ctx, GLuint name);
/* For a context that is being destroyed. */
void tsr_release_pipelines(struct tsr_context *ctx);

/* What glUseProgram does with a program, or with NULL. */
void tsr_install_program(struct tsr_context *ctx, struct tsr_program *program);

/* The stages whose program has a shader for them. */
unsigned tsr_active_stages(struct tsr_program *const programs[TSR_STAGE_COUNT]);

/* The current program of a stage, if it has a shader for that stage; else NULL. */
static inline struct tsr_program *tsr_active_program(const struct tsr_context *ctx,
                                                     enum tsr_stage stage)
{
    struct tsr_program *program = ctx->programs.stages[stage];

    return program && program->executable->shaders[stage] ? program : NULL;
}

/* That of the last stage before the rasterizer, which transform feedback records; else NULL. */
struct tsr_program *tsr_last_vertex_program(const struct tsr_context *ctx);
