/* Defines macros, and expands them in a stream of tokens. */
#pragma once

#include "compiler/glsl/base/language.h"
#include "compiler/glsl/preprocess/token.h"

struct expansion {
    const struct token *next, *end;
    struct macro *macro; /* which may not expand again until these tokens are read */
    bool is_closed;      /* reading does not go on past its end */
};

struct expander {
    struct session *session;
    const struct language *language;
    struct name_table *names;
    /* Gives the tokens that follow when no expansion is open. */
    struct token (*read_source)(struct expander *expander);
    LIST_OF(struct expansion) open;
    size_t tokens_made;
    unsigned nesting;
};

/* These two take what follows the directive's own name on its line. */
void tsr_glsl_define_macro(struct expander *expander, const struct token_list *line);
void tsr_glsl_undefine_macro(struct expander *expander, const struct token_list *line);
void tsr_glsl_predefine_macro(struct expander *expander, const char *name, unsigned value);
/* __LINE__ and __FILE__. */
void tsr_glsl_predefine_position_macros(struct expander *expander);

struct token tsr_glsl_next_unexpanded(struct expander *expander);
struct token tsr_glsl_next_expanded(struct expander *expander);

/* Between these calls tokens come from the list alone, and TOKEN_END follows them. */
void tsr_glsl_open_tokens(struct expander *expander, const struct token_list *tokens);
void tsr_glsl_close_tokens(struct expander *expander);
