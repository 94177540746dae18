/*
 * Gives indices to a stage's subroutines, and locations to its subroutine uniforms. All that are
 * declared count as active, so the numbers that an application passes follow from the text alone.
 */
#include "compiler/glsl/link/linker.h"

struct numbering {
    struct linker *linker;
    struct stage *stage;
    struct linked_function **subroutines; /* by index; NULL where one is unused */
    uint32_t count;                       /* the highest index plus 1 */
};

/* Subroutines */

static void give_index(struct numbering *n, struct linked_function *subroutine)
{
    const struct function *definition = subroutine->definition;
    uint32_t index = TSR_MAX(definition->subroutine_index, 0);

    while (definition->subroutine_index < 0 && index < TSR_MAX_SUBROUTINES && n->subroutines[index])
        index++;
    tsr_check_link_limit(&n->linker->out, index + 1, "the subroutines of one stage",
                         TSR_MAX_SUBROUTINES);
    if (n->subroutines[index])
        tsr_session_fail(n->linker->session, "the subroutines '%s' and '%s' have the same index",
                         n->subroutines[index]->definition->name, definition->name);
    n->subroutines[index] = subroutine;
    subroutine->subroutine_index = index;
    n->count = TSR_MAX(n->count, index + 1);
}

/* Either those that have an index in their layout, or the others. */
static void give_indices(struct numbering *n, bool are_explicit)
{
    for (size_t i = 0; i < n->stage->linked.units.count; i++) {
        const struct linked_unit *unit = n->stage->linked.units.items[i];

        for (size_t k = 0; k < unit->unit->functions.count; k++) {
            const struct function *function = unit->unit->functions.items[k];

            if (function->subroutine_types.count &&
                (function->subroutine_index >= 0) == are_explicit)
                give_index(n, unit->functions[k]);
        }
    }
}

static void associate(struct session *session, const struct linked_function *subroutine)
{
    const struct function *definition = subroutine->definition;

    for (size_t i = 0; i < definition->subroutine_types.count; i++) {
        struct linked_function *type =
            subroutine->unit->functions[definition->subroutine_types.items[i]->id];
        size_t count = type->subroutines.count;

        /* Its list may name a type twice. */
        if (!count || type->subroutines.items[count - 1] != subroutine)
            LIST_APPEND(session, type->subroutines, subroutine);
    }
}

static void refuse_overloads(const struct numbering *n, struct name_table *names)
{
    for (size_t i = 0; i < n->stage->linked.units.count; i++) {
        const struct linked_unit *unit = n->stage->linked.units.items[i];

        for (size_t k = 0; k < unit->unit->functions.count; k++) {
            const char *name = unit->unit->functions.items[k]->name;
            const void *subroutine = tsr_glsl_intern(n->linker->session, names, name)->meaning;

            if (subroutine && subroutine != unit->functions[k])
                tsr_session_fail(n->linker->session, "the subroutine '%s' is overloaded", name);
        }
    }
}

static void list_subroutines(const struct numbering *n)
{
    struct name_table names = { 0 };

    for (uint32_t index = 0; index < n->count; index++) {
        struct linked_function *subroutine = n->subroutines[index];
        struct tsr_program_resource resource =
            tsr_plain_resource(subroutine ? subroutine->definition->name : NULL, TSR_NO_TYPE);

        tsr_add_resource(&n->linker->out, TSR_INTERFACE_SUBROUTINE0 + n->stage->linked.stage,
                         &resource);
        if (subroutine) {
            associate(n->linker->session, subroutine);
            tsr_glsl_intern(n->linker->session, &names, resource.name)->meaning = subroutine;
        }
    }
    if (n->count)
        refuse_overloads(n, &names);
}

/* Subroutine uniforms */

static enum tsr_interface uniforms_of(const struct stage *stage)
{
    return TSR_INTERFACE_SUBROUTINE_UNIFORM0 + stage->linked.stage;
}

/* An array of arrays is listed as its innermost arrays. `model` has the compatible subroutines. */
static void list_parts(const struct numbering *n, struct tsr_program_resource *model,
                       const char *name, const struct type *type, uint32_t location)
{
    struct tsr_program_builder *out = &n->linker->out;

    if (tsr_glsl_is_array_of_arrays(type)) {
        for (uint32_t i = 0; i < type->length; i++)
            list_parts(n, model, tsr_session_format(n->linker->session, "%s[%u]", name, i),
                       type->element, location + i * type->element->words);
        return;
    }
    model->name = name;
    model->is_array = type->base == BASE_ARRAY;
    model->array_size = tsr_glsl_element_count(type);
    tsr_assign_locations(out, uniforms_of(n->stage),
                         tsr_add_resource(out, uniforms_of(n->stage), model), location);
}

static void list_uniform(const struct numbering *n, struct merged *uniform,
                         const struct linked_function *type)
{
    const char *name = tsr_glsl_declaration(uniform)->name;
    struct tsr_program_resource model = tsr_plain_resource(name, TSR_NO_TYPE);

    if (!type->subroutines.count)
        tsr_session_fail(n->linker->session, "no subroutine has the type of '%s'", name);
    for (size_t i = 0; i < type->subroutines.count; i++)
        tsr_add_member(&n->linker->out, &model, type->subroutines.items[i]->subroutine_index);
    model.stages = 1u << n->stage->linked.stage;
    uniform->location = uniform->qualifiers.flags & QUALIFIER_LOCATION
                            ? uniform->qualifiers.location
                            : tsr_find_free_locations(&n->linker->out, uniforms_of(n->stage),
                                                      uniform->global.type->words);
    uniform->global.offset = uniform->location * sizeof(uint32_t);
    list_parts(n, &model, name, uniform->global.type, uniform->location);
}

static void list_uniforms(const struct numbering *n, const struct linked_unit *unit)
{
    for (size_t i = 0; i < unit->unit->globals.count; i++) {
        const struct variable *variable = unit->unit->globals.items[i];
        struct merged *uniform = TSR_CONTAINER_OF(unit->globals[i], struct merged, global);

        if (variable->storage == STORAGE_SUBROUTINE && variable == tsr_glsl_declaration(uniform))
            list_uniform(n, uniform, unit->functions[variable->subroutine_type->id]);
    }
}

void tsr_glsl_link_subroutines(struct linker *linker, struct stage *stage)
{
    struct numbering n = { .linker = linker, .stage = stage };

    n.subroutines =
        tsr_session_scratch(linker->session, TSR_MAX_SUBROUTINES, sizeof *n.subroutines);
    give_indices(&n, true);
    give_indices(&n, false);
    list_subroutines(&n);
    for (size_t i = 0; i < stage->variables.count; i++) {
        const struct merged *uniform = stage->variables.items[i];

        if (tsr_glsl_storage(uniform) == STORAGE_SUBROUTINE &&
            (uniform->qualifiers.flags & QUALIFIER_LOCATION))
            tsr_reserve_locations(&linker->out, uniforms_of(stage),
                                  tsr_glsl_declaration(uniform)->name, uniform->qualifiers.location,
                                  uniform->global.type->words);
    }
    for (size_t i = 0; i < stage->linked.units.count; i++)
        list_uniforms(&n, stage->linked.units.items[i]);
}
