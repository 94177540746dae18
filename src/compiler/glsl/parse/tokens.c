/* The parser's view of the token stream. */
#include "compiler/glsl/parse/parser.h"

#include "compiler/session/limits.h"

/* This runs ahead of the parser, whose messages must not move. */
static void classify(struct parser *p, const struct token *token)
{
    struct position at = p->session->at;

    p->session->at = token->at;
    tsr_glsl_check_name_length(p->session, p->checker.language, token->name->text);
    token->name->word = tsr_glsl_classify(p->session, p->checker.language, token->name->text);
    p->session->at = at;
}

const struct token *tsr_glsl_peek(struct parser *p, size_t distance)
{
    while (p->next + distance >= p->ahead.count) {
        struct token token = tsr_glsl_preprocess(&p->preprocessor);

        if (token.kind == TOKEN_IDENTIFIER && !token.name->word)
            classify(p, &token);
        LIST_APPEND(p->session, p->ahead, token);
    }
    return &p->ahead.items[p->next + distance];
}

struct token tsr_glsl_take(struct parser *p)
{
    struct token token = *tsr_glsl_peek(p, 0);

    if (++p->next == p->ahead.count)
        p->next = p->ahead.count = 0;
    p->session->at = token.at;
    return token;
}

bool tsr_glsl_sees(struct parser *p, enum token_kind kind)
{
    return tsr_glsl_peek(p, 0)->kind == kind;
}

bool tsr_glsl_accept(struct parser *p, enum token_kind kind)
{
    if (!tsr_glsl_sees(p, kind))
        return false;
    tsr_glsl_take(p);
    return true;
}

void tsr_glsl_expect(struct parser *p, enum token_kind kind)
{
    if (!tsr_glsl_accept(p, kind))
        tsr_glsl_fail_expected(
            p, tsr_session_format(p->session, "'%s'",
                                  tsr_glsl_spelling(&(struct token){ .kind = kind })));
}

enum keyword tsr_glsl_keyword_at(struct parser *p, size_t distance)
{
    const struct token *token = tsr_glsl_peek(p, distance);
    const struct word *word = token->kind == TOKEN_IDENTIFIER ? token->name->word : NULL;

    if (!word)
        return KEYWORD_NONE;
    if (word->keyword != KEYWORD_NONE && tsr_glsl_has(&p->checker, word->feature))
        return word->keyword;
    return word->is_reserved ? KEYWORD_RESERVED : KEYWORD_NONE;
}

bool tsr_glsl_accept_keyword(struct parser *p, enum keyword keyword)
{
    if (tsr_glsl_keyword_at(p, 0) != keyword)
        return false;
    tsr_glsl_take(p);
    return true;
}

bool tsr_glsl_sees_identifier(struct parser *p, size_t distance)
{
    return tsr_glsl_peek(p, distance)->kind == TOKEN_IDENTIFIER &&
           tsr_glsl_keyword_at(p, distance) == KEYWORD_NONE;
}

struct name *tsr_glsl_expect_identifier(struct parser *p)
{
    if (!tsr_glsl_sees_identifier(p, 0))
        tsr_glsl_fail_expected(p, "a name");
    return tsr_glsl_take(p).name;
}

void tsr_glsl_fail_expected(struct parser *p, const char *what)
{
    bool is_reserved = tsr_glsl_keyword_at(p, 0) == KEYWORD_RESERVED;
    struct token token = tsr_glsl_take(p);
    const char *spelling = tsr_glsl_spelling(&token);

    if (token.kind == TOKEN_END)
        tsr_session_fail(p->session, "expected %s, but the text ends", what);
    if (token.kind == TOKEN_STRAY && (spelling[0] < ' ' || spelling[0] > '~'))
        tsr_session_fail(p->session, "the byte 0x%02x can stand only in a comment",
                         (uint8_t)spelling[0]);
    if (token.kind == TOKEN_IDENTIFIER && token.name->word->keyword != KEYWORD_NONE)
        tsr_glsl_require(&p->checker, token.name->word->feature,
                         tsr_session_format(p->session, "'%s'", spelling));
    if (is_reserved)
        tsr_session_fail(p->session, "'%s' is a reserved word", spelling);
    tsr_session_fail(p->session, "expected %s, not '%s'", what, spelling);
}

void tsr_glsl_enter_nesting(struct parser *p)
{
    if (++p->nesting > LIMIT_NESTING)
        tsr_session_fail_limit(p->session, "nesting", LIMIT_NESTING);
}
