/* A recursive-descent parser, which hands each construct to the checker as soon as it is read. */
#pragma once

#include "compiler/glsl/check/checker.h"
#include "compiler/glsl/preprocess/preprocessor.h"

enum keyword {
    KEYWORD_NONE, /* an identifier, or no word at all */
    KEYWORD_RESERVED,
    KEYWORD_TYPE,
    KEYWORD_QUALIFIER,
    KEYWORD_LAYOUT,
    KEYWORD_PRECISION,
    KEYWORD_STRUCT,
    KEYWORD_TRUE,
    KEYWORD_FALSE,
    KEYWORD_IF,
    KEYWORD_ELSE,
    KEYWORD_SWITCH,
    KEYWORD_CASE,
    KEYWORD_DEFAULT,
    KEYWORD_FOR,
    KEYWORD_WHILE,
    KEYWORD_DO,
    KEYWORD_BREAK,
    KEYWORD_CONTINUE,
    KEYWORD_RETURN,
    KEYWORD_DISCARD,
};

/* What a name is to the language, whatever the shader declares. */
struct word {
    enum keyword keyword;
    enum feature feature; /* without which it is an identifier, or else reserved */
    qualifier_set flags;  /* a qualifier has these, or a precision */
    enum precision precision;
    const struct type *type;
    bool is_reserved;
};

struct parser {
    struct session *session;
    struct checker checker;
    struct preprocessor preprocessor;
    struct token_list ahead; /* from `next` on, the tokens that are read but not taken */
    size_t next;
    unsigned nesting;
    struct statement *loop, *breakable; /* the innermost of each */
};

/* Statements in a row. A zeroed sequence is empty. */
struct sequence {
    struct statement *first, *last;
};

/* Accepts NULL, and adds nothing then. */
static inline void tsr_glsl_append_statement(struct sequence *sequence, struct statement *statement)
{
    if (!statement)
        return;
    *(sequence->last ? &sequence->last->next : &sequence->first) = statement;
    sequence->last = statement;
}

/* tokens.c */
/* The result lasts until the next token is taken. */
const struct token *tsr_glsl_peek(struct parser *p, size_t distance);
/* Messages refer to the token that was taken last. */
struct token tsr_glsl_take(struct parser *p);
bool tsr_glsl_sees(struct parser *p, enum token_kind kind);
bool tsr_glsl_accept(struct parser *p, enum token_kind kind);
void tsr_glsl_expect(struct parser *p, enum token_kind kind);
enum keyword tsr_glsl_keyword_at(struct parser *p, size_t distance);
bool tsr_glsl_accept_keyword(struct parser *p, enum keyword keyword);
bool tsr_glsl_sees_identifier(struct parser *p, size_t distance);
struct name *tsr_glsl_expect_identifier(struct parser *p);
_Noreturn void tsr_glsl_fail_expected(struct parser *p, const char *what);
/* Every recursion of the parser is between these calls. */
void tsr_glsl_enter_nesting(struct parser *p);

static inline void tsr_glsl_leave_nesting(struct parser *p)
{
    p->nesting--;
}

/* words.c */
const struct word *tsr_glsl_classify(struct session *session, const struct language *language,
                                     const char *text);

/* expressions.c, literals.c */
struct expression *tsr_glsl_parse_expression(struct parser *p);
struct expression *tsr_glsl_parse_assignment(struct parser *p);
struct expression *tsr_glsl_parse_conditional(struct parser *p);
struct expression *tsr_glsl_parse_number(struct parser *p);

/* qualifiers.c */
bool tsr_glsl_sees_qualifier(struct parser *p);
void tsr_glsl_parse_qualifiers(struct parser *p, struct qualifiers *qualifiers);

/* declarations.c */
/* NULL if the next token does not name a type. */
const struct type *tsr_glsl_peek_type(struct parser *p);
/* A type with the brackets that follow it. */
const struct type *tsr_glsl_parse_type(struct parser *p);
/* Takes the "(" before parameters or arguments. False if it has taken all of "()" or "(void)". */
bool tsr_glsl_open_list(struct parser *p);
bool tsr_glsl_sees_declaration(struct parser *p);
void tsr_glsl_parse_declaration(struct parser *p, struct sequence *sequence);
/* "bool b = ..." as a loop's condition. Appends the declaration, and returns the assignment. */
struct expression *tsr_glsl_parse_declared_condition(struct parser *p, struct sequence *sequence);
void tsr_glsl_parse_unit(struct parser *p);

/* statements.c */
/* Reads statements in braces, in the scope that is open. */
struct statement *tsr_glsl_parse_body(struct parser *p);
