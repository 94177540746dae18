/* The geometry stage's layout, and the size that it gives to the stage's inputs. */
#include "compiler/glsl/check/checker.h"

#include "compiler/glsl/builtins/variables.h"

static void agree_on_vertices(struct checker *c, uint32_t count)
{
    if (c->input_vertices && c->input_vertices != count)
        tsr_glsl_fail(c->session, "the inputs have %u vertices here and %u earlier", count,
                      c->input_vertices);
    c->input_vertices = count;
}

void tsr_glsl_size_geometry_input(struct checker *c, struct variable *variable)
{
    if (c->unit->stage != TSR_STAGE_GEOMETRY || variable->storage != STORAGE_INPUT ||
        (variable->built_in && variable->built_in->role == ROLE_SYSTEM))
        return;
    if (variable->type->base != BASE_ARRAY)
        tsr_glsl_fail(c->session, "the geometry stage's input '%s' must be an array",
                      variable->name);
    if (variable->type->length) {
        agree_on_vertices(c, variable->type->length);
    } else if (c->unit->geometry.input.flags) {
        if (variable->used_length[0] > c->input_vertices)
            tsr_glsl_fail(c->session, "'%s' is used with more vertices than the primitive has",
                          variable->name);
        variable->type =
            tsr_glsl_array_type(c->session, variable->type->element, c->input_vertices);
    }
}

void tsr_glsl_declare_geometry_input(struct checker *c, const struct qualifiers *qualifiers)
{
    struct tsr_glsl_unit *unit = c->unit;
    bool is_first = !unit->geometry.input.flags;

    tsr_glsl_allow_qualifiers(c, qualifiers, QUALIFIER_IN | QUALIFIER_PRIMITIVE, "'in' alone");
    if (!(qualifiers->flags & QUALIFIER_PRIMITIVE) || !tsr_glsl_vertices_in(qualifiers->primitive))
        tsr_glsl_fail(c->session, "expected the type of the input primitive");
    agree_on_vertices(c, tsr_glsl_vertices_in(qualifiers->primitive));
    unit->geometry.input = *qualifiers;
    for (size_t i = 0; is_first && i < unit->globals.count; i++)
        tsr_glsl_size_geometry_input(c, unit->globals.items[i]);
}

void tsr_glsl_declare_geometry_output(struct checker *c, const struct qualifiers *qualifiers)
{
    enum tsr_topology primitive = qualifiers->primitive;

    tsr_glsl_allow_qualifiers(
        c, qualifiers, QUALIFIER_OUT | QUALIFIER_PRIMITIVE | QUALIFIER_MAX_VERTICES, "'out' alone");
    if (primitive != TSR_POINTS && primitive != TSR_LINE_STRIP && primitive != TSR_TRIANGLE_STRIP)
        tsr_glsl_fail(c->session, "the output must be points, line_strip or triangle_strip");
    if (qualifiers->max_vertices > TSR_MAX_GEOMETRY_VERTICES)
        tsr_glsl_fail_limit(c->session, "max_vertices", TSR_MAX_GEOMETRY_VERTICES);
    if (!tsr_glsl_merge_geometry_layout(&c->unit->geometry.output, qualifiers))
        tsr_glsl_fail(c->session, "this output layout contradicts an earlier one");
}
