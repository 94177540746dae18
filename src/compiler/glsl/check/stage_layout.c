/*
 * Declarations of qualifiers alone, such as "layout(points) in;". They set the layout of the stage,
 * which sizes its per-vertex arrays, and the defaults of later declarations.
 */
#include "compiler/glsl/check/checker.h"

#include "compiler/glsl/builtins/variables.h"

/* These are defaults, and not part of the stage's layout. */
static const qualifier_set output_defaults = QUALIFIER_STREAM | QUALIFIERS_XFB;

/* Per-vertex arrays */

static void agree_on_vertices(struct checker *c, enum storage storage, uint32_t count)
{
    unsigned *agreed = &c->vertex_counts[storage == STORAGE_OUTPUT];

    if (*agreed && *agreed != count)
        tsr_session_fail(c->session, "the %s have %u vertices here and %u earlier",
                         storage == STORAGE_OUTPUT ? "outputs" : "inputs", count, *agreed);
    *agreed = count;
}

static unsigned declared_vertices(const struct checker *c, enum storage storage)
{
    return tsr_glsl_vertex_count(c->unit->stage, &c->unit->layout, storage == STORAGE_OUTPUT);
}

void tsr_glsl_size_per_vertex_array(struct checker *c, struct variable *variable)
{
    unsigned count = declared_vertices(c, variable->storage);

    if (!tsr_glsl_is_per_vertex(c->unit->stage, variable->storage, &variable->qualifiers) ||
        (variable->built_in && variable->built_in->role != ROLE_PER_VERTEX))
        return;
    if (variable->type->base != BASE_ARRAY)
        tsr_session_fail(c->session, "'%s' must be an array, with an element for each vertex",
                         variable->name);
    if (count)
        agree_on_vertices(c, variable->storage, count);
    if (variable->type->length) {
        agree_on_vertices(c, variable->storage, variable->type->length);
    } else if (count) {
        if (variable->used_length[0] > count)
            tsr_session_fail(c->session, "'%s' is used with more vertices than the primitive has",
                             variable->name);
        variable->type = tsr_glsl_array_type(c->session, variable->type->element, count);
    }
}

/* The stage's layout */

static void check_geometry_primitive(struct checker *c, enum storage storage,
                                     enum tsr_topology primitive)
{
    if (storage == STORAGE_INPUT && !tsr_glsl_vertices_in(primitive))
        tsr_session_fail(c->session, "a strip cannot be the type of the input primitive");
    if (storage == STORAGE_OUTPUT && primitive != TSR_POINTS && primitive != TSR_LINE_STRIP &&
        primitive != TSR_TRIANGLE_STRIP)
        tsr_session_fail(c->session, "the output must be points, line_strip or triangle_strip");
}

/* A declaration gives the size in all three dimensions: those that it leaves out are 1. */
static void complete_local_size(struct checker *c, struct qualifiers *qualifiers)
{
    for (qualifier_set left = QUALIFIERS_LOCAL_SIZE & ~qualifiers->flags; left; left &= left - 1)
        tsr_glsl_set_qualifier(qualifiers, left & -left, 1);
    if (qualifiers->local_size_x * qualifiers->local_size_y * qualifiers->local_size_z >
        TSR_MAX_GROUP_INVOCATIONS)
        tsr_session_fail_limit(c->session, "the invocations of a work group",
                               TSR_MAX_GROUP_INVOCATIONS);
}

static void declare_stage_layout(struct checker *c, enum storage storage,
                                 const struct qualifiers *qualifiers)
{
    struct tsr_glsl_unit *unit = c->unit;
    struct stage_layout more = { 0 };
    struct qualifiers *part = storage == STORAGE_INPUT ? &more.input : &more.output;
    bool was_sized = declared_vertices(c, storage);

    if ((qualifiers->flags & QUALIFIER_PRIMITIVE) && tsr_stages[unit->stage].emits)
        check_geometry_primitive(c, storage, qualifiers->primitive);
    tsr_glsl_merge_qualifiers(part, qualifiers, ~(QUALIFIERS_STORAGE | output_defaults));
    if (part->flags & QUALIFIERS_LOCAL_SIZE)
        complete_local_size(c, part);
    tsr_glsl_merge_stage_layouts(c->session, &unit->layout, &more);
    if (was_sized || !declared_vertices(c, storage))
        return;
    for (size_t i = 0; i < unit->globals.count; i++)
        tsr_glsl_size_per_vertex_array(c, unit->globals.items[i]);
}

/* Defaults */

void tsr_glsl_complete_qualifiers(struct checker *c, struct qualifiers *qualifiers,
                                  const struct qualifiers *outer)
{
    tsr_glsl_inherit_qualifiers(qualifiers, outer);
    tsr_glsl_check_xfb_stride(c, qualifiers->xfb_stride);
    c->unit->layout.declares_captures |= (qualifiers->flags & QUALIFIERS_XFB) != 0;
    if (tsr_glsl_merge_qualifiers(&c->unit->layout.xfb_buffers[qualifiers->xfb_buffer], qualifiers,
                                  QUALIFIER_XFB_STRIDE))
        tsr_session_fail(c->session, "transform feedback buffer %u already has another xfb_stride",
                         qualifiers->xfb_buffer);
}

void tsr_glsl_declare_defaults(struct checker *c, struct declarator *declarator)
{
    struct qualifiers *qualifiers = &declarator->qualifiers;
    enum storage storage = tsr_glsl_storage_of(c, qualifiers);
    bool is_in_or_out = storage == STORAGE_INPUT || storage == STORAGE_OUTPUT;

    if (is_in_or_out ? !(qualifiers->flags & ~QUALIFIERS_STORAGE) : !tsr_glsl_is_in_buffer(storage))
        tsr_session_fail(c->session, "these qualifiers need something to qualify");
    tsr_glsl_check_placement(c, SITE_DEFAULTS, storage, declarator);
    if (is_in_or_out)
        declare_stage_layout(c, storage, qualifiers);
    if (qualifiers->flags & (QUALIFIER_BINDING | QUALIFIER_OFFSET))
        c->default_counter_binding = tsr_glsl_set_counter_offset(c, qualifiers);
    tsr_glsl_complete_qualifiers(c, qualifiers, &c->defaults[storage]);
    c->defaults[storage] = *qualifiers;
}
