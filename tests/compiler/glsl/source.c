/* Source text: how it is saved, what the preprocessor makes of it, and where messages point. */
#include <fenv.h>
#include <locale.h>
#include <stdlib.h>
#include <string.h>

#include "harness.h"
#include "util/macros.h"

#define LINES(end)                                                                                 \
    "#version 330" end "#define A \\" end " 0.5 // \xe9\xff" end "/* \x01" end                     \
    "*/ uniform float u = A + __LINE__;" end "void main() { gl_Position.x = u; }"

static void every_way_of_saving_gives_the_same_program(void **state)
{
    static const char *const sources[] = { VS LINES("\n"), VS LINES("\r\n") "\r\n", VS LINES("\r"),
                                           VS LINES("\n\r"),
                                           VS "\xef\xbb\xbf" LINES("\n") "// no newline" };

    (void)state;
    for (size_t i = 0; i < TSR_COUNT(sources); i++)
        assert_true(first_uniform_of(sources[i]) == 5.5f);
}

static void a_length_may_count_the_final_nul(void **state)
{
    static const char source[] = "void main() {}";
    struct tsr_glsl_unit *unit;
    char *log;

    (void)state;
    assert_int_equal(tsr_glsl_compile(TSR_STAGE_FRAGMENT, source, sizeof source,
                                      &(struct tsr_glsl_options){ 0 }, &unit, &log),
                     TSR_COMPILE_OK);
    assert_null(log);
    tsr_glsl_unit_release(unit);
}

static void utf16_is_refused_by_name(void **state)
{
    (void)state;
    assert_refused(SOURCES(VS "\xff\xfe#"), NULL, "UTF-16");
    assert_refused(SOURCES(VS "\xfe\xff"), NULL, "UTF-16");
}

static void a_decimal_comma_in_the_locale_changes_nothing(void **state)
{
    float value;

    (void)state;
    if (!setlocale(LC_ALL, "de_DE.UTF-8"))
        skip();
    value = first_uniform_of(VS LINES("\n"));
    setlocale(LC_ALL, "C");
    assert_true(value == 5.5f);
}

static void the_rounding_mode_changes_nothing(void **state)
{
    float value;

    (void)state;
    fesetround(FE_UPWARD);
    value = first_uniform_of(
        VS "#version 120\nuniform float u = 0.7; void main() { gl_Position.x = u; }");
    assert_int_equal(fegetround(), FE_UPWARD);
    fesetround(FE_TONEAREST);
    assert_true(value == 0.7f);
}

static void macros_expand_as_in_c(void **state)
{
    static const struct {
        const char *directives, *expression;
        float value;
    } cases[] = {
        { "#define F(x) (x + 1)\n#define G F", "G(F(1))", 3 },
        { "const int X = 2;\n#define X (X * 5)", "X", 10 },
        { "const int F = 7;\n#define F(x) x", "F + F(F)", 14 },
        { "#define J(a, b) a ## b\n#define N 9\nconst int N1 = 4;", "J(N, 1) + J(, 2) + J(1, 0)",
          16 },
        { "#define F(a, b) max(a, b)", "F(min(8,\n 6), 2)", 6 },
        { "#define F() 3", "F()", 3 },
        { "#if 1 || 1 / 0\n#define V 1\n#elif 1 / 0\n#else\n#error\n#endif", "V", 1 },
        { "#if 0\n#bogus ' \n#if (\n#endif\n#elif -1 < 0 && (7 >> 1) % 2 && !defined Q\n#define V "
          "2\n#endif",
          "V", 2 },
        { "#line 40 3", "__LINE__ + __FILE__ + __VERSION__ + GL_core_profile", 374 },
        { "", "0x1F + 017 + 1e1 + .5f + 2.", 58.5f },
    };

    (void)state;
    for (size_t i = 0; i < TSR_COUNT(cases); i++) {
        float value[4];

        evaluate(cases[i].directives, cases[i].expression, value);
        if (value[0] != cases[i].value)
            fail_msg("%s is %g", cases[i].expression, value[0]);
    }
}

static void messages_give_string_line_and_column(void **state)
{
    static const char *const cases[][2] = {
        { FS "void main()\n{\n  x = 1;\n}", "0:3(3): error: 'x' is not declared" },
        { FS "void main()\r{\r  1.0 + true;\r}", "0:3(7): error: '+' cannot take float and bool" },
        { FS "\xef\xbb\xbf"
             "float \\\n\\\n $",
          "0:3(2): error: expected a name, not '$'" },
        { FS "#line 10 2\nint int;", "2:11(5): error" },
        { FS "#version 330\n#line 10 2\nint int;", "2:10(5): error" },
        { FS "#define M(a) a + y\nint i =\n  M(1);", "0:3(3): error: 'y' is not declared" },
        { FS "\n /* open", "0:2(2): error: this comment never ends" },
        { FS "#if 1\nvoid main() {}", "0:1(2): error: this conditional has no #endif" },
        { FS "#error no  good", "error: #error no good" },
        { FS "float \xc3\xa9;", "0:1(7): error: the byte 0xc3" },
        { FS "void main() {", "but the text ends" },
    };

    (void)state;
    for (size_t i = 0; i < TSR_COUNT(cases); i++)
        assert_refused(SOURCES(cases[i][0]), NULL, cases[i][1]);
}

static void warnings_do_not_stop_a_shader(void **state)
{
    struct outcome outcome = try_program(
        SOURCES(
            FS "#extension GL_EXT_texture_array : warn\nuniform sampler2DArray s;\nvoid main() {}"),
        NULL);

    (void)state;
    assert_int_equal(outcome.status, TSR_COMPILE_OK);
    assert_string_equal(outcome.log, "0:2(9): warning: sampler2DArray uses GL_EXT_texture_array\n");
    tsr_linked_program_destroy(outcome.program);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_way_of_saving_gives_the_same_program),
        cmocka_unit_test(a_length_may_count_the_final_nul),
        cmocka_unit_test(utf16_is_refused_by_name),
        cmocka_unit_test(a_decimal_comma_in_the_locale_changes_nothing),
        cmocka_unit_test(the_rounding_mode_changes_nothing),
        cmocka_unit_test(macros_expand_as_in_c),
        cmocka_unit_test(messages_give_string_line_and_column),
        cmocka_unit_test(warnings_do_not_stop_a_shader),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
