#include "main/program/validation.h"

#include <stdarg.h>
#include <stdio.h>

#include "main/program/pipeline.h"

TSR_PRINTF(2, 3) static bool refuse(struct tsr_reason *reason, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    vsnprintf(reason->text, sizeof reason->text, format, arguments);
    va_end(arguments);
    return false;
}

static void list_stage_samplers(const struct tsr_executable *executable, enum tsr_stage stage,
                                struct tsr_sampler_uses *uses)
{
    const struct tsr_linked_program *linked = executable->linked;
    const struct tsr_binding_map *map = &linked->stages[stage].bindings[TSR_BINDING_SAMPLER];
    const struct tsr_ir_usage *usage = tsr_shader_usage(executable->shaders[stage]);

    for (uint32_t left = usage->samplers; left; left &= left - 1) {
        unsigned index = __builtin_ctz(left);
        const struct tsr_program_resource *uniform =
            tsr_resource_at(linked, TSR_INTERFACE_UNIFORM, map->items[index].resource);
        unsigned unit = *tsr_uniform_words(executable, uniform, map->items[index].element);

        uses->items[uses->count++] =
            (struct tsr_sampler_use){ stage,   index,  unit,
                                      uniform, linked, usage->fetched_samplers >> index & 1 };
    }
}

bool tsr_list_samplers(struct tsr_program *const programs[TSR_STAGE_COUNT], unsigned stages,
                       struct tsr_sampler_uses *uses, struct tsr_reason *reason)
{
    uint8_t last_users[TSR_MAX_COMBINED_SAMPLERS] = { 0 }; /* by unit, counted from 1 */

    uses->count = 0;
    for (; stages; stages &= stages - 1) {
        enum tsr_stage stage = tsr_first_stage(stages);

        list_stage_samplers(programs[stage]->executable, stage, uses);
    }
    for (unsigned i = 0; i < uses->count; i++) {
        const struct tsr_sampler_use *use = &uses->items[i];
        unsigned last_user = last_users[use->unit];
        const struct tsr_program_resource *other =
            uses->items[last_user ? last_user - 1 : i].uniform;

        if (other->type != use->uniform->type)
            return refuse(
                reason, "the samplers %s and %s have different types, but both use texture unit %u",
                other->name, use->uniform->name, use->unit);
        last_users[use->unit] = i + 1;
    }
    return true;
}

bool tsr_check_chain(const struct tsr_context *ctx, unsigned stages, struct tsr_reason *reason)
{
    const unsigned tessellation = TSR_TESS_CONTROL_BIT | TSR_TESS_EVALUATION_BIT;

    if ((stages & TSR_PRE_RASTER_STAGES) && !(stages & TSR_VERTEX_BIT))
        return refuse(reason, "there is a %s shader, but no vertex shader",
                      tsr_stages[tsr_first_stage(stages)].name);
    if (ctx->api == TSR_API_ES && (stages & tessellation) &&
        (stages & tessellation) != tessellation)
        return refuse(reason, "only one of the two tessellation stages has a shader");
    return true;
}

/* A program must run whole, with no other one between its stages. */
static bool check_whole(struct tsr_program *const programs[TSR_STAGE_COUNT], unsigned active,
                        const struct tsr_program *program, struct tsr_reason *reason)
{
    const struct tsr_linked_program *linked = program->executable->linked;
    unsigned own = linked->stage_set;

    for (enum tsr_stage stage = tsr_first_stage(own); stage <= tsr_last_stage(own); stage++) {
        if (programs[stage] != program && (own >> stage & 1))
            return refuse(reason, "program %u is in use, but not for its %s stage",
                          program->base.object.name, tsr_stages[stage].name);
        if (programs[stage] != program && (active >> stage & 1))
            return refuse(reason, "program %u lies between two stages of program %u",
                          programs[stage]->base.object.name, program->base.object.name);
    }
    return true;
}

/* Desktop GL and ES 3.0 leave the inputs undefined instead. */
static bool check_interfaces(struct tsr_program *const programs[TSR_STAGE_COUNT], unsigned stages,
                             struct tsr_reason *reason)
{
    for (; stages & (stages - 1); stages &= stages - 1) {
        enum tsr_stage from = tsr_first_stage(stages), to = tsr_first_stage(stages & (stages - 1));
        const char *mismatch = programs[from] == programs[to]
                                   ? NULL
                                   : tsr_find_mismatch(programs[from]->executable->linked,
                                                       programs[to]->executable->linked);

        if (mismatch)
            return refuse(reason, "only one of the %s and %s stages declares %s",
                          tsr_stages[from].name, tsr_stages[to].name, mismatch);
    }
    return true;
}

bool tsr_check_pipeline(const struct tsr_context *ctx,
                        struct tsr_program *const programs[TSR_STAGE_COUNT],
                        struct tsr_reason *reason)
{
    unsigned active = tsr_active_stages(programs);

    if (!active)
        return refuse(reason, "the program pipeline has no shaders");
    for (int stage = 0; stage < TSR_STAGE_COUNT; stage++) {
        const struct tsr_program *program = programs[stage];

        if (program && !program->executable->linked->is_separable)
            return refuse(reason, "program %u has been linked again, and is no longer separable",
                          program->base.object.name);
        if ((active >> stage & 1) && !check_whole(programs, active, program, reason))
            return false;
    }
    return !tsr_context_is(ctx, TSR_IN_ES31) ||
           check_interfaces(programs, active & TSR_DRAW_STAGES, reason);
}

/* All that a draw or a dispatch would check of programs that may run together. */
static bool check_execution(const struct tsr_context *ctx,
                            struct tsr_program *const programs[TSR_STAGE_COUNT],
                            struct tsr_reason *reason)
{
    unsigned active = tsr_active_stages(programs);
    struct tsr_sampler_uses uses;

    return tsr_list_samplers(programs, active & TSR_DRAW_STAGES, &uses, reason) &&
           tsr_list_samplers(programs, active & TSR_COMPUTE_BIT, &uses, reason) &&
           tsr_check_chain(ctx, active, reason);
}

void tsr_ValidateProgram(struct tsr_context *ctx, GLuint program)
{
    struct tsr_program *object = tsr_find_program(ctx, program), *programs[TSR_STAGE_COUNT];
    struct tsr_reason reason = { "" };

    if (!object)
        return;
    for (int stage = 0; stage < TSR_STAGE_COUNT; stage++)
        programs[stage] = object;
    object->validated = object->linked && check_execution(ctx, programs, &reason);
    /* Without a link, the linker's log says best what is wrong. */
    if (object->linked)
        tsr_copy_to_log(&object->base.log, reason.text);
    else if (!object->base.log)
        tsr_copy_to_log(&object->base.log, "the program is not linked");
}

void tsr_ValidateProgramPipeline(struct tsr_context *ctx, GLuint pipeline)
{
    struct tsr_program_pipeline *object = tsr_find_pipeline(ctx, pipeline);
    struct tsr_reason reason = { "" };

    if (!object)
        return;
    object->validated = tsr_check_pipeline(ctx, object->stages, &reason) &&
                        check_execution(ctx, object->stages, &reason);
    tsr_copy_to_log(&object->log, reason.text);
}
