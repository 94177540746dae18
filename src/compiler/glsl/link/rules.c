/* The linker's rules about built-in variables. */
#include "compiler/glsl/link/linker.h"

#include "compiler/glsl/builtins/variables.h"

static bool is_written(const struct merged *merged)
{
    return merged && merged->global.is_used && merged->global.is_written;
}

static const struct variable *find_built_in(const struct tsr_glsl_unit *unit,
                                            enum built_in_role role, int32_t where)
{
    for (size_t i = 0; i < unit->globals.count; i++) {
        const struct built_in_variable *row = unit->globals.items[i]->built_in;

        if (row && row->role == role && row->where == where)
            return unit->globals.items[i];
    }
    return NULL;
}

static void settle_frag_coord(struct linker *linker, struct stage *stage)
{
    const struct variable *first = NULL;

    for (size_t i = 0; i < stage->linked.units.count; i++) {
        const struct variable *variable =
            find_built_in(stage->linked.units.items[i]->unit, ROLE_SYSTEM, TSR_SYSTEM_FRAG_X);

        if (!variable)
            continue;
        if (first &&
            (first->is_redeclared != variable->is_redeclared ||
             ((first->qualifiers.flags ^ variable->qualifiers.flags) & QUALIFIERS_COORDINATES)))
            tsr_session_fail(linker->session,
                             "all shaders that use gl_FragCoord must redeclare it alike");
        first = variable;
        stage->linked.coordinate_flags = variable->qualifiers.flags;
    }
}

/* Merging has refused two layouts that differ. This refuses a unit that gives none. */
static void check_frag_depth(struct linker *linker, struct stage *stage)
{
    const struct merged *depth = tsr_glsl_find_global(linker, stage, "gl_FragDepth");

    for (size_t i = 0; depth && i < stage->linked.units.count; i++) {
        const struct variable *variable =
            find_built_in(stage->linked.units.items[i]->unit, ROLE_OUTPUT, TSR_RESULT_DEPTH);

        if (variable && (variable->writes || variable->is_redeclared) &&
            variable->qualifiers.depth != depth->qualifiers.depth)
            tsr_session_fail(linker->session,
                             "all shaders that write gl_FragDepth must redeclare it alike");
    }
}

struct per_vertex_use {
    bool is_redeclared, is_implied;
};

static struct per_vertex_use find_per_vertex(const struct stage *stage, enum storage storage)
{
    struct per_vertex_use use = { 0 };

    for (size_t i = 0; i < stage->linked.units.count; i++) {
        const struct tsr_glsl_unit *unit = stage->linked.units.items[i]->unit;

        for (size_t k = 0; k < unit->globals.count; k++) {
            const struct variable *variable = unit->globals.items[k];

            if (variable->built_in && variable->built_in->role == ROLE_PER_VERTEX &&
                variable->storage == storage)
                *(variable->block && variable->is_redeclared ? &use.is_redeclared
                                                             : &use.is_implied) = true;
        }
    }
    return use;
}

/* If one unit redeclares the built-in outputs, all that use them must. */
static void check_per_vertex(struct linker *linker, const struct stage *stage)
{
    struct per_vertex_use use = find_per_vertex(stage, STORAGE_OUTPUT);

    if (use.is_redeclared && use.is_implied)
        tsr_session_fail(
            linker->session,
            "all shaders of the %s stage that use gl_PerVertex must redeclare it alike",
            stage->name);
}

/*
 * A separable program must redeclare gl_PerVertex. Built-in varyings have fixed slots here, and
 * other drivers let it pass too, except between two of its own stages before the rasterizer.
 */
void tsr_glsl_check_separable_blocks(struct linker *linker, const struct stage *producer,
                                     const struct stage *consumer)
{
    if (linker->request->is_separable && !linker->is_es &&
        (find_per_vertex(producer, STORAGE_OUTPUT).is_implied ||
         find_per_vertex(consumer, STORAGE_INPUT).is_implied))
        tsr_session_fail(linker->session,
                         "in a separable program, the %s and %s stages must redeclare gl_PerVertex",
                         producer->name, consumer->name);
}

/* An array that is neither used nor given a size has no elements. */
static uint32_t length_of(const struct merged *merged)
{
    if (!merged)
        return 0;

    const struct type *declared = merged->declared_type;

    if (merged->global.is_used)
        return tsr_glsl_vertex_type(merged)->length;
    return (merged->is_over_vertices ? declared->element : declared)->length;
}

/* The member of gl_PerVertex, or the fragment input, that starts in this slot. */
static const struct merged *find_varying(const struct stage *stage, enum storage storage,
                                         enum tsr_varying slot)
{
    enum built_in_role role =
        stage->linked.stage == TSR_STAGE_FRAGMENT ? ROLE_INPUT : ROLE_PER_VERTEX;

    for (size_t i = 0; i < stage->variables.count; i++) {
        const struct merged *merged = stage->variables.items[i];
        const struct built_in_variable *row = tsr_glsl_declaration(merged)->built_in;

        if (row && row->role == role && row->where == (int32_t)slot &&
            tsr_glsl_storage(merged) == storage)
            return merged;
    }
    return NULL;
}

static void check_distances(struct linker *linker, const struct stage *stage, enum storage storage)
{
    const struct merged *clip = find_varying(stage, storage, TSR_VARYING_CLIP_DISTANCE0);
    const struct merged *cull = find_varying(stage, storage, TSR_VARYING_CULL_DISTANCE0);

    tsr_check_link_limit(&linker->out, length_of(clip) + length_of(cull),
                         "clip and cull distances together", TSR_MAX_CLIP_AND_CULL_DISTANCES);
    if (is_written(find_varying(stage, storage, TSR_VARYING_CLIP_VERTEX)) &&
        (is_written(clip) || is_written(cull)))
        tsr_session_fail(linker->session, "the %s stage writes both gl_ClipVertex and %s",
                         stage->name, is_written(clip) ? "gl_ClipDistance" : "gl_CullDistance");
}

void tsr_glsl_check_stage(struct linker *linker, struct stage *stage)
{
    check_distances(linker, stage, STORAGE_INPUT);
    if (stage->linked.stage == TSR_STAGE_FRAGMENT) {
        settle_frag_coord(linker, stage);
        check_frag_depth(linker, stage);
        return;
    }
    check_per_vertex(linker, stage);
    check_distances(linker, stage, STORAGE_OUTPUT);
    if (!linker->is_es && linker->version < 140 &&
        (linker->out.program->stage_set & TSR_PRE_RASTER_STAGES) == TSR_VERTEX_BIT &&
        !is_written(tsr_glsl_find_global(linker, stage, "gl_Position")))
        tsr_session_fail(linker->session, "the vertex stage does not write gl_Position");
}

static qualifier_set flags_of(const struct merged *merged)
{
    return merged ? merged->qualifiers.flags : 0;
}

void tsr_glsl_check_built_in_varyings(struct linker *linker, struct stage *producer,
                                      struct stage *fragment)
{
    static const char *const colors[][2] = {
        { "gl_FrontColor", "gl_Color" },
        { "gl_BackColor", "gl_Color" },
        { "gl_FrontSecondaryColor", "gl_SecondaryColor" },
        { "gl_BackSecondaryColor", "gl_SecondaryColor" },
    };
    static const char *const derived[][2] = { { "gl_Position", "gl_FragCoord" },
                                              { "gl_PointSize", "gl_PointCoord" } };

    for (size_t i = 0; i < TSR_COUNT(colors); i++) {
        const struct merged *output = tsr_glsl_find_global(linker, producer, colors[i][0]);
        const struct merged *input = tsr_glsl_find_global(linker, fragment, colors[i][1]);

        if (is_written(output) && input && input->global.is_used &&
            ((flags_of(output) ^ flags_of(input)) & QUALIFIERS_INTERPOLATION))
            tsr_session_fail(linker->session, "%s and %s are interpolated differently",
                             colors[i][0], colors[i][1]);
    }
    for (size_t i = 0;
         linker->version == 100 && !producer->is_all_invariant && i < TSR_COUNT(derived); i++) {
        qualifier_set output = flags_of(tsr_glsl_find_global(linker, producer, derived[i][0]));

        if (flags_of(tsr_glsl_find_global(linker, fragment, derived[i][1])) & ~output &
            QUALIFIER_INVARIANT)
            tsr_session_fail(linker->session, "%s can be invariant only if %s is", derived[i][1],
                             derived[i][0]);
    }
}
