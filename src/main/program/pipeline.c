#include "main/program/pipeline.h"

#include "main/program/program.h"
#include "main/program/stage_names.h"
#include "main/program/subroutines.h"
#include "util/memory.h"

/* A program from glUseProgram hides the pipeline. */
static void choose_programs(struct tsr_context *ctx)
{
    struct tsr_program_state *state = &ctx->programs;
    const struct tsr_program_pipeline *pipeline = state->used ? NULL : state->pipeline;

    for (int stage = 0; stage < TSR_STAGE_COUNT; stage++)
        state->stages[stage] = pipeline ? pipeline->stages[stage] : state->used;
    state->for_uniforms = pipeline ? pipeline->active : state->used;
    ctx->dirty |= TSR_DIRTY_PROGRAM;
}

static void set_program(struct tsr_context *ctx, struct tsr_program **place,
                        struct tsr_program *program)
{
    struct tsr_program *previous = *place;

    if (program == previous)
        return;
    if (program)
        tsr_add_user(&program->base);
    *place = program;
    choose_programs(ctx);
    if (previous)
        tsr_remove_user(ctx, &previous->base);
}

void tsr_install_program(struct tsr_context *ctx, struct tsr_program *program)
{
    set_program(ctx, &ctx->programs.used, program);
}

unsigned tsr_active_stages(struct tsr_program *const programs[TSR_STAGE_COUNT])
{
    unsigned stages = 0;

    for (int stage = 0; stage < TSR_STAGE_COUNT; stage++) {
        if (programs[stage] && programs[stage]->executable->shaders[stage])
            stages |= 1u << stage;
    }
    return stages;
}

struct tsr_program *tsr_last_vertex_program(const struct tsr_context *ctx)
{
    unsigned stages = tsr_active_stages(ctx->programs.stages) & TSR_PRE_RASTER_STAGES;

    return stages ? ctx->programs.stages[tsr_last_stage(stages)] : NULL;
}

static bool check_not_capturing(struct tsr_context *ctx)
{
    return !tsr_is_capturing(ctx) ||
           tsr_reject(ctx, GL_INVALID_OPERATION, "transform feedback is active and not paused");
}

/* 0 gives NULL. Reports a name that is no linked program. */
static bool find_linked(struct tsr_context *ctx, GLuint name, struct tsr_program **program)
{
    *program = tsr_find(ctx, TSR_NAMES_PROGRAM, name);
    return !name || tsr_find_executable(ctx, name);
}

void tsr_UseProgram(struct tsr_context *ctx, GLuint program)
{
    struct tsr_program *object;

    if (check_not_capturing(ctx) && find_linked(ctx, program, &object)) {
        tsr_install_program(ctx, object);
        tsr_reset_subroutines(ctx, TSR_ALL_STAGES);
    }
}

/* The objects */

static void destroy_pipeline(struct tsr_object *object)
{
    struct tsr_program_pipeline *pipeline = (struct tsr_program_pipeline *)object;

    for (int stage = 0; stage < TSR_STAGE_COUNT; stage++)
        set_program(pipeline->owner, &pipeline->stages[stage], NULL);
    set_program(pipeline->owner, &pipeline->active, NULL);
    free(pipeline->log);
    free(pipeline);
}

static bool create_named(struct tsr_context *ctx, GLuint name)
{
    static const struct tsr_object_class pipeline_class = { GL_PROGRAM_PIPELINE, destroy_pipeline };
    struct tsr_program_pipeline *pipeline =
        tsr_object_create(&pipeline_class, sizeof *pipeline, name);

    if (pipeline)
        pipeline->owner = ctx;
    return tsr_publish(ctx, TSR_NAMES_PROGRAM_PIPELINE, pipeline);
}

struct tsr_program_pipeline *tsr_find_pipeline(struct tsr_context *ctx, GLuint name)
{
    if (!name || !tsr_name_is_used(ctx, TSR_NAMES_PROGRAM_PIPELINE, name))
        tsr_report_error(ctx, GL_INVALID_OPERATION, "%u is not from glGenProgramPipelines", name);
    else if (!tsr_find(ctx, TSR_NAMES_PROGRAM_PIPELINE, name))
        create_named(ctx, name);
    return tsr_find(ctx, TSR_NAMES_PROGRAM_PIPELINE, name);
}

/* The name holds the only reference, and deleting it unbinds the pipeline first. */
static void bind(struct tsr_context *ctx, struct tsr_program_pipeline *pipeline)
{
    if (!ctx->programs.used)
        tsr_reset_subroutines(ctx, TSR_ALL_STAGES);
    if (ctx->programs.pipeline == pipeline)
        return;
    ctx->programs.pipeline = pipeline;
    choose_programs(ctx);
}

static void unbind(struct tsr_context *ctx, void *pipeline)
{
    if (ctx->programs.pipeline == pipeline)
        bind(ctx, NULL);
}

void tsr_release_pipelines(struct tsr_context *ctx)
{
    bind(ctx, NULL);
    tsr_release_name_range(ctx, TSR_NAMES_PROGRAM_PIPELINE, 1, UINT32_MAX);
}

void tsr_GenProgramPipelines(struct tsr_context *ctx, GLsizei n, GLuint *pipelines)
{
    tsr_generate_names(ctx, TSR_NAMES_PROGRAM_PIPELINE, n, pipelines);
}

void tsr_CreateProgramPipelines(struct tsr_context *ctx, GLsizei n, GLuint *pipelines)
{
    tsr_create_objects(ctx, TSR_NAMES_PROGRAM_PIPELINE, n, pipelines, create_named);
}

void tsr_DeleteProgramPipelines(struct tsr_context *ctx, GLsizei n, const GLuint *pipelines)
{
    tsr_delete_names(ctx, TSR_NAMES_PROGRAM_PIPELINE, n, pipelines, unbind);
}

GLboolean tsr_IsProgramPipeline(struct tsr_context *ctx, GLuint pipeline)
{
    return tsr_find(ctx, TSR_NAMES_PROGRAM_PIPELINE, pipeline) != NULL;
}

void tsr_BindProgramPipeline(struct tsr_context *ctx, GLuint pipeline)
{
    if (check_not_capturing(ctx) && (!pipeline || tsr_find_pipeline(ctx, pipeline)))
        bind(ctx, tsr_find(ctx, TSR_NAMES_PROGRAM_PIPELINE, pipeline));
}

static bool read_stage_bits(struct tsr_context *ctx, GLbitfield bits, unsigned *stages)
{
    *stages = bits == GL_ALL_SHADER_BITS ? TSR_ALL_STAGES : 0;
    for (GLbitfield rest = *stages ? 0 : bits; rest; rest &= rest - 1) {
        int stage = tsr_find_stage(ctx, TSR_SHADER_BIT, rest & -rest);

        if (stage < 0)
            return tsr_reject(ctx, GL_INVALID_VALUE, "%#x is not the bit of a stage", rest & -rest);
        *stages |= 1u << stage;
    }
    return true;
}

static bool check_separable(struct tsr_context *ctx, const struct tsr_program *program)
{
    return !program || program->executable->linked->is_separable ||
           tsr_reject(ctx, GL_INVALID_OPERATION, "program %u was not linked as separable",
                      program->base.object.name);
}

void tsr_UseProgramStages(struct tsr_context *ctx, GLuint pipeline, GLbitfield stages,
                          GLuint program)
{
    struct tsr_program_pipeline *object = tsr_find_pipeline(ctx, pipeline);
    struct tsr_program *source;
    unsigned chosen;

    if (!object || !read_stage_bits(ctx, stages, &chosen) || !find_linked(ctx, program, &source) ||
        !check_separable(ctx, source) ||
        (object == ctx->programs.pipeline && !check_not_capturing(ctx)))
        return;
    if (object == ctx->programs.pipeline && !ctx->programs.used)
        tsr_reset_subroutines(ctx, chosen);
    /* A deleted program must not go while it moves from one stage to another. */
    if (source)
        tsr_add_user(&source->base);
    for (; chosen; chosen &= chosen - 1) {
        enum tsr_stage stage = tsr_first_stage(chosen);

        set_program(ctx, &object->stages[stage],
                    source && source->executable->shaders[stage] ? source : NULL);
    }
    if (source)
        tsr_remove_user(ctx, &source->base);
}

void tsr_ActiveShaderProgram(struct tsr_context *ctx, GLuint pipeline, GLuint program)
{
    struct tsr_program_pipeline *object = tsr_find_pipeline(ctx, pipeline);
    struct tsr_program *active;

    if (object && find_linked(ctx, program, &active))
        set_program(ctx, &object->active, active);
}

static GLint name_of(const struct tsr_program *program)
{
    return program ? program->base.object.name : 0;
}

void tsr_GetProgramPipelineiv(struct tsr_context *ctx, GLuint pipeline, GLenum pname, GLint *params)
{
    const struct tsr_program_pipeline *object = tsr_find_pipeline(ctx, pipeline);
    int stage = tsr_find_stage(ctx, TSR_SHADER_TYPE, pname);

    if (!object || !params)
        return;
    if (stage >= 0)
        *params = name_of(object->stages[stage]);
    else if (pname == GL_ACTIVE_PROGRAM)
        *params = name_of(object->active);
    else if (pname == GL_VALIDATE_STATUS)
        *params = object->validated;
    else if (pname == GL_INFO_LOG_LENGTH)
        *params = tsr_log_length(object->log);
    else
        tsr_reject_enum(ctx, "pname", pname);
}

void tsr_GetProgramPipelineInfoLog(struct tsr_context *ctx, GLuint pipeline, GLsizei bufSize,
                                   GLsizei *length, GLchar *infoLog)
{
    const struct tsr_program_pipeline *object = tsr_find(ctx, TSR_NAMES_PROGRAM_PIPELINE, pipeline);

    if (pipeline && tsr_name_is_used(ctx, TSR_NAMES_PROGRAM_PIPELINE, pipeline))
        tsr_return_log(ctx, object ? object->log : NULL, bufSize, length, infoLog);
    else
        tsr_report_error(ctx, GL_INVALID_VALUE, "%u does not name a program pipeline", pipeline);
}
