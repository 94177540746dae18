/* Turns a stage's execution modes into the IR's layout, and holds them to the limits. */
#include "compiler/spirv/link/linker.h"

struct choice {
    uint64_t mode;
    unsigned value;
};

/* Of a list that ends with a mode of 0, whose value is the default. */
static unsigned choose(const struct module *m, uint64_t declared, const struct choice *choices,
                       const char *what)
{
    const struct choice *chosen = NULL;

    for (; choices->mode; choices++) {
        if (chosen && (declared & choices->mode))
            tsr_spirv_fail(m, "more than one %s is declared", what);
        if (declared & choices->mode)
            chosen = choices;
    }
    if (!chosen && choices->value == UINT32_MAX)
        tsr_spirv_fail(m, "no %s is declared", what);
    return (chosen ? chosen : choices)->value;
}

static void declare_geometry(struct linker *linker, const struct module *m,
                             struct tsr_ir_layout *layout)
{
    static const struct choice inputs[] = {
        { MODE(InputPoints), TSR_POINTS },
        { MODE(InputLines), TSR_LINES },
        { MODE(InputLinesAdjacency), TSR_LINES_ADJACENCY },
        { MODE(Triangles), TSR_TRIANGLES },
        { MODE(InputTrianglesAdjacency), TSR_TRIANGLES_ADJACENCY },
        { 0, UINT32_MAX },
    };
    static const struct choice outputs[] = {
        { MODE(OutputPoints), TSR_POINTS },
        { MODE(OutputLineStrip), TSR_LINE_STRIP },
        { MODE(OutputTriangleStrip), TSR_TRIANGLE_STRIP },
        { 0, UINT32_MAX },
    };

    layout->input_topology = choose(m, m->modes.declared, inputs, "input primitive");
    layout->output_topology = choose(m, m->modes.declared, outputs, "output primitive");
    require(m, m->modes.declared & MODE(OutputVertices), "OutputVertices is not declared");
    require(m, m->modes.invocations, "there must be at least one invocation");
    tsr_check_link_limit(&linker->out, m->modes.output_vertices,
                         "the vertices of one geometry invocation", TSR_MAX_GEOMETRY_VERTICES);
    tsr_check_link_limit(&linker->out, m->modes.invocations, "geometry invocations",
                         TSR_MAX_GEOMETRY_INVOCATIONS);
    layout->max_vertices = m->modes.output_vertices;
    layout->invocations = m->modes.invocations;
}

/* Either stage may declare the modes of tessellation. */
static const struct modes *modes_of(const struct linker *linker, enum tsr_stage stage)
{
    static const struct modes none;

    return linker->stages[stage] ? &linker->stages[stage]->module.modes : &none;
}

static void declare_control(struct linker *linker, const struct module *m,
                            struct tsr_ir_layout *layout)
{
    layout->patch_vertices = m->modes.output_vertices
                                 ? m->modes.output_vertices
                                 : modes_of(linker, TSR_STAGE_TESS_EVALUATION)->output_vertices;
    require(m, layout->patch_vertices, "OutputVertices is not declared");
    tsr_check_link_limit(&linker->out, layout->patch_vertices, "the vertices of a patch",
                         TSR_MAX_PATCH_VERTICES);
}

static void declare_evaluation(const struct linker *linker, const struct module *m,
                               struct tsr_tess_mode *mode)
{
    static const struct choice domains[] = {
        { MODE(Triangles), TSR_DOMAIN_TRIANGLE },
        { MODE(Quads), TSR_DOMAIN_QUAD },
        { MODE(Isolines), TSR_DOMAIN_ISOLINES },
        { 0, UINT32_MAX },
    };
    static const struct choice spacings[] = {
        { MODE(SpacingEqual), TSR_SPACING_EQUAL },
        { MODE(SpacingFractionalEven), TSR_SPACING_EVEN },
        { MODE(SpacingFractionalOdd), TSR_SPACING_ODD },
        { 0, TSR_SPACING_EQUAL },
    };
    static const struct choice orders[] = {
        { MODE(VertexOrderCw), true },
        { MODE(VertexOrderCcw), false },
        { 0, false },
    };
    uint64_t declared = m->modes.declared | modes_of(linker, TSR_STAGE_TESS_CONTROL)->declared;

    mode->domain = choose(m, declared, domains, "primitive to tessellate");
    mode->spacing = choose(m, declared, spacings, "spacing");
    mode->is_clockwise = choose(m, declared, orders, "order of vertices");
    mode->makes_points = declared & MODE(PointMode);
}

static void declare_compute(struct linker *linker, const struct module *m,
                            struct tsr_ir_layout *layout)
{
    uint64_t invocations = 1;

    for (int i = 0; i < 3; i++) {
        layout->group_size[i] = m->modes.group_size[i];
        invocations *= layout->group_size[i];
        require(m, invocations, "the size of a work group is not declared, or is 0");
        tsr_check_link_limit(&linker->out, invocations, "the invocations of a work group",
                             TSR_MAX_GROUP_INVOCATIONS);
    }
}

void tsr_spirv_declare_layout(struct linker *linker, struct stage *stage)
{
    const struct module *m = &stage->module;

    if (m->stage == TSR_STAGE_TESS_CONTROL)
        declare_control(linker, m, &stage->layout);
    else if (m->stage == TSR_STAGE_TESS_EVALUATION)
        declare_evaluation(linker, m, &stage->layout.tessellation);
    else if (m->stage == TSR_STAGE_GEOMETRY)
        declare_geometry(linker, m, &stage->layout);
    else if (m->stage == TSR_STAGE_FRAGMENT)
        stage->layout.tests_early = m->modes.declared & MODE(EarlyFragmentTests);
    else if (m->stage == TSR_STAGE_COMPUTE)
        declare_compute(linker, m, &stage->layout);
}
