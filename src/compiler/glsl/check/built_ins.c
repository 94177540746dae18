/* Declares each built-in variable when a shader first names it, and checks redeclarations. */
#include "compiler/glsl/check/checker.h"

#include <string.h>

#include "compiler/glsl/builtins/variables.h"

static struct name *intern(struct checker *c, const char *text)
{
    return tsr_glsl_intern(c->session, &c->names, text);
}

static struct symbol *declare_struct(struct checker *c, const struct built_in_struct *structure)
{
    struct name *name = intern(c, structure->name);
    struct field fields[TSR_COUNT(structure->fields)];
    struct symbol *symbol = name->meaning;
    size_t count = 0;

    if (symbol)
        return symbol;
    for (const struct built_in_field *field = structure->fields; field->name; field++)
        fields[count++] =
            (struct field){ .name = field->name, .type = &tsr_glsl_basic_types[field->type] };
    symbol = tsr_glsl_add_built_in_symbol(c, name, SYMBOL_TYPE);
    symbol->type = tsr_glsl_struct_type(c->session, structure->name, fields, count);
    tsr_glsl_name_fields(c, symbol->type);
    return symbol;
}

static struct declarator declarator_of(struct checker *c, const struct built_in_variable *row)
{
    const struct type *type =
        row->structure ? declare_struct(c, row->structure)->type : &tsr_glsl_basic_types[row->type];

    if (row->length)
        type = tsr_glsl_array_type(c->session, type, row->is_unsized ? 0 : row->length);
    return (struct declarator){ .name = intern(c, row->name),
                                .type = type,
                                .qualifiers.flags = row->is_per_patch ? QUALIFIER_PATCH : 0 };
}

static const uint32_t *value_of_constant(struct checker *c, const struct built_in_variable *row)
{
    const struct qualifiers *layout = &c->unit->layout.input;
    const uint32_t group_size[] = { layout->local_size_x, layout->local_size_y,
                                    layout->local_size_z };

    if (strcmp(row->name, "gl_WorkGroupSize") != 0)
        return row->values ? row->values : (const uint32_t *)&row->where;
    if (!(layout->flags & QUALIFIERS_LOCAL_SIZE))
        tsr_session_fail(c->session, "%s is used before the local size is declared", row->name);
    return tsr_session_keep(c->session, group_size, sizeof group_size);
}

static struct symbol *declare_variable(struct checker *c, const struct built_in_variable *row)
{
    static const enum storage storages[] = {
        [ROLE_CONSTANT] = STORAGE_CONSTANT,   [ROLE_FIXED_STATE] = STORAGE_UNIFORM,
        [ROLE_ENVIRONMENT] = STORAGE_UNIFORM, [ROLE_SYSTEM] = STORAGE_INPUT,
        [ROLE_INPUT] = STORAGE_INPUT,         [ROLE_OUTPUT] = STORAGE_OUTPUT,
        [ROLE_PER_VERTEX] = STORAGE_OUTPUT,
    };
    struct declarator declarator = declarator_of(c, row);
    struct symbol *symbol = tsr_glsl_add_built_in_symbol(c, declarator.name, SYMBOL_VARIABLE);

    tsr_glsl_require(c, row->feature, row->name);
    symbol->variable = tsr_glsl_new_variable(c, storages[row->role], &declarator);
    symbol->variable->built_in = row;
    if (row->role == ROLE_CONSTANT)
        symbol->variable->initial = value_of_constant(c, row);
    return symbol;
}

/* "gl_in" or "gl_out"; NULL if the stage's inputs or outputs are no array of vertices. */
static const char *vertex_array_name(const struct checker *c, enum storage storage)
{
    if (!tsr_glsl_is_per_vertex(c->unit->stage, storage, &(struct qualifiers){ 0 }))
        return NULL;
    return storage == STORAGE_INPUT ? "gl_in" : "gl_out";
}

static bool names_vertex_array(const struct checker *c, const struct name *name,
                               enum storage storage)
{
    const char *text = vertex_array_name(c, storage);

    return name && text && !strcmp(name->text, text);
}

static struct block *declare_vertex_array(struct checker *c, enum storage storage,
                                          const struct declarator *instance)
{
    struct block *block = tsr_glsl_new_block(c, "gl_PerVertex", storage, instance);

    tsr_glsl_add_built_in_symbol(c, instance->name, SYMBOL_INSTANCE)->block = block;
    return block;
}

static struct symbol *declare_whole_vertex_array(struct checker *c, enum storage storage,
                                                 struct name *name)
{
    struct declarator instance = { .name = name,
                                   .type = tsr_glsl_array_type(c->session, BASIC(VOID), 0) };
    struct block *block = declare_vertex_array(c, storage, &instance);

    for (size_t i = 0; i < tsr_glsl_built_in_variable_count; i++) {
        const struct built_in_variable *row = &tsr_glsl_built_in_variables[i];

        if (row->role == ROLE_PER_VERTEX && row->stages >> c->unit->stage & 1 &&
            tsr_glsl_has(c, row->feature)) {
            struct declarator member = declarator_of(c, row);

            tsr_glsl_add_member(c, block, &member)->built_in = row;
        }
    }
    return name->meaning;
}

/* Whether it is one of the stage's gl_PerVertex outputs, or of its gl_PerFragment inputs. */
static bool is_block_member(const struct checker *c, const struct built_in_variable *row)
{
    if (c->unit->stage == TSR_STAGE_FRAGMENT)
        return (row->stages & TSR_FRAGMENT_BIT) && row->role == ROLE_INPUT &&
               row->feature == FEATURE_FIXED_FUNCTION;
    return row->role == ROLE_PER_VERTEX;
}

struct symbol *tsr_glsl_declare_built_in(struct checker *c, struct name *name)
{
    const struct built_in_variable *row =
        tsr_glsl_find_built_in_variable(name->text, c->unit->stage, c->language);
    bool is_in_block = c->per_vertex || vertex_array_name(c, STORAGE_OUTPUT);
    const struct built_in_struct *structure;

    if (row)
        return is_block_member(c, row) && is_in_block ? NULL : declare_variable(c, row);
    if (names_vertex_array(c, name, STORAGE_INPUT))
        return declare_whole_vertex_array(c, STORAGE_INPUT, name);
    if (names_vertex_array(c, name, STORAGE_OUTPUT))
        return declare_whole_vertex_array(c, STORAGE_OUTPUT, name);
    structure = tsr_glsl_find_built_in_struct(name->text, c->language);
    return structure ? declare_struct(c, structure) : NULL;
}

void tsr_glsl_check_built_in_length(struct checker *c, const struct variable *variable,
                                    uint32_t length)
{
    if (variable->built_in && length > variable->built_in->length)
        tsr_session_fail(c->session, "%s can have at most %u elements", variable->name,
                         variable->built_in->length);
}

/* Redeclarations */

static void redeclare_frag_coord(struct checker *c, const struct variable *variable,
                                 qualifier_set flags)
{
    tsr_glsl_require(c, FEATURE_COORD_CONVENTIONS, "redeclaring gl_FragCoord");
    if (variable->is_used && !variable->is_redeclared)
        tsr_session_fail(c->session, "gl_FragCoord is redeclared after its use");
    if (variable->is_redeclared && ((variable->qualifiers.flags ^ flags) & QUALIFIERS_COORDINATES))
        tsr_session_fail(c->session, "gl_FragCoord is redeclared with another layout");
}

static void redeclare_frag_depth(struct checker *c, const struct variable *variable,
                                 const struct qualifiers *qualifiers)
{
    tsr_glsl_require(c, FEATURE_CONSERVATIVE_DEPTH, "redeclaring gl_FragDepth");
    if (variable->is_used && !variable->is_redeclared)
        tsr_session_fail(c->session, "gl_FragDepth is redeclared after its use");
    if (variable->is_redeclared && variable->qualifiers.depth != qualifiers->depth)
        tsr_session_fail(c->session, "gl_FragDepth is redeclared with another layout");
}

static bool is_varying_color(const struct checker *c, const struct built_in_variable *row)
{
    bool is_varying = row->role == ROLE_PER_VERTEX ||
                      (row->role == ROLE_INPUT && c->unit->stage == TSR_STAGE_FRAGMENT);

    return is_varying && row->where >= TSR_VARYING_COLOR &&
           row->where <= TSR_VARYING_BACK_SECONDARY_COLOR;
}

/* Desktop GLSL declares these two arrays without a size, though only one size is right. */
static bool restates_sample_mask(const struct checker *c, const struct built_in_variable *row,
                                 const struct type *type)
{
    bool is_mask =
        row->feature == FEATURE_SAMPLE_VARIABLES || row->feature == FEATURE_SAMPLE_MASK_IN;

    return is_mask && row->length && !c->language->is_es && type->base == BASE_ARRAY &&
           type->element == BASIC(INT) && type->length <= row->length;
}

static void redeclare_capture(struct checker *c, struct variable *variable,
                              const struct declarator *declarator)
{
    tsr_glsl_check_capture(c, declarator, NULL);
    tsr_glsl_merge_qualifiers(&variable->qualifiers, &declarator->qualifiers, QUALIFIERS_XFB);
    tsr_glsl_complete_qualifiers(c, &variable->qualifiers, &c->defaults[STORAGE_OUTPUT]);
}

struct variable *tsr_glsl_redeclare_built_in(struct checker *c, struct variable *variable,
                                             const struct declarator *declarator)
{
    const struct built_in_variable *row = variable->built_in;
    const struct qualifiers *qualifiers = &declarator->qualifiers;
    qualifier_set allowed = QUALIFIERS_VARYING;

    if (!tsr_glsl_at_global_scope(c) || tsr_glsl_storage_of(c, qualifiers) != variable->storage)
        tsr_session_fail(c->session, "%s cannot be redeclared with other storage", variable->name);
    if (is_block_member(c, row) && c->per_vertex)
        tsr_session_fail(c->session, "%s is already redeclared in %s", variable->name,
                         c->per_vertex->name);
    if (restates_sample_mask(c, row, declarator->type)) {
        tsr_glsl_allow_qualifiers(c, qualifiers, QUALIFIERS_STORAGE, variable->name);
        return variable;
    }
    if (row->role == ROLE_SYSTEM && row->where == TSR_SYSTEM_FRAG_X) {
        redeclare_frag_coord(c, variable, qualifiers->flags);
        allowed = QUALIFIERS_COORDINATES;
    } else if (c->unit->stage == TSR_STAGE_FRAGMENT && row->role == ROLE_OUTPUT &&
               row->where == TSR_RESULT_DEPTH) {
        redeclare_frag_depth(c, variable, qualifiers);
        allowed = QUALIFIER_DEPTH;
    } else if (row->role == ROLE_PER_VERTEX && tsr_glsl_has(c, FEATURE_POSITION_REDECLARATION)) {
        if (variable->is_used)
            tsr_session_fail(c->session, "%s is redeclared after its use", variable->name);
    } else if (!tsr_glsl_is_unsized(variable->type) &&
               !(is_varying_color(c, row) && tsr_glsl_has(c, FEATURE_130))) {
        tsr_session_fail(c->session, "%s cannot be redeclared", variable->name);
    }
    if ((qualifiers->flags & QUALIFIERS_XFB) && variable->storage == STORAGE_OUTPUT &&
        c->unit->stage != TSR_STAGE_FRAGMENT) {
        allowed |= QUALIFIERS_XFB;
        redeclare_capture(c, variable, declarator);
    }
    tsr_glsl_allow_qualifiers(c, qualifiers, allowed | QUALIFIERS_STORAGE, variable->name);
    if (tsr_glsl_is_unsized(variable->type))
        tsr_glsl_resize_variable(c, variable, declarator->type);
    else if (declarator->type != variable->type)
        tsr_session_fail(c->session, "%s cannot be redeclared with another type", variable->name);
    tsr_glsl_merge_qualifiers(&variable->qualifiers, qualifiers, allowed);
    variable->is_redeclared = true;
    return variable;
}

static const struct built_in_variable *per_vertex_row(struct checker *c,
                                                      const struct declarator *member)
{
    const struct built_in_variable *row =
        tsr_glsl_find_built_in_variable(member->name->text, c->unit->stage, c->language);

    c->session->at = member->at;
    if (!row || !is_block_member(c, row))
        tsr_session_fail(c->session, "'%s' is not a member of this built-in block",
                         member->name->text);
    tsr_glsl_allow_qualifiers(c, &member->qualifiers, ~QUALIFIER_PATCH, row->name);
    if (member->type->nesting != (row->length ? 1 : 0) ||
        tsr_glsl_without_arrays(member->type) != &tsr_glsl_basic_types[row->type] ||
        member->type->length > row->length)
        tsr_session_fail(c->session, "%s cannot have the type %s", row->name,
                         tsr_glsl_type_name(c->session, member->type));
    return row;
}

static struct block *begin_vertex_array(struct checker *c, enum storage storage,
                                        const struct declarator *instance)
{
    const char *name = vertex_array_name(c, storage);

    if (!names_vertex_array(c, instance->name, storage) || instance->type->nesting != 1 ||
        (instance->qualifiers.flags & QUALIFIER_PATCH))
        tsr_session_fail(c->session, "this block gl_PerVertex must be %s[]", name);
    if (instance->name->meaning)
        tsr_session_fail(c->session, "%s is redeclared after its use", name);
    return declare_vertex_array(c, storage, instance);
}

/* The stage's gl_PerVertex outputs, or its gl_PerFragment inputs. */
static struct block *begin_unnamed(struct checker *c, const struct declarator *instance)
{
    bool is_fragment = c->unit->stage == TSR_STAGE_FRAGMENT;
    const char *name = is_fragment ? "gl_PerFragment" : "gl_PerVertex";

    if (instance->name)
        tsr_session_fail(c->session, "this %s block cannot have an instance name", name);
    for (size_t i = 0; i < tsr_glsl_built_in_variable_count; i++) {
        const struct built_in_variable *row = &tsr_glsl_built_in_variables[i];

        if (is_block_member(c, row) && intern(c, row->name)->meaning)
            tsr_session_fail(c->session, "%s is redeclared after %s is used or declared", name,
                             row->name);
    }
    c->per_vertex =
        tsr_glsl_new_block(c, name, is_fragment ? STORAGE_INPUT : STORAGE_OUTPUT, instance);
    return c->per_vertex;
}

void tsr_glsl_redeclare_per_vertex(struct checker *c, const struct declarator *instance,
                                   const struct declarator_list *members)
{
    enum storage storage = tsr_glsl_storage_of(c, &instance->qualifiers);
    bool is_array = vertex_array_name(c, storage) != NULL;
    struct block *block =
        is_array ? begin_vertex_array(c, storage, instance) : begin_unnamed(c, instance);

    for (size_t i = 0; i < members->count; i++) {
        const struct built_in_variable *row = per_vertex_row(c, &members->items[i]);
        struct variable *variable = tsr_glsl_add_member(c, block, &members->items[i]);

        variable->built_in = row;
        variable->is_redeclared = true;
        if (!is_array)
            tsr_glsl_add_built_in_symbol(c, members->items[i].name, SYMBOL_VARIABLE)->variable =
                variable;
    }
}
