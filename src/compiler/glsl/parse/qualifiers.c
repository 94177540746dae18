/* The grammar of qualifiers: their order, and the lists of layout(). */
#include "compiler/glsl/parse/parser.h"

#include <string.h>

static const struct layout_name {
    const char *text;
    unsigned flag;
    enum feature feature;
    unsigned replaces; /* the flags of which only the last counts */
    enum tsr_topology primitive;
} layout_names[] = {
#define FLAG(name, since) .flag = QUALIFIER_##name, .feature = FEATURE_##since
    { "location", FLAG(LOCATION, ALWAYS) },
    { "index", FLAG(INDEX, DESKTOP) },
    { "binding", FLAG(BINDING, 420PACK) },
    { "origin_upper_left", FLAG(ORIGIN_UPPER_LEFT, COORD_CONVENTIONS) },
    { "pixel_center_integer", FLAG(PIXEL_CENTER_INTEGER, COORD_CONVENTIONS) },
    { "shared", FLAG(SHARED, UNIFORM_BLOCKS), .replaces = QUALIFIERS_PACKING },
    { "packed", FLAG(PACKED, UNIFORM_BLOCKS), .replaces = QUALIFIERS_PACKING },
    { "std140", FLAG(STD140, UNIFORM_BLOCKS), .replaces = QUALIFIERS_PACKING },
    { "row_major", FLAG(ROW_MAJOR, UNIFORM_BLOCKS), .replaces = QUALIFIERS_MATRIX },
    { "column_major", FLAG(COLUMN_MAJOR, UNIFORM_BLOCKS), .replaces = QUALIFIERS_MATRIX },
    { "max_vertices", FLAG(MAX_VERTICES, DESKTOP_150) },
    { "points", FLAG(PRIMITIVE, DESKTOP_150), .primitive = TSR_POINTS },
    { "lines", FLAG(PRIMITIVE, DESKTOP_150), .primitive = TSR_LINES },
    { "lines_adjacency", FLAG(PRIMITIVE, DESKTOP_150), .primitive = TSR_LINES_ADJACENCY },
    { "line_strip", FLAG(PRIMITIVE, DESKTOP_150), .primitive = TSR_LINE_STRIP },
    { "triangles", FLAG(PRIMITIVE, DESKTOP_150), .primitive = TSR_TRIANGLES },
    { "triangles_adjacency", FLAG(PRIMITIVE, DESKTOP_150), .primitive = TSR_TRIANGLES_ADJACENCY },
    { "triangle_strip", FLAG(PRIMITIVE, DESKTOP_150), .primitive = TSR_TRIANGLE_STRIP },
#undef FLAG
};

/* strcasecmp() depends on the locale. */
static bool matches_in_any_case(const char *text, const char *lower)
{
    for (; *lower; text++, lower++) {
        if ((*text >= 'A' && *text <= 'Z' ? *text - 'A' + 'a' : *text) != *lower)
            return false;
    }
    return !*text;
}

static const struct layout_name *parse_layout_name(struct parser *p)
{
    bool heeds_case = p->checker.language->is_es;
    const char *text;

    if (!tsr_glsl_sees(p, TOKEN_IDENTIFIER))
        tsr_glsl_fail_expected(p, "a layout qualifier");
    text = tsr_glsl_take(p).name->text;
    for (size_t i = 0; i < TSR_COUNT(layout_names); i++) {
        if (heeds_case ? !strcmp(text, layout_names[i].text)
                       : matches_in_any_case(text, layout_names[i].text))
            return &layout_names[i];
    }
    tsr_glsl_fail(p->session, "there is no layout qualifier '%s'", text);
}

static uint32_t *value_of(struct qualifiers *qualifiers, unsigned flag)
{
    switch (flag) {
    case QUALIFIER_LOCATION:
        return &qualifiers->location;
    case QUALIFIER_INDEX:
        return &qualifiers->index;
    case QUALIFIER_BINDING:
        return &qualifiers->binding;
    case QUALIFIER_MAX_VERTICES:
        return &qualifiers->max_vertices;
    default:
        return NULL;
    }
}

/* Macros bring parentheses with them. */
static const struct expression *parse_layout_value(struct parser *p)
{
    const struct expression *number;
    size_t depth = 0;

    while (tsr_glsl_accept(p, TOKEN_LEFT_PAREN))
        depth++;
    if (depth)
        tsr_glsl_warn(p->session, "a layout's value must be a number without parentheses");
    number = tsr_glsl_parse_number(p);
    for (; depth; depth--)
        tsr_glsl_expect(p, TOKEN_RIGHT_PAREN);
    return number;
}

static void parse_layout_entry(struct parser *p, struct qualifiers *qualifiers)
{
    const struct layout_name *name = parse_layout_name(p);
    uint32_t *value = value_of(qualifiers, name->flag);

    tsr_glsl_require(&p->checker, name->feature, name->text);
    if (name->flag == QUALIFIER_PRIMITIVE) {
        if ((qualifiers->flags & QUALIFIER_PRIMITIVE) &&
            (qualifiers->primitive != name->primitive ||
             !tsr_glsl_has(&p->checker, FEATURE_420PACK)))
            tsr_glsl_fail(p->session, "the layout names two types of primitive");
        qualifiers->primitive = name->primitive;
    }
    qualifiers->flags = (qualifiers->flags & ~name->replaces) | name->flag;
    if (value) {
        const struct expression *number;

        tsr_glsl_expect(p, TOKEN_ASSIGN);
        number = parse_layout_value(p);
        if (!tsr_glsl_is_integral(number->type) || (int32_t)number->words[0] < 0)
            tsr_glsl_fail(p->session, "%s must be an integer, and not negative", name->text);
        *value = number->words[0];
    }
}

static void parse_layout(struct parser *p, struct qualifiers *qualifiers)
{
    tsr_glsl_expect(p, TOKEN_LEFT_PAREN);
    do
        parse_layout_entry(p, qualifiers);
    while (tsr_glsl_accept(p, TOKEN_COMMA));
    tsr_glsl_expect(p, TOKEN_RIGHT_PAREN);
}

/* The order that qualifiers keep before GLSL 4.20. A layout may stand anywhere before centroid. */
enum rank {
    RANK_NONE,
    RANK_INVARIANT,
    RANK_INTERPOLATION,
    RANK_CENTROID,
    RANK_CONST,
    RANK_STORAGE,
    RANK_PRECISION
};

static enum rank rank_of(const struct word *word)
{
    if (word->precision)
        return RANK_PRECISION;
    if (word->flags & QUALIFIERS_STORAGE)
        return word->flags == QUALIFIER_CONST ? RANK_CONST : RANK_STORAGE;
    if (word->flags & QUALIFIERS_INTERPOLATION)
        return RANK_INTERPOLATION;
    return word->flags == QUALIFIER_CENTROID ? RANK_CENTROID : RANK_INVARIANT;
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
        enum rank rank = rank_of(name->word);

        if (name->word->keyword == KEYWORD_LAYOUT) {
            if (has_layout || ranks >> RANK_CENTROID)
                tsr_glsl_require(&p->checker, FEATURE_420PACK, "a layout in this position");
            has_layout = true;
            parse_layout(p, qualifiers);
            continue;
        }
        if (ranks >> rank & 1)
            tsr_glsl_fail(p->session, "'%s' follows another qualifier of its kind", name->text);
        if (ranks >> rank)
            tsr_glsl_require(&p->checker, FEATURE_420PACK,
                             tsr_glsl_format(p->session, "'%s' in this position", name->text));
        ranks |= 1u << rank;
        qualifiers->flags |= name->word->flags;
        if (name->word->precision)
            qualifiers->precision = name->word->precision;
    }
}
