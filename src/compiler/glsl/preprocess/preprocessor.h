/* Carries out directives, and gives the parser the tokens that remain, one at a time. */
#pragma once

#include "compiler/glsl/base/language.h"
#include "compiler/glsl/preprocess/lexer.h"
#include "compiler/glsl/preprocess/macros.h"

struct conditional {
    struct position at;
    bool is_active;  /* the present group of lines counts */
    bool is_decided; /* no later group can */
    bool has_else;
};

struct preprocessor {
    struct session *session;
    const struct tsr_glsl_options *options;
    struct language *language; /* #version and #extension write here */
    struct lexer lexer;
    struct expander expander;
    struct token_list line; /* the arguments of the present directive */
    LIST_OF(struct conditional) conditionals;
    int open_braces;
    bool is_within_line, has_given_token;
    bool is_all_invariant; /* #pragma STDGL invariant(all) */
};

/* The first three fields must be set, and the rest zero. */
void tsr_glsl_open_preprocessor(struct preprocessor *pp, struct name_table *names,
                                const char *source, size_t length);
struct token tsr_glsl_preprocess(struct preprocessor *pp);
