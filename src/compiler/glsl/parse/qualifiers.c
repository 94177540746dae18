/* The grammar of qualifiers: their order, and the lists of layout() and subroutine(). */
#include "compiler/glsl/parse/parser.h"

#include "compiler/glsl/parse/layout_names.h"

static const struct layout_name *parse_layout_name(struct parser *p)
{
    enum tsr_stage stage = p->checker.unit->stage;
    const struct layout_name *name;
    const char *text;

    if (!tsr_glsl_sees(p, TOKEN_IDENTIFIER))
        tsr_glsl_fail_expected(p, "a layout qualifier");
    text = tsr_glsl_take(p).name->text;
    name = tsr_glsl_find_layout_name(p->checker.language, text);
    if (!name)
        tsr_session_fail(p->session, "there is no layout qualifier '%s'", text);
    tsr_glsl_require(&p->checker, name->feature, name->text);
    if (name->stages && !(name->stages >> stage & 1))
        tsr_session_fail(p->session, "the %s stage has no layout qualifier '%s'",
                         tsr_stages[stage].name, text);
    return name;
}

/* Macros bring parentheses with them. */
static const struct expression *parse_layout_literal(struct parser *p)
{
    const struct expression *number;
    size_t depth = 0;

    while (tsr_glsl_accept(p, TOKEN_LEFT_PAREN))
        depth++;
    if (depth)
        tsr_session_warn(p->session, "a layout's value must be a number without parentheses");
    number = tsr_glsl_parse_number(p);
    for (; depth; depth--)
        tsr_glsl_expect(p, TOKEN_RIGHT_PAREN);
    return number;
}

static uint32_t parse_layout_value(struct parser *p, const struct layout_name *name)
{
    const struct expression *value;

    tsr_glsl_expect(p, TOKEN_ASSIGN);
    value = tsr_glsl_has(&p->checker, FEATURE_ENHANCED_LAYOUTS) ? tsr_glsl_parse_conditional(p)
                                                                : parse_layout_literal(p);
    if (!tsr_glsl_is_constant_integer(value) || (int32_t)value->words[0] < (int32_t)name->least)
        tsr_session_fail(p->session, "%s must be a constant integer, and at least %u", name->text,
                         name->least);
    if (value->words[0] > name->most)
        tsr_session_fail_limit(p->session, name->text, name->most);
    return value->words[0];
}

static void parse_layout_entry(struct parser *p, struct qualifiers *qualifiers)
{
    const struct layout_name *name = parse_layout_name(p);
    uint32_t value = name->most ? parse_layout_value(p, name) : name->value;

    if ((qualifiers->flags & name->flag & QUALIFIER_PRIMITIVE) &&
        (qualifiers->primitive != value || !tsr_glsl_has(&p->checker, FEATURE_ANY_QUALIFIER_ORDER)))
        tsr_session_fail(p->session, "the layout names two types of primitive");
    if (name->most && (qualifiers->flags & name->flag))
        tsr_glsl_require(&p->checker, FEATURE_REPEATED_LAYOUT_VALUES,
                         "giving a layout's value twice");
    qualifiers->flags &= ~name->replaces;
    tsr_glsl_set_qualifier(qualifiers, name->flag, value);
}

static void parse_layout(struct parser *p, struct qualifiers *qualifiers)
{
    tsr_glsl_expect(p, TOKEN_LEFT_PAREN);
    do
        parse_layout_entry(p, qualifiers);
    while (tsr_glsl_accept(p, TOKEN_COMMA));
    tsr_glsl_expect(p, TOKEN_RIGHT_PAREN);
}

static void parse_subroutine_types(struct parser *p, struct qualifiers *qualifiers)
{
    const struct subroutine_type_name **link = &qualifiers->subroutine_types;

    do {
        struct subroutine_type_name *name = tsr_session_kept(p->session, 1, sizeof *name);

        name->text = tsr_session_keep_text(p->session, tsr_glsl_expect_identifier(p)->text);
        *link = name;
        link = &name->next;
    } while (tsr_glsl_accept(p, TOKEN_COMMA));
    tsr_glsl_expect(p, TOKEN_RIGHT_PAREN);
}

/*
 * The order that qualifiers keep before GLSL 4.20 and ES 3.10. In every version a declaration has
 * at most one of each rank. A layout may stand anywhere before the auxiliary qualifier.
 */
enum rank {
    RANK_ANYWHERE,
    RANK_PRECISE,
    RANK_INVARIANT,
    RANK_INTERPOLATION,
    RANK_AUXILIARY,
    RANK_CONST,
    RANK_STORAGE,
    RANK_PRECISION
};

static enum rank rank_of(const struct word *word)
{
    static const qualifier_set members[RANK_PRECISION] = {
        [RANK_PRECISE] = QUALIFIER_PRECISE,
        [RANK_INVARIANT] = QUALIFIER_INVARIANT,
        [RANK_INTERPOLATION] = QUALIFIERS_INTERPOLATION,
        [RANK_AUXILIARY] = QUALIFIERS_AUXILIARY,
        [RANK_CONST] = QUALIFIER_CONST,
        [RANK_STORAGE] = QUALIFIERS_STORAGE,
    };

    for (enum rank rank = 0; rank < RANK_PRECISION; rank++) {
        if (word->flags & members[rank])
            return rank;
    }
    return word->precision ? RANK_PRECISION : RANK_ANYWHERE;
}

/* `ranks` has a bit for each that has been seen. */
static void add_keyword(struct parser *p, const struct name *name, unsigned *ranks,
                        struct qualifiers *qualifiers)
{
    const struct word *word = name->word;
    enum rank rank = rank_of(word);

    tsr_glsl_require(&p->checker, word->feature, name->text);
    if (rank == RANK_ANYWHERE ? (qualifiers->flags & word->flags) != 0 : *ranks >> rank & 1)
        tsr_session_fail(p->session, "'%s' follows another qualifier of its kind", name->text);
    if (rank != RANK_ANYWHERE && *ranks >> rank)
        tsr_glsl_require(&p->checker, FEATURE_ANY_QUALIFIER_ORDER,
                         tsr_session_format(p->session, "'%s' in this position", name->text));
    *ranks |= 1u << rank;
    qualifiers->flags |= word->flags;
    if (word->precision)
        qualifiers->precision = word->precision;
    if (word->flags == QUALIFIER_SUBROUTINE && tsr_glsl_accept(p, TOKEN_LEFT_PAREN))
        parse_subroutine_types(p, qualifiers);
}

bool tsr_glsl_sees_qualifier(struct parser *p)
{
    enum keyword keyword = tsr_glsl_keyword_at(p, 0);

    return keyword == KEYWORD_QUALIFIER || keyword == KEYWORD_LAYOUT;
}

void tsr_glsl_parse_qualifiers(struct parser *p, struct qualifiers *qualifiers)
{
    unsigned ranks = 0;
    bool has_layout = false;

    while (tsr_glsl_sees_qualifier(p)) {
        const struct name *name = tsr_glsl_take(p).name;

        if (name->word->keyword != KEYWORD_LAYOUT) {
            add_keyword(p, name, &ranks, qualifiers);
            continue;
        }
        if (has_layout || ranks >> RANK_AUXILIARY)
            tsr_glsl_require(&p->checker, FEATURE_ANY_QUALIFIER_ORDER, "a layout in this position");
        has_layout = true;
        parse_layout(p, qualifiers);
    }
}
