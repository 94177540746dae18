/* Makes one variable of the declarations that share a name. */
#include "compiler/glsl/link/linker.h"

#include <string.h>

const struct type *tsr_glsl_common_type(struct session *session, const struct type *a,
                                        const struct type *b)
{
    const struct type *element;

    if (a->base != BASE_ARRAY || b->base != BASE_ARRAY)
        return tsr_glsl_matching_type(session, a, b) ? a : NULL;
    element = tsr_glsl_common_type(session, a->element, b->element);
    if (!element || (a->length && b->length && a->length != b->length))
        return NULL;
    if (element == a->element && (a->length || !b->length))
        return a;
    /* A member of a storage block may be larger than any type that is made here. */
    if (b->length && element->words == b->element->words)
        return b;
    return tsr_glsl_array_type(session, element, TSR_MAX(a->length, b->length));
}

static struct name *key_of(struct linker *linker, struct name_table *table,
                           const struct variable *variable)
{
    const struct block *block = variable->block;

    if (!block || !block->instance_name)
        return tsr_glsl_intern(linker->session, table, variable->name);
    return tsr_glsl_intern(linker->session, table,
                           tsr_session_format(linker->session, "%d %s.%s", block->storage,
                                              block->name, variable->name));
}

struct merged *tsr_glsl_find_global(struct linker *linker, struct stage *stage, const char *name)
{
    return tsr_glsl_intern(linker->session, &stage->globals, name)->meaning;
}

struct merged *tsr_glsl_find_member(struct linker *linker, struct name_table *table,
                                    const struct variable *member)
{
    return key_of(linker, table, member)->meaning;
}

static const char *block_name_of(const struct variable *variable)
{
    return variable->block && !variable->built_in ? variable->block->name : "";
}

static void merge_qualifiers(struct linker *linker, struct merged *merged,
                             const struct variable *variable)
{
    const struct qualifiers *more = &variable->qualifiers;
    struct qualifiers *qualifiers = &merged->qualifiers;
    qualifier_set differences = qualifiers->flags ^ more->flags;
    qualifier_set conflict = tsr_glsl_merge_qualifiers(qualifiers, more, more->flags);

    if (conflict)
        tsr_session_fail(linker->session, "the layouts of '%s' disagree in their %s",
                         variable->name, tsr_glsl_qualifier_name(conflict));
    if (!variable->built_in && (differences & QUALIFIERS_VARYING & ~QUALIFIER_SMOOTH))
        tsr_session_fail(linker->session, "the declarations of '%s' have different qualifiers",
                         variable->name);
}

/* The types must match otherwise. */
static bool members_differ_in_precision(struct session *session, const struct type *a,
                                        const struct type *b)
{
    a = tsr_glsl_without_arrays(a);
    b = tsr_glsl_without_arrays(b);
    for (uint32_t i = 0; a != b && a->base == BASE_STRUCT && i < a->length; i++) {
        tsr_session_spend(session, 1);
        if (a->fields[i].precision != b->fields[i].precision ||
            members_differ_in_precision(session, a->fields[i].type, b->fields[i].type))
            return true;
    }
    return false;
}

static void check_precision(struct linker *linker, const struct merged *merged,
                            const struct variable *variable)
{
    /* ES 1.00 programs often leave an unused uniform to a default that differs between stages. */
    bool is_idle = linker->version == 100 && !(merged->is_named && variable->is_used);

    if (merged->qualifiers.precision == variable->qualifiers.precision &&
        !members_differ_in_precision(linker->session, merged->declared_type, variable->type))
        return;
    /* A block's layout does not depend on precision, and Khronos's suite demands that it links. */
    if (!is_idle && !variable->block)
        tsr_session_fail(linker->session, "the declarations of '%s' have different precisions",
                         variable->name);
    tsr_session_warn(linker->session, "the declarations of '%s' have different precisions",
                     variable->name);
}

static void merge_initializer(struct linker *linker, struct merged *merged,
                              const struct variable *variable)
{
    const uint32_t *old = merged->global.initial;

    if (!variable->has_initializer)
        return;
    if (merged->has_initializer)
        tsr_session_spend(linker->session, variable->type->words);
    if (merged->has_initializer &&
        (!old || !variable->initial ||
         memcmp(old, variable->initial, variable->type->words * sizeof *old) != 0))
        tsr_session_fail(linker->session, "the initializers of '%s' must be the same constant",
                         variable->name);
    merged->has_initializer = true;
    merged->global.initial = variable->initial;
}

static bool is_same_subroutine_type(struct session *session, const struct function *a,
                                    const struct function *b)
{
    return tsr_glsl_same_text(session, a->name, b->name) && tsr_glsl_same_signature(session, a, b);
}

static struct merged *merge(struct linker *linker, struct name_table *table,
                            struct merged_list *list, const struct variable *variable)
{
    struct session *session = linker->session;
    struct name *key = key_of(linker, table, variable);
    struct merged *merged = key->meaning;
    const struct type *type;

    if (!merged) {
        merged = key->meaning = tsr_session_scratch(session, 1, sizeof *merged);
        *merged = (struct merged){ .global.declaration = variable,
                                   .declared_type = variable->type,
                                   .qualifiers = variable->qualifiers,
                                   .location = -1,
                                   .color_index = -1 };
        LIST_APPEND(session, *list, merged);
    }
    if (tsr_glsl_storage(merged) != variable->storage ||
        !tsr_glsl_same_text(session, block_name_of(tsr_glsl_declaration(merged)),
                            block_name_of(variable)))
        tsr_session_fail(session, "the declarations of '%s' differ in their storage or their block",
                         variable->name);
    if (variable->subroutine_type &&
        !is_same_subroutine_type(session, tsr_glsl_declaration(merged)->subroutine_type,
                                 variable->subroutine_type))
        tsr_session_fail(session, "the declarations of '%s' have different subroutine types",
                         variable->name);
    type = tsr_glsl_common_type(session, merged->declared_type, variable->type);
    if (!type)
        tsr_session_fail(session, "'%s' is declared as %s and as %s", variable->name,
                         tsr_glsl_type_name(session, merged->declared_type),
                         tsr_glsl_type_name(session, variable->type));
    merged->declared_type = type;
    check_precision(linker, merged, variable);
    merge_qualifiers(linker, merged, variable);
    merge_initializer(linker, merged, variable);
    for (int i = 0; i < 2; i++)
        merged->used_length[i] = TSR_MAX(merged->used_length[i], variable->used_length[i]);
    merged->is_named |= variable->is_used;
    merged->global.is_written |= variable->writes > 0;
    merged->global.is_indexed |= variable->is_indexed;
    return merged;
}

/* In ES 1.00 a uniform that a stage never names may have another type there. They stay apart. */
static void part_idle_uniform(struct linker *linker, struct name_table *table,
                              const struct variable *variable)
{
    struct name *key = key_of(linker, table, variable);
    const struct merged *other = key->meaning;

    if (!other || (other->is_named && variable->is_used) ||
        tsr_glsl_common_type(linker->session, other->declared_type, variable->type))
        return;
    tsr_session_warn(linker->session, "the declarations of '%s' have different types",
                     variable->name);
    key->meaning = NULL;
}

void tsr_glsl_merge_globals(struct linker *linker, struct stage *stage, struct linked_unit *unit)
{
    const struct tsr_glsl_unit *source = unit->unit;

    tsr_glsl_merge_blocks(linker, stage, source);
    unit->globals =
        tsr_session_scratch(linker->session, source->globals.count, sizeof *unit->globals);
    for (size_t i = 0; i < source->globals.count; i++) {
        const struct variable *variable = source->globals.items[i];
        struct merged *merged = merge(linker, &stage->globals, &stage->variables, variable);

        if (linker->version == 100 && variable->storage == STORAGE_UNIFORM)
            part_idle_uniform(linker, &linker->uniform_names, variable);
        if (tsr_glsl_is_in_buffer(variable->storage))
            merged->uniform = merge(linker, tsr_glsl_program_names(linker, variable->storage),
                                    &linker->uniforms, variable);
        unit->globals[i] = &merged->global;
    }
}
