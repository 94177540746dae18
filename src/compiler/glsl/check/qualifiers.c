/* What storage qualifiers mean, and the rules for the types of inputs and outputs. */
#include "compiler/glsl/check/checker.h"

#include "compiler/glsl/builtins/variables.h"

enum storage tsr_glsl_storage_of(struct checker *c, const struct qualifiers *qualifiers)
{
    qualifier_set flags = qualifiers->flags & QUALIFIERS_STORAGE;
    enum tsr_stage stage = c->unit->stage;

    if (flags & (flags - 1))
        tsr_session_fail(c->session, "'%s' and '%s' cannot qualify one variable",
                         tsr_glsl_qualifier_name(flags),
                         tsr_glsl_qualifier_name(flags & (flags - 1)));
    if (flags == QUALIFIER_CONST)
        return STORAGE_CONSTANT;
    if (!tsr_glsl_at_global_scope(c) && flags)
        tsr_session_fail(c->session, "'%s' variables must be global",
                         tsr_glsl_qualifier_name(flags));
    if (!flags)
        return tsr_glsl_at_global_scope(c) ? STORAGE_GLOBAL : STORAGE_LOCAL;
    if (flags == QUALIFIER_UNIFORM)
        return STORAGE_UNIFORM;
    if (flags == QUALIFIER_BUFFER)
        return STORAGE_BUFFER;
    if (flags == QUALIFIER_WORK_GROUP && stage != TSR_STAGE_COMPUTE)
        tsr_session_fail(c->session, "only the compute stage can have shared variables");
    if (flags == QUALIFIER_WORK_GROUP)
        return STORAGE_SHARED;
    if (flags == QUALIFIER_ATTRIBUTE && stage != TSR_STAGE_VERTEX)
        tsr_session_fail(c->session, "only the vertex stage can have attributes");
    if (flags == QUALIFIER_VARYING)
        return stage == TSR_STAGE_FRAGMENT ? STORAGE_INPUT : STORAGE_OUTPUT;
    return flags == QUALIFIER_OUT ? STORAGE_OUTPUT : STORAGE_INPUT;
}

/* Inputs and outputs */

static void refuse_type(struct checker *c, const char *what, const struct type *type,
                        unsigned refused)
{
    if (type->holds & refused)
        tsr_session_fail(c->session, "%s cannot have the type %s", what,
                         tsr_glsl_type_name(c->session, type));
}

static void check_attribute(struct checker *c, const struct declarator *declarator)
{
    const struct type *type = declarator->type;
    unsigned refused = HOLDS(BASE_BOOL) | HOLDS(BASE_STRUCT);

    if (type->holds & HOLDS(BASE_INT))
        tsr_glsl_require(c, FEATURE_INTEGER_ATTRIBUTES, "a vertex input that holds integers");
    if (type->holds & HOLDS(BASE_DOUBLE))
        tsr_glsl_require(c, FEATURE_DOUBLE_ATTRIBUTES, "a vertex input that holds doubles");
    if (!tsr_glsl_has(c, FEATURE_DESKTOP_150))
        refused |= HOLDS(BASE_ARRAY);
    refuse_type(c, "a vertex input", type, refused);
}

static void check_fragment_output(struct checker *c, const struct declarator *declarator)
{
    const struct qualifiers *qualifiers = &declarator->qualifiers;
    const struct type *type = declarator->type;
    unsigned refused = HOLDS(BASE_BOOL) | HOLDS(BASE_DOUBLE) | HOLDS(BASE_STRUCT);

    if (tsr_glsl_is_matrix(tsr_glsl_without_arrays(type)) ||
        (c->language->is_es && tsr_glsl_is_array_of_arrays(type)))
        refused = ~0u;
    refuse_type(c, "a fragment output", type, refused);
    if ((qualifiers->flags & QUALIFIER_INDEX) &&
        (!(qualifiers->flags & QUALIFIER_LOCATION) || qualifiers->index > 1))
        tsr_session_fail(c->session, "an index must be 0 or 1, and needs a location");
}

static void check_invariance(struct checker *c, enum storage storage)
{
    bool is_fragment = c->unit->stage == TSR_STAGE_FRAGMENT;

    if (storage == STORAGE_OUTPUT && (!is_fragment || tsr_glsl_has(c, FEATURE_PRECISION)))
        return;
    if (storage != STORAGE_INPUT || c->unit->stage == TSR_STAGE_VERTEX ||
        tsr_glsl_has(c, FEATURE_ES_300))
        tsr_session_fail(c->session, "only what a stage hands to the next can be invariant");
}

static void check_flatness(struct checker *c, const struct declarator *declarator)
{
    unsigned discrete = HOLDS(BASE_INT) | HOLDS(BASE_UINT) | HOLDS(BASE_DOUBLE);
    const char *fault;

    if (!(declarator->type->holds & discrete) || (declarator->qualifiers.flags & QUALIFIER_FLAT))
        return;
    fault = tsr_session_format(c->session, "'%s' holds integers or doubles, so it must be flat",
                               declarator->name->text);
    if (c->unit->stage == TSR_STAGE_FRAGMENT)
        tsr_session_fail(c->session, "%s", fault);
    if (c->language->is_es && c->language->version == 300)
        tsr_session_warn(c->session, "%s", fault);
}

static void check_varying(struct checker *c, enum site site, enum storage storage,
                          const struct declarator *declarator)
{
    qualifier_set flags = declarator->qualifiers.flags;
    const struct type *type = declarator->type;
    bool is_per_vertex = tsr_glsl_is_per_vertex(c->unit->stage, storage, &declarator->qualifiers);
    unsigned refused = HOLDS(BASE_BOOL);

    if (!tsr_glsl_has(c, FEATURE_130))
        refused |= HOLDS(BASE_INT) | HOLDS(BASE_UINT);
    if (!tsr_glsl_has(c, FEATURE_150))
        refused |= HOLDS(BASE_STRUCT);
    /* ES takes one level of arrays or structures for each vertex. */
    if (c->language->is_es && type->nesting > 1u + is_per_vertex && site == SITE_VARIABLE)
        refused = ~0u;
    refuse_type(c, "a varying", type, refused);
    if ((flags & QUALIFIER_VARYING) && (flags & (QUALIFIERS_INTERPOLATION | QUALIFIER_SAMPLE)))
        tsr_session_fail(
            c->session, "'%s' goes with 'in' and 'out', not with 'varying'",
            tsr_glsl_qualifier_name(flags & (QUALIFIERS_INTERPOLATION | QUALIFIER_SAMPLE)));
    check_flatness(c, declarator);
}

void tsr_glsl_check_interface(struct checker *c, enum site site, enum storage storage,
                              const struct declarator *declarator)
{
    qualifier_set flags = declarator->qualifiers.flags;

    if (c->unit->stage == TSR_STAGE_COMPUTE)
        tsr_session_fail(c->session, "the compute stage cannot declare inputs or outputs");
    if (flags & QUALIFIERS_DIRECTION)
        tsr_glsl_require(c, FEATURE_IN_AND_OUT, "a global 'in' or 'out'");
    if ((flags & QUALIFIER_LOCATION) && (flags & (QUALIFIER_ATTRIBUTE | QUALIFIER_VARYING)) &&
        !tsr_glsl_has(c, FEATURE_VARYING_LOCATION))
        tsr_session_fail(c->session, "a location goes with 'in' and 'out'");
    if (flags & QUALIFIER_INVARIANT)
        check_invariance(c, storage);
    if (site == SITE_VARIABLE) {
        tsr_glsl_check_component(c, declarator, false);
        tsr_glsl_check_capture(c, declarator, NULL);
    }
    if (c->unit->stage == TSR_STAGE_VERTEX && storage == STORAGE_INPUT)
        check_attribute(c, declarator);
    else if (c->unit->stage == TSR_STAGE_FRAGMENT && storage == STORAGE_OUTPUT)
        check_fragment_output(c, declarator);
    else
        check_varying(c, site, storage, declarator);
}

void tsr_glsl_check_binding(struct checker *c, const struct qualifiers *qualifiers, uint32_t count,
                            uint32_t limit)
{
    if ((qualifiers->flags & QUALIFIER_BINDING) &&
        (uint64_t)qualifiers->binding + TSR_MAX(count, 1) > limit)
        tsr_session_fail(c->session, "bindings must be below %u", limit);
}

static void check_late_invariance(struct checker *c, const struct variable *variable)
{
    if (!tsr_glsl_at_global_scope(c))
        tsr_session_fail(c->session, "'invariant' can stand only at global scope");
    if (variable->built_in && variable->storage == STORAGE_INPUT &&
        c->unit->stage == TSR_STAGE_FRAGMENT && tsr_glsl_has(c, FEATURE_ES_300))
        tsr_session_warn(c->session, "an input such as %s cannot be invariant", variable->name);
    else
        check_invariance(c, variable->storage);
    if (variable->built_in && variable->built_in->role == ROLE_SYSTEM &&
        variable->built_in->where == TSR_SYSTEM_FRONT_FACING && c->language->is_es)
        tsr_session_fail(c->session, "gl_FrontFacing cannot be invariant");
}

void tsr_glsl_requalify(struct checker *c, struct name *name, qualifier_set flags)
{
    const struct symbol *symbol = tsr_glsl_look_up(c, name, false);

    if (!symbol || symbol->kind != SYMBOL_VARIABLE)
        tsr_session_fail(c->session, "'%s' is not a declared variable", name->text);
    if (flags & QUALIFIER_INVARIANT)
        check_late_invariance(c, symbol->variable);
    if (!tsr_glsl_at_global_scope(c) && symbol->variable->storage != STORAGE_LOCAL)
        tsr_session_fail(c->session, "'%s' can be made precise only at global scope", name->text);
    if (symbol->variable->is_used)
        tsr_session_fail(c->session, "'%s' is made %s after its use", name->text,
                         tsr_glsl_qualifier_name(flags));
    symbol->variable->qualifiers.flags |= flags;
}
