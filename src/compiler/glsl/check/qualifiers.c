/* Which qualifiers go with which declarations, and the declarations made of qualifiers alone. */
#include "compiler/glsl/check/checker.h"

#include "compiler/glsl/builtins/variables.h"

/* Of the lowest flag. The names are in the order of enum qualifier. */
static const char *qualifier_name(unsigned flags)
{
    static const char *const names[] = {
        "const",
        "attribute",
        "varying",
        "uniform",
        "in",
        "out",
        "centroid",
        "invariant",
        "smooth",
        "flat",
        "noperspective",
        "location",
        "index",
        "binding",
        "origin_upper_left",
        "pixel_center_integer",
        "shared",
        "packed",
        "std140",
        "row_major",
        "column_major",
        "a primitive type",
        "max_vertices",
    };

    _Static_assert(1 << (TSR_COUNT(names) - 1) == QUALIFIER_MAX_VERTICES, "a name for each flag");
    return names[__builtin_ctz(flags)];
}

void tsr_glsl_allow_qualifiers(struct checker *c, const struct qualifiers *qualifiers,
                               unsigned allowed, const char *what)
{
    if (qualifiers->flags & ~allowed)
        tsr_glsl_fail(c->session, "%s cannot be qualified with '%s'", what,
                      qualifier_name(qualifiers->flags & ~allowed));
}

enum storage tsr_glsl_storage_of(struct checker *c, const struct qualifiers *qualifiers)
{
    unsigned flags = qualifiers->flags & QUALIFIERS_STORAGE;
    enum tsr_stage stage = c->unit->stage;

    if (flags & (flags - 1))
        tsr_glsl_fail(c->session, "'%s' and '%s' cannot qualify one variable",
                      qualifier_name(flags), qualifier_name(flags & (flags - 1)));
    if (flags == QUALIFIER_CONST)
        return STORAGE_CONSTANT;
    if (!tsr_glsl_at_global_scope(c) && flags)
        tsr_glsl_fail(c->session, "'%s' variables must be global", qualifier_name(flags));
    if (!flags)
        return tsr_glsl_at_global_scope(c) ? STORAGE_GLOBAL : STORAGE_LOCAL;
    if (flags == QUALIFIER_UNIFORM)
        return STORAGE_UNIFORM;
    if (flags == QUALIFIER_ATTRIBUTE && stage != TSR_STAGE_VERTEX)
        tsr_glsl_fail(c->session, "only the vertex stage can have attributes");
    if (flags == QUALIFIER_VARYING)
        return stage == TSR_STAGE_FRAGMENT ? STORAGE_INPUT : STORAGE_OUTPUT;
    return flags == QUALIFIER_OUT ? STORAGE_OUTPUT : STORAGE_INPUT;
}

/* Inputs and outputs */

static void refuse_type(struct checker *c, const char *what, const struct type *type,
                        unsigned refused)
{
    if (type->holds & refused)
        tsr_glsl_fail(c->session, "%s cannot have the type %s", what,
                      tsr_glsl_type_name(c->session, type));
}

static void check_location(struct checker *c, const struct declarator *declarator)
{
    const struct qualifiers *qualifiers = &declarator->qualifiers;

    if (qualifiers->flags & QUALIFIER_LOCATION)
        tsr_glsl_require(c, FEATURE_ATTRIBUTE_LOCATION, "a location");
    if (!(qualifiers->flags & QUALIFIER_INDEX))
        return;
    if (!(qualifiers->flags & QUALIFIER_LOCATION) || qualifiers->index > 1)
        tsr_glsl_fail(c->session, "an index must be 0 or 1, and needs a location");
}

static void check_attribute(struct checker *c, const struct declarator *declarator)
{
    unsigned refused = HOLDS(BASE_BOOL) | HOLDS(BASE_STRUCT);

    if (declarator->type->holds & HOLDS(BASE_INT))
        tsr_glsl_require(c, FEATURE_INTEGER_ATTRIBUTES, "a vertex input that holds integers");
    if (!tsr_glsl_has(c, FEATURE_DESKTOP_150))
        refused |= HOLDS(BASE_ARRAY);
    tsr_glsl_allow_qualifiers(
        c, &declarator->qualifiers,
        QUALIFIERS_STORAGE | (declarator->qualifiers.flags & QUALIFIER_IN ? QUALIFIER_LOCATION : 0),
        "this vertex input");
    refuse_type(c, "a vertex input", declarator->type, refused);
    check_location(c, declarator);
}

static void check_fragment_output(struct checker *c, const struct declarator *declarator)
{
    unsigned allowed = QUALIFIER_OUT | QUALIFIER_LOCATION | QUALIFIER_INDEX | QUALIFIER_INVARIANT;
    bool is_matrix = tsr_glsl_is_matrix(tsr_glsl_without_arrays(declarator->type));

    tsr_glsl_allow_qualifiers(c, &declarator->qualifiers, allowed, "a fragment output");
    refuse_type(c, "a fragment output", declarator->type,
                is_matrix ? ~0u : HOLDS(BASE_BOOL) | HOLDS(BASE_STRUCT));
    check_location(c, declarator);
}

static void check_invariance(struct checker *c, enum storage storage)
{
    bool is_fragment = c->unit->stage == TSR_STAGE_FRAGMENT;

    if (storage == STORAGE_OUTPUT && (!is_fragment || tsr_glsl_has(c, FEATURE_PRECISION)))
        return;
    if (storage != STORAGE_INPUT || c->unit->stage == TSR_STAGE_VERTEX ||
        tsr_glsl_has(c, FEATURE_ES_300))
        tsr_glsl_fail(c->session, "only what a stage hands to the next can be invariant");
}

static void check_varying(struct checker *c, const struct declarator *declarator)
{
    unsigned flags = declarator->qualifiers.flags, integers = HOLDS(BASE_INT) | HOLDS(BASE_UINT),
             refused = HOLDS(BASE_BOOL);
    const struct type *type = declarator->type;

    if (!tsr_glsl_has(c, FEATURE_130))
        refused |= integers;
    if (!tsr_glsl_has(c, FEATURE_150) || (c->language->is_es && type->nesting > 1))
        refused |= HOLDS(BASE_STRUCT);
    tsr_glsl_allow_qualifiers(c, &declarator->qualifiers, QUALIFIERS_STORAGE | QUALIFIERS_VARYING,
                              "a varying");
    refuse_type(c, "a varying", type, refused);
    if ((flags & QUALIFIER_VARYING) && (flags & QUALIFIERS_INTERPOLATION))
        tsr_glsl_fail(c->session, "'%s' goes with 'in' and 'out', not with 'varying'",
                      qualifier_name(flags & QUALIFIERS_INTERPOLATION));
    if (!(type->holds & integers) || (flags & QUALIFIER_FLAT))
        return;
    if (c->unit->stage == TSR_STAGE_FRAGMENT)
        tsr_glsl_fail(c->session, "'%s' holds integers, so it must be flat",
                      declarator->name->text);
    if (c->language->is_es)
        tsr_glsl_warn(c->session, "'%s' holds integers, so it must be flat",
                      declarator->name->text);
}

void tsr_glsl_check_interface(struct checker *c, enum storage storage,
                              const struct declarator *declarator)
{
    if (declarator->qualifiers.flags & QUALIFIERS_DIRECTION)
        tsr_glsl_require(c, FEATURE_IN_AND_OUT, "a global 'in' or 'out'");
    if (declarator->qualifiers.flags & QUALIFIER_INVARIANT)
        check_invariance(c, storage);
    if (c->unit->stage == TSR_STAGE_VERTEX && storage == STORAGE_INPUT)
        check_attribute(c, declarator);
    else if (c->unit->stage == TSR_STAGE_FRAGMENT && storage == STORAGE_OUTPUT)
        check_fragment_output(c, declarator);
    else
        check_varying(c, declarator);
}

void tsr_glsl_check_binding(struct checker *c, const struct qualifiers *qualifiers, uint32_t count,
                            uint32_t limit)
{
    if ((qualifiers->flags & QUALIFIER_BINDING) &&
        (uint64_t)qualifiers->binding + TSR_MAX(count, 1) > limit)
        tsr_glsl_fail(c->session, "bindings must be below %u", limit);
}

void tsr_glsl_declare_invariant(struct checker *c, struct name *name)
{
    const struct symbol *symbol = tsr_glsl_look_up(c, name, false);
    struct variable *variable;

    if (!symbol || symbol->kind != SYMBOL_VARIABLE)
        tsr_glsl_fail(c->session, "'%s' is not a declared variable", name->text);
    variable = symbol->variable;
    if (!tsr_glsl_at_global_scope(c))
        tsr_glsl_fail(c->session, "'invariant' can stand only at global scope");
    if (variable->built_in && variable->storage == STORAGE_INPUT &&
        c->unit->stage == TSR_STAGE_FRAGMENT && tsr_glsl_has(c, FEATURE_ES_300))
        tsr_glsl_warn(c->session, "an input such as %s cannot be invariant", name->text);
    else
        check_invariance(c, variable->storage);
    if (variable->is_used)
        tsr_glsl_fail(c->session, "'%s' is made invariant after its use", name->text);
    if (variable->built_in && variable->built_in->role == ROLE_SYSTEM &&
        variable->built_in->where == TSR_SYSTEM_FRONT_FACING && c->language->is_es)
        tsr_glsl_fail(c->session, "gl_FrontFacing cannot be invariant");
    variable->qualifiers.flags |= QUALIFIER_INVARIANT;
}

void tsr_glsl_declare_defaults(struct checker *c, const struct qualifiers *qualifiers)
{
    enum storage storage = tsr_glsl_storage_of(c, qualifiers);

    if (storage == STORAGE_UNIFORM) {
        tsr_glsl_allow_qualifiers(c, qualifiers,
                                  QUALIFIER_UNIFORM | QUALIFIERS_PACKING | QUALIFIERS_MATRIX,
                                  "'uniform' alone");
        c->block_defaults =
            tsr_glsl_inherit_layout(qualifiers->flags, c->block_defaults) & ~QUALIFIER_UNIFORM;
    } else if (c->unit->stage == TSR_STAGE_GEOMETRY && storage == STORAGE_INPUT) {
        tsr_glsl_declare_geometry_input(c, qualifiers);
    } else if (c->unit->stage == TSR_STAGE_GEOMETRY && storage == STORAGE_OUTPUT) {
        tsr_glsl_declare_geometry_output(c, qualifiers);
    } else {
        tsr_glsl_fail(c->session, "these qualifiers need something to qualify");
    }
}
