/* Sample shading, the interpolation functions and early tests, through GL and GLSL. */
#include <math.h>
#include <stdio.h>

#include "main/framebuffer/build.h"
#include "main/program/programs.h"

/* Every input is the window's x, plus a number that tells them apart. */
static const char vertex_source[] =
    "#version 440\n"
    "struct S { float a; vec2 b; };"
    "out float x, list[3]; out S s; out Block { noperspective vec3 v; flat float f; } block;"
    "void main() {"
    "    gl_Position = vec4(ivec2(gl_VertexID & 1, gl_VertexID >> 1) * 4 - 1, 0, 1);"
    "    x = (gl_Position.x + 1) * 4; list = float[](x + 10, x + 20, x + 30);"
    "    s = S(x + 40, x + vec2(50, 60)); block.v = x + vec3(70, 80, 90); block.f = x;"
    "}";

static void bind_target(int samples)
{
    bind_new_framebuffer();
    attach_renderbuffer(GL_COLOR_ATTACHMENT0, GL_R32F, samples);
    attach_renderbuffer(GL_DEPTH_ATTACHMENT, GL_DEPTH_COMPONENT32F, samples);
}

/* The mean over the samples of pixel (2, 0), after these statements have set "result". */
static float mean_of(const char *declarations, const char *statements)
{
    GLint drawn = get_integer(GL_DRAW_FRAMEBUFFER_BINDING);
    char source[1024];
    float mean;

    snprintf(source, sizeof source, "#version 450\n %s out float result; void main() { %s }",
             declarations, statements);

    GLuint program = assemble_program(vertex_source, NULL, source);

    link_program(program);
    glUseProgram(program);
    glClear(GL_COLOR_BUFFER_BIT);
    cover_surface();
    bind_target(0);

    GLint resolved = get_integer(GL_DRAW_FRAMEBUFFER_BINDING);

    glBlitNamedFramebuffer(drawn, resolved, 0, 0, SIDE, SIDE, 0, 0, SIDE, SIDE, GL_COLOR_BUFFER_BIT,
                           GL_NEAREST);
    glReadPixels(2, 0, 1, 1, GL_RED, GL_FLOAT, &mean);
    glBindFramebuffer(GL_FRAMEBUFFER, drawn);
    return mean;
}

#define assert_mean(declarations, statements, expected)                                            \
    assert_float_equal(mean_of(declarations, statements), expected, 1e-4)

/* Four samples lie 1/8 and 3/8 of a pixel to either side of the centre. */
static void the_state_asks_for_sample_shading(void **state)
{
    static const char distance[] = "result = abs(x - 2.5) + abs(gl_FragCoord.x - 2.5);";

    (void)state;
    bind_target(4);
    glMinSampleShading(7);
    assert_int_equal(get_integer(GL_MIN_SAMPLE_SHADING_VALUE), 1);
    assert_mean("in float x;", distance, 0);
    glEnable(GL_SAMPLE_SHADING);
    assert_mean("in float x;", distance, 0.5);
    glMinSampleShading(0.26f);
    assert_mean("centroid in float x;", distance, 0.5);
    glMinSampleShading(0.25f);
    assert_mean("in float x;", distance, 0);
}

static void the_state_goes_into_lists_and_onto_the_stack(void **state)
{
    (void)state;
    glNewList(1, GL_COMPILE);
    glMinSampleShading(1);
    glEnable(GL_SAMPLE_SHADING);
    glEndList();
    glPushAttrib(GL_MULTISAMPLE_BIT);
    assert_int_equal(get_integer(GL_MIN_SAMPLE_SHADING_VALUE), 0);
    glCallList(1);
    assert_int_equal(get_integer(GL_MIN_SAMPLE_SHADING_VALUE), 1);
    glPopAttrib();
    assert_int_equal(get_integer(GL_MIN_SAMPLE_SHADING_VALUE), 0);
    assert_false(glIsEnabled(GL_SAMPLE_SHADING));
}

static void a_shader_asks_for_sample_shading(void **state)
{
    (void)state;
    bind_target(4);
    assert_mean("", "result = gl_SampleMaskIn[0];", 15);
    assert_mean("sample in float x;", "result = gl_SampleMaskIn[0];", 15.0 / 4);
    assert_mean("", "gl_SampleID; result = gl_SampleMaskIn[0];", 15.0 / 4);
    assert_mean("sample in float x;", "result = abs(x - 2.5);", 0.25);
    assert_mean("", "result = gl_SampleID + gl_NumSamples;", 5.5);
    assert_mean("", "result = abs(gl_SamplePosition.y - 0.5);", 0.25);
    assert_mean("out int gl_SampleMask[];", "result = 8; gl_SampleMask[0] = 13;", 6);
}

static void without_multisampling_a_pixel_is_one_sample(void **state)
{
    (void)state;
    glEnable(GL_SAMPLE_SHADING);
    glMinSampleShading(1);
    for (int samples = 1; samples <= 4; samples += 3) {
        bind_target(samples > 1 ? samples : 0);
        (samples > 1 ? glDisable : glEnable)(GL_MULTISAMPLE);
        assert_mean("", "result = gl_NumSamples; gl_SampleMask[0] = 0;", samples);
        assert_mean("", "result = gl_SampleID + gl_SampleMaskIn[0];", 1);
        assert_mean("", "result = distance(gl_SamplePosition, vec2(0.5));", 0);
        assert_mean("sample in float x;", "result = abs(x - 2.5);", 0);
        assert_mean("in float x;", "result = interpolateAtSample(x, 3);", 2.5);
    }
}

static void any_part_of_an_input_is_interpolated(void **state)
{
    static const char block[] = "in Block { noperspective vec3 v; flat float f; } block;";

    (void)state;
    bind_target(4);
    assert_mean("sample in float x;", "result = interpolateAtSample(x, 1);", 2.875);
    assert_mean("in float x;", "result = interpolateAtCentroid(x);", 2.5);
    assert_mean("in float list[3];",
                "int i = int(gl_FragCoord.x) - 1; result = interpolateAtSample(list[i++], i);",
                22.125);
    assert_mean("struct S { float a; vec2 b; }; in S s;",
                "result = interpolateAtOffset(s.b[int(s.a) - 41], vec2(-0.25));", 62.25);
    assert_mean(block, "result = interpolateAtOffset(block.v.zx, vec2(0.25, 0)).x;", 92.75);
    assert_mean(block, "result = interpolateAtOffset(block.f, vec2(0.25, 0));", 0);
    assert_mean("", "result = interpolateAtSample(gl_FragCoord, gl_SampleID & 0).x;", 2.375);
}

static void a_sample_that_does_not_exist_stays_in_the_pixel(void **state)
{
    (void)state;
    bind_target(2);
    assert_true(fabsf(mean_of("in float x;", "result = interpolateAtSample(x, int(x) * -999999);") -
                      2.5f) < 0.5f);
}

/* The plane cuts the covering triangle at x = 6, and w makes the two kinds of input differ. */
static void clipping_keeps_inputs_that_only_functions_read(void **state)
{
    static const char *const qualifiers[] = { "smooth", "noperspective" };
    char vertex[512], fragment[256];

    (void)state;
    bind_target(0);
    glEnable(GL_CLIP_DISTANCE0);
    for (size_t i = 0; i < COUNT_OF(qualifiers); i++) {
        float difference = -1;

        snprintf(vertex, sizeof vertex,
                 "#version 450\n %s out float a, b; void main() {"
                 "vec2 p = ivec2(gl_VertexID & 1, gl_VertexID >> 1) * 4 - 1; a = b = p.x;"
                 "gl_Position = vec4(p, 0, 1) * (1 + gl_VertexID);"
                 "gl_ClipDistance[0] = 0.5 * gl_Position.w - gl_Position.x; }",
                 qualifiers[i]);
        snprintf(fragment, sizeof fragment,
                 "#version 450\n %s in float a, b; out float result;"
                 "void main() { result = 1 + a - interpolateAtOffset(b, vec2(0)); }",
                 qualifiers[i]);

        GLuint program = assemble_program(vertex, NULL, fragment);

        link_program(program);
        glUseProgram(program);
        cover_surface();
        glReadPixels(4, 1, 1, 1, GL_RED, GL_FLOAT, &difference);
        assert_float_equal(difference, 1, 1e-4);
    }
}

static void a_point_or_a_line_shades_each_pixel_once(void **state)
{
    static const GLenum modes[] = { GL_POINTS, GL_LINES };
    GLuint vertex_array;
    GLuint program = assemble_program(
        "#version 450\n void main() { gl_Position = vec4(gl_VertexID * 0.5, 0, 0, 1); }", NULL,
        "#version 450\n layout(binding = 0) buffer B { uint runs, samples; }; void main() {"
        "atomicAdd(runs, 1u); atomicAdd(samples, uint(bitCount(gl_SampleMaskIn[0]))); }");

    (void)state;
    link_program(program);
    glUseProgram(program);
    bind_target(4);
    glPointSize(2);
    glCreateVertexArrays(1, &vertex_array);
    glBindVertexArray(vertex_array);
    for (size_t i = 0; i < COUNT_OF(modes); i++) {
        GLuint counts = bind_new_words(GL_SHADER_STORAGE_BUFFER, 0, 2, NULL);

        /* The line lies between two rows, so it takes half of the samples of each. */
        glDrawArrays(modes[i], 0, (GLsizei)i + 1);
        assert_int_equal(word_of(counts, 0), 4);
        assert_int_equal(word_of(counts, 1), modes[i] == GL_POINTS ? 16 : 8);
    }
}

static void early_tests_write_and_count_before_the_shader(void **state)
{
    GLuint query, samples;
    float depth;

    (void)state;
    bind_target(0);
    glEnable(GL_DEPTH_TEST);
    glGenQueries(1, &query);
    for (int early = 0; early < 2; early++) {
        glClear(GL_DEPTH_BUFFER_BIT);
        glBeginQuery(GL_SAMPLES_PASSED, query);
        assert_mean(early ? "layout(early_fragment_tests) in;" : "",
                    "result = 3; gl_FragDepth = 0.25; if (gl_FragCoord.x > 3) discard;", 3);
        glEndQuery(GL_SAMPLES_PASSED);
        glGetQueryObjectuiv(query, GL_QUERY_RESULT, &samples);
        assert_int_equal(samples, early ? SIDE * SIDE : 3 * SIDE);
        glReadPixels(0, 0, 1, 1, GL_DEPTH_COMPONENT, GL_FLOAT, &depth);
        assert_true(depth == (early ? 0.5f : 0.25f));
        glReadPixels(5, 0, 1, 1, GL_DEPTH_COMPONENT, GL_FLOAT, &depth);
        assert_true(depth == (early ? 0.5f : 1));
    }
}

static void the_scissor_makes_helpers(void **state)
{
    (void)state;
    bind_target(0);
    glEnable(GL_SCISSOR_TEST);
    glScissor(0, 0, 3, SIDE);
    assert_mean("", "result = dFdx(float(gl_HelperInvocation)) + 4 * float(gl_HelperInvocation);",
                1);
}

static void an_es_shader_has_sample_variables_on_the_desktop(void **state)
{
    (void)state;
    compile_shader(GL_FRAGMENT_SHADER, "#version 310 es\n"
                                       "#extension GL_OES_sample_variables : require\n"
                                       "void main() { gl_SampleMask[0] = gl_MaxSamples; }");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        core_test(the_state_asks_for_sample_shading),
        gl_test(the_state_goes_into_lists_and_onto_the_stack),
        core_test(a_shader_asks_for_sample_shading),
        core_test(without_multisampling_a_pixel_is_one_sample),
        core_test(any_part_of_an_input_is_interpolated),
        core_test(a_sample_that_does_not_exist_stays_in_the_pixel),
        core_test(clipping_keeps_inputs_that_only_functions_read),
        core_test(a_point_or_a_line_shades_each_pixel_once),
        core_test(early_tests_write_and_count_before_the_shader),
        core_test(the_scissor_makes_helpers),
        core_test(an_es_shader_has_sample_variables_on_the_desktop),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
