/* What lowered code does when it runs. Each case is a fragment shader that must compute `true`. */
#include <stdio.h>

#include "support/gl.h"

/* The uniforms hold their names' values, which hides those from the compiler. */
static const char frame[] =
    "#version 130\n"
    "uniform int zero = 0, one = 1, two = 2, huge = 1 << 30;\n"
    "%s\n"
    "bool check() { %s }\n"
    "void main() { gl_FragColor = check() ? vec4(0, 1, 0, 1) : vec4(1, 0, 0, 1); }";

static void use_fragment_shader(const char *source)
{
    GLuint shader = glCreateShader(GL_FRAGMENT_SHADER), program = glCreateProgram();
    char log[512] = "";
    GLint is_linked;

    glShaderSource(shader, 1, &source, NULL);
    glCompileShader(shader);
    glGetShaderInfoLog(shader, sizeof log, NULL, log);
    glAttachShader(program, shader);
    glLinkProgram(program);
    glGetProgramiv(program, GL_LINK_STATUS, &is_linked);
    if (!is_linked)
        fail_msg("%s\ndoes not link: %s", source, log);
    glUseProgram(program);
    glDeleteShader(shader);
    glDeleteProgram(program);
}

static void assert_true_in_shader(const char *globals, const char *body)
{
    char source[2048];
    uint8_t pixel[4];

    snprintf(source, sizeof source, frame, globals, body);
    use_fragment_shader(source);
    glClear(GL_COLOR_BUFFER_BIT);
    glRectf(-1, -1, 1, 1);
    glReadPixels(0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, pixel);
    if (pixel[0] != 0 || pixel[1] != 255)
        fail_msg("this is not true: %s", body);
}

static void operands_run_once_in_order_and_only_in_their_turn(void **state)
{
    static const char counter[] = "int n = 0; int next() { return ++n; }";

    (void)state;
    assert_true_in_shader(counter, "return n + next() * 10 + n * 100 == 110;");
    assert_true_in_shader(
        counter, "return !(one == 0 && next() > 0) && (one == 1 || next() > 0) && n == 0;");
    assert_true_in_shader(counter, "return (one > 0 ? next() : next() + next()) == 1 && n == 1;");
    assert_true_in_shader(counter,
                          "int a[3] = int[](0, 5, 0); a[next()] += 2; return a[1] == 7 && n == 1;");
    assert_true_in_shader("int late = two * 3;", "return late == 6;");
}

static void arguments_are_copied_in_and_out(void **state)
{
    (void)state;
    assert_true_in_shader("int g = 1; int f(int a) { g = 5; return a; }", "return f(g) == 1;");
    assert_true_in_shader(
        "void f(inout int i, out int j) { i++; j = 9; }",
        "int a[2] = int[](0, 0), i = zero; f(i, a[i]); return i == 1 && a[0] == 9;");
    assert_true_in_shader("void f(out int i) { i = 3; if (one == 1) return; i = 4; }",
                          "float x; f(x); return x == 3.;");
}

static void jumps_leave_the_right_construct(void **state)
{
    (void)state;
    assert_true_in_shader("", "int sum = 0; for (int i = zero; i < 5; i++) { switch (i) { case 0: "
                              "continue; default: sum += 1; case 2: sum += 10; break; case 3: int "
                              "k = 100; case 9: sum += k; } sum += 1000; } return sum == 4132;");
    assert_true_in_shader("", "int i = zero; do { i++; continue; } while (i < 3); while (bool b = "
                              "i < 7) i++; return i == 7;");
}

static void subscripts_may_vary_and_stay_inside(void **state)
{
    static const char table[] =
        "const int t[12] = int[](0, 1, 4, 9, 16, 25, 36, 49, 64, 81, 100, 121);";

    (void)state;
    assert_true_in_shader(table, "return t[two * 4] == 64 && t[huge] == 121;");
    assert_true_in_shader(
        "", "vec4 v = vec4(0); v.wzx[one] = 3.; return v == vec4(0, 0, 3, 0) && v.yzx[one] == 3.;");
    assert_true_in_shader(
        "struct S { int a[2]; int b; };",
        "S s = S(int[](1, 2), 3); s.a[two] = 7; s.a[-huge] = 7; return s.b == 3;");
}

#define TEN_TIMES(text) text text text text text text text text text text

static void calls_share_a_large_local_array(void **state)
{
    (void)state;
    assert_true_in_shader(
        "int f(int i) { int a[1000]; a[i] = i; a[i + 1] = 1; return a[i] + a[i + 1]; }"
        "int g(int i) { return " TEN_TIMES("f(") "i" TEN_TIMES(")") "; }",
        "return " TEN_TIMES("g(") "zero" TEN_TIMES(")") " == 100;");
    assert_true_in_shader(
        "int f(int a[100], int n) { a[zero] += n; return a[zero]; }",
        "int x[100], y[100]; x[0] = 1; y[0] = 20; return f(x, f(y, 300)) == 321;");
}

static void an_input_that_no_stage_declares_is_zero(void **state)
{
    GLuint shader = glCreateShader(GL_VERTEX_SHADER), program;

    (void)state;
    use_fragment_shader(
        "#version 130\nin float v; void main() { gl_FragColor = vec4(v, 1, v, 1); }");
    program = get_integer(GL_CURRENT_PROGRAM);
    glShaderSource(shader, 1, &(const char *){ "void main() { gl_Position = gl_Vertex; }" }, NULL);
    glCompileShader(shader);
    glAttachShader(program, shader);
    glLinkProgram(program);
    glDeleteShader(shader);
    glUseProgram(program);
    assert_int_equal(glGetError(), GL_NO_ERROR);
    glRectf(-1, -1, 1, 1);
    assert_pixel(0, 0, 0x00ff00ff);
}

static void texel_offsets_reach_their_limits(void **state)
{
    static float ramp[128];

    (void)state;
    assert_int_equal(get_integer(GL_MIN_PROGRAM_TEXEL_OFFSET), -32);
    assert_int_equal(get_integer(GL_MAX_PROGRAM_TEXEL_OFFSET), 31);
    for (int i = 0; i < 128; i++)
        ramp[i] = (float)i;
    glTexImage2D(GL_TEXTURE_2D, 0, GL_R32F, 128, 1, 0, GL_RED, GL_FLOAT, ramp);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
    assert_true_in_shader(
        "uniform sampler2D s;\n"
        "#define AT(x, by) textureOffset(s, vec2(x / 128., 0), ivec2(by, 0)).r\n"
        "#define FETCH(x, by) texelFetchOffset(s, ivec2(x, 0), 0, ivec2(by, 0)).r",
        "return AT(40.5, -32) == 8. && AT(40.5, 31) == 71. && AT(2.5, -32) == 98. && AT(120.5, 31) "
        "== 23. && "
        "FETCH(40, -32) == 8. && FETCH(40, 31) == 71. && FETCH(40, 1 << 20) == 71.;");
}

static void noise_is_centred_and_bounded(void **state)
{
    (void)state;
    assert_true_in_shader("", "float sum = 0., top = 0.; for (int i = zero; i < 2000; i++) { float "
                              "n = noise1(vec2(i, i * 3) * .37); sum += n; top = max(top, abs(n)); "
                              "} return abs(sum) < 40. && top > .6 && top <= 1.;");
}

static void old_versions_may_pick_a_sampler_as_they_run(void **state)
{
    static const GLint units[] = { 1, 2, 3 };
    GLint program;

    (void)state;
    for (int i = 0; i < 3; i++) {
        glActiveTexture(GL_TEXTURE0 + units[i]);
        glBindTexture(GL_TEXTURE_2D, i + 1);
        glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 1, 1, 0, GL_RED, GL_UNSIGNED_BYTE,
                     &(uint8_t){ 0x10 << i });
    }
    use_fragment_shader("uniform sampler2D s[3];\n"
                        "vec4 read(sampler2D t) { return texture2D(t, vec2(0)); }\n"
                        "void main() { gl_FragColor = read(s[int(gl_FragCoord.x)]); }");
    program = get_integer(GL_CURRENT_PROGRAM);
    glUniform1iv(glGetUniformLocation(program, "s"), 3, units);
    glRectf(-1, -1, 1, 1);
    for (int i = 0; i < 3; i++)
        assert_pixel(i, 0, 0x10u << i << 24 | 0xff);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        gl_test(operands_run_once_in_order_and_only_in_their_turn),
        gl_test(arguments_are_copied_in_and_out),
        gl_test(jumps_leave_the_right_construct),
        gl_test(subscripts_may_vary_and_stay_inside),
        gl_test(calls_share_a_large_local_array),
        gl_test(an_input_that_no_stage_declares_is_zero),
        gl_test(texel_offsets_reach_their_limits),
        gl_test(noise_is_centred_and_bounded),
        gl_test(old_versions_may_pick_a_sampler_as_they_run),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
