/* Arrays of viewports, layers as fragment inputs, and cull distances. */
#include "main/program/programs.h"

enum { HALF = SURFACE_SIZE / 2 };

/* Invocation i covers viewport i + first, with a triangle far beyond the guard band. */
static GLuint use_instanced_cover(void)
{
    GLuint program = assemble_program(
        covering_vertex_source,
        "#version 430\n layout(triangles, invocations = 4) in;"
        "layout(triangle_strip, max_vertices = 3) out; uniform int first; uniform float z;"
        "void main() { for (int i = 0; i < 3; i++) {"
        "    gl_ViewportIndex = i == 2 ? gl_InvocationID + first : 9; gl_Layer = 7;"
        "    gl_Position = vec4((gl_in[i].gl_Position.xy + 1) * 999 - 1, z, 1); EmitVertex(); } }",
        "#version 430\n out vec4 color;"
        "void main() { color = vec4(gl_ViewportIndex, gl_Layer, 0, 255) / 255; }");

    link_program(program);
    glUseProgram(program);
    for (int i = 0; i < 4; i++)
        glViewportIndexedf(i, (float)(i & 1) * HALF, (float)(i >> 1) * HALF, HALF, HALF);
    return program;
}

static void the_provoking_vertex_picks_a_viewport_and_its_scissor(void **state)
{
    (void)state;
    use_instanced_cover();
    glScissor(0, 0, 1, 1);
    glScissorIndexed(3, HALF + 1, 0, SURFACE_SIZE, SURFACE_SIZE);
    glEnablei(GL_SCISSOR_TEST, 3);
    cover_surface();
    assert_pixel(HALF - 1, HALF - 1, 0x000700ff);
    assert_pixel(HALF, HALF - 1, 0x010700ff);
    assert_pixel(HALF - 1, HALF, 0x020700ff);
    assert_pixel(HALF, HALF, 0);
    assert_pixel(HALF + 1, HALF, 0x030700ff);
}

static void an_empty_first_scissor_hides_no_other_viewport(void **state)
{
    (void)state;
    use_instanced_cover();
    glEnable(GL_SCISSOR_TEST);
    glScissorIndexed(0, 0, 0, 0, 0);
    cover_surface();
    assert_pixel(0, 0, 0);
    assert_pixel(HALF, 0, 0x010700ff);
}

static void an_index_out_of_range_takes_viewport_0(void **state)
{
    (void)state;
    glUniform1i(glGetUniformLocation(use_instanced_cover(), "first"), 100);
    cover_surface();
    assert_pixel(0, 0, 0x670700ff);
    assert_pixel(HALF, HALF, 0);
}

static void each_viewport_maps_and_clamps_depth_to_its_range(void **state)
{
    static const GLdouble ranges[4][2] = { { 0, 0.5 }, { 0.5, 0.75 }, { 0.5, 0.75 }, { 1, 0.25 } };
    GLint z = glGetUniformLocation(use_instanced_cover(), "z");

    (void)state;
    glDepthRangeArrayv(0, 4, ranges[0]);
    glEnable(GL_DEPTH_TEST);
    glDepthFunc(GL_ALWAYS);
    glEnable(GL_DEPTH_CLAMP);
    for (int is_far = 0; is_far < 2; is_far++) {
        glUniform1f(z, is_far ? 5 : 0);
        cover_surface();
        for (int i = 0; i < 4; i++) {
            float depth;

            glReadPixels(i % 2 * HALF, i / 2 * HALF, 1, 1, GL_DEPTH_COMPONENT, GL_FLOAT, &depth);
            assert_float_equal(depth, (ranges[i][is_far] + ranges[i][1]) / 2, 1e-6);
        }
    }
}

static void a_viewport_may_end_between_samples(void **state)
{
    GLuint framebuffer, renderbuffer, query, samples = 0;

    (void)state;
    glCreateRenderbuffers(1, &renderbuffer);
    glNamedRenderbufferStorageMultisample(renderbuffer, 4, GL_RGBA8, 16, 16);
    glGenFramebuffers(1, &framebuffer);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER, renderbuffer);
    use_fragment_shader(color_fragment_source);
    glViewportIndexedf(0, 2.25f, 1, 4.5f, 2);
    glGenQueries(1, &query);
    glBeginQuery(GL_SAMPLES_PASSED, query);
    cover_surface();
    glEndQuery(GL_SAMPLES_PASSED);
    glGetQueryObjectuiv(query, GL_QUERY_RESULT, &samples);
    assert_int_equal(samples, 4 * 9);
}

static void assert_viewport(GLuint index, const GLfloat wanted[4])
{
    GLfloat box[4];

    glGetFloati_v(GL_VIEWPORT, index, box);
    assert_memory_equal(box, wanted, sizeof box);
}

static void viewports_are_bounded_checked_and_saved(void **state)
{
    GLfloat bounds[2];

    (void)state;
    assert_viewport(15, (GLfloat[]){ 0, 0, SURFACE_SIZE, SURFACE_SIZE });
    glGetFloatv(GL_VIEWPORT_BOUNDS_RANGE, bounds);
    glViewportIndexedf(15, -1e9f, 1e9f, 0.5f, 2);
    glEnablei(GL_SCISSOR_TEST, 15);
    glPushAttrib(GL_VIEWPORT_BIT | GL_ENABLE_BIT);
    glViewport(1, 2, 3, 4);
    glDisable(GL_SCISSOR_TEST);
    assert_false(glIsEnabledi(GL_SCISSOR_TEST, 15));
    glViewportArrayv(14, 2, (GLfloat[]){ 5, 5, 5, 5, 0, 0, -1, 0 });
    assert_gl_error(GL_INVALID_VALUE);
    glScissorArrayv(15, 2, (GLint[8]){ 0 });
    assert_gl_error(GL_INVALID_VALUE);
    glDepthRangeIndexed(UINT32_MAX, 0, 1);
    assert_gl_error(GL_INVALID_VALUE);
    assert_viewport(14, (GLfloat[]){ 1, 2, 3, 4 });
    glPopAttrib();
    assert_viewport(15, (GLfloat[]){ bounds[0], bounds[1], 0.5f, 2 });
    assert_true(glIsEnabledi(GL_SCISSOR_TEST, 15) && !glIsEnabled(GL_SCISSOR_TEST));
}

static void a_list_keeps_arrays_of_viewports(void **state)
{
    GLfloat boxes[] = { 1, 2, 3, 4, 5, 6, 7, 8 };

    (void)state;
    glNewList(1, GL_COMPILE);
    glViewportArrayv(2, 2, boxes);
    glViewportIndexedfv(4, boxes);
    glEndList();
    boxes[7] = boxes[3] = 0;
    glCallList(1);
    assert_viewport(3, (GLfloat[]){ 5, 6, 7, 8 });
    assert_viewport(4, (GLfloat[]){ 1, 2, 3, 4 });
}

static void es_has_one_viewport_without_bounds(void **state)
{
    GLint box[4];

    (void)state;
    glViewport(INT32_MAX, INT32_MIN, 16, 16);
    glGetIntegerv(GL_VIEWPORT, box);
    assert_true(box[0] == INT32_MAX && box[1] == INT32_MIN);
    glGetIntegeri_v(GL_VIEWPORT, 0, box);
    assert_gl_error(GL_INVALID_ENUM);
}

static void only_what_is_wholly_behind_one_cull_plane_is_dropped(void **state)
{
    static const struct {
        GLfloat distances[3][2];
        uint32_t color;
    } cases[] = {
        { { { -1, 1 }, { -1, 1 }, { -1, 1 } }, 0 },
        { { { 1, -1 }, { 0, -1 }, { 1, -2 } }, 0 },
        { { { -1, 1 }, { 1, -1 }, { -1, -1 } }, 0xff0000ff },
        { { { 0, 0 }, { 0, 0 }, { 0, 0 } }, 0x000000ff },
    };
    GLuint program = assemble_program(
        "#version 450\n layout(location = 0) uniform vec2 d[3]; void main() {"
        "    gl_Position = vec4(ivec2(gl_VertexID & 1, gl_VertexID >> 1) * 4 - 1, 0, 1);"
        "    gl_CullDistance[0] = d[gl_VertexID].x; gl_CullDistance[1] = d[gl_VertexID].y; }",
        NULL,
        "#version 450\n out vec4 color;"
        "void main() { color = vec4(gl_CullDistance[0] < 0, 0, 0, 1); }");

    (void)state;
    link_program(program);
    glUseProgram(program);
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        glClear(GL_COLOR_BUFFER_BIT);
        glUniform2fv(0, 3, cases[i].distances[0]);
        cover_surface();
        assert_pixel(1, 1, cases[i].color);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        core_test(the_provoking_vertex_picks_a_viewport_and_its_scissor),
        core_test(an_empty_first_scissor_hides_no_other_viewport),
        core_test(an_index_out_of_range_takes_viewport_0),
        core_test(each_viewport_maps_and_clamps_depth_to_its_range),
        core_test(a_viewport_may_end_between_samples),
        gl_test(viewports_are_bounded_checked_and_saved),
        gl_test(a_list_keeps_arrays_of_viewports),
        es_test(es_has_one_viewport_without_bounds),
        core_test(only_what_is_wholly_behind_one_cull_plane_is_dropped),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
