/* Links units to a program: the order of the linker's steps. */
#include "compiler/glsl/glsl.h"

#include "compiler/glsl/link/linker.h"

static void add_unit(struct linker *linker, const struct tsr_glsl_unit *source)
{
    struct stage *stage = &linker->stages[source->stage];
    struct linked_unit *unit = tsr_session_scratch(linker->session, 1, sizeof *unit);

    unit->unit = source;
    linker->out.program->stage_set |= 1u << source->stage;
    LIST_APPEND(linker->session, stage->linked.units, unit);
    stage->is_all_invariant |= source->is_all_invariant;
    tsr_glsl_merge_stage_layouts(linker->session, &stage->layout, &source->layout);
    tsr_glsl_merge_globals(linker, stage, unit);
}

static void settle_language(struct linker *linker)
{
    const struct tsr_glsl_link_request *request = linker->request;

    for (size_t i = 0; i < request->unit_count; i++) {
        const struct language *language = &request->units[i]->language;

        if (i > 0 && (language->is_es || linker->is_es) &&
            (language->is_es != linker->is_es || language->version != linker->version))
            tsr_session_fail(linker->session,
                             "GLSL ES shaders link only with shaders of the same version");
        linker->is_es = language->is_es;
        linker->version = TSR_MAX(linker->version, language->version);
    }
}

static void check_chain(struct linker *linker)
{
    const unsigned ends = TSR_VERTEX_BIT | TSR_FRAGMENT_BIT;
    const unsigned tessellation = TSR_TESS_CONTROL_BIT | TSR_TESS_EVALUATION_BIT;
    unsigned stages = linker->out.program->stage_set;
    bool is_es_api = linker->request->api == TSR_GLSL_API_ES;

    if (!stages && linker->request->api != TSR_GLSL_API_COMPATIBILITY)
        tsr_session_fail(linker->session, "the program has no shaders");
    tsr_check_stage_set(&linker->out);
    if (linker->request->is_separable || !(stages & TSR_DRAW_STAGES))
        return;
    if (is_es_api && (stages & ends) != ends)
        tsr_session_fail(linker->session, "the program needs both a vertex and a fragment shader");
    if (is_es_api && (stages & tessellation) && (stages & tessellation) != tessellation)
        tsr_session_fail(linker->session, "the program needs both tessellation stages, or neither");
}

static void check_layout(struct linker *linker, struct stage *stage)
{
    tsr_glsl_check_stage_layout(linker->session, stage->linked.stage, &stage->layout);
}

static void link_neighbours(struct linker *linker, struct stage *producer, struct stage *consumer)
{
    tsr_glsl_link_varyings(linker, producer, consumer);
    if (consumer->linked.stage == TSR_STAGE_FRAGMENT)
        tsr_glsl_check_built_in_varyings(linker, producer, consumer);
    else
        tsr_glsl_check_separable_blocks(linker, producer, consumer);
}

/* The invocations of a patch can read each other's outputs, even those that go no further. */
static void place_control_outputs(struct linker *linker, struct stage *control)
{
    for (size_t i = 0; i < control->variables.count; i++) {
        struct merged *output = control->variables.items[i];

        if (tsr_glsl_storage(output) == STORAGE_OUTPUT && output->global.is_used)
            tsr_glsl_place_varying(linker, control, output);
    }
}

static void link_captures(struct linker *linker, struct stage *stage)
{
    if (stage->layout.declares_captures)
        tsr_glsl_link_declared_captures(linker, stage);
    else
        tsr_glsl_link_captures(linker, stage);
}

static void link_interfaces(struct linker *linker)
{
    unsigned stages = linker->out.program->stage_set, pre_raster = stages & TSR_PRE_RASTER_STAGES;
    struct stage *first = &linker->stages[stages ? tsr_first_stage(stages) : 0], *last = first;

    tsr_glsl_place_attributes(linker, &linker->stages[TSR_STAGE_VERTEX]);
    for (unsigned rest = stages & (stages - 1); rest; rest &= rest - 1) {
        struct stage *next = &linker->stages[tsr_first_stage(rest)];

        link_neighbours(linker, last, next);
        last = next;
    }
    if (linker->request->is_separable) {
        tsr_glsl_place_open_interface(linker, first, STORAGE_INPUT);
        tsr_glsl_place_open_interface(linker, last, STORAGE_OUTPUT);
    }
    place_control_outputs(linker, &linker->stages[TSR_STAGE_TESS_CONTROL]);
    link_captures(linker, &linker->stages[pre_raster ? tsr_last_stage(pre_raster) : 0]);
    tsr_glsl_place_fragment_outputs(linker, &linker->stages[TSR_STAGE_FRAGMENT]);
    tsr_glsl_list_interface(linker, first, STORAGE_INPUT);
    tsr_glsl_list_interface(linker, last, STORAGE_OUTPUT);
}

static struct tsr_tess_mode tess_mode_of(const struct qualifiers *input)
{
    return (struct tsr_tess_mode){
        .domain = input->primitive == TSR_TRIANGLES ? TSR_DOMAIN_TRIANGLE
                  : input->primitive == TSR_QUADS   ? TSR_DOMAIN_QUAD
                                                    : TSR_DOMAIN_ISOLINES,
        .spacing = input->spacing,
        .is_clockwise = input->winding,
        .makes_points = input->flags & QUALIFIER_POINT_MODE,
    };
}

static void declare_layout(struct linker *linker, struct stage *stage, struct tsr_ir_layout *layout)
{
    if (stage->linked.stage == TSR_STAGE_FRAGMENT) {
        const struct merged *color = tsr_glsl_find_global(linker, stage, "gl_FragColor");

        layout->broadcasts_color = color && color->global.is_written;
        layout->tests_early = stage->layout.input.flags & QUALIFIER_EARLY_FRAGMENT_TESTS;
        layout->blend_support = stage->layout.output.blend_support;
        layout->shades_samples = tsr_glsl_find_global(linker, stage, "gl_SampleID") ||
                                 tsr_glsl_find_global(linker, stage, "gl_SamplePosition");
        tsr_glsl_declare_interpolation(stage, layout);
    }
    if (stage->linked.stage == TSR_STAGE_TESS_EVALUATION)
        layout->tessellation = tess_mode_of(&stage->layout.input);
    layout->patch_vertices = stage->layout.output.vertices;
    if (stage->linked.stage == TSR_STAGE_COMPUTE)
        tsr_glsl_declare_work_group(linker, stage, layout);
    layout->input_topology = stage->layout.input.primitive;
    layout->output_topology = stage->layout.output.primitive;
    layout->max_vertices = stage->layout.output.max_vertices;
    layout->invocations = TSR_MAX(stage->layout.input.invocations, 1);
}

static void build_stage(struct linker *linker, struct stage *stage)
{
    struct tsr_ir_shader **shader = &linker->out.program->stages[stage->linked.stage].shader;

    linker->builder = tsr_ir_begin(stage->linked.stage);
    if (!linker->builder)
        tsr_session_out_of_memory(linker->session);
    declare_layout(linker, stage, tsr_ir_layout(linker->builder));
    tsr_glsl_lower_stage(linker->session, linker->builder, &stage->linked, &linker->pool);
    tsr_finish_stage(&linker->out, stage->linked.stage, &linker->builder);
    tsr_glsl_check_dead_inputs(linker, stage, &(*shader)->usage);
}

static void for_present_stages(struct linker *linker, void (*step)(struct linker *, struct stage *))
{
    for (int i = 0; i < TSR_STAGE_COUNT; i++) {
        if (tsr_glsl_is_present(&linker->stages[i]))
            step(linker, &linker->stages[i]);
    }
}

static void link_program(void *argument)
{
    struct linker *linker = argument;

    tsr_begin_program(&linker->out);
    linker->out.program->is_separable = linker->request->is_separable;
    linker->out.program->separate_captures = linker->request->separate_captures;
    for (int i = 0; i < TSR_STAGE_COUNT; i++) {
        linker->stages[i].linked.stage = i;
        linker->stages[i].name = tsr_stages[i].name;
    }
    settle_language(linker);
    linker->out.program->has_scalar_shadow = linker->version >= 130;
    for (size_t i = 0; i < linker->request->unit_count; i++)
        add_unit(linker, linker->request->units[i]);
    check_chain(linker);
    for_present_stages(linker, check_layout);
    tsr_glsl_settle_sizes(linker);
    for_present_stages(linker, tsr_glsl_link_functions);
    for_present_stages(linker, tsr_glsl_check_stage);
    for_present_stages(linker, tsr_glsl_place_built_ins);
    for_present_stages(linker, tsr_glsl_claim_varyings);
    link_interfaces(linker);
    tsr_glsl_link_uniforms(linker);
    for_present_stages(linker, build_stage);
    tsr_glsl_finish_uniforms(linker);
    tsr_finish_program(&linker->out);
}

enum tsr_compile_status tsr_glsl_link(const struct tsr_glsl_link_request *request,
                                      struct tsr_linked_program **program, char **log)
{
    struct session session = { 0 };
    struct linker linker = { .session = &session,
                             .request = request,
                             .out = { .fail = tsr_session_fail_link, .user = &session } };

    tsr_session_run(&session, link_program, &linker);
    if (linker.builder)
        tsr_ir_destroy(tsr_ir_finish(linker.builder));
    *program = session.status == TSR_COMPILE_OK ? linker.out.program : NULL;
    if (!*program)
        tsr_linked_program_destroy(linker.out.program);
    return tsr_session_close(&session, log);
}
