/* Gives locations to vertex attributes, fragment outputs and built-in variables. */
#include "compiler/glsl/link/linker.h"

#include <string.h>

#include "compiler/glsl/builtins/variables.h"

struct placement {
    struct merged *variable;
    unsigned slots, index;
    int64_t location; /* -1 until it has one */
};

/* The program's attributes, or its fragment outputs. */
struct interface {
    const char *what;
    unsigned slot_count;
    const struct tsr_glsl_binding *bindings;
    size_t binding_count;
    bool may_overlap, spares_inactive;
    uint32_t taken[2];                                 /* by index */
    uint8_t components[2][TSR_MAX_GENERIC_ATTRIBUTES]; /* the same, as a mask for each location */
    struct location_user users[2][TSR_MAX_GENERIC_ATTRIBUTES];
    LIST_OF(struct placement) active, inactive;
};

void tsr_glsl_place_built_ins(struct linker *linker, struct stage *stage)
{
    for (size_t i = 0; i < stage->variables.count; i++) {
        struct global *global = &stage->variables.items[i]->global;
        const struct built_in_variable *row = global->declaration->built_in;

        uint32_t words = tsr_glsl_vertex_type(stage->variables.items[i])->words;

        if (!row || row->role < ROLE_INPUT)
            continue;
        global->locations = tsr_session_scratch(linker->session, words, sizeof *global->locations);
        for (uint32_t word = 0; word < words; word++)
            global->locations[word] = 4 * row->where + word;
    }
}

static bool binds(const struct tsr_glsl_binding *binding, const struct merged *variable)
{
    const char *name = tsr_glsl_declaration(variable)->name;
    size_t length = strlen(name);

    if (strncmp(binding->name, name, length) != 0)
        return false;
    return !binding->name[length] ||
           (variable->global.type->base == BASE_ARRAY && !strcmp(binding->name + length, "[0]"));
}

static struct placement placement_of(struct linker *linker, struct interface *interface,
                                     struct merged *variable)
{
    const struct type *type = variable->global.type;
    struct placement placement = { .variable = variable,
                                   .slots = type->words /
                                            tsr_column_words(tsr_glsl_without_arrays(type)->shape),
                                   .location = -1 };

    tsr_session_spend(linker->session, interface->binding_count);
    for (size_t i = 0; i < interface->binding_count; i++) {
        if (binds(&interface->bindings[i], variable)) {
            placement.location = interface->bindings[i].location;
            placement.index = interface->bindings[i].index != 0;
        }
    }
    if (variable->qualifiers.flags & QUALIFIER_LOCATION) {
        placement.location = variable->qualifiers.location;
        placement.index = variable->qualifiers.index;
    }
    return placement;
}

static uint32_t slot_mask(const struct placement *placement)
{
    return (uint32_t)(((1ull << placement->slots) - 1) << placement->location);
}

/* Whether another variable has one of its components already. */
static bool take_components(struct linker *linker, struct interface *interface,
                            const struct placement *placement)
{
    const struct merged *variable = placement->variable;
    const struct type *type = tsr_glsl_without_arrays(variable->global.type);
    unsigned words = TSR_MIN(tsr_column_words(type->shape), 4), shared = 0;
    unsigned mask = ((1u << words) - 1) << variable->qualifiers.component;

    for (int64_t at = placement->location; at < placement->location + placement->slots; at++) {
        uint8_t *components = &interface->components[placement->index][at];
        struct location_user *user = &interface->users[placement->index][at];

        if (!(*components & mask))
            tsr_glsl_share_location(linker, user, variable, type);
        shared |= *components & mask;
        *components |= mask;
    }
    return shared;
}

static void claim(struct linker *linker, struct interface *interface,
                  const struct placement *placement)
{
    const char *name = tsr_glsl_declaration(placement->variable)->name;
    void (*report)(struct session *, const char *, ...) TSR_PRINTF(2, 3) =
        interface->spares_inactive && !placement->variable->global.is_used &&
                !(placement->variable->qualifiers.flags & QUALIFIER_COMPONENT)
            ? tsr_session_warn
            : tsr_session_fail;

    if (placement->location + placement->slots > (placement->index ? 1 : interface->slot_count)) {
        report(linker->session, "there is no room for the %s '%s'", interface->what, name);
        return;
    }
    if (!interface->may_overlap && take_components(linker, interface, placement))
        report(linker->session, "the %s '%s' shares its location with another", interface->what,
               name);
    interface->taken[placement->index] |= slot_mask(placement);
}

/* Where locations may not overlap, even an inactive variable keeps the one that it is given. */
static void add_variable(struct linker *linker, struct interface *interface,
                         struct merged *variable)
{
    struct placement placement = placement_of(linker, interface, variable);

    if (variable->global.is_used)
        LIST_APPEND(linker->session, interface->active, placement);
    else if (placement.location >= 0 && !interface->may_overlap)
        LIST_APPEND(linker->session, interface->inactive, placement);
}

/* The widest go first, so that narrow ones do not split the free slots. */
static void place_the_rest(struct linker *linker, struct interface *interface)
{
    for (;;) {
        struct placement *widest = NULL;

        for (struct placement *placement = interface->active.items;
             placement < interface->active.items + interface->active.count; placement++) {
            if (placement->location < 0 && (!widest || placement->slots > widest->slots))
                widest = placement;
        }
        if (!widest)
            return;
        widest->location = 0;
        while (widest->location + widest->slots <= interface->slot_count &&
               (interface->taken[0] & slot_mask(widest)))
            widest->location++;
        claim(linker, interface, widest);
    }
}

static void give_ir_locations(struct linker *linker, const struct placement *placement)
{
    struct merged *variable = placement->variable;
    struct global *global = &variable->global;
    unsigned column = tsr_column_words(tsr_glsl_without_arrays(global->type)->shape);
    unsigned first = placement->index ? TSR_RESULT_SECOND_SOURCE : placement->location;

    variable->location = (int)placement->location;
    if (tsr_glsl_storage(variable) == STORAGE_OUTPUT)
        variable->color_index = placement->index;
    global->locations =
        tsr_session_scratch(linker->session, global->type->words, sizeof *global->locations);
    for (uint32_t word = 0; word < global->type->words; word++)
        global->locations[word] = tsr_attribute_location(
            first + word / column, variable->qualifiers.component + word % column);
}

static void place_all(struct linker *linker, struct interface *interface)
{
    for (size_t i = 0; i < interface->active.count; i++) {
        if (interface->active.items[i].location >= 0)
            claim(linker, interface, &interface->active.items[i]);
    }
    for (size_t i = 0; i < interface->inactive.count; i++)
        claim(linker, interface, &interface->inactive.items[i]);
    if (interface->active.count)
        place_the_rest(linker, interface);
    for (size_t i = 0; i < interface->active.count; i++)
        give_ir_locations(linker, &interface->active.items[i]);
}

void tsr_glsl_place_attributes(struct linker *linker, struct stage *vertex)
{
    struct interface interface = { .what = "attribute",
                                   .slot_count = TSR_MAX_GENERIC_ATTRIBUTES,
                                   .bindings = linker->request->attributes,
                                   .binding_count = linker->request->attribute_count,
                                   .may_overlap = !linker->is_es || linker->version < 300 };

    for (size_t i = 0; i < vertex->variables.count; i++) {
        struct merged *variable = vertex->variables.items[i];
        const struct built_in_variable *row = tsr_glsl_declaration(variable)->built_in;

        if (tsr_glsl_storage(variable) != STORAGE_INPUT)
            continue;
        if (!row)
            add_variable(linker, &interface, variable);
        else if (variable->global.is_used && row->role == ROLE_INPUT &&
                 row->where == TSR_ATTRIBUTE_POSITION)
            interface.taken[0] |= 1u << TSR_ATTRIBUTE_POSITION;
    }
    place_all(linker, &interface);
}

/* Blending from two sources has one draw buffer. */
static void check_dual_source(struct linker *linker, const struct interface *interface)
{
    const struct placement *second_source = NULL, *beyond = NULL;

    for (size_t i = 0; i < interface->active.count; i++) {
        const struct placement *placement = &interface->active.items[i];

        if (placement->index)
            second_source = placement;
        if (placement->location + placement->slots > 1)
            beyond = placement;
    }
    if (second_source && beyond)
        tsr_session_fail(linker->session, "'%s' has index 1, so '%s' cannot use a location above 0",
                         tsr_glsl_declaration(second_source->variable)->name,
                         tsr_glsl_declaration(beyond->variable)->name);
}

void tsr_glsl_place_fragment_outputs(struct linker *linker, struct stage *fragment)
{
    struct interface interface = { .what = "fragment output",
                                   .slot_count = TSR_MAX_DRAW_BUFFERS,
                                   .bindings = linker->request->outputs,
                                   .binding_count = linker->request->output_count,
                                   .spares_inactive = true };
    unsigned own = 0, located = 0, built_in_colors = 0;

    for (size_t i = 0; i < fragment->variables.count; i++) {
        struct merged *variable = fragment->variables.items[i];
        const struct built_in_variable *row = tsr_glsl_declaration(variable)->built_in;

        if (tsr_glsl_storage(variable) != STORAGE_OUTPUT)
            continue;
        if (row) {
            built_in_colors += row->where == TSR_RESULT_COLOR0 && variable->global.is_written;
            continue;
        }
        own++;
        located += (variable->qualifiers.flags & QUALIFIER_LOCATION) != 0;
        add_variable(linker, &interface, variable);
    }
    if (built_in_colors + (interface.active.count > 0) > 1)
        tsr_session_fail(
            linker->session,
            "gl_FragColor, gl_FragData and the shader's own outputs exclude each other");
    if (linker->is_es && own > 1 && located < own)
        tsr_session_warn(linker->session,
                         "where there are several fragment outputs, each needs a location");
    place_all(linker, &interface);
    check_dual_source(linker, &interface);
}
