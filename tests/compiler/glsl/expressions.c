/*
 * Doubles, conversions, integer functions and arrays of arrays in GLSL 4.60. Each case must be true
 * when the compiler folds it, and when the interpreter runs it for every ISA.
 */
#include <stdio.h>
#include <string.h>

#include "drivers/soft/shader/harness.h"
#include "harness.h"
#include "util/macros.h"

/* H() stands for its argument, which the second form hides from the compiler. */
static const char *const hidings[] = { "(x)", "(zero == 0 ? (x) : (x) * zero)" };
static const char frame[] = VS "#version 460\n"
                               "#define H(x) %s\n"
                               "layout(location = 0) in int zero;\n"
                               "%s\n"
                               "bool check() { %s }\n"
                               "void main() { gl_Position = vec4(check()); }";

static void assert_runs_to_true(const struct tsr_linked_program *program, const char *source)
{
    uint32_t constants[TEST_CONSTANT_WORDS] = { 0 };

    assert_in_range(program->default_block_size, 0, sizeof constants);
    if (program->default_block_size)
        memcpy(constants, program->default_block, program->default_block_size);
    for (int isa = 0; isa <= (int)tsr_isa_supported(); isa++) {
        static struct invocation invocations[TSR_BATCH_LANES];

        memset(invocations, 0, sizeof invocations);
        run_machine(program->stages[TSR_STAGE_VERTEX].shader, isa, constants, 1, invocations);
        if (invocations[0].outputs[0] != 0x3f800000)
            fail_msg("this is not true for ISA %d: %s", isa, source);
    }
}

static void assert_returns_true(const char *globals, const char *body)
{
    for (size_t i = 0; i < TSR_COUNT(hidings); i++) {
        struct tsr_linked_program *program;
        char source[2048];

        snprintf(source, sizeof source, frame, hidings[i], globals, body);
        program = build_program(SOURCES(source), NULL);
        assert_runs_to_true(program, source + 1);
        tsr_linked_program_destroy(program);
    }
}

static void assert_all_true(const char *const *conditions, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        char body[512];

        snprintf(body, sizeof body, "return %s;", conditions[i]);
        assert_returns_true("", body);
    }
}

static void doubles_keep_all_their_bits(void **state)
{
    static const char *const conditions[] = {
        "unpackDouble2x32(H(0.1lf)) == uvec2(0x9999999a, 0x3fb99999)",
        "packDouble2x32(H(uvec2(1, 0x3ff00000))) - 1 == 1 / 4503599627370496.LF",
        "H(1e15lf) + 1 - 1e15lf == 1 && -H(1e300lf) < -1e299lf && H(0.1lf) != 0.1",
        "double(H(16777217)) == 16777217.lf && double(H(4294967295u)) == 4294967295.lf",
        "int(H(-2147483647.5lf)) == -2147483647 && uint(H(4e9lf)) == 4000000000u",
        "float(H(0.1lf)) == 0.1 && bool(H(1e-300lf)) && double(H(1) > 0) == 1",
        "H(dvec3(1, 2, 3)).zxz == dvec3(3, 1, 3) && dvec3(1, 2, 3).zyx[H(2)] == 1",
        "dvec4(H(1.5), ivec2(2, 3), true) == dvec4(1.5, 2, 3, 1) && ivec4(H(dmat2(2))).w == 2",
        "dmat3(H(mat2(7))) == dmat3(7, 0, 0, 0, 7, 0, 0, 0, 1)",
        "H(dmat3x2(1, 2, 3, 4, 5, 6)) * vec3(1, 0, 2) == dvec2(11, 14)",
        "inverse(H(dmat2(1, 2, 3, 4))) == dmat2(-2, 1, 1.5, -0.5)",
        "sqrt(H(2.lf)) == 1.4142135623730951lf && length(H(dvec2(3e100lf, 0))) == 3e100lf",
        "sign(H(dvec3(-1e-300lf, 0, 5))) == dvec3(-1, 0, 1) && abs(H(-0.1lf)) == 0.1lf",
        "step(1.lf, H(dvec2(0.99999999999lf, 1))) == dvec2(0, 1)",
        "smoothstep(0.lf, 4.lf, H(dvec3(-1, 1, 9))) == dvec3(0, 0.15625, 1)",
        "fract(H(1e10lf) + 0.25) == 0.25 && mod(H(-1.lf), 3.lf) == 2 && roundEven(H(2.5lf)) == 2",
        "clamp(H(dvec2(-1, 0.1lf)), 0, 1) == dvec2(0, 0.1lf)",
        "refract(H(dvec2(1, 0)), dvec2(0, 1), 2.) == dvec2(0)",
        "isinf(H(1e308lf) * 10) && !isinf(H(1e308lf)) && isnan(H(0.lf) / 0)",
        "lessThan(H(dvec2(1, 2)), dvec2(1.00000000001lf)) == bvec2(true, false)",
    };

    (void)state;
    assert_all_true(conditions, TSR_COUNT(conditions));
    assert_returns_true("", "dvec4 v = dvec4(0); v.wx = dvec2(0.1lf, 2); v[H(1)] = 0.3lf; v.z++;"
                            "return v == dvec4(2, 0.3lf, 1, 0.1lf);");
    assert_returns_true("", "double whole, part = modf(H(-1e10lf) - 0.5, whole);"
                            "return part == -0.5 && whole == -1e10lf;");
    assert_returns_true("struct S { bool b; dvec2 d; }; uniform S u = S(true, dvec2(0.1lf, 0));",
                        "return u == S(true, H(dvec2(0.1lf, -0.lf))) && u.d[H(0)] == 0.1lf;");
    assert_returns_true("const double t[] = { 0.1lf, 0.2lf, 0.3lf, 0.4lf, 0.5lf };",
                        "double sum = 0; for (int i = H(1); i < 3; i++) sum += t[i];"
                        "return sum == 0.5lf;");
}

static void calls_take_the_best_conversions(void **state)
{
    static const char overloads[] =
        "int f(float x) { return 1; } int f(double x) { return 2; }\n"
        "int g(uint x, float y) { return 1; } int g(uint x, double y) { return 2; }\n"
        "void h(out float x) { x = 0.5; } int k(double x) { return 3; }";

    (void)state;
    assert_returns_true(overloads, "return f(1) == 1 && f(1u) == 1 && g(1, 1) == 1 && k(1.) == 3;");
    assert_returns_true(overloads, "double d; h(d); return d == 0.5;");
    assert_returns_true("", "return H(-1) / 2u == 0x7fffffffu && max(H(-1), 2u) == ~0u &&"
                            "(H(-8) >> 1u) == -4 && (H(1) > 0 ? -1 : 1u) > 0;");
    assert_returns_true("", "switch (H(-1)) { case ~0u: return true; } return false;");
}

static void integer_functions_reach_the_edges(void **state)
{
    static const char *const conditions[] = {
        "bitfieldExtract(H(0xf0), 4, 4) == -1 && bitfieldExtract(H(0xf0u), 4, 4) == 15u",
        "bitfieldExtract(H(-5), 0, H(32)) == -5 && bitfieldExtract(H(-5), 32, H(0)) == 0",
        "bitfieldInsert(H(0xffffu), 0xa5u, 4, 4) == 0xff5fu",
        "bitfieldInsert(1, 7, 0, H(32)) == 7 && bitfieldInsert(1, 7, 0, H(0)) == 1",
        "bitfieldReverse(H(3u)) == 0xc0000000u && bitCount(H(ivec2(-1, 5))) == ivec2(32, 2)",
        "findLSB(H(ivec3(0, 12, 1 << 31))) == ivec3(-1, 2, 31)",
        "findMSB(H(ivec4(0, -1, -9, 9))) == ivec4(-1, -1, 3, 3) && findMSB(H(~0u)) == 31",
        "mix(H(ivec2(1, 2)), ivec2(3), bvec2(1, 0)) == ivec2(3, 2) && mix(false, true, H(1) > 0)",
        "anyInvocation(H(1) > 0) && !allInvocations(H(1) < 0) && allInvocationsEqual(H(1) < 0)",
    };

    (void)state;
    assert_all_true(conditions, TSR_COUNT(conditions));
    assert_returns_true("", "uvec2 c, s = uaddCarry(H(uvec2(~0u, 1)), uvec2(2), c);"
                            "return s == uvec2(1, 3) && c == uvec2(1, 0);");
    assert_returns_true("", "double b; return usubBorrow(H(1u), 2u, b) == ~0u && b == 1;");
    assert_returns_true("", "uint h, l; umulExtended(H(~0u), 4u, h, l); int i, j;"
                            "imulExtended(H(-1), 4, i, j);"
                            "return h == 3u && l == ~3u && i == -1 && j == -4;");
}

static void exponents_and_fused_products_are_exact(void **state)
{
    static const char *const conditions[] = {
        "fma(H(4097.), 4097., -16785408.) == 1 && H(4097.) * 4097. - 16785408. == 0",
        "fma(H(134217729.lf), 134217729.lf, -18014398777917440.lf) == 1",
        "ldexp(H(3.), 4) == 48 && floatBitsToUint(ldexp(H(-1.), -127)) == 0x80000000u",
        "ldexp(H(uintBitsToFloat(1u)), 276) == exp2(127.) && ldexp(H(3e38), -1000) == 0",
        "ldexp(H(1.lf), -1074) == packDouble2x32(uvec2(1, 0)) && isinf(ldexp(H(1.lf), 1 << 30))",
    };

    (void)state;
    assert_all_true(conditions, TSR_COUNT(conditions));
    assert_returns_true("", "ivec3 e; vec3 m = frexp(H(vec3(-12, 0, uintBitsToFloat(3u))), e);"
                            "return m == vec3(-0.75, 0, 0.75) && e == ivec3(4, 0, -147);");
    assert_returns_true("", "ivec2 e; dvec2 m = frexp(H(dvec2(0.1lf, 5e-324lf)), e);"
                            "return m == dvec2(0.8lf, 0.5) && e == ivec2(-3, -1073);");
}

static void arrays_nest(void **state)
{
    (void)state;
    assert_returns_true("const int[3] a[] = { { 1, 2, 3 }, { 4, 5, 6 } };",
                        "return a.length() == 2 && a[0].length() == 3 && a[H(1)][H(0)] == 4;");
    assert_returns_true("", "int a[][] = int[][](int[](1, 2), int[](3, 4), int[](5, 6));"
                            "a[H(2)] = a[0]; a[0][zero + 9] = 7;"
                            "return a == int[3][2](int[](1, 7), int[](3, 4), int[](1, 2));");
    assert_returns_true("int[2] f(inout int a[2][2]) { a[1][0]++; return a[1]; }",
                        "int a[2][2] = { { 1, 2 }, { H(3), 4 } };"
                        "return f(a)[0] == 4 && a[1][0] == 4;");
    assert_returns_true("uniform int u[2][3] = { { 1, 2, 3 }, { 4, 5, 6 } };",
                        "int a[][2]; a[3][1] = u[H(1)][H(2)]; return a[3][1] == 6;");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(doubles_keep_all_their_bits),
        cmocka_unit_test(calls_take_the_best_conversions),
        cmocka_unit_test(integer_functions_reach_the_edges),
        cmocka_unit_test(exponents_and_fused_products_are_exact),
        cmocka_unit_test(arrays_nest),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
