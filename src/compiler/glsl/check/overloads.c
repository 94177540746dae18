#include "compiler/glsl/check/overloads.h"

struct search {
    struct checker *checker;
    const struct type **types;
    size_t count;
    struct candidate exact;
    LIST_OF(struct candidate) inexact; /* those that fit by conversions */
    bool is_exact, is_named;
    bool is_for_tolerated; /* it looks at the built-in functions of other versions alone */
};

qualifier_set tsr_glsl_parameter_direction(const struct candidate *candidate, size_t index)
{
    if (candidate->function)
        return candidate->function->parameters[index]->qualifiers.flags & QUALIFIERS_DIRECTION;
    return (candidate->signature.unread >> index & 1 ? 0 : QUALIFIER_IN) |
           (candidate->signature.written >> index & 1 ? QUALIFIER_OUT : 0);
}

/* Ranking */

enum conversion { EXACT, FLOAT_TO_DOUBLE, INTEGER_TO_FLOAT, INTEGER_TO_DOUBLE, INT_TO_UINT };

static enum conversion conversion_of(const struct search *search, const struct candidate *candidate,
                                     size_t index)
{
    enum base_type given = search->types[index]->base,
                   wanted = tsr_glsl_parameter_type(candidate, index)->base;
    bool is_in = tsr_glsl_parameter_direction(candidate, index) & QUALIFIER_IN;
    enum base_type from = is_in ? given : wanted, to = is_in ? wanted : given;

    if (from == to)
        return EXACT;
    if (to == BASE_DOUBLE)
        return from == BASE_FLOAT ? FLOAT_TO_DOUBLE : INTEGER_TO_DOUBLE;
    return to == BASE_FLOAT ? INTEGER_TO_FLOAT : INT_TO_UINT;
}

/* The specification leaves int to uint unordered with the other conversions of integers. */
static bool is_better_conversion(enum conversion a, enum conversion b)
{
    return a < b && (b != INT_TO_UINT || a <= FLOAT_TO_DOUBLE);
}

static bool is_better(const struct search *search, const struct candidate *a,
                      const struct candidate *b)
{
    bool is_ahead = false;

    tsr_session_spend(search->checker->session, search->count);
    for (size_t i = 0; i < search->count; i++) {
        enum conversion x = conversion_of(search, a, i), y = conversion_of(search, b, i);

        if (is_better_conversion(y, x))
            return false;
        is_ahead |= is_better_conversion(x, y);
    }
    return is_ahead;
}

/* The candidate that is better than every other, or NULL. */
static const struct candidate *best_of(const struct search *search)
{
    const struct candidate *all = search->inexact.items, *best = all;

    if (search->is_exact)
        return &search->exact;
    if (search->inexact.count > 1 && !tsr_glsl_has(search->checker, FEATURE_OVERLOAD_RANKING))
        return NULL;
    for (size_t i = 1; i < search->inexact.count; i++) {
        if (is_better(search, &all[i], best))
            best = &all[i];
    }
    for (size_t i = 0; i < search->inexact.count; i++) {
        if (&all[i] != best && !is_better(search, best, &all[i]))
            return NULL;
    }
    return best;
}

/* Gathering */

static void consider(struct search *search, const struct candidate *candidate)
{
    size_t count =
        candidate->function ? candidate->function->parameter_count : candidate->signature.count;
    bool is_exact = true;

    search->is_named = true;
    if (search->is_exact || count != search->count)
        return;
    for (size_t i = 0; i < count; i++) {
        const struct type *wanted = tsr_glsl_parameter_type(candidate, i),
                          *given = search->types[i];
        qualifier_set direction;

        if (tsr_glsl_same_type(given, wanted))
            continue;
        direction = tsr_glsl_parameter_direction(candidate, i);
        if (((direction & QUALIFIER_IN) && !tsr_glsl_can_convert(search->checker, given, wanted)) ||
            ((direction & QUALIFIER_OUT) && !tsr_glsl_can_convert(search->checker, wanted, given)))
            return;
        is_exact = false;
    }
    search->is_exact = is_exact;
    if (is_exact)
        search->exact = *candidate;
    /* Where only conversions make both fit, the shader's own function beats a built-in one. */
    else if (candidate->function || !search->inexact.count || !search->inexact.items[0].function)
        LIST_APPEND(search->checker->session, search->inexact, *candidate);
}

/* Only a call that needs conversions has to look at every overload. */
static void consider_own(struct search *search, const struct symbol *symbol)
{
    struct checker *c = search->checker;
    const void *record = symbol;
    const struct function *function;

    for (size_t i = 0; i < search->count; i++)
        record = tsr_glsl_after_parameter(c, record, search->types[i]);
    function = tsr_glsl_after_parameter(c, record, NULL)->meaning;
    for (function = function ? function : symbol->overloads; function && !search->is_exact;
         function = function->next_overload) {
        tsr_session_spend(c->session, search->count + 1);
        consider(search, &(struct candidate){ .function = function });
    }
}

static bool is_sought(const struct search *search, enum feature feature)
{
    const struct language *language = search->checker->language;

    return search->is_for_tolerated ? tsr_glsl_tolerates_feature(language, feature)
                                    : tsr_glsl_has_feature(language, feature);
}

static void consider_row(struct search *search, const struct built_in_function *row)
{
    const struct checker *c = search->checker;

    if ((row->stages && !(row->stages >> c->unit->stage & 1)) || !is_sought(search, row->feature))
        return;
    for (const struct type *instance = tsr_glsl_next_instance(row, NULL);
         instance && !search->is_exact; instance = tsr_glsl_next_instance(row, instance)) {
        if (tsr_glsl_has(c, instance->feature))
            consider(search, &(struct candidate){ .built_in = row,
                                                  .instance = instance,
                                                  .signature =
                                                      tsr_glsl_built_in_signature(row, instance) });
    }
}

static void consider_built_ins(struct search *search, const char *name)
{
    size_t count;
    const struct built_in_function *rows = tsr_glsl_find_built_in_functions(name, &count);

    for (size_t i = 0; i < count && !search->is_exact; i++)
        consider_row(search, &rows[i]);
}

static void consider_textures(struct search *search, const char *name)
{
    const struct checker *c = search->checker;
    const struct texture_function *row =
        search->is_exact ? NULL : tsr_glsl_find_texture_function(name);
    const struct type *sampler = search->count ? search->types[0] : BASIC(VOID);
    struct signature signatures[MAX_TEXTURE_SIGNATURES];
    size_t count;

    if (!row || !is_sought(search, tsr_glsl_texture_feature(row, sampler)))
        return;
    search->is_named = true;
    count = tsr_glsl_texture_signatures(row, sampler, c->unit->stage, c->language, signatures);
    for (size_t i = 0; i < count; i++)
        consider(search, &(struct candidate){ .texture = row, .signature = signatures[i] });
}

static struct search *new_search(struct checker *c, size_t count)
{
    struct search *search = tsr_session_scratch(c->session, 1, sizeof *search);

    search->checker = c;
    search->count = count;
    search->types = tsr_session_scratch(c->session, count, sizeof *search->types);
    return search;
}

bool tsr_glsl_is_built_in_function(struct checker *c, const struct name *name,
                                   const struct declarator_list *parameters)
{
    struct search *search = new_search(c, parameters ? parameters->count : 0);

    for (size_t i = 0; parameters && i < parameters->count; i++)
        search->types[i] = parameters->items[i].type;
    consider_built_ins(search, name->text);
    consider_textures(search, name->text);
    return parameters ? search->is_exact : search->is_named;
}

static _Noreturn void fail_search(const struct search *search, const char *name)
{
    enum { MOST_SHOWN = 16 };
    struct session *session = search->checker->session;
    const char *types = "";

    if (!search->is_named)
        tsr_session_fail(session, "there is no function '%s' in this stage and version", name);
    for (size_t i = 0; i < TSR_MIN(search->count, MOST_SHOWN); i++)
        types = tsr_session_format(session, "%s%s%s", types, i ? ", " : "",
                                   tsr_glsl_type_name(session, search->types[i]));
    tsr_session_fail(session, "%s of '%s' takes (%s)",
                     search->inexact.count ? "more than one form" : "no form", name, types);
}

/* A function that is merely tolerated must not change what a legal shader means. */
static struct search *consider_tolerated(struct search *legal, const char *name)
{
    struct checker *c = legal->checker;
    struct search *search = new_search(c, 0);

    search->is_for_tolerated = true;
    search->types = legal->types;
    search->count = legal->count;
    consider_built_ins(search, name);
    consider_textures(search, name);
    if (!best_of(legal))
        return best_of(search) ? search : legal;
    c->has_passed_over_tolerated_call |= search->is_exact;
    return search->is_exact && c->prefers_tolerated_calls ? search : legal;
}

const struct candidate *tsr_glsl_resolve_call(struct checker *c, struct name *name,
                                              const struct expression_list *arguments)
{
    const struct symbol *symbol = tsr_glsl_look_up(c, name, true);
    struct search *search = new_search(c, arguments->count);
    const struct candidate *best;

    if (symbol && symbol->kind != SYMBOL_FUNCTION)
        tsr_session_fail(c->session, "'%s' is not a function", name->text);
    for (size_t i = 0; i < arguments->count; i++)
        search->types[i] = arguments->items[i]->type;
    if (symbol)
        consider_own(search, symbol);
    /* In the oldest versions a declaration hides all the built-in functions of its name. */
    if (!search->is_exact && (!symbol || tsr_glsl_is_at_least(c->language, 130, 100))) {
        consider_built_ins(search, name->text);
        consider_textures(search, name->text);
        if (!search->is_exact)
            search = consider_tolerated(search, name->text);
    }
    best = best_of(search);
    if (!best)
        fail_search(search, name->text);
    return best;
}

const struct candidate *tsr_glsl_resolve_subroutine_call(struct checker *c,
                                                         const struct function *type,
                                                         const struct expression_list *arguments)
{
    struct search *search = new_search(c, arguments->count);

    for (size_t i = 0; i < arguments->count; i++)
        search->types[i] = arguments->items[i]->type;
    consider(search, &(struct candidate){ .function = type });
    if (!best_of(search))
        fail_search(search, type->name);
    return best_of(search);
}
