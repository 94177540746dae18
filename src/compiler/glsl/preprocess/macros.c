#include "compiler/glsl/preprocess/macros.h"

#include <string.h>

#include "compiler/glsl/preprocess/lexer.h"
#include "compiler/session/limits.h"

enum macro_kind { MACRO_OBJECT, MACRO_FUNCTION, MACRO_LINE, MACRO_FILE };

struct macro {
    enum macro_kind kind;
    bool is_predefined, is_expanding;
    LIST_OF(struct name *) parameters;
    struct token_list body;
};

struct argument {
    struct token_list written, expanded;
    bool is_expanded;
};

/* Definitions */

static struct token number_token(struct expander *expander, unsigned value, struct position at)
{
    const char *text = tsr_session_format(expander->session, "%u", value);

    return (struct token){ .kind = TOKEN_NUMBER,
                           .name = tsr_glsl_intern(expander->session, expander->names, text),
                           .at = at };
}

static struct macro *predefine(struct expander *expander, const char *name, enum macro_kind kind)
{
    struct macro *macro = tsr_session_scratch(expander->session, 1, sizeof *macro);

    macro->kind = kind;
    macro->is_predefined = true;
    tsr_glsl_intern(expander->session, expander->names, name)->macro = macro;
    return macro;
}

void tsr_glsl_predefine_macro(struct expander *expander, const char *name, unsigned value)
{
    struct macro *macro = predefine(expander, name, MACRO_OBJECT);

    LIST_APPEND(expander->session, macro->body,
                number_token(expander, value, expander->session->at));
}

void tsr_glsl_predefine_position_macros(struct expander *expander)
{
    predefine(expander, "__LINE__", MACRO_LINE);
    predefine(expander, "__FILE__", MACRO_FILE);
}

static struct name *changeable_name(struct session *session, const struct token_list *line)
{
    struct name *name;

    if (line->count == 0 || line->items[0].kind != TOKEN_IDENTIFIER)
        tsr_session_fail(session, "expected the name of a macro");
    name = line->items[0].name;
    if (!strncmp(name->text, "GL_", 3) || !strcmp(name->text, "defined"))
        tsr_session_fail(session, "the macro name '%s' is reserved", name->text);
    return name;
}

static int find_parameter(struct session *session, const struct macro *macro,
                          const struct token *token)
{
    if (token->kind != TOKEN_IDENTIFIER)
        return -1;
    tsr_session_spend(session, macro->parameters.count);
    for (size_t i = 0; i < macro->parameters.count; i++) {
        if (macro->parameters.items[i] == token->name)
            return (int)i;
    }
    return -1;
}

/* Starts after the opening parenthesis, and returns the token after the closing one. */
static const struct token *read_parameters(struct session *session, struct macro *macro,
                                           const struct token *token, const struct token *end)
{
    if (token < end && token->kind == TOKEN_RIGHT_PAREN)
        return token + 1;
    for (; end - token >= 2 && token->kind == TOKEN_IDENTIFIER; token += 2) {
        if (find_parameter(session, macro, token) >= 0)
            tsr_session_fail(session, "the macro has two parameters named '%s'", token->name->text);
        LIST_APPEND(session, macro->parameters, token->name);
        if (token[1].kind == TOKEN_RIGHT_PAREN)
            return token + 2;
        if (token[1].kind != TOKEN_COMMA)
            break;
    }
    tsr_session_fail(session, "a macro's parameters must be names with commas between them");
}

static bool are_same_definition(const struct macro *a, const struct macro *b)
{
    if (a->kind != b->kind || a->parameters.count != b->parameters.count ||
        a->body.count != b->body.count)
        return false;
    for (size_t i = 0; i < a->parameters.count; i++) {
        if (a->parameters.items[i] != b->parameters.items[i])
            return false;
    }
    for (size_t i = 0; i < a->body.count; i++) {
        const struct token *x = &a->body.items[i], *y = &b->body.items[i];

        if (x->kind != y->kind || x->name != y->name ||
            (i > 0 && x->follows_space != y->follows_space))
            return false;
    }
    return true;
}

void tsr_glsl_define_macro(struct expander *expander, const struct token_list *line)
{
    struct session *session = expander->session;
    struct name *name = changeable_name(session, line);
    struct macro *macro = tsr_session_scratch(session, 1, sizeof *macro);
    const struct token *token = line->items + 1, *end = line->items + line->count;

    if (token < end && token->kind == TOKEN_LEFT_PAREN && !token->follows_space) {
        macro->kind = MACRO_FUNCTION;
        token = read_parameters(session, macro, token + 1, end);
    }
    if (token < end && (token->kind == TOKEN_PASTE || end[-1].kind == TOKEN_PASTE))
        tsr_glsl_tolerate_on_desktop(session, expander->language,
                                     "'##' cannot stand at either end of a macro");
    for (; token < end; token++) {
        if (token->kind == TOKEN_HASH && macro->kind == MACRO_FUNCTION)
            tsr_session_fail(session, "the preprocessor has no operator '#'");
        LIST_APPEND(session, macro->body, *token);
    }
    if (name->macro && name->macro->is_predefined)
        tsr_session_fail(session, "the macro name '%s' is reserved", name->text);
    if (name->macro && !are_same_definition(name->macro, macro))
        tsr_session_fail(session, "the macro '%s' already has another definition", name->text);
    tsr_glsl_check_name_length(session, expander->language, name->text);
    name->macro = macro;
}

void tsr_glsl_undefine_macro(struct expander *expander, const struct token_list *line)
{
    struct name *name = changeable_name(expander->session, line);

    if (name->macro && name->macro->is_predefined)
        tsr_glsl_tolerate_on_desktop(
            expander->session, expander->language,
            tsr_session_format(expander->session, "the macro name '%s' is reserved", name->text));
    name->macro = NULL;
    if (line->count > 1)
        tsr_session_fail(expander->session, "#undef takes one name");
}

/* Expansion */

static void open_expansion(struct expander *expander, const struct token_list *tokens,
                           struct macro *macro, bool is_closed)
{
    const struct token *end = tokens->count ? tokens->items + tokens->count : tokens->items;

    LIST_APPEND(expander->session, expander->open,
                (struct expansion){ tokens->items, end, macro, is_closed });
    if (macro)
        macro->is_expanding = true;
}

void tsr_glsl_open_tokens(struct expander *expander, const struct token_list *tokens)
{
    open_expansion(expander, tokens, NULL, true);
}

void tsr_glsl_close_tokens(struct expander *expander)
{
    expander->open.count--;
}

struct token tsr_glsl_next_unexpanded(struct expander *expander)
{
    while (expander->open.count) {
        struct expansion *top = &expander->open.items[expander->open.count - 1];

        if (top->next != top->end) {
            struct token token = *top->next++;

            token.is_final |= token.name && token.name->macro && token.name->macro->is_expanding;
            return token;
        }
        if (top->is_closed)
            return (struct token){ .kind = TOKEN_END, .at = expander->session->at };
        if (top->macro)
            top->macro->is_expanding = false;
        expander->open.count--;
    }
    return expander->read_source(expander);
}

static void count_tokens(struct expander *expander, size_t count)
{
    expander->tokens_made += count;
    if (expander->tokens_made > LIMIT_MACRO_TOKENS)
        tsr_session_fail_limit(expander->session, "tokens from macro expansion",
                               LIMIT_MACRO_TOKENS);
}

static void add_token(struct expander *expander, struct token_list *list, struct token token)
{
    count_tokens(expander, 1 + (token.name ? token.name->length / LIMIT_TOKEN_BYTES : 0));
    LIST_APPEND(expander->session, *list, token);
}

static bool accept_left_paren(struct expander *expander)
{
    struct token token = tsr_glsl_next_unexpanded(expander);
    struct token_list unread = { 0 };

    if (token.kind == TOKEN_LEFT_PAREN)
        return true;
    if (token.kind != TOKEN_END) {
        LIST_APPEND(expander->session, unread, token);
        open_expansion(expander, &unread, NULL, false);
    }
    return false;
}

static struct argument *read_arguments(struct expander *expander, const struct macro *macro,
                                       const struct token *call)
{
    size_t wanted = macro->parameters.count, given = 0, depth = 0;
    struct argument *arguments =
        tsr_session_scratch(expander->session, wanted + 1, sizeof *arguments);
    struct token token = tsr_glsl_next_unexpanded(expander);

    for (; token.kind != TOKEN_END && (depth || token.kind != TOKEN_RIGHT_PAREN);
         token = tsr_glsl_next_unexpanded(expander)) {
        depth += (token.kind == TOKEN_LEFT_PAREN) - (token.kind == TOKEN_RIGHT_PAREN);
        if (token.kind == TOKEN_COMMA && depth == 0)
            given++;
        else if (given <= wanted)
            add_token(expander, &arguments[given].written, token);
    }
    expander->session->at = call->at;
    if (token.kind == TOKEN_END)
        tsr_session_fail(expander->session, "the arguments of the macro '%s' never end",
                         call->name->text);
    given += wanted > 0 || given > 0 || arguments[0].written.count > 0;
    if (given != wanted)
        tsr_session_fail(expander->session, "the macro '%s' takes %zu arguments, not %zu",
                         call->name->text, wanted, given);
    return arguments;
}

static const struct token_list *expand_argument(struct expander *expander,
                                                struct argument *argument)
{
    if (argument->is_expanded)
        return &argument->expanded;
    if (++expander->nesting > LIMIT_MACRO_NESTING)
        tsr_session_fail_limit(expander->session, "the nesting of macro calls",
                               LIMIT_MACRO_NESTING);
    tsr_glsl_open_tokens(expander, &argument->written);
    for (struct token token; (token = tsr_glsl_next_expanded(expander)).kind != TOKEN_END;)
        add_token(expander, &argument->expanded, token);
    tsr_glsl_close_tokens(expander);
    expander->nesting--;
    argument->is_expanded = true;
    return &argument->expanded;
}

static void paste(struct expander *expander, struct token *left, const struct token *right)
{
    const char *text = tsr_session_format(expander->session, "%s%s", tsr_glsl_spelling(left),
                                          tsr_glsl_spelling(right));
    struct lexer lexer;
    struct token joined;

    tsr_glsl_require_feature(expander->session, expander->language, FEATURE_TOKEN_PASTING, "'##'");
    tsr_session_spend(expander->session, strlen(text));
    tsr_glsl_open_lexer(&lexer, expander->session, expander->names, text, strlen(text));
    joined = tsr_glsl_lex(&lexer);
    if (joined.kind == TOKEN_END || lexer.next != lexer.end)
        tsr_session_fail(expander->session, "pasting gives '%s', which is not one token", text);
    joined.at = left->at;
    *left = joined;
}

/* `arguments` is NULL for a macro that takes none. */
static struct token_list substitute(struct expander *expander, const struct macro *macro,
                                    struct argument *arguments, struct position at)
{
    const struct token_list *body = &macro->body;
    struct token_list result = { 0 };
    bool has_left_operand = false; /* an empty argument leaves "##" without one */

    count_tokens(expander, 1);
    tsr_session_spend(expander->session, body->count);
    for (size_t i = 0; i < body->count; i++) {
        struct token token = body->items[i];
        bool follows_paste = i > 0 && body->items[i - 1].kind == TOKEN_PASTE;
        bool is_pasted =
            follows_paste || (i + 1 < body->count && body->items[i + 1].kind == TOKEN_PASTE);
        int parameter = arguments ? find_parameter(expander->session, macro, &token) : -1;
        struct token_list piece = { &token, 1, 1 };
        size_t first = 0;

        if (token.kind == TOKEN_PASTE)
            continue;
        token.at = at;
        if (parameter >= 0)
            piece = is_pasted ? arguments[parameter].written
                              : *expand_argument(expander, &arguments[parameter]);
        if (follows_paste && has_left_operand && piece.count)
            paste(expander, &result.items[result.count - 1], &piece.items[first++]);
        for (; first < piece.count; first++)
            add_token(expander, &result, piece.items[first]);
        has_left_operand = piece.count || (follows_paste && has_left_operand);
    }
    return result;
}

struct token tsr_glsl_next_expanded(struct expander *expander)
{
    for (;;) {
        struct token token = tsr_glsl_next_unexpanded(expander);
        struct macro *macro = token.name && !token.is_final ? token.name->macro : NULL;
        struct argument *arguments = NULL;
        struct token_list tokens;

        if (!macro)
            return token;
        if (macro->kind == MACRO_LINE || macro->kind == MACRO_FILE)
            return number_token(
                expander, macro->kind == MACRO_LINE ? token.at.line : token.at.string, token.at);
        if (macro->kind == MACRO_FUNCTION) {
            if (!accept_left_paren(expander))
                return token;
            arguments = read_arguments(expander, macro, &token);
        }
        expander->session->at = token.at;
        tokens = substitute(expander, macro, arguments, token.at);
        open_expansion(expander, &tokens, macro, false);
    }
}
