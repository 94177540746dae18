/* Links units to a program: the order of the linker's steps. */
#include "compiler/glsl/glsl.h"

#include "compiler/glsl/link/linker.h"

struct owned_program {
    struct tsr_glsl_program program;
    struct tsr_arena arena; /* holds this structure too */
};

static void add_unit(struct linker *linker, const struct tsr_glsl_unit *source)
{
    struct stage *stage = &linker->stages[source->stage];
    struct linked_unit *unit = tsr_glsl_scratch(linker->session, 1, sizeof *unit);

    unit->unit = source;
    LIST_APPEND(linker->session, stage->linked.units, unit);
    stage->is_all_invariant |= source->is_all_invariant;
    tsr_glsl_merge_stage_layouts(linker->session, &stage->layout, &source->layout);
    tsr_glsl_merge_globals(linker, stage, unit);
}

static void settle_language(struct linker *linker)
{
    const struct tsr_glsl_link_request *request = linker->request;
    struct tsr_glsl_program *program = linker->program;

    for (size_t i = 0; i < request->unit_count; i++) {
        const struct language *language = &request->units[i]->language;

        if (i > 0 && (language->is_es || program->is_es) &&
            (language->is_es != program->is_es || language->version != program->version))
            tsr_glsl_fail(linker->session,
                          "GLSL ES shaders link only with shaders of the same version");
        program->is_es = language->is_es;
        program->version = TSR_MAX(program->version, language->version);
    }
}

static void check_stages(struct linker *linker)
{
    const struct stage *geometry = &linker->stages[TSR_STAGE_GEOMETRY];
    bool has_vertex = tsr_glsl_is_present(&linker->stages[TSR_STAGE_VERTEX]);

    if (!linker->request->unit_count && linker->request->api != TSR_GLSL_API_COMPATIBILITY)
        tsr_glsl_fail(linker->session, "the program has no shaders");
    if (linker->request->api == TSR_GLSL_API_ES &&
        (!has_vertex || !tsr_glsl_is_present(&linker->stages[TSR_STAGE_FRAGMENT])))
        tsr_glsl_fail(linker->session, "the program needs both a vertex and a fragment shader");
    if (!tsr_glsl_is_present(geometry))
        return;
    if (!has_vertex)
        tsr_glsl_fail(linker->session, "a geometry shader needs a vertex shader");
    tsr_glsl_check_stage_layout(linker->session, TSR_STAGE_GEOMETRY, &geometry->layout);
}

static void link_interfaces(struct linker *linker)
{
    struct stage *vertex = &linker->stages[TSR_STAGE_VERTEX],
                 *geometry = &linker->stages[TSR_STAGE_GEOMETRY];
    struct stage *fragment = &linker->stages[TSR_STAGE_FRAGMENT];
    struct stage *last = tsr_glsl_is_present(geometry) ? geometry : vertex;

    tsr_glsl_place_attributes(linker, vertex);
    tsr_glsl_link_varyings(linker, vertex, geometry);
    if (tsr_glsl_is_present(last)) {
        tsr_glsl_link_varyings(linker, last, fragment);
        tsr_glsl_check_built_in_varyings(linker, last, fragment);
    }
    tsr_glsl_link_captures(linker, last);
    tsr_glsl_place_fragment_outputs(linker, fragment);
}

static void declare_layout(struct linker *linker, struct stage *stage, struct tsr_ir_layout *layout)
{
    if (stage->linked.stage == TSR_STAGE_FRAGMENT) {
        const struct merged *color = tsr_glsl_find_global(linker, stage, "gl_FragColor");

        layout->broadcasts_color = color && color->global.is_written;
        tsr_glsl_declare_interpolation(stage, layout);
    }
    layout->input_topology = stage->layout.input.primitive;
    layout->output_topology = stage->layout.output.primitive;
    layout->max_vertices = stage->layout.output.max_vertices;
}

static void check_geometry_output(struct session *session, const struct tsr_ir_shader *shader)
{
    unsigned components = 0;

    for (int slot = 0; slot < TSR_MAX_SLOTS; slot++)
        components += __builtin_popcount(shader->usage.outputs[slot]);
    if (components * shader->layout.max_vertices > TSR_MAX_GEOMETRY_COMPONENTS)
        tsr_glsl_fail_limit(session, "the components that one geometry invocation may emit",
                            TSR_MAX_GEOMETRY_COMPONENTS);
}

static void build_stage(struct linker *linker, struct stage *stage)
{
    struct tsr_ir_shader **shader = &linker->program->stages[stage->linked.stage].shader;

    linker->builder = tsr_ir_begin(stage->linked.stage);
    if (!linker->builder)
        tsr_glsl_out_of_memory(linker->session);
    declare_layout(linker, stage, tsr_ir_layout(linker->builder));
    tsr_glsl_lower_stage(linker->session, linker->builder, &stage->linked, &linker->pool);
    *shader = tsr_ir_finish(linker->builder);
    linker->builder = NULL;
    if (!*shader || !tsr_ir_optimize(*shader))
        tsr_glsl_out_of_memory(linker->session);
    check_geometry_output(linker->session, *shader);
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

    linker->program = tsr_glsl_kept(linker->session, 1, sizeof(struct owned_program));
    for (int i = 0; i < TSR_STAGE_COUNT; i++) {
        linker->stages[i].linked.stage = i;
        linker->stages[i].name = tsr_stages[i].name;
    }
    settle_language(linker);
    for (size_t i = 0; i < linker->request->unit_count; i++)
        add_unit(linker, linker->request->units[i]);
    check_stages(linker);
    tsr_glsl_settle_sizes(linker);
    for_present_stages(linker, tsr_glsl_link_functions);
    for_present_stages(linker, tsr_glsl_check_stage);
    for_present_stages(linker, tsr_glsl_place_built_ins);
    link_interfaces(linker);
    tsr_glsl_link_uniforms(linker);
    for_present_stages(linker, build_stage);
    tsr_glsl_finish_uniforms(linker);
}

static void destroy_shaders(struct tsr_glsl_program *program)
{
    for (int i = 0; program && i < TSR_STAGE_COUNT; i++)
        tsr_ir_destroy(program->stages[i].shader);
}

enum tsr_glsl_status tsr_glsl_link(const struct tsr_glsl_link_request *request,
                                   struct tsr_glsl_program **program, char **log)
{
    struct session session = { 0 };
    struct linker linker = { .session = &session, .request = request };

    tsr_glsl_run(&session, link_program, &linker);
    if (linker.builder)
        tsr_ir_destroy(tsr_ir_finish(linker.builder));
    *program = NULL;
    if (session.status == TSR_GLSL_OK) {
        *program = linker.program;
        TSR_CONTAINER_OF(linker.program, struct owned_program, program)->arena = session.kept;
        session.kept = (struct tsr_arena){ 0 };
    } else {
        destroy_shaders(linker.program);
    }
    return tsr_glsl_close(&session, log);
}

void tsr_glsl_program_destroy(struct tsr_glsl_program *program)
{
    struct tsr_arena arena;

    if (!program)
        return;
    arena = TSR_CONTAINER_OF(program, struct owned_program, program)->arena;
    destroy_shaders(program);
    tsr_arena_free(&arena);
}
