#include "compiler/glsl/preprocess/preprocessor.h"

#include <string.h>

#include "compiler/glsl/preprocess/condition.h"
#include "compiler/session/limits.h"

static bool is_word(const struct token_list *line, size_t index, const char *text)
{
    return index < line->count && !strcmp(tsr_glsl_spelling(&line->items[index]), text);
}

static bool has_kind(const struct token_list *line, size_t index, enum token_kind kind)
{
    return index < line->count && line->items[index].kind == kind;
}

/* Versions and extensions */

static void settle_version(struct preprocessor *pp, unsigned version, const char *profile)
{
    const struct language *language = pp->language;
    struct expander *expander = &pp->expander;

    tsr_glsl_set_version(pp->session, pp->language, pp->options, version, profile);
    tsr_glsl_predefine_position_macros(expander);
    tsr_glsl_predefine_macro(expander, "__VERSION__", version);
    if (language->is_es)
        tsr_glsl_predefine_macro(expander, "GL_ES", 1);
    if (tsr_glsl_has_feature(language, FEATURE_PRECISION))
        tsr_glsl_predefine_macro(expander, "GL_FRAGMENT_PRECISION_HIGH", 1);
    if (tsr_glsl_has_feature(language, FEATURE_DESKTOP_150))
        tsr_glsl_predefine_macro(
            expander, language->is_compatibility ? "GL_compatibility_profile" : "GL_core_profile",
            1);
    for (unsigned i = 0; i < EXTENSION_COUNT; i++) {
        if (language->extensions[i] != EXTENSION_UNAVAILABLE)
            tsr_glsl_predefine_macro(expander, tsr_glsl_extension_name(i), 1);
    }
}

static void settle_default_version(struct preprocessor *pp)
{
    if (!pp->language->version)
        settle_version(pp, pp->options->api == TSR_GLSL_API_ES ? 100 : 110, NULL);
}

static void do_version(struct preprocessor *pp)
{
    const struct token_list *line = &pp->line;
    uint64_t version;

    if (pp->language->version)
        tsr_session_fail(pp->session, "#version must come before everything else");
    if (!has_kind(line, 0, TOKEN_NUMBER) || line->count > 2 ||
        *tsr_glsl_read_integer(line->items[0].name->text, &version))
        tsr_session_fail(pp->session, "#version takes a number, and perhaps a profile");
    settle_version(pp, TSR_MIN(version, UINT32_MAX),
                   line->count == 2 ? tsr_glsl_spelling(&line->items[1]) : NULL);
}

static void do_extension(struct preprocessor *pp)
{
    const struct token_list *line = &pp->line;

    if (line->count != 3 || !has_kind(line, 0, TOKEN_IDENTIFIER) || !has_kind(line, 1, TOKEN_COLON))
        tsr_session_fail(pp->session, "expected '#extension name : behaviour'");
    if (pp->has_given_token)
        tsr_glsl_tolerate_on_desktop(pp->session, pp->language,
                                     "#extension must come before all declarations");
    tsr_glsl_set_extension(pp->session, pp->language, line->items[0].name->text,
                           tsr_glsl_spelling(&line->items[2]));
}

/* Conditionals */

static bool is_active(const struct preprocessor *pp)
{
    return !pp->conditionals.count || pp->conditionals.items[pp->conditionals.count - 1].is_active;
}

static bool line_is_true(struct preprocessor *pp)
{
    int64_t value;

    tsr_glsl_evaluate_line(&pp->expander, &pp->line, pp->language->is_es, &value, 1);
    return value != 0;
}

static bool line_names_macro(struct preprocessor *pp)
{
    if (!has_kind(&pp->line, 0, TOKEN_IDENTIFIER))
        tsr_session_fail(pp->session, "expected the name of a macro");
    if (pp->line.count > 1)
        tsr_session_fail(pp->session, "unexpected '%s' after the name",
                         tsr_glsl_spelling(&pp->line.items[1]));
    return pp->line.items[0].name->macro != NULL;
}

static void open_conditional(struct preprocessor *pp, bool is_taken)
{
    struct conditional conditional = { .at = pp->session->at,
                                       .is_active = is_taken,
                                       .is_decided = is_taken || !is_active(pp) };

    LIST_APPEND(pp->session, pp->conditionals, conditional);
}

static void do_if(struct preprocessor *pp)
{
    open_conditional(pp, is_active(pp) && line_is_true(pp));
}

static void do_ifdef(struct preprocessor *pp)
{
    open_conditional(pp, is_active(pp) && line_names_macro(pp));
}

static void do_ifndef(struct preprocessor *pp)
{
    open_conditional(pp, is_active(pp) && !line_names_macro(pp));
}

static struct conditional *innermost_conditional(struct preprocessor *pp, const char *directive)
{
    if (!pp->conditionals.count)
        tsr_session_fail(pp->session, "%s has no #if", directive);
    return &pp->conditionals.items[pp->conditionals.count - 1];
}

static void start_next_group(struct preprocessor *pp, bool is_else)
{
    const char *directive = is_else ? "#else" : "#elif";
    struct conditional *conditional = innermost_conditional(pp, directive);

    if (conditional->has_else)
        tsr_session_fail(pp->session, "%s follows #else", directive);
    conditional->is_active = !conditional->is_decided && (is_else || line_is_true(pp));
    conditional->is_decided |= conditional->is_active;
    conditional->has_else = is_else;
}

static void do_elif(struct preprocessor *pp)
{
    start_next_group(pp, false);
}

/* Programs for the older desktop versions write "#endif NAME", which is harmless. */
static void expect_empty_line(struct preprocessor *pp)
{
    if (!pp->line.count)
        return;
    if (tsr_glsl_is_at_least(pp->language, 330, 100))
        tsr_session_fail(pp->session, "nothing may follow #else or #endif");
    tsr_session_warn(pp->session, "nothing may follow #else or #endif");
}

static void do_else(struct preprocessor *pp)
{
    expect_empty_line(pp);
    start_next_group(pp, true);
}

static void do_endif(struct preprocessor *pp)
{
    expect_empty_line(pp);
    innermost_conditional(pp, "#endif");
    pp->conditionals.count--;
}

/* The rest */

static void do_define(struct preprocessor *pp)
{
    tsr_glsl_define_macro(&pp->expander, &pp->line);
}

static void do_undef(struct preprocessor *pp)
{
    tsr_glsl_undefine_macro(&pp->expander, &pp->line);
}

static void do_error(struct preprocessor *pp)
{
    enum { MOST_TOKENS = 100 };
    const char *text = "#error";

    for (size_t i = 0; i < TSR_MIN(pp->line.count, MOST_TOKENS); i++) {
        const struct token *token = &pp->line.items[i];

        text = tsr_session_format(pp->session, "%s%s%.100s", text, token->follows_space ? " " : "",
                                  tsr_glsl_spelling(token));
    }
    tsr_session_fail(pp->session, "%s", text);
}

/* The other pragmas of the specification are hints, and unknown ones must be ignored. */
static void do_pragma(struct preprocessor *pp)
{
    if (is_word(&pp->line, 0, "STDGL") && is_word(&pp->line, 1, "invariant") &&
        is_word(&pp->line, 3, "all"))
        pp->is_all_invariant = true;
    if (pp->open_braces > 0 &&
        (is_word(&pp->line, 0, "debug") || is_word(&pp->line, 0, "optimize")))
        tsr_session_fail(pp->session, "this pragma cannot stand inside a function");
}

static void do_line(struct preprocessor *pp)
{
    int64_t values[2];

    if (tsr_glsl_evaluate_line(&pp->expander, &pp->line, pp->language->is_es, values, 2) == 2)
        pp->lexer.string = (uint32_t)values[1];
    /* Before 3.30 the number is that of the directive's own line. */
    pp->lexer.line = (uint32_t)values[0] + !tsr_glsl_is_at_least(pp->language, 330, 100);
}

static const struct directive {
    const char *name;
    void (*run)(struct preprocessor *pp);
    bool is_conditional;
} directives[] = {
    { "define", do_define, false },   { "if", do_if, true },
    { "ifdef", do_ifdef, true },      { "ifndef", do_ifndef, true },
    { "elif", do_elif, true },        { "else", do_else, true },
    { "endif", do_endif, true },      { "undef", do_undef, false },
    { "version", do_version, false }, { "extension", do_extension, false },
    { "error", do_error, false },     { "pragma", do_pragma, false },
    { "line", do_line, false },
};

static bool ends_line(const struct token *token)
{
    return token->kind == TOKEN_NEWLINE || token->kind == TOKEN_END;
}

static void run_directive(struct preprocessor *pp)
{
    struct token name = tsr_glsl_lex(&pp->lexer);

    if (ends_line(&name))
        return;
    pp->line.count = 0;
    for (struct token token = tsr_glsl_lex(&pp->lexer); !ends_line(&token);
         token = tsr_glsl_lex(&pp->lexer))
        LIST_APPEND(pp->session, pp->line, token);

    pp->session->at = name.at;
    for (const struct directive *directive = directives;
         directive < directives + TSR_COUNT(directives); directive++) {
        if (strcmp(directive->name, tsr_glsl_spelling(&name)) != 0)
            continue;
        if (directive->run != do_version)
            settle_default_version(pp);
        if (directive->is_conditional || is_active(pp))
            directive->run(pp);
        return;
    }
    if (is_active(pp))
        tsr_session_fail(pp->session, "there is no directive #%s", tsr_glsl_spelling(&name));
}

static struct token read_source(struct expander *expander)
{
    struct preprocessor *pp = TSR_CONTAINER_OF(expander, struct preprocessor, expander);

    for (;;) {
        struct token token = tsr_glsl_lex(&pp->lexer);

        if (token.kind == TOKEN_HASH && !pp->is_within_line) {
            run_directive(pp);
            continue;
        }
        pp->is_within_line = token.kind != TOKEN_NEWLINE;
        if (token.kind == TOKEN_END && pp->conditionals.count) {
            pp->session->at = innermost_conditional(pp, "the end")->at;
            tsr_session_fail(pp->session, "this conditional has no #endif");
        }
        if (token.kind != TOKEN_NEWLINE && is_active(pp)) {
            settle_default_version(pp);
            pp->has_given_token = true;
            return token;
        }
    }
}

void tsr_glsl_open_preprocessor(struct preprocessor *pp, struct name_table *names,
                                const char *source, size_t length)
{
    pp->session->at = (struct position){ .line = 1, .column = 1 };
    if (length > LIMIT_SOURCE_BYTES)
        tsr_session_fail_limit(pp->session, "a shader's size in bytes", LIMIT_SOURCE_BYTES);
    tsr_glsl_open_lexer(&pp->lexer, pp->session, names, source, length);
    pp->expander = (struct expander){
        .session = pp->session, .language = pp->language, .names = names, .read_source = read_source
    };
}

/* Lines are joined before the version and the extensions are known, so this waits for the end. */
static void check_splices(struct preprocessor *pp)
{
    if (!pp->lexer.splices_passed)
        return;
    pp->session->at = pp->lexer.first_splice;
    tsr_glsl_require_feature(pp->session, pp->language, FEATURE_LINE_CONTINUATION,
                             "joining lines with a backslash");
}

struct token tsr_glsl_preprocess(struct preprocessor *pp)
{
    struct position at = pp->session->at;
    struct token token = tsr_glsl_next_expanded(&pp->expander);

    pp->open_braces += (token.kind == TOKEN_LEFT_BRACE) - (token.kind == TOKEN_RIGHT_BRACE);
    if (token.kind == TOKEN_END)
        check_splices(pp);
    /* The parser reads ahead, and its messages must not move. */
    pp->session->at = at;
    return token;
}
