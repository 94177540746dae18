/* The tokens that the lexer makes, the preprocessor rewrites and the parser reads. */
#pragma once

#include "compiler/glsl/base/names.h"

/* Longer spellings come first, so the first that matches is the right one. */
/* clang-format off */
#define PUNCTUATORS(X) \
    X(SHIFT_LEFT_ASSIGN, "<<=") X(SHIFT_RIGHT_ASSIGN, ">>=") X(INCREMENT, "++") \
    X(DECREMENT, "--") X(SHIFT_LEFT, "<<") X(SHIFT_RIGHT, ">>") \
    X(LESS_EQUAL, "<=") X(GREATER_EQUAL, ">=") X(EQUAL, "==") \
    X(NOT_EQUAL, "!=") X(AND, "&&") X(OR, "||") \
    X(XOR, "^^") X(PLUS_ASSIGN, "+=") X(MINUS_ASSIGN, "-=") \
    X(STAR_ASSIGN, "*=") X(SLASH_ASSIGN, "/=") X(PERCENT_ASSIGN, "%=") \
    X(AMPERSAND_ASSIGN, "&=") X(BAR_ASSIGN, "|=") X(CARET_ASSIGN, "^=") \
    X(PASTE, "##") X(LEFT_PAREN, "(") X(RIGHT_PAREN, ")") \
    X(COMMA, ",") X(SEMICOLON, ";") X(DOT, ".") \
    X(ASSIGN, "=") X(LEFT_BRACKET, "[") X(RIGHT_BRACKET, "]") \
    X(LEFT_BRACE, "{") X(RIGHT_BRACE, "}") X(PLUS, "+") \
    X(MINUS, "-") X(STAR, "*") X(SLASH, "/") \
    X(PERCENT, "%") X(LESS, "<") X(GREATER, ">") \
    X(BANG, "!") X(TILDE, "~") X(AMPERSAND, "&") \
    X(BAR, "|") X(CARET, "^") X(QUESTION, "?") \
    X(COLON, ":") X(HASH, "#")
/* clang-format on */

#define ENUMERATE_PUNCTUATOR(name, spelling) TOKEN_##name,
enum token_kind {
    PUNCTUATORS(ENUMERATE_PUNCTUATOR) TOKEN_IDENTIFIER,
    TOKEN_NUMBER,
    TOKEN_STRAY, /* a byte that the language has no use for */
    TOKEN_NEWLINE,
    TOKEN_END,
    TOKEN_KIND_COUNT,
};
#undef ENUMERATE_PUNCTUATOR

struct token {
    struct name *name; /* the spelling of an identifier, a number or a stray byte */
    struct position at;
    uint8_t kind; /* enum token_kind */
    bool follows_space;
    bool is_final; /* met within its own macro, and so never to be expanded */
};

struct token_list {
    struct token *items;
    size_t count, capacity;
};

const char *tsr_glsl_spelling(const struct token *token);
/* How tightly a binary operator binds, from 1 for "||" upward; 0 for any other token. */
unsigned tsr_glsl_precedence(enum token_kind kind);
/* Reads the digits of a decimal, octal or hexadecimal number, saturating, and returns their end. */
const char *tsr_glsl_read_integer(const char *text, uint64_t *value);
