/* Joins the functions of a stage's units, and follows their calls. */
#include "compiler/glsl/link/linker.h"

#include <string.h>

#include "compiler/session/limits.h"

struct node {
    struct linked_function function;
    enum { UNVISITED, OPEN, CLOSED } state;
};

static struct node *node_of(const struct linked_function *function)
{
    return TSR_CONTAINER_OF((struct linked_function *)function, struct node, function);
}

static struct node *find_node(struct linker *linker, struct stage *stage,
                              const struct function *function)
{
    struct session *session = linker->session;
    const char *signature = function->name;
    struct name *key;

    if (function->is_subroutine_type)
        signature = tsr_session_format(session, "subroutine %s", signature);
    for (size_t i = 0; i < function->parameter_count; i++)
        signature = tsr_session_format(session, "%s %s", signature,
                                       tsr_glsl_type_name(session, function->parameters[i]->type));
    key = tsr_glsl_intern(session, &stage->functions, signature);
    if (!key->meaning)
        key->meaning = tsr_session_scratch(session, 1, sizeof(struct node));
    return key->meaning;
}

static void add_functions(struct linker *linker, struct stage *stage, struct linked_unit *unit)
{
    unit->functions =
        tsr_session_scratch(linker->session, unit->unit->functions.count, sizeof *unit->functions);
    for (size_t i = 0; i < unit->unit->functions.count; i++) {
        const struct function *function = unit->unit->functions.items[i];
        struct node *node = find_node(linker, stage, function);

        if (function->is_defined && node->function.definition)
            tsr_session_fail(linker->session, "the function '%s' is defined twice", function->name);
        if (function->is_defined)
            node->function = (struct linked_function){ .definition = function, .unit = unit };
        unit->functions[i] = &node->function;
    }
}

static void check_prototype(struct session *session, const struct function *prototype,
                            const struct function *definition)
{
    if (prototype != definition && !tsr_glsl_same_signature(session, prototype, definition))
        tsr_session_fail(session, "the function '%s' is declared otherwise than it is defined",
                         prototype->name);
}

/* Even code that main() does not reach may not be recursive. */
static void visit(struct session *session, struct node *node, bool is_reached, unsigned depth)
{
    const struct function *function = node->function.definition;
    const struct linked_unit *unit = node->function.unit;

    if (node->state == OPEN)
        tsr_session_fail(session, "the function '%s' is recursive", function->name);
    if (node->state == CLOSED)
        return;
    if (depth > LIMIT_INLINED_NESTING)
        tsr_session_fail_limit(session, "nesting after inlining", LIMIT_INLINED_NESTING);
    node->state = OPEN;
    for (size_t i = 0; is_reached && i < function->globals.count; i++)
        unit->globals[function->globals.items[i]->id]->is_used = true;
    for (size_t i = 0; i < function->callees.count; i++) {
        const struct function *prototype = function->callees.items[i];
        struct linked_function *callee = unit->functions[prototype->id];

        if (callee->definition) {
            check_prototype(session, prototype, callee->definition);
            visit(session, node_of(callee), is_reached, depth + 1);
        }
        tsr_session_spend(session, callee->subroutines.count);
        for (size_t k = 0; k < callee->subroutines.count; k++) {
            check_prototype(session, prototype, callee->subroutines.items[k]->definition);
            visit(session, node_of(callee->subroutines.items[k]), is_reached, depth + 1);
        }
    }
    node->state = CLOSED;
}

static void visit_the_rest(struct session *session, const struct linked_unit *unit)
{
    for (size_t i = 0; i < unit->unit->functions.count; i++) {
        if (unit->functions[i]->definition)
            visit(session, node_of(unit->functions[i]), false, 0);
    }
}

void tsr_glsl_link_functions(struct linker *linker, struct stage *stage)
{
    struct linked_stage *linked = &stage->linked;
    struct node *entry;

    for (size_t i = 0; i < linked->units.count; i++)
        add_functions(linker, stage, linked->units.items[i]);
    tsr_glsl_link_subroutines(linker, stage);
    entry = find_node(linker, stage, &(struct function){ .name = "main" });
    if (!entry->function.definition)
        tsr_session_fail(linker->session, "the %s stage has no main()", stage->name);
    linked->main = &entry->function;

    visit(linker->session, entry, true, 0);
    for (size_t i = 0; i < linked->units.count; i++) {
        const struct linked_unit *unit = linked->units.items[i];

        visit(
            linker->session,
            &(struct node){ .function = { .definition = &unit->unit->initializers, .unit = unit } },
            true, 0);
    }
    for (size_t i = 0; i < linked->units.count; i++)
        visit_the_rest(linker->session, linked->units.items[i]);
}
