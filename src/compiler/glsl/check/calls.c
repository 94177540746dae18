/* Chooses among the overloads of a function, the shader's own and the built-in ones. */
#include "compiler/glsl/check/checker.h"

#include "compiler/glsl/builtins/textures.h"

/* Exactly one of the three functions is set. */
struct candidate {
    const struct function *function;
    const struct built_in_function *built_in;
    const struct texture_function *texture;
    struct signature signature; /* unless it is the shader's own */
};

struct search {
    struct checker *checker;
    const struct type **types;
    size_t count;
    struct candidate best;
    bool is_exact, is_named;
    bool is_for_tolerated; /* it looks at the built-in functions of other versions alone */
    unsigned inexact_count;
};

static const struct type *parameter_type(const struct candidate *candidate, size_t index)
{
    return candidate->function ? candidate->function->parameters[index]->type
                               : candidate->signature.parameters[index];
}

static unsigned parameter_direction(const struct candidate *candidate, size_t index)
{
    if (candidate->function)
        return candidate->function->parameters[index]->qualifiers.flags;
    if (candidate->built_in && candidate->built_in->nature == NATURE_SPLITS && index == 1)
        return QUALIFIER_OUT;
    return QUALIFIER_IN;
}

static void consider(struct search *search, const struct candidate *candidate)
{
    size_t count =
        candidate->function ? candidate->function->parameter_count : candidate->signature.count;
    bool is_exact = true;

    search->is_named = true;
    if (search->is_exact || count != search->count)
        return;
    for (size_t i = 0; i < count; i++) {
        const struct type *wanted = parameter_type(candidate, i), *given = search->types[i];
        unsigned direction = parameter_direction(candidate, i);

        if (tsr_glsl_same_type(given, wanted))
            continue;
        if (((direction & QUALIFIER_IN) && !tsr_glsl_can_convert(search->checker, given, wanted)) ||
            ((direction & QUALIFIER_OUT) && !tsr_glsl_can_convert(search->checker, wanted, given)))
            return;
        is_exact = false;
    }
    /* Where only conversions make both fit, the shader's own function beats a built-in one. */
    if (!is_exact && search->best.function && !candidate->function)
        return;
    search->best = *candidate;
    search->is_exact = is_exact;
    search->inexact_count += !is_exact;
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
        tsr_glsl_spend(c->session, search->count + 1);
        consider(search, &(struct candidate){ .function = function });
    }
}

static bool is_sought(const struct search *search, enum feature feature)
{
    const struct language *language = search->checker->language;

    return search->is_for_tolerated ? tsr_glsl_tolerates_feature(language, feature)
                                    : tsr_glsl_has_feature(language, feature);
}

static bool is_available(const struct search *search, const struct built_in_function *function)
{
    static const unsigned only_in[] = {
        [NATURE_DERIVATIVE] = 1 << TSR_STAGE_FRAGMENT,
        [NATURE_TRANSFORM] = 1 << TSR_STAGE_VERTEX,
        [NATURE_EMIT_VERTEX] = 1 << TSR_STAGE_GEOMETRY,
        [NATURE_END_PRIMITIVE] = 1 << TSR_STAGE_GEOMETRY,
    };

    return is_sought(search, function->feature) &&
           !(only_in[function->nature] & ~(1u << search->checker->unit->stage));
}

static void consider_built_ins(struct search *search, const char *name)
{
    size_t count;
    const struct built_in_function *rows = tsr_glsl_find_built_in_functions(name, &count);

    for (const struct built_in_function *row = rows; row < rows + count; row++) {
        uint32_t instances = is_available(search, row) ? row->instances : 0;

        for (; instances && !search->is_exact; instances &= instances - 1) {
            const struct type *instance = &tsr_glsl_basic_types[__builtin_ctz(instances)];

            consider(search, &(struct candidate){ .built_in = row,
                                                  .signature =
                                                      tsr_glsl_built_in_signature(row, instance) });
        }
    }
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
    if (sampler->base != BASE_SAMPLER)
        return;
    count = tsr_glsl_texture_signatures(row, sampler, c->unit->stage, c->language, signatures);
    for (size_t i = 0; i < count; i++)
        consider(search, &(struct candidate){ .texture = row, .signature = signatures[i] });
}

static struct search *new_search(struct checker *c, size_t count)
{
    struct search *search = tsr_glsl_scratch(c->session, 1, sizeof *search);

    search->checker = c;
    search->count = count;
    search->types = tsr_glsl_scratch(c->session, count, sizeof *search->types);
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
        tsr_glsl_fail(session, "there is no function '%s' in this stage and version", name);
    for (size_t i = 0; i < TSR_MIN(search->count, MOST_SHOWN); i++)
        types = tsr_glsl_format(session, "%s%s%s", types, i ? ", " : "",
                                tsr_glsl_type_name(session, search->types[i]));
    tsr_glsl_fail(session, "%s of '%s' takes (%s)",
                  search->inexact_count ? "more than one form" : "no form", name, types);
}

static bool is_settled(const struct search *search)
{
    return search->is_exact || search->inexact_count == 1;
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
    if (!is_settled(legal))
        return is_settled(search) ? search : legal;
    c->has_passed_over_tolerated_call |= search->is_exact;
    return search->is_exact && c->prefers_tolerated_calls ? search : legal;
}

static const struct candidate *resolve(struct checker *c, struct name *name,
                                       const struct expression_list *arguments)
{
    const struct symbol *symbol = tsr_glsl_look_up(c, name, true);
    struct search *search = new_search(c, arguments->count);

    if (symbol && symbol->kind != SYMBOL_FUNCTION)
        tsr_glsl_fail(c->session, "'%s' is not a function", name->text);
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
    if (!is_settled(search))
        fail_search(search, name->text);
    return &search->best;
}

static struct expression *fixed_transform(struct checker *c)
{
    struct expression *matrix = tsr_glsl_name_expression(
        c, tsr_glsl_intern(c->session, &c->names, "gl_ModelViewProjectionMatrix"));

    return tsr_glsl_binary(
        c, OPERATOR_MULTIPLY, matrix,
        tsr_glsl_name_expression(c, tsr_glsl_intern(c->session, &c->names, "gl_Vertex")));
}

static struct expression *finish_built_in(struct checker *c, struct expression *call,
                                          const struct built_in_function *function)
{
    tsr_glsl_require(c, function->feature,
                     tsr_glsl_tolerates_feature(c->language, function->feature)
                         ? tsr_glsl_format(c->session, "this form of %s", function->name)
                         : function->name);
    call->kind = EXPRESSION_BUILT_IN;
    call->built_in = function;
    if (function->nature == NATURE_TRANSFORM)
        return fixed_transform(c);
    if (function->nature != NATURE_PURE && function->nature != NATURE_DERIVATIVE) {
        call->needs_guard = true;
        return call;
    }
    /* In GLSL 1.10 no call is a constant expression. */
    return c->language->version == 110 ? call : tsr_glsl_fold(c, call);
}

/* GL leaves the result of an offset beyond the limits undefined. */
static void check_offset(struct checker *c, struct expression *offset)
{
    int32_t *clamped;

    if (offset->kind != EXPRESSION_CONSTANT)
        tsr_glsl_fail(c->session, "a texel offset must be a constant expression");
    clamped = tsr_glsl_kept(c->session, offset->type->words, sizeof *clamped);
    for (uint32_t i = 0; i < offset->type->words; i++) {
        int32_t given = (int32_t)offset->words[i];

        clamped[i] = TSR_MIN(TSR_MAX(given, TSR_MIN_TEXEL_OFFSET), TSR_MAX_TEXEL_OFFSET);
        if (clamped[i] != given)
            tsr_glsl_warn(c->session, "a texel offset is clamped to the range from %d to %d",
                          TSR_MIN_TEXEL_OFFSET, TSR_MAX_TEXEL_OFFSET);
    }
    offset->words = (const uint32_t *)clamped;
}

static struct expression *finish_texture(struct checker *c, struct expression *call,
                                         const struct texture_function *function)
{
    const struct type *sampler = call->operands[0]->type;
    unsigned index = tsr_glsl_texture_arguments(function, sampler).offset;

    tsr_glsl_require(c, tsr_glsl_texture_feature(function, sampler), function->name);
    if (index && function->op == TSR_TEXTURE_SAMPLE && sampler->shape->shadow &&
        sampler->shape->kind == TSR_TEXTURE_2D_ARRAY)
        tsr_glsl_require(c, FEATURE_ARRAY_SHADOW_OFFSET, "textureOffset of a sampler2DArrayShadow");
    if (index)
        check_offset(c, call->operands[index]);
    call->kind = EXPRESSION_TEXTURE;
    call->texture = function;
    call->needs_guard = true;
    return call;
}

struct expression *tsr_glsl_call(struct checker *c, struct name *name,
                                 struct expression_list *arguments)
{
    const struct candidate *chosen = resolve(c, name, arguments);
    struct expression *call;

    for (size_t i = 0; i < arguments->count; i++) {
        if (parameter_direction(chosen, i) & QUALIFIER_OUT)
            tsr_glsl_mark_written(c, arguments->items[i]);
        else
            arguments->items[i] =
                tsr_glsl_as_type(c, arguments->items[i], parameter_type(chosen, i), "the argument");
    }
    call = tsr_glsl_new_expression(
        c, EXPRESSION_CALL, chosen->function ? chosen->function->result : chosen->signature.result,
        arguments->items, arguments->count);
    if (chosen->built_in)
        return finish_built_in(c, call, chosen->built_in);
    if (chosen->texture)
        return finish_texture(c, call, chosen->texture);
    call->function = chosen->function;
    call->needs_guard = true;
    LIST_APPEND_KEPT(c->session, c->function->callees, chosen->function);
    return call;
}
