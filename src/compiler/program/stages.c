/* The rules for a program's stages that no language changes. */
#include "compiler/program/builder.h"

void tsr_check_stage_set(struct tsr_program_builder *b)
{
    unsigned stages = b->program->stage_set;

    if ((stages & TSR_COMPUTE_BIT) && (stages & TSR_DRAW_STAGES))
        tsr_fail_link(b, "a compute shader links with no other stage");
    if (!b->program->is_separable && (stages & TSR_PRE_RASTER_STAGES) && !(stages & TSR_VERTEX_BIT))
        tsr_fail_link(b, "a %s shader needs a vertex shader",
                      tsr_stages[tsr_first_stage(stages)].name);
}

static void check_geometry_stage(struct tsr_program_builder *b, const struct tsr_ir_shader *shader)
{
    unsigned components = 0;

    for (int slot = 0; slot < TSR_MAX_SLOTS; slot++)
        components += __builtin_popcount(shader->usage.outputs[slot]);
    tsr_check_link_limit(b, (uint64_t)components * shader->layout.max_vertices,
                         "the components that one geometry invocation may emit",
                         TSR_MAX_GEOMETRY_COMPONENTS);
    if (shader->usage.streams > 1 && shader->layout.output_topology != TSR_POINTS)
        tsr_fail_link(b, "only points can go to a vertex stream other than 0");
}

void tsr_finish_stage(struct tsr_program_builder *b, enum tsr_stage stage,
                      struct tsr_ir_builder **ir)
{
    struct tsr_ir_shader *shader = b->program->stages[stage].shader = tsr_ir_finish(*ir);

    *ir = NULL;
    if (!shader || !tsr_ir_optimize(shader))
        b->fail(b->user, NULL);
    if (stage == TSR_STAGE_GEOMETRY)
        check_geometry_stage(b, shader);
}
