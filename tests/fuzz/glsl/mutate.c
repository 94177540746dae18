/*
 * Mutates GLSL by putting one phrase in the place of another of its kind. Most changes of single
 * bytes end in the parser, where these go on to the checker, the optimiser and the pixels.
 */
#include <ctype.h>
#include <string.h>

#include "fuzz/fuzzer.h"
#include "support/test.h"

enum kind { WORD, NUMBER, OPERATOR, OPERAND, STATEMENT, KINDS };
enum { TRIES = 40 };

struct text {
    const uint8_t *bytes;
    size_t size;
};

static bool is_among(int c, const char *set)
{
    return c && strchr(set, c);
}

static bool is_word(int c)
{
    return isalnum(c) || c == '_';
}

static bool is_number(int c)
{
    return isalnum(c) || c == '.';
}

static bool is_operator(int c)
{
    return is_among(c, "+-*/%<>=!&|^");
}

static size_t run_length(struct text text, size_t start, bool (*belongs)(int))
{
    size_t end = start;

    if (start > 0 && belongs(text.bytes[start - 1]))
        return 0;
    while (end < text.size && belongs(text.bytes[end]))
        end++;
    return end - start;
}

/* Up to the first of `ends` outside brackets, or to the bracket that closes around `start`. */
static size_t balanced_length(struct text text, size_t start, const char *ends)
{
    int depth = 0;

    for (size_t at = start; at < text.size; at++) {
        depth += is_among(text.bytes[at], "([{") - is_among(text.bytes[at], ")]}");
        if (depth < 0 || (depth == 0 && is_among(text.bytes[at], ends)))
            return at - start;
    }
    return 0;
}

/* The length of a phrase of this kind that begins at `start`, or 0 if none does. */
static size_t phrase_length(struct text text, size_t start, enum kind kind)
{
    int first = text.bytes[start], before = start ? text.bytes[start - 1] : 0;
    size_t length;

    switch (kind) {
    case WORD:
        return isdigit(first) ? 0 : run_length(text, start, is_word);
    case NUMBER:
        return isdigit(first) ? run_length(text, start, is_number) : 0;
    case OPERATOR:
        return run_length(text, start, is_operator);
    case OPERAND:
        return is_among(before, "(,=[") && first != '=' ? balanced_length(text, start, ",;") : 0;
    default:
        length = is_among(before, ";{}") ? balanced_length(text, start, ";}") : 0;
        return length && first != '}' ? length + 1 : 0;
    }
}

static struct text find_phrase(struct rng *rng, struct text text, enum kind kind)
{
    for (size_t at = rng_below(rng, text.size); at < text.size; at++) {
        size_t length = phrase_length(text, at, kind);

        if (length)
            return (struct text){ text.bytes + at, length };
    }
    return (struct text){ 0 };
}

static struct text awkward_number(struct rng *rng)
{
    static const char *const numbers[] = {
        "0",    "1",     "2",          "3",          "4",       "31",      "32",          "65",
        "1000", "65536", "2147483647", "0x80000000", "(-1)",    "0u",      "0xffffffffu", "0.0",
        "0.5",  "1e38",  "1e-44",      "3e9",        "(0./0.)", "(1./0.)",
    };
    const char *number = numbers[rng_below(rng, COUNT_OF(numbers))];

    return (struct text){ (const uint8_t *)number, strlen(number) };
}

/* Writes `text` with one phrase of `donor` in it. Gives the new size, or 0 if nothing fits. */
static size_t graft(struct rng *rng, struct text text, struct text donor, uint8_t *out, size_t most)
{
    for (int attempt = 0; attempt < TRIES; attempt++) {
        enum kind kind = rng_below(rng, KINDS);
        struct text old = find_phrase(rng, text, kind);
        struct text new = kind == NUMBER ? awkward_number(rng) : find_phrase(rng, donor, kind);

        if (!old.size || !new.size || text.size + new.size > most)
            continue;
        /* A statement is replaced, added or dropped. */
        if (kind == STATEMENT && rng_below(rng, 3))
            *(rng_below(rng, 3) ? &old.size : &new.size) = 0;

        size_t before = old.bytes - text.bytes, after = text.size - before - old.size;

        memcpy(out, text.bytes, before);
        memcpy(out + before, new.bytes, new.size);
        memcpy(out + before + new.size, old.bytes + old.size, after);
        return before + new.size + after;
    }
    return 0;
}

size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t most, unsigned seed)
{
    struct rng rng = rng_seeded(seed);
    struct text text = { data, size };
    uint8_t *out = malloc(most);
    size_t new_size = out && rng_below(&rng, 6) ? graft(&rng, text, text, out, most) : 0;

    if (new_size)
        memcpy(data, out, new_size);
    free(out);
    return new_size ? new_size : LLVMFuzzerMutate(data, size, most);
}

size_t LLVMFuzzerCustomCrossOver(const uint8_t *first, size_t first_size, const uint8_t *second,
                                 size_t second_size, uint8_t *out, size_t most, unsigned seed)
{
    struct rng rng = rng_seeded(seed);

    return graft(&rng, (struct text){ first, first_size }, (struct text){ second, second_size },
                 out, most);
}
