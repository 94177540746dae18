/*
 * Input past a limit is refused within a second and by name, and input that is merely long is not
 * refused. All of it runs on a stack of 256 KiB, in a process of 1 GiB.
 */
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>

#include "limits/pattern.h"
#include "limits/small_stack.h"

/* A sanitizer takes far more time and memory, so with one only the messages are checked. */
enum { MEMORY_BYTES = 1 << 30 };

static void assert_within_a_second(double start, const char *what)
{
    double seconds = cpu_seconds() - start;

    if (seconds > 1 && !IS_SANITIZED)
        fail_msg("refusing %s takes %.1f s", what, seconds);
}

/* Declares `a4`, a constant of the type S4, which has 2^20 components. */
#define LARGEST_CONSTANT                                                                           \
    "#define FOUR(a) a, a, a, a\n"                                                                 \
    "#define GROW(S, a, T, b) struct S { T v[16]; }; const S a = S(T[](FOUR(FOUR(b))));\n"         \
    "GROW(S1, a1, mat4, mat4(1)) GROW(S2, a2, S1, a1) GROW(S3, a3, S2, a2) GROW(S4, a4, S3, a3)\n"
#define NESTED_ARRAYS "#extension GL_ARB_arrays_of_arrays : require\n"
/* Repeated, it makes one long name. */
#define LETTERS "abcdefghijklmnopqrstuvwxyz"

/* Each limit of docs/limits.md has a row, and so have the ways to make much work of a text. */
static const struct shader {
    struct pattern pattern;
    unsigned rounds;
    const char *message; /* NULL if it must draw */
} shaders[] = {
    { { "", "                ", "", "", "" }, 1 << 19, "a shader's size in bytes" },
    { { BEGIN "x = ", "(", "u", ")", ";}" }, 100000, "limit on nesting" },
    { { BEGIN "x = ", "- ", "u", "", ";}" }, 100000, "limit on nesting" },
    { { BEGIN "x = ", "sin(", "u", ")", ";}" }, 100000, "limit on nesting" },
    { { BEGIN, "x = ", "u", "", ";}" }, 100000, "limit on nesting" },
    { { BEGIN, "{", "", "}", "}" }, 100000, "limit on nesting" },
    { { BEGIN, "for (;;) ", ";", "", "}" }, 100000, "limit on nesting" },
    { { BEGIN, "float[", "1", "]", "}" }, 100000, "limit on nesting" },
    { { "#if ", "!(", "1", ")", "\n" }, 100000, "limit on nesting" },
    { { BEGIN "x = vec2(u)", ".yx", ".x", "", ";}" }, 100000, "nesting after inlining" },
    { { "#define F(a) a\nint i = ", "F(", "1", ")", ";" }, 1000, "nesting of macro calls" },
    { { "#define M0 ;\n", "#define M` M@ M@\n", "M60", "", "" },
      60,
      "tokens from macro expansion" },
    { { "#define M0\n", "#define M` M@ M@\n", "M60", "", "" }, 60, "tokens from macro expansion" },
    { { "struct S0 { int i; };", "struct S` { S@ s; };", "", "", "" }, 100, "nesting of types" },
    { { "struct S0 { int i; };", "struct S` { S@ s[100]; };", "", "", "" },
      10,
      "components of a type" },
    { { NESTED_ARRAYS "float a", "[1]", ";", "", "" }, 100000, "nesting of types" },
    { { NESTED_ARRAYS "float a", "[16]", ";", "", "" }, 8, "components of a type" },
    { { NESTED_ARRAYS "in B { float f; } b", "[16]", ";", "", "" }, 8, "components of a type" },
    { { NESTED_ARRAYS "uniform B { float f; } b", "[16]", "; void main() {}", "", "" },
      5,
      "uniform blocks" },

    { { "void f0() {}", "void f`() { f@(); f@(); }", "void main() { f40(); }", "", "" },
      40,
      "expressions and statements after inlining" },
    { { DECLARATIONS "void f0() { x = sin(x); }", "void f`() { f@(); f@(); }",
        "void main() { f40(); }", "", "" },
      40,
      "expressions and statements after inlining" },
    { { "void f0() {}", "void f`() { f@(); }", "void main() { f9999(); }", "", "" },
      9999,
      "nesting after inlining" },
    { { DECLARATIONS "void f0() {}", "void f`() { while (u > x) if (u > 1.) f@(); }",
        "void main() { f99(); }", "", "" },
      99,
      "nesting after inlining" },
    { { DECLARATIONS "float f0(float a) { return a; }",
        "float f`(float a) { return sin(u + f@(a)); }", "void main() { x = f99(u); }", "", "" },
      99,
      "nesting after inlining" },
    { { BEGIN "float a[1000000], b[1000000];", "a == b;", "", "", "}" },
      1000,
      "limit on IR instructions" },
    { { BEGIN "float a[100000]; a[int(u)] = u; x = a[5];}", "", "", "", "" },
      0,
      "components of variables" },
    { { DECLARATIONS "void f0() {}",
        "void f`() { switch (0) { case 0: switch (0) { case 0: switch (0) { case 0: f@(); }}}}",
        "void main() { f45(); }", "", "" },
      45,
      "nesting after inlining" },
    { { "#extension GL_ARB_shading_language_420pack : require\n" BEGIN "vec2 v; v", "[int(u)].xx",
        "", "", ";}" },
      100000,
      "nesting after inlining" },
    { { "#define N ", LETTERS, "\nstruct S { int N; } s; void main() {", "s.N;", "}" },
      100000,
      "tokens from macro expansion" },
    { { "void f() { if (false) {", "int v@;", "}} void main() {", "f();", "}" },
      10000,
      "the compiler's memory" },
    { { "uniform float a[8000];" BEGIN, "a;", "", "", "}" }, 100000, "the compiler's steps" },
    { { "in float a[8000];" BEGIN "int i = int(u);", "a[i];", "", "", "}" },
      100000,
      "the compiler's steps" },
    { { "uniform mat4 m;" BEGIN, "inverse(m);", "", "", "}" }, 100000, "the compiler's steps" },
    { { "const mat4 m = mat4(2);" BEGIN, "inverse(m);", "", "", "}" },
      100000,
      "the compiler's steps" },
    { { "uniform ", LETTERS, "{", "int m@;", "};" }, 100000, "the compiler's steps" },
    { { LARGEST_CONSTANT, "uniform S4 u@ = a4;", "void main() {}", "", "" },
      1024,
      "uniform locations" },

    /* Near the limit on instructions, which it would pass if its branches became selections. */
    { { DECLARATIONS
        "uniform mat4 first; mat4 m = first; void f0() { x = x * x + u; if (x > u) m = mat4(x); }",
        "void f`() { f@(); f@(); }", "void main() { f15(); }", "", "" },
      15,
      NULL },
    { { NESTED_ARRAYS BEGIN "float a", "[1]", "; x = a", "[int(u)]", ";}" }, 32, NULL },
    { { BEGIN "x = u", " + u * @.", "", "", ";}" }, 20000, NULL },
    { { BEGIN, "if (u == @.) x = `.; else ", "x = 0.;", "", "}" }, 2000, NULL },
    { { BEGIN "switch (int(u)) {", "case @: x = `.; break;", "", "", "}}" }, 2000, NULL },
    { { BEGIN "x = ", "sin(", "u", ")", ";}" }, 120, NULL },
    { { BEGIN, "if (u > @.) ", "x = u;", "", "}" }, 100, NULL },
    { { "", "#extension all : warn\n", "void main() {}", "", "" }, 20000, NULL },
    { { "", "#if 1\n", "void main() {}\n", "#endif\n", "" }, 20000, NULL },
    { { "#define M0 void\n", "#define M` M@\n", "M20000 main() {}", "", "" }, 20000, NULL },
    { { DECLARATIONS, "struct S@ { int a; }; int f(S@ v) { return v.a; }", "void main() {",
        "f(S@(1));", "}" },
      10000,
      NULL },
    { { "struct S {", "int m@;", "}; void main() { S v;", "v.m@;", "}" }, 10000, NULL },
    { { BEGIN, "{ const int a[] = int[](@, 1, 2, 3, 4, 5, 6, 7, 8); a[int(u)]; }", "", "", "}" },
      10000,
      NULL },
    { { BEGIN "const float a[] = float[](", "@.5, ", "0.);", "", "x = a[int(u)];}" }, 50000, NULL },
};

static void assert_fates(const struct shader *rows, size_t count, unsigned copies)
{
    for (size_t i = 0; i < count; i++) {
        const struct shader *shader = &rows[i];
        char *source = write_pattern(&shader->pattern, shader->rounds), log[LOG_BYTES];
        double start = cpu_seconds();
        bool is_drawn = draw_with(source, copies, log);

        if (shader->message ? is_drawn || !strstr(log, shader->message) : !is_drawn)
            fail_msg("shader %zu (%s) gives: %s", i, shader->pattern.open, log);
        if (shader->message)
            assert_within_a_second(start, shader->pattern.open);
        free(source);
    }
}

static void each_shader_meets_its_fate(void **state)
{
    (void)state;
    assert_fates(shaders, COUNT_OF(shaders), 1);
}

static void comparing_the_shaders_of_a_program_is_bounded(void **state)
{
    static const struct shader twins[] = {
        { { LARGEST_CONSTANT, "S4 g@ = a4;", "", "", "" }, 100, "the compiler's steps" },
        { { "struct S { int ", LETTERS, "; };", "S g@;", "" }, 50000, "the compiler's steps" },
    };

    (void)state;
    assert_fates(twins, COUNT_OF(twins), 2);
}

static double start_listening(void)
{
    glEnable(GL_DEBUG_OUTPUT);
    return cpu_seconds();
}

static void assert_refused(double start, GLenum error, const char *limit)
{
    char log[LOG_BYTES] = "";

    assert_within_a_second(start, limit);
    assert_gl_error(error);
    while (glGetDebugMessageLog(1, sizeof log, NULL, NULL, NULL, NULL, NULL, log)) {
        if (strstr(log, limit))
            return;
    }
    fail_msg("no message names %s; the last is: %s", limit, log);
}

/* Each list from 1 to `depth` calls the next one `calls` times. */
static void chain_lists(GLuint depth, int calls)
{
    for (GLuint list = 1; list <= depth; list++) {
        glNewList(list, GL_COMPILE);
        for (int i = 0; i < calls; i++)
            glCallList(list + 1);
        glEndList();
    }
}

/* GL gives no error for this one. */
static void lists_that_nest_too_deeply_are_reported(void **state)
{
    double start = start_listening();

    (void)state;
    chain_lists(1000, 1);
    glCallList(1);
    assert_refused(start, GL_NO_ERROR, "GL_MAX_LIST_NESTING");
}

static void lists_that_multiply_within_the_depth_are_given_up(void **state)
{
    double start = start_listening();

    (void)state;
    chain_lists(60, 2);
    glCallList(1);
    assert_refused(start, GL_OUT_OF_MEMORY, "TESSERA_TIMEOUT");
    glCallList(41);
    assert_gl_error(GL_NO_ERROR);
}

static void lists_that_multiply_past_the_depth_are_given_up(void **state)
{
    double start = start_listening();

    (void)state;
    chain_lists(100, 2);
    glCallList(1);
    assert_refused(start, GL_OUT_OF_MEMORY, "TESSERA_TIMEOUT");
}

static void images_past_a_limit_are_refused(void **state)
{
    GLint side = get_integer(GL_MAX_TEXTURE_SIZE);
    double start = start_listening();

    (void)state;
    glCompressedTexImage2D(GL_TEXTURE_2D, 0, GL_COMPRESSED_RGBA_BPTC_UNORM, 1 << 30, 1 << 30, 0, 0,
                           NULL);
    assert_refused(start, GL_INVALID_VALUE, "16384");
    glTexImage3D(GL_TEXTURE_3D, 0, GL_RGBA8, 1, 1, 1 << 30, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
    assert_refused(start, GL_INVALID_VALUE, "2048");
    glBindTexture(GL_TEXTURE_2D, 1);
    glTexStorage2D(GL_TEXTURE_2D, 1, GL_RGBA32F, side, side);
    assert_refused(start, GL_OUT_OF_MEMORY, "2 GiB");
}

static void *run_group(void *failures)
{
    const struct CMUnitTest tests[] = {
        gl_test(each_shader_meets_its_fate),
        gl_test(comparing_the_shaders_of_a_program_is_bounded),
        gl_test(lists_that_nest_too_deeply_are_reported),
        gl_test(lists_that_multiply_within_the_depth_are_given_up),
        gl_test(lists_that_multiply_past_the_depth_are_given_up),
        gl_test(images_past_a_limit_are_refused),
    };

    *(int *)failures = cmocka_run_group_tests(tests, NULL, NULL);
    return NULL;
}

int main(void)
{
    if (!IS_SANITIZED)
        assert_int_equal(setrlimit(RLIMIT_AS, &(struct rlimit){ MEMORY_BYTES, MEMORY_BYTES }), 0);
    setenv("TESSERA_TIMEOUT", "0.1", 1);
    return run_on_small_stack(run_group);
}
