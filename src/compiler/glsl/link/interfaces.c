/* Lists the inputs of a program's first stage and the outputs of its last. */
#include "compiler/glsl/link/linker.h"

struct lister {
    struct linker *linker;
    enum tsr_interface interface;
    struct tsr_program_resource resource; /* what all parts of the variable share */
};

/* A vertex attribute takes one location for each column, even a column of four doubles. */
static uint32_t slots_of(const struct lister *lister, const struct type *type)
{
    if (lister->interface == TSR_INTERFACE_INPUT && lister->resource.stages == TSR_VERTEX_BIT)
        return type->words / tsr_column_words(tsr_glsl_without_arrays(type)->shape);
    return tsr_glsl_count_slots(type);
}

static void list_leaf(struct lister *lister, const char *name, const struct type *type,
                      int location, uint32_t stride)
{
    struct tsr_program_resource resource = lister->resource;

    resource.name = name;
    resource.type = tsr_glsl_without_arrays(type)->shape;
    resource.is_array = type->base == BASE_ARRAY;
    resource.array_size = tsr_glsl_element_count(type);
    resource.location = location;
    resource.location_stride = stride;
    tsr_add_resource(&lister->linker->out, lister->interface, &resource);
}

/* The elements of an array over vertices all have the same location. */
static void list_parts(struct lister *lister, const char *name, const struct type *type,
                       int location, bool is_over_vertices)
{
    struct session *session = lister->linker->session;
    bool is_array = type->base == BASE_ARRAY, advances = location >= 0 && !is_over_vertices;
    const struct type *inner = is_array ? type->element : type;

    if (inner->base != BASE_ARRAY && inner->base != BASE_STRUCT) {
        list_leaf(lister, name, type, location, advances ? slots_of(lister, inner) : 0);
        return;
    }
    for (uint32_t i = 0; i < type->length; i++) {
        const struct type *part = is_array ? type->element : type->fields[i].type;

        list_parts(lister,
                   is_array ? tsr_session_format(session, "%s[%u]", name, i)
                            : tsr_session_format(session, "%s.%s", name, type->fields[i].name),
                   part, location, false);
        if (advances)
            location += slots_of(lister, part);
    }
}

static void list_variable(struct lister *lister, const struct merged *variable)
{
    const struct block *block = tsr_glsl_declaration(variable)->block;
    const char *name = tsr_glsl_declaration(variable)->name;

    if (block && block->instance_name)
        name = tsr_session_format(lister->linker->session, "%s.%s", block->name, name);
    lister->resource.component = variable->qualifiers.component;
    lister->resource.color_index = variable->color_index;
    lister->resource.is_per_patch = tsr_glsl_is_per_patch(variable);
    list_parts(lister, name, block ? tsr_glsl_member_type(variable) : variable->global.type,
               variable->location, variable->is_over_vertices && !block);
}

void tsr_glsl_list_interface(struct linker *linker, const struct stage *stage, enum storage storage)
{
    struct lister lister = {
        .linker = linker,
        .interface = storage == STORAGE_INPUT ? TSR_INTERFACE_INPUT : TSR_INTERFACE_OUTPUT,
        .resource = tsr_plain_resource(NULL, TSR_NO_TYPE),
    };

    lister.resource.stages = 1u << stage->linked.stage;
    for (size_t i = 0; i < stage->variables.count; i++) {
        const struct merged *variable = stage->variables.items[i];
        /* Another program may need any of a separable program's varyings. */
        bool is_active = variable->global.is_used ||
                         (linker->request->is_separable && tsr_glsl_is_varying(stage, variable));

        if (tsr_glsl_storage(variable) == storage && is_active)
            list_variable(&lister, variable);
    }
}

static const char *spell_type(struct session *session, const struct type *type,
                              enum precision precision)
{
    static const char *const precisions[] = { "", "lowp ", "mediump ", "highp " };
    const char *members = "";

    if (type->base == BASE_ARRAY)
        return tsr_session_format(session, "%s[%u]", spell_type(session, type->element, precision),
                                  type->length);
    if (type->base != BASE_STRUCT)
        return tsr_session_format(session, "%s%s", precisions[precision], type->name);
    for (const struct field *field = type->fields; field < type->fields + type->length; field++)
        members =
            tsr_session_format(session, "%s %s %s;", members,
                               spell_type(session, field->type, field->precision), field->name);
    return tsr_session_format(session, "%s {%s }", tsr_glsl_type_name(session, type), members);
}

/* A location stands in for the name of a varying, but not for that of a block's member. */
static const char *spell_identity(struct session *session, const struct merged *varying)
{
    const struct variable *declaration = tsr_glsl_declaration(varying);
    const struct block *block = declaration->block;
    const char *place = "";
    size_t ordinal = 0;

    if (varying->location >= 0)
        place = tsr_session_format(session, " at location %d, component %u", varying->location,
                                   varying->qualifiers.component);
    if (!block)
        return *place ? place : tsr_session_format(session, " %s", declaration->name);
    while (block->members.items[ordinal] != declaration)
        ordinal++;
    return tsr_session_format(session, " %s.%s, member %zu%s", block->name, declaration->name,
                              ordinal, place);
}

void tsr_glsl_list_signature(struct linker *linker, const struct merged *varying)
{
    struct session *session = linker->session;
    const struct type *type = tsr_glsl_vertex_type(varying);
    bool is_input = tsr_glsl_storage(varying) == STORAGE_INPUT;
    const char *text = tsr_session_format(
        session, "%s%s%s%s%s%s", tsr_glsl_is_per_patch(varying) ? "patch " : "",
        varying->qualifiers.flags & QUALIFIER_FLAT ? "flat " : "",
        varying->qualifiers.flags & QUALIFIER_NOPERSPECTIVE ? "noperspective " : "",
        spell_type(session, type, varying->qualifiers.precision), spell_identity(session, varying),
        type != tsr_glsl_member_type(varying) ? " in an array of blocks" : "");
    struct tsr_program_resource signature = tsr_plain_resource(text, TSR_NO_TYPE);

    tsr_add_resource(&linker->out,
                     is_input ? TSR_INTERFACE_INPUT_SIGNATURE : TSR_INTERFACE_OUTPUT_SIGNATURE,
                     &signature);
}
