/* Links modules to a program: the order of the linker's steps. */
#include "compiler/spirv/lower/lowering.h"
#include "compiler/spirv/spirv.h"

struct job {
    struct linker linker;
    const struct tsr_shader_code *modules;
    size_t count;
    bool is_separable;
};

static void discard_builder(struct linker *linker)
{
    if (linker->builder)
        tsr_ir_destroy(tsr_ir_finish(linker->builder));
    linker->builder = NULL;
}

static void add_stage(struct linker *linker, const struct tsr_shader_code *source)
{
    struct stage *stage = tsr_session_scratch(linker->session, 1, sizeof *stage);

    if (linker->stages[source->stage])
        tsr_fail_link(&linker->out, "the %s stage has more than one SPIR-V module",
                      tsr_stages[source->stage].name);
    linker->stages[source->stage] = stage;
    linker->out.program->stage_set |= 1u << source->stage;
    stage->module = (struct module){ .session = linker->session,
                                     .stage = source->stage,
                                     .evaluate = tsr_spirv_evaluate,
                                     .builder = &linker->builder };
    tsr_spirv_open(&stage->module, source->bytes, source->size);
    tsr_spirv_read(&stage->module);
    discard_builder(linker);
}

/* glslang declares both arrays whether they are used or not, so only what is written counts. */
static void check_distances(struct linker *linker, enum tsr_stage stage)
{
    const uint8_t *outputs = linker->out.program->stages[stage].shader->usage.outputs;
    unsigned count = 0;

    for (int half = 0; half < 2 && (TSR_PRE_RASTER_STAGES >> stage & 1); half++)
        count += __builtin_popcount(outputs[TSR_VARYING_CLIP_DISTANCE0 + half]) +
                 __builtin_popcount(outputs[TSR_VARYING_CULL_DISTANCE0 + half]);
    tsr_check_link_limit(&linker->out, count, "clip and cull distances together",
                         TSR_MAX_CLIP_AND_CULL_DISTANCES);
}

static void build_stage(struct linker *linker, struct stage *stage)
{
    linker->builder = tsr_ir_begin(stage->module.stage);
    if (!linker->builder)
        tsr_session_out_of_memory(linker->session);
    *tsr_ir_layout(linker->builder) = stage->layout;
    tsr_spirv_lower_stage(linker, stage);
    tsr_finish_stage(&linker->out, stage->module.stage, &linker->builder);
    check_distances(linker, stage->module.stage);
}

/* The last stage is built first, so that each knows which of its outputs are read. */
static void build_stages(struct linker *linker)
{
    unsigned stages = linker->out.program->stage_set, pre_raster = stages & TSR_PRE_RASTER_STAGES;

    for (int i = TSR_STAGE_COUNT - 1; i >= 0; i--) {
        struct stage *stage = linker->stages[i];

        if (!stage)
            continue;
        tsr_spirv_declare_layout(linker, stage);
        tsr_spirv_place_varyings(linker, stage);
        if (pre_raster >> i == 1 && i != TSR_STAGE_TESS_CONTROL)
            tsr_spirv_link_captures(linker, stage);
        tsr_spirv_link_outputs(linker, stage);
        build_stage(linker, stage);
    }
    tsr_spirv_list_interface(linker, linker->stages[tsr_first_stage(stages)], SpvStorageClassInput);
    tsr_spirv_list_interface(linker, linker->stages[tsr_last_stage(stages)], SpvStorageClassOutput);
}

static void link_program(void *argument)
{
    struct job *job = argument;
    struct linker *linker = &job->linker;

    tsr_begin_program(&linker->out);
    linker->out.program->is_separable = job->is_separable;
    linker->out.program->has_scalar_shadow = true;
    if (!job->count)
        tsr_fail_link(&linker->out, "the program has no shaders");
    for (size_t i = 0; i < job->count; i++)
        add_stage(linker, &job->modules[i]);
    tsr_check_stage_set(&linker->out);
    build_stages(linker);
    tsr_spirv_locate_uniforms(linker);
    tsr_finish_program(&linker->out);
}

enum tsr_compile_status tsr_spirv_link(const struct tsr_shader_code *modules, size_t count,
                                       bool is_separable, struct tsr_linked_program **program,
                                       char **log)
{
    struct session session = { 0 };
    struct job job = { { .session = &session,
                         .out = { .fail = tsr_session_fail_link, .user = &session } },
                       modules,
                       count,
                       is_separable };

    tsr_session_run(&session, link_program, &job);
    discard_builder(&job.linker);
    *program = session.status == TSR_COMPILE_OK ? job.linker.out.program : NULL;
    if (!*program)
        tsr_linked_program_destroy(job.linker.out.program);
    return tsr_session_close(&session, log);
}
