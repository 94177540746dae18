#include "compiler/glsl/preprocess/lexer.h"

#include <string.h>

#define SPELL_PUNCTUATOR(name, spelling) spelling,
static const char punctuators[][4] = { PUNCTUATORS(SPELL_PUNCTUATOR) };

static const char byte_order_mark[] = "\xef\xbb\xbf";

const char *tsr_glsl_spelling(const struct token *token)
{
    if (token->kind < TSR_COUNT(punctuators))
        return punctuators[token->kind];
    if (token->name)
        return token->name->text;
    return token->kind == TOKEN_END ? "the end of the text" : "the end of the line";
}

unsigned tsr_glsl_precedence(enum token_kind kind)
{
    static const uint8_t precedences[TOKEN_KIND_COUNT] = {
        [TOKEN_OR] = 1,         [TOKEN_XOR] = 2,         [TOKEN_AND] = 3,
        [TOKEN_BAR] = 4,        [TOKEN_CARET] = 5,       [TOKEN_AMPERSAND] = 6,
        [TOKEN_EQUAL] = 7,      [TOKEN_NOT_EQUAL] = 7,   [TOKEN_LESS] = 8,
        [TOKEN_GREATER] = 8,    [TOKEN_LESS_EQUAL] = 8,  [TOKEN_GREATER_EQUAL] = 8,
        [TOKEN_SHIFT_LEFT] = 9, [TOKEN_SHIFT_RIGHT] = 9, [TOKEN_PLUS] = 10,
        [TOKEN_MINUS] = 10,     [TOKEN_STAR] = 11,       [TOKEN_SLASH] = 11,
        [TOKEN_PERCENT] = 11,
    };

    return precedences[kind];
}

/* The classes of <ctype.h> depend on the locale. */
static bool is_digit(char c)
{
    return c >= '0' && c <= '9';
}

static bool is_letter(char c)
{
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_';
}

static unsigned digit_value(char c)
{
    if (is_digit(c))
        return c - '0';
    return is_letter(c) ? (c | 0x20) - 'a' + 10 : 99;
}

const char *tsr_glsl_read_integer(const char *text, uint64_t *value)
{
    unsigned radix = text[0] == '0' ? 8 : 10;

    if (text[0] == '0' && (text[1] | 0x20) == 'x' && digit_value(text[2]) < 16) {
        radix = 16;
        text += 2;
    }
    for (*value = 0; digit_value(*text) < radix; text++) {
        if (__builtin_mul_overflow(*value, radix, value) ||
            __builtin_add_overflow(*value, digit_value(*text), value))
            *value = UINT64_MAX;
    }
    return text;
}

/* A carriage return and a line feed together, in either order, end one line. */
static size_t line_end_length(const char *text, const char *end)
{
    if (text == end || (*text != '\n' && *text != '\r'))
        return 0;
    return text + 1 < end && text[0] + text[1] == '\n' + '\r' ? 2 : 1;
}

void tsr_glsl_open_lexer(struct lexer *lexer, struct session *session, struct name_table *names,
                         const char *source, size_t length)
{
    char *text = tsr_session_scratch(session, length + 1, 1), *out = text;

    if (length >= 2 && (!memcmp(source, "\xff\xfe", 2) || !memcmp(source, "\xfe\xff", 2)))
        tsr_session_fail(session, "the source is UTF-16, and GLSL must be saved as UTF-8");
    *lexer = (struct lexer){
        .session = session, .names = names, .next = text, .line_start = text, .line = 1
    };
    for (size_t i = 0; i < length;) {
        size_t skipped = line_end_length(source + i, source + length);

        if (skipped) {
            *out++ = '\n';
            i += skipped;
        } else if (source[i] == '\\' &&
                   (skipped = line_end_length(source + i + 1, source + length))) {
            LIST_APPEND(session, lexer->splices, out);
            i += skipped + 1;
        } else {
            *out++ = source[i++];
        }
    }
    lexer->end = out;
}

static struct position locate(struct lexer *lexer)
{
    for (; lexer->splices_passed < lexer->splices.count; lexer->splices_passed++) {
        const char *splice = lexer->splices.items[lexer->splices_passed];

        if (splice > lexer->next)
            break;
        if (!lexer->splices_passed)
            lexer->first_splice =
                (struct position){ lexer->string, lexer->line - (splice < lexer->line_start), 1 };
        lexer->line++;
        lexer->line_start = TSR_MAX(lexer->line_start, splice);
    }
    return (struct position){ lexer->string, lexer->line, lexer->next - lexer->line_start + 1 };
}

static void pass_newline(struct lexer *lexer)
{
    lexer->line++;
    lexer->line_start = ++lexer->next;
}

static void skip_block_comment(struct lexer *lexer)
{
    struct position start = locate(lexer);

    lexer->next += 2;
    while (lexer->next[0] != '*' || lexer->next[1] != '/') {
        if (lexer->next == lexer->end) {
            lexer->session->at = start;
            tsr_session_fail(lexer->session, "this comment never ends");
        }
        if (*lexer->next == '\n')
            pass_newline(lexer);
        else
            lexer->next++;
    }
    lexer->next += 2;
}

/* Each piece of a source may be a file, with a byte-order mark, and its length may count a NUL. */
static void skip_space(struct lexer *lexer)
{
    while (lexer->next < lexer->end) {
        const char *c = lexer->next;

        if (*c == ' ' || *c == '\t' || *c == '\v' || *c == '\f' || *c == '\0') {
            lexer->next++;
        } else if (c[0] == '/' && c[1] == '/') {
            const char *newline = memchr(c, '\n', lexer->end - c);

            lexer->next = newline ? newline : lexer->end;
        } else if (c[0] == '/' && c[1] == '*') {
            skip_block_comment(lexer);
        } else if (*c == byte_order_mark[0] && !strncmp(c, byte_order_mark, 3)) {
            lexer->next += 3;
            lexer->line_start += 3;
        } else {
            return;
        }
    }
}

static const char *skip_digits(const char *c)
{
    while (is_digit(*c))
        c++;
    return c;
}

static const char *skip_word(const char *c)
{
    while (is_letter(*c) || is_digit(*c))
        c++;
    return c;
}

/* Takes any letters that follow as well; the parser judges them. */
static const char *skip_number(const char *c)
{
    c = skip_digits(c);
    if (*c == '.')
        c = skip_digits(c + 1);
    if ((*c == 'e' || *c == 'E') && (c[1] == '+' || c[1] == '-') && is_digit(c[2]))
        c += 2;
    return skip_word(c);
}

static bool match_punctuator(struct lexer *lexer, struct token *token)
{
    const char *c = lexer->next;

    for (size_t i = 0; i < TSR_COUNT(punctuators); i++) {
        const char *spelling = punctuators[i];

        if (spelling[0] == c[0] &&
            (!spelling[1] || (spelling[1] == c[1] && (!spelling[2] || spelling[2] == c[2])))) {
            token->kind = i;
            lexer->next += strlen(spelling);
            return true;
        }
    }
    return false;
}

struct token tsr_glsl_lex(struct lexer *lexer)
{
    const char *before = lexer->next, *start;
    struct token token;

    skip_space(lexer);
    start = lexer->next;
    token =
        (struct token){ .at = locate(lexer), .kind = TOKEN_END, .follows_space = start != before };
    if (start == lexer->end)
        return token;
    if (*start == '\n') {
        token.kind = TOKEN_NEWLINE;
        pass_newline(lexer);
        return token;
    }

    if (is_letter(*start)) {
        token.kind = TOKEN_IDENTIFIER;
        lexer->next = skip_word(start);
    } else if (is_digit(*start) || (*start == '.' && is_digit(start[1]))) {
        token.kind = TOKEN_NUMBER;
        lexer->next = skip_number(start);
    } else if (match_punctuator(lexer, &token)) {
        return token;
    } else {
        token.kind = TOKEN_STRAY;
        lexer->next++;
    }
    token.name = tsr_glsl_intern_span(lexer->session, lexer->names, start, lexer->next - start);
    return token;
}
