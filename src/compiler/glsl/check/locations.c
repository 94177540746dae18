/* The rules for the locations and components of inputs and outputs, and for capturing them. */
#include "compiler/glsl/check/checker.h"

void tsr_glsl_check_component(struct checker *c, const struct declarator *declarator,
                              bool has_location)
{
    const struct type *type = tsr_glsl_without_arrays(declarator->type);
    uint32_t component = declarator->qualifiers.component;
    const char *name = declarator->name->text;

    if (!(declarator->qualifiers.flags & QUALIFIER_COMPONENT))
        return;
    if (!has_location && !(declarator->qualifiers.flags & QUALIFIER_LOCATION))
        tsr_session_fail(c->session, "'%s' has a component, so it needs a location", name);
    if (!tsr_glsl_is_plain(type) || tsr_glsl_is_matrix(type))
        tsr_session_fail(c->session,
                         "only scalars, vectors and arrays of them can have a component");
    if (component + type->words > 4)
        tsr_session_fail(c->session, "from component %u, '%s' does not fit its location", component,
                         name);
    if (component % tsr_glsl_component_words(type))
        tsr_session_fail(c->session, "a double must begin at component 0 or 2");
}

void tsr_glsl_check_member_locations(struct checker *c, enum storage storage,
                                     const struct declarator *instance,
                                     const struct declarator_list *members)
{
    bool has_location = instance->qualifiers.flags & QUALIFIER_LOCATION;
    bool is_per_vertex = tsr_glsl_is_per_vertex(c->unit->stage, storage, &instance->qualifiers);
    size_t located = 0;

    for (size_t i = 0; i < members->count; i++) {
        c->session->at = members->items[i].at;
        tsr_glsl_check_component(c, &members->items[i], has_location);
        located += (members->items[i].qualifiers.flags & QUALIFIER_LOCATION) != 0;
    }
    c->session->at = instance->at;
    if (located && located < members->count && !has_location)
        tsr_session_fail(c->session,
                         "in a block without a location, all members or none must have one");
    if (located && instance->type->nesting > is_per_vertex)
        tsr_session_fail(c->session, "the members of an array of blocks cannot have locations");
}

void tsr_glsl_check_xfb_stride(struct checker *c, uint32_t stride)
{
    if (stride % sizeof(float))
        tsr_session_fail(c->session, "an xfb_stride must be a multiple of 4");
    if (stride / sizeof(float) > TSR_MAX_STREAM_COMPONENTS)
        tsr_session_fail_limit(c->session, "the components captured in one buffer",
                               TSR_MAX_STREAM_COMPONENTS);
}

static void check_xfb_offset(struct checker *c, const struct qualifiers *qualifiers,
                             const struct declarator *output)
{
    unsigned alignment = tsr_glsl_capture_alignment(output->type);

    if (!(qualifiers->flags & QUALIFIER_XFB_OFFSET))
        return;
    if (qualifiers->xfb_offset % alignment)
        tsr_session_fail(c->session, "to capture '%s', the xfb_offset must be a multiple of %u",
                         output->name->text, alignment);
    if (tsr_glsl_is_unsized(output->type) && !tsr_stages[c->unit->stage].has_arrayed_outputs)
        tsr_session_fail(c->session, "'%s' needs a size to be captured", output->name->text);
}

void tsr_glsl_check_capture(struct checker *c, const struct declarator *output,
                            const struct block *block)
{
    const struct qualifiers *qualifiers = &output->qualifiers;

    check_xfb_offset(c, qualifiers, output);
    if (!block)
        return;
    check_xfb_offset(c, &block->qualifiers, output);
    if ((qualifiers->flags & QUALIFIER_XFB_BUFFER) &&
        qualifiers->xfb_buffer != block->qualifiers.xfb_buffer)
        tsr_session_fail(c->session, "'%s' must have the xfb_buffer of its block, which is %u",
                         output->name->text, block->qualifiers.xfb_buffer);
}
