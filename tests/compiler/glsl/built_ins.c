/* The values of built-in functions, against the C library and against their definitions. */
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "harness.h"
#include "util/macros.h"

static void assert_near(const char *expression, double wanted)
{
    float value[4];

    evaluate("", expression, value);
    if (!(fabs(value[0] - wanted) <= 2e-6 * fmax(1, fabs(wanted))))
        fail_msg("%s is %.9g, not %.9g", expression, value[0], wanted);
}

static void elementary_functions_match_the_c_library(void **state)
{
    static const struct {
        const char *name;
        double (*reference)(double);
        float low, high;
    } functions[] = {
        { "tan", tan, -1.57f, 100 },     { "asin", asin, -1, 1 },     { "acos", acos, -1, 1 },
        { "atan", atan, -20, 20 },       { "sinh", sinh, -5, 5 },     { "cosh", cosh, -5, 5 },
        { "tanh", tanh, -100, 100 },     { "asinh", asinh, -50, 50 }, { "acosh", acosh, 1, 50 },
        { "atanh", atanh, -0.9f, 0.9f }, { "exp", exp, -8, 8 },       { "log", log, 0.01f, 99 },
    };
    char expression[64];

    (void)state;
    for (size_t i = 0; i < TSR_COUNT(functions); i++) {
        for (int step = 0; step <= 64; step++) {
            float x = functions[i].low + (functions[i].high - functions[i].low) * (float)step / 64;

            snprintf(expression, sizeof expression, "%s(%.9e)", functions[i].name, x);
            assert_near(expression, functions[i].reference(x));
        }
    }
    for (int y = -3; y <= 3; y++) {
        for (int x = -3; x <= 3; x++) {
            snprintf(expression, sizeof expression, "atan(%d., %d.)", y, x);
            assert_near(expression, atan2(y, x));
        }
    }
}

static void exact_results_are_exact(void **state)
{
    static const struct {
        const char *expression;
        float value[4];
    } cases[] = {
        { "sign(-3.), sign(0.), sign(-7), abs(-7)", { -1, 0, -1, 7 } },
        { "mod(-1., 3.), fract(-.25), roundEven(2.5), smoothstep(0., 4., 1.)",
          { 2, 0.75f, 2, 0.15625f } },
        { "mix(vec2(1e30, 1), vec2(2), 1.), mix(vec2(1), vec2(2), bvec2(1, 0))", { 2, 2, 2, 1 } },
        { "cross(vec3(1, 2, 3), vec3(4, 5, 6)), distance(vec2(1), vec2(4, 5))", { -3, 6, -3, 5 } },
        { "reflect(vec2(1, -1), vec2(0, 1)), refract(vec2(1, 0), vec2(0, 1), 2.)", { 1, 1, 0, 0 } },
        { "inverse(mat2(1, 2, 3, 4))", { -2, 1, 1.5f, -0.5f } },
        { "inverse(mat4(2, 0, 0, 0, 0, 0, 4, 0, 0, 1, 0, 0, 6, 8, 2, 1)) * vec4(8, 9, 6, 1)",
          { 1, 1, 1, 1 } },
        { "vec2(1, 2) * mat3x2(1, 2, 3, 4, 5, 6), determinant(mat3(2, 0, 1, 1, 3, 2, 1, 1, 4))",
          { 5, 11, 17, 18 } },
        { "transpose(outerProduct(vec2(1, 2), vec2(3, 5)))", { 3, 5, 6, 10 } },
        { "mat3(mat2(7))[1].xy, mat3(mat2(7))[2].yz", { 0, 7, 0, 1 } },
        { "-7 / 2, -8 >> 1, 0xffffffffu >> 31, 5u % 3u", { -3, -4, 1, 2 } },
        { "packSnorm2x16(vec2(-2, .5)) == 0x40008001u, packHalf2x16(vec2(1, -2)) == 0xc0003c00u, "
          "unpackSnorm4x8(0x807fu).xy",
          { 1, 1, 1, -1 } },
        { "isnan(0. / 0.), isinf(1e99), 0. == -0., float[](1, 2) != float[](1, 2)",
          { 1, 1, 1, 0 } },
    };

    (void)state;
    for (size_t i = 0; i < TSR_COUNT(cases); i++) {
        float value[4];

        evaluate("#extension GL_ARB_shading_language_packing : require", cases[i].expression,
                 value);
        for (int k = 0; k < 4; k++) {
            if (value[k] != cases[i].value[k])
                fail_msg("component %d of %s is %.9g", k, cases[i].expression, value[k]);
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(elementary_functions_match_the_c_library),
        cmocka_unit_test(exact_results_are_exact),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
