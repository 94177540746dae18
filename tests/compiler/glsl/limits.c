/* Input past a limit is refused by name, and input that is merely long is not, on a small stack. */
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "harness.h"
#include "util/macros.h"

#ifdef __SANITIZE_ADDRESS__
enum { STACK_BYTES = 2 << 20 }; /* its red zones make frames several times larger */
#else
enum { STACK_BYTES = 256 << 10 };
#endif

/* `open` and `close` are repeated. In them '@' is the round's number, and '`' the next one. */
struct pattern {
    const char *start, *open, *middle, *close, *end;
    unsigned count;
    const char *message; /* NULL if it must link */
};

#define BEGIN "uniform float u; out float x;\nvoid main() {\n"
#define DECLARATIONS "uniform float u; out float x;\n"

static const struct pattern patterns[] = {
    { "", "                ", "", "", "", 1 << 19, "a shader's size in bytes" },
    { BEGIN "x = ", "(", "u", ")", ";}", 100000, "limit on nesting" },
    { BEGIN "x = ", "- ", "u", "", ";}", 100000, "limit on nesting" },
    { BEGIN "x = ", "sin(", "u", ")", ";}", 100000, "limit on nesting" },
    { BEGIN, "x = ", "u", "", ";}", 100000, "limit on nesting" },
    { BEGIN, "{", "", "}", "}", 100000, "limit on nesting" },
    { BEGIN, "for (;;) ", ";", "", "}", 100000, "limit on nesting" },
    { BEGIN, "float[", "1", "]", "}", 100000, "limit on nesting" },
    { "#if ", "!(", "1", ")", "\n", 100000, "limit on nesting" },
    { BEGIN "x = vec2(u)", ".yx", ".x", "", ";}", 100000, "nesting after inlining" },
    { "#define F(a) a\nint i = ", "F(", "1", ")", ";", 1000, "nesting of macro calls" },
    { "#define M0 ;\n", "#define M` M@ M@\n", "M60", "", "", 60, "tokens from macro expansion" },
    { "#define M0\n", "#define M` M@ M@\n", "M60", "", "", 60, "tokens from macro expansion" },
    { "struct S0 { int i; };", "struct S` { S@ s; };", "", "", "", 100, "nesting of types" },
    { "struct S0 { int i; };", "struct S` { S@ s[100]; };", "", "", "", 10,
      "components of a type" },
    { "void f0() {}", "void f`() { f@(); f@(); }", "void main() { f40(); }", "", "", 40,
      "limit on" },
    { DECLARATIONS "void f0() { x = sin(x); }", "void f`() { f@(); f@(); }",
      "void main() { f40(); }", "", "", 40, "limit on" },
    { "void f0() {}", "void f`() { f@(); }", "void main() { f9999(); }", "", "", 9999,
      "nesting after inlining" },
    { DECLARATIONS "void f0() {}", "void f`() { while (u > x) if (u > 1.) f@(); }",
      "void main() { f99(); }", "", "", 99, "nesting after inlining" },
    { DECLARATIONS "float f0(float a) { return a; }",
      "float f`(float a) { return sin(u + f@(a)); }", "void main() { x = f99(u); }", "", "", 99,
      "nesting after inlining" },
    { BEGIN "float a[1000000], b[1000000];", "a == b;", "", "", "}", 1000,
      "too many instructions" },
    { BEGIN "float a[100000]; a[int(u)] = u; x = a[5];}", "", "", "", "", 0, "too large" },

    { BEGIN "x = u", " + u * @.", "", "", ";}", 20000, NULL },
    { BEGIN, "if (u == @.) x = `.; else ", "x = 0.;", "", "}", 2000, NULL },
    { BEGIN "switch (int(u)) {", "case @: x = `.; break;", "", "", "}}", 2000, NULL },
    { BEGIN "x = ", "sin(", "u", ")", ";}", 120, NULL },
    { BEGIN, "if (u > @.) ", "x = u;", "", "}", 100, NULL },
    { "", "#if 1\n", "void main() {}\n", "#endif\n", "", 20000, NULL },
    { "#define M0 void\n", "#define M` M@\n", "M20000 main() {}", "", "", 20000, NULL },
    { BEGIN "const float a[] = float[](", "@.5, ", "0.);", "", "x = a[int(u)];}", 50000, NULL },
};

static void repeat(FILE *out, const char *text, unsigned count)
{
    for (unsigned round = 0; round < count; round++) {
        for (const char *c = text; *c; c++) {
            if (*c == '@' || *c == '`')
                fprintf(out, "%u", round + (*c == '`'));
            else
                fputc(*c, out);
        }
    }
}

struct attempt {
    char *source;
    struct outcome outcome;
};

static void *run_attempt(void *argument)
{
    struct attempt *attempt = argument;

    attempt->outcome = try_program(SOURCES(attempt->source), NULL);
    return NULL;
}

static struct outcome try_on_small_stack(const struct pattern *pattern)
{
    struct attempt attempt;
    size_t length;
    FILE *out = open_memstream(&attempt.source, &length);
    pthread_attr_t attributes;
    pthread_t thread;

    fprintf(out, FS "#version 330\n%s", pattern->start);
    repeat(out, pattern->open, pattern->count);
    fputs(pattern->middle, out);
    repeat(out, pattern->close, pattern->count);
    fputs(pattern->end, out);
    assert_int_equal(fclose(out), 0);

    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, STACK_BYTES);
    assert_int_equal(pthread_create(&thread, &attributes, run_attempt, &attempt), 0);
    pthread_join(thread, NULL);
    pthread_attr_destroy(&attributes);
    free(attempt.source);
    return attempt.outcome;
}

static void each_pattern_meets_its_fate(void **state)
{
    (void)state;
    for (size_t i = 0; i < TSR_COUNT(patterns); i++) {
        struct outcome outcome = try_on_small_stack(&patterns[i]);
        const char *message = patterns[i].message;

        if (message ? outcome.status != TSR_GLSL_REFUSED || !strstr(outcome.log, message)
                    : !outcome.program)
            fail_msg("pattern %zu (%s) gives status %d: %s", i, patterns[i].open, outcome.status,
                     outcome.log);
        tsr_glsl_program_destroy(outcome.program);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = { cmocka_unit_test(each_pattern_meets_its_fate) };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
