/* Linking, from attached shaders or from a program binary. */
#include <stdio.h>

#include "main/program/objects.h"
#include "main/program/subroutines.h"
#include "util/memory.h"

struct outcome {
    enum tsr_compile_status status;
    struct tsr_executable *executable;
    char *log;
};

bool tsr_check_relink(struct tsr_context *ctx, const struct tsr_program *program)
{
    return !program->active_feedbacks ||
           tsr_reject(ctx, GL_INVALID_OPERATION, "active transform feedback is using program %u",
                      program->base.object.name);
}

static void conclude(struct tsr_context *ctx, struct tsr_program *program, bool linked)
{
    program->linked = linked;
    program->validated = false;
    program->binary_hint = program->next_binary_hint;
    tsr_announce_log(ctx, &program->base, !linked);
}

void tsr_refuse_link(struct tsr_context *ctx, struct tsr_program *program, const char *reason)
{
    tsr_copy_to_log(&program->base.log, reason);
    conclude(ctx, program, false);
}

static struct outcome compile_sources(struct tsr_link_inputs *inputs,
                                      struct tsr_glsl_options options)
{
    struct outcome outcome = { TSR_COMPILE_OK, NULL, NULL };

    for (size_t i = 0; i < inputs->request.unit_count && outcome.status == TSR_COMPILE_OK; i++) {
        const struct tsr_shader_code *source = &inputs->sources[i];

        free(outcome.log);
        outcome.status = tsr_glsl_compile(source->stage, source->bytes, source->size, &options,
                                          &inputs->units[i], &outcome.log);
    }
    return outcome;
}

/* Touches nothing that the share group's lock guards. */
static struct outcome build(const struct tsr_context *ctx, struct tsr_link_inputs *inputs,
                            bool needs_compiling)
{
    struct outcome outcome = { TSR_COMPILE_OK, NULL, NULL };
    struct tsr_linked_program *linked;

    if (needs_compiling && !inputs->is_spirv)
        outcome = compile_sources(inputs, tsr_compiler_options(ctx));
    if (outcome.status != TSR_COMPILE_OK)
        return outcome;
    free(outcome.log);
    if (inputs->is_spirv)
        outcome.status = tsr_spirv_link(inputs->sources, inputs->request.unit_count,
                                        inputs->request.is_separable, &linked, &outcome.log);
    else
        outcome.status = tsr_glsl_link(&inputs->request, &linked, &outcome.log);
    if (outcome.status != TSR_COMPILE_OK)
        return outcome;
    outcome.executable = tsr_executable_create(linked);
    if (!outcome.executable)
        outcome.status = TSR_COMPILE_OUT_OF_MEMORY;
    return outcome;
}

static void adopt(struct tsr_context *ctx, struct tsr_program *program, struct outcome outcome)
{
    /* Another thread may have begun transform feedback while the lock was open. */
    if (!tsr_check_relink(ctx, program)) {
        tsr_executable_destroy(outcome.executable);
        free(outcome.log);
        return;
    }
    if (outcome.executable) {
        tsr_executable_destroy(program->executable);
        program->executable = outcome.executable;
        if (program->base.users)
            ctx->dirty |= TSR_DIRTY_PROGRAM;
        for (int stage = 0; stage < TSR_STAGE_COUNT; stage++) {
            if (ctx->programs.stages[stage] == program)
                tsr_reset_subroutines(ctx, 1u << stage);
        }
    }
    tsr_set_log(&program->base.log, outcome.log);
    conclude(ctx, program, outcome.executable);
    if (outcome.status == TSR_COMPILE_OUT_OF_MEMORY)
        tsr_out_of_memory(ctx);
}

static void link_inputs(struct tsr_context *ctx, struct tsr_program *program,
                        struct tsr_link_inputs *inputs, struct tsr_blob *blob, bool from_shaders)
{
    for (size_t i = 0; from_shaders && !inputs->is_spirv && i < inputs->request.unit_count; i++)
        inputs->units[i] = tsr_glsl_unit_retain(program->shaders[i]->unit);

    tsr_ref(program);
    tsr_unlock(ctx);
    struct outcome outcome = build(ctx, inputs, !from_shaders);
    tsr_lock(ctx);

    if (outcome.executable && !from_shaders)
        program->separable = inputs->request.is_separable;
    if (outcome.executable) {
        outcome.executable->link_inputs = *blob;
        blob->bytes = NULL;
    }
    adopt(ctx, program, outcome);
    tsr_unref(program);
}

void tsr_link_serialized(struct tsr_context *ctx, struct tsr_program *program, struct tsr_blob blob,
                         bool from_shaders)
{
    struct tsr_link_inputs inputs;
    enum tsr_compile_status status = tsr_deserialize_link_inputs(blob, &inputs);

    if (status == TSR_COMPILE_OUT_OF_MEMORY)
        tsr_out_of_memory(ctx);
    else if (status != TSR_COMPILE_OK)
        tsr_refuse_link(ctx, program, "error: the program binary is malformed\n");
    else if (inputs.request.api != tsr_compiler_options(ctx).api)
        tsr_refuse_link(ctx, program, "error: the program binary is from another profile\n");
    else if (inputs.is_spirv && !tsr_has_spirv(ctx))
        tsr_refuse_link(ctx, program, "error: this context has no SPIR-V\n");
    else
        link_inputs(ctx, program, &inputs, &blob, from_shaders);
    tsr_link_inputs_free(&inputs);
    free(blob.bytes);
}

static const struct tsr_shader_object *find_uncompiled(const struct tsr_program *program)
{
    for (size_t i = 0; i < program->shader_count; i++) {
        if (!tsr_is_compiled(program->shaders[i]))
            return program->shaders[i];
    }
    return NULL;
}

static bool mixes_languages(const struct tsr_program *program)
{
    for (size_t i = 1; i < program->shader_count; i++) {
        if (program->shaders[i]->is_specialized != program->shaders[0]->is_specialized)
            return true;
    }
    return false;
}

void tsr_LinkProgram(struct tsr_context *ctx, GLuint program)
{
    struct tsr_program *object = tsr_find_program(ctx, program);

    if (!object || !tsr_check_relink(ctx, object))
        return;

    const struct tsr_shader_object *uncompiled = find_uncompiled(object);
    struct tsr_blob blob;
    char reason[64];

    if (uncompiled) {
        snprintf(reason, sizeof reason, "error: shader %u is not %s\n",
                 uncompiled->base.object.name,
                 uncompiled->module.bytes ? "specialized" : "compiled");
        tsr_refuse_link(ctx, object, reason);
    } else if (mixes_languages(object)) {
        tsr_refuse_link(ctx, object, "error: SPIR-V shaders link only with other SPIR-V shaders\n");
    } else if (tsr_serialize_link_inputs(object, tsr_compiler_options(ctx).api, &blob)) {
        tsr_link_serialized(ctx, object, blob, true);
    } else {
        tsr_out_of_memory(ctx);
    }
}
