/* Gives locations to vertex attributes, fragment outputs and built-in variables. */
#include "compiler/glsl/link/linker.h"

#include <string.h>

#include "compiler/glsl/builtins/variables.h"

struct port {
    struct merged *variable;
    unsigned slots, index;
    int64_t location; /* -1 until it has one */
};

/* One end of the program: its attributes, or its fragment outputs. */
struct end {
    const char *what;
    unsigned slot_count;
    const struct tsr_glsl_binding *bindings;
    size_t binding_count;
    bool may_overlap, spares_inactive;
    uint32_t taken[2]; /* by index */
    LIST_OF(struct port) ports, inactive;
    LIST_OF(struct tsr_glsl_port) listed;
};

void tsr_glsl_place_built_ins(struct linker *linker, struct stage *stage)
{
    for (size_t i = 0; i < stage->variables.count; i++) {
        struct global *global = &stage->variables.items[i]->global;
        const struct built_in_variable *row = global->declaration->built_in;

        if (!row || row->role < ROLE_INPUT)
            continue;
        global->locations =
            tsr_glsl_scratch(linker->session, global->type->words, sizeof *global->locations);
        for (uint32_t word = 0; word < global->type->words; word++)
            global->locations[word] = 4 * row->where + word;
    }
}

static void list_port(struct linker *linker, struct end *end, const struct port *port)
{
    const struct type *type = port->variable->global.type;
    struct tsr_glsl_port listed = {
        .name = tsr_glsl_keep_text(linker->session, tsr_glsl_declaration(port->variable)->name),
        .shape = tsr_glsl_without_arrays(type)->shape,
        .array_size = tsr_glsl_element_count(type),
        .is_array = type->base == BASE_ARRAY,
        .location = (int)port->location,
        .index = port->index,
    };

    LIST_APPEND_KEPT(linker->session, end->listed, listed);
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

static struct port port_of(struct linker *linker, struct end *end, struct merged *variable)
{
    const struct type *type = variable->global.type;
    struct port port = { .variable = variable,
                         .slots = type->words / tsr_glsl_without_arrays(type)->shape->rows,
                         .location = -1 };

    tsr_glsl_spend(linker->session, end->binding_count);
    for (size_t i = 0; i < end->binding_count; i++) {
        if (binds(&end->bindings[i], variable)) {
            port.location = end->bindings[i].location;
            port.index = end->bindings[i].index != 0;
        }
    }
    if (variable->qualifiers.flags & QUALIFIER_LOCATION) {
        port.location = variable->qualifiers.location;
        port.index = variable->qualifiers.index;
    }
    return port;
}

static uint32_t slot_mask(const struct port *port)
{
    return (uint32_t)(((1ull << port->slots) - 1) << port->location);
}

static void claim(struct linker *linker, struct end *end, const struct port *port)
{
    const char *name = tsr_glsl_declaration(port->variable)->name;
    void (*report)(struct session *, const char *, ...) TSR_PRINTF(2, 3) =
        end->spares_inactive && !port->variable->global.is_used ? tsr_glsl_warn : tsr_glsl_fail;

    if (port->location + port->slots > (port->index ? 1 : end->slot_count)) {
        report(linker->session, "there is no room for the %s '%s'", end->what, name);
        return;
    }
    if (!end->may_overlap && (end->taken[port->index] & slot_mask(port)))
        report(linker->session, "the %s '%s' shares its location with another", end->what, name);
    end->taken[port->index] |= slot_mask(port);
}

/* Where locations may not overlap, even an inactive variable keeps the one that it is given. */
static void add_port(struct linker *linker, struct end *end, struct merged *variable)
{
    struct port port = port_of(linker, end, variable);

    if (variable->global.is_used)
        LIST_APPEND(linker->session, end->ports, port);
    else if (port.location >= 0 && !end->may_overlap)
        LIST_APPEND(linker->session, end->inactive, port);
}

/* The widest go first, so that narrow ones do not split the free slots. */
static void place_the_rest(struct linker *linker, struct end *end)
{
    for (;;) {
        struct port *widest = NULL;

        for (struct port *port = end->ports.items; port < end->ports.items + end->ports.count;
             port++) {
            if (port->location < 0 && (!widest || port->slots > widest->slots))
                widest = port;
        }
        if (!widest)
            return;
        widest->location = 0;
        while (widest->location + widest->slots <= end->slot_count &&
               (end->taken[0] & slot_mask(widest)))
            widest->location++;
        claim(linker, end, widest);
    }
}

static void place_ports(struct linker *linker, struct end *end)
{
    for (size_t i = 0; i < end->ports.count; i++) {
        if (end->ports.items[i].location >= 0)
            claim(linker, end, &end->ports.items[i]);
    }
    for (size_t i = 0; i < end->inactive.count; i++)
        claim(linker, end, &end->inactive.items[i]);
    if (end->ports.count)
        place_the_rest(linker, end);
    for (size_t i = 0; i < end->ports.count; i++) {
        const struct port *port = &end->ports.items[i];
        struct global *global = &port->variable->global;
        unsigned rows = tsr_glsl_without_arrays(global->type)->shape->rows;
        unsigned slot = port->index ? TSR_RESULT_SECOND_SOURCE : port->location;

        global->locations =
            tsr_glsl_scratch(linker->session, global->type->words, sizeof *global->locations);
        for (uint32_t word = 0; word < global->type->words; word++)
            global->locations[word] = 4 * (slot + word / rows) + word % rows;
        list_port(linker, end, port);
    }
}

void tsr_glsl_place_attributes(struct linker *linker, struct stage *vertex)
{
    struct tsr_glsl_program *program = linker->program;
    struct end end = { .what = "attribute",
                       .slot_count = TSR_MAX_GENERIC_ATTRIBUTES,
                       .bindings = linker->request->attributes,
                       .binding_count = linker->request->attribute_count,
                       .may_overlap = !program->is_es || program->version < 300 };

    for (size_t i = 0; i < vertex->variables.count; i++) {
        struct merged *variable = vertex->variables.items[i];
        const struct built_in_variable *row = tsr_glsl_declaration(variable)->built_in;

        if (tsr_glsl_storage(variable) != STORAGE_INPUT)
            continue;
        if (!row)
            add_port(linker, &end, variable);
        if (!row || !variable->global.is_used)
            continue;
        if (row->role == ROLE_INPUT && row->where == TSR_ATTRIBUTE_POSITION)
            end.taken[0] |= 1u << TSR_ATTRIBUTE_POSITION;
        list_port(linker, &end, &(struct port){ .variable = variable, .location = -1 });
    }
    place_ports(linker, &end);
    program->attributes = end.listed.items;
    program->attribute_count = end.listed.count;
}

/* Blending from two sources has one draw buffer. */
static void check_dual_source(struct linker *linker, const struct end *end)
{
    const struct port *second_source = NULL, *beyond = NULL;

    for (size_t i = 0; i < end->ports.count; i++) {
        const struct port *port = &end->ports.items[i];

        if (port->index)
            second_source = port;
        if (port->location + port->slots > 1)
            beyond = port;
    }
    if (second_source && beyond)
        tsr_glsl_fail(linker->session, "'%s' has index 1, so '%s' cannot use a location above 0",
                      tsr_glsl_declaration(second_source->variable)->name,
                      tsr_glsl_declaration(beyond->variable)->name);
}

void tsr_glsl_place_fragment_outputs(struct linker *linker, struct stage *fragment)
{
    struct end end = { .what = "fragment output",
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
        add_port(linker, &end, variable);
    }
    if (built_in_colors + (end.ports.count > 0) > 1)
        tsr_glsl_fail(linker->session,
                      "gl_FragColor, gl_FragData and the shader's own outputs exclude each other");
    if (linker->program->is_es && own > 1 && located < own)
        tsr_glsl_warn(linker->session,
                      "where there are several fragment outputs, each needs a location");
    place_ports(linker, &end);
    check_dual_source(linker, &end);
    linker->program->outputs = end.listed.items;
    linker->program->output_count = end.listed.count;
}
