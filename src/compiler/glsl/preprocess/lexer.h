/* Cuts source into tokens, however an editor has saved it. Comments become space. */
#pragma once

#include "compiler/glsl/preprocess/token.h"

struct lexer {
    struct session *session;
    struct name_table *names;
    const char *next, *end; /* a NUL follows the text */
    const char *line_start;
    uint32_t string, line;
    LIST_OF(const char *) splices; /* where a backslash has joined two lines */
    size_t splices_passed;
    struct position first_splice;
};

void tsr_glsl_open_lexer(struct lexer *lexer, struct session *session, struct name_table *names,
                         const char *source, size_t length);
struct token tsr_glsl_lex(struct lexer *lexer);
