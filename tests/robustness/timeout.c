/* An endless shader ends by the time-out: its draw or dispatch is abandoned, once, and loudly. */
#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "main/texture/helpers.h"
#include "robustness/workload.h"

enum { WIDTH = 1280, HEIGHT = 720, RED = 0xff0000ff, GREEN = 0x00ff00ff };

static int messages, real_stderr;
static const char *wording;

static void GLAPIENTRY count_message(GLenum source, GLenum type, GLuint id, GLenum severity,
                                     GLsizei length, const GLchar *text, const void *user)
{
    (void)source, (void)type, (void)id, (void)severity, (void)length, (void)user;
    messages += strstr(text, "TESSERA_TIMEOUT") && strstr(text, wording);
}

static void start_listening(void)
{
    int capture = memfd_create("stderr", 0);

    messages = 0;
    wording = "a draw was abandoned";
    glEnable(GL_DEBUG_OUTPUT);
    glDebugMessageCallback(count_message, NULL);
    real_stderr = dup(STDERR_FILENO);
    dup2(capture, STDERR_FILENO);
    close(capture);
}

static void assert_printed_lines(int expected)
{
    char text[4096] = "";
    ssize_t size = pread(STDERR_FILENO, text, sizeof text - 1, 0);
    int lines = 0;

    dup2(real_stderr, STDERR_FILENO);
    close(real_stderr);
    for (ssize_t i = 0; i < size; i++)
        lines += text[i] == '\n';
    assert_int_equal(lines, expected);
    assert_non_null(strstr(text, wording));
}

static void assert_one_draw_was_abandoned(void)
{
    glFinish();
    assert_printed_lines(1);
    assert_int_equal(messages, 1);
    assert_gl_error(GL_OUT_OF_MEMORY);
    assert_int_equal(glGetGraphicsResetStatus(), GL_NO_ERROR);
}

/* The loop ends for an even `turns`. */
static GLuint use_loop(void)
{
    return use_fragment_shader("#version 330\n uniform int turns; out vec4 result;"
                               "void main() { int n = 0; while (n != turns) n += 2;"
                               "result = vec4(0, n == turns, 0, 1); }");
}

static void draw_turns(GLuint program, int turns)
{
    glUniform1i(glGetUniformLocation(program, "turns"), turns);
    cover_surface();
}

static void a_screen_of_endless_loops_is_one_abandoned_draw(void **state)
{
    GLuint program = use_loop();

    (void)state;
    bind_new_target(WIDTH, HEIGHT);
    start_listening();
    draw_turns(program, 1);
    assert_one_draw_was_abandoned();
    draw_turns(program, 100);
    assert_pixel(WIDTH - 1, HEIGHT - 1, GREEN);
}

/* The workers' tiles hold the second target when the draw to the first starts. */
static void an_abandoned_draw_leaves_the_old_pixels(void **state)
{
    GLuint program = use_loop();
    GLint first;

    (void)state;
    bind_new_target(WIDTH, HEIGHT);
    glGetIntegerv(GL_FRAMEBUFFER_BINDING, &first);
    glClearColor(1, 0, 0, 1);
    glClear(GL_COLOR_BUFFER_BIT);
    bind_new_target(WIDTH, HEIGHT);
    draw_turns(program, 2);
    glBindFramebuffer(GL_FRAMEBUFFER, first);
    start_listening();
    draw_turns(program, 1);
    assert_one_draw_was_abandoned();
    assert_pixel(WIDTH / 2, HEIGHT / 2, RED);
}

/* Nothing changes between the two draws but the place of their vertices. */
static void a_queued_draw_with_the_same_state_is_unharmed(void **state)
{
    GLuint program = assemble_program(
        "#version 330\n flat out int step; void main() { step = gl_VertexID < 3 ? 2 : 1;"
        "int corner = gl_VertexID % 3;"
        "gl_Position = vec4(corner == 1 ? 3 : -1, corner == 2 ? 3 : -1, 0, 1); }",
        NULL,
        "#version 330\n flat in int step; out vec4 result; void main() { int n = 0;"
        "while (n != 1001) n += step; result = vec4(0, n == 1001, 0, 1); }");

    (void)state;
    link_program(program);
    glUseProgram(program);
    start_listening();
    glDrawArrays(GL_TRIANGLES, 0, 3);
    glDrawArrays(GL_TRIANGLES, 3, 3);
    assert_one_draw_was_abandoned();
    assert_pixel(0, 0, GREEN);
    assert_pixel(SURFACE_SIZE - 1, SURFACE_SIZE - 1, GREEN);
}

static void nested_loops_with_lookups_end(void **state)
{
    (void)state;
    bind_new_target(WIDTH, HEIGHT);
    new_texture(GL_TEXTURE_2D);
    upload_solid_blocks(64, 1);
    use_fragment_shader("#version 330\n uniform sampler2D image; out vec4 sum; void main() {"
                        "sum = vec4(0); do { while (sum.a >= 0.0)"
                        "sum += texture(image, sum.gb + gl_FragCoord.xy / 64); } while (true); }");
    start_listening();
    cover_surface();
    assert_one_draw_was_abandoned();
}

static void check_endless_stage(const char *vertex, const char *geometry)
{
    GLuint program = assemble_program(vertex, geometry, color_fragment_source);

    link_program(program);
    glUseProgram(program);
    start_listening();
    glDrawArraysInstanced(GL_POINTS, 0, 1000000, 1000000);
    assert_one_draw_was_abandoned();
}

static void endless_vertex_and_geometry_shaders_end(void **state)
{
    (void)state;
    check_endless_stage("#version 330\n void main() { int n = gl_VertexID;"
                        "while (n >= 0) n ^= 1; gl_Position = vec4(n); }",
                        NULL);
    check_endless_stage(covering_vertex_source,
                        "#version 330\n layout(points) in; layout(points, max_vertices = 4) out;"
                        "void main() { for (;;) { gl_Position = vec4(0, 0, 0, 1); EmitVertex();"
                        "EndPrimitive(); } }");
}

static void the_draws_of_one_command_are_abandoned_together(void **state)
{
    static const GLint first[] = { 0, 0, 0, 0 };
    static const GLsizei counts[] = { 0, 3, 3, 3 };
    GLuint program = use_loop();

    (void)state;
    glUniform1i(glGetUniformLocation(program, "turns"), 1);
    start_listening();
    glMultiDrawArrays(GL_TRIANGLES, first, counts, 4);
    assert_one_draw_was_abandoned();
    glUniform1i(glGetUniformLocation(program, "turns"), 100);
    glMultiDrawArrays(GL_TRIANGLES, first, counts, 2);
    assert_pixel(0, 0, GREEN);
}

static void pixels_under_an_endless_shader_are_one_abandoned_draw(void **state)
{
    static const GLuint pixels[SURFACE_SIZE * SURFACE_SIZE];

    (void)state;
    glUniform1i(glGetUniformLocation(use_loop(), "turns"), 1);
    start_listening();
    glDrawPixels(SURFACE_SIZE, SURFACE_SIZE, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
    assert_one_draw_was_abandoned();
}

static void an_endless_raster_position_or_capture_ends(void **state)
{
    GLuint program = assemble_program("#version 330\n uniform int n; void main() { int i = n;"
                                      "while (i >= 0) i ^= 1; gl_Position = vec4(i); }",
                                      NULL, color_fragment_source);

    (void)state;
    glTransformFeedbackVaryings(program, 1, &(const char *){ "gl_Position" },
                                GL_INTERLEAVED_ATTRIBS);
    link_program(program);
    glUseProgram(program);
    start_listening();
    glRasterPos2i(0, 0);
    assert_one_draw_was_abandoned();

    bind_new_words(GL_TRANSFORM_FEEDBACK_BUFFER, 0, 4096, NULL);
    start_listening();
    glBeginTransformFeedback(GL_POINTS);
    glDrawArrays(GL_POINTS, 0, 100000);
    glEndTransformFeedback();
    assert_one_draw_was_abandoned();
}

static void check_endless_dispatch(const char *source)
{
    use_compute_shader(source);
    start_listening();
    wording = "a dispatch was abandoned";
    glDispatchCompute(0x7fffffff, 65535, 65535);
    assert_one_draw_was_abandoned();
}

static void the_largest_endless_dispatch_is_abandoned_once(void **state)
{
    GLuint flag = bind_new_words(GL_SHADER_STORAGE_BUFFER, 0, 1, NULL);

    (void)state;
    check_endless_dispatch("#version 430\n layout(local_size_x = 1) in; buffer B { uint flag; };"
                           "void main() { while (atomicOr(flag, 0u) == 0u) {} }");
    check_endless_dispatch(
        "#version 430\n layout(local_size_x = 1024) in; shared uint n;"
        "void main() { while (n == 0u) if (gl_LocalInvocationIndex > 300u) barrier(); }");
    use_compute_shader("#version 430\n layout(local_size_x = 1) in; buffer B { uint flag; };"
                       "void main() { while (flag < 100u) flag++; }");
    glDispatchCompute(1, 1, 1);
    assert_int_equal(word_of(flag, 0), 100);
}

static void endless_tessellation_shaders_end(void **state)
{
    static const char *const sources[][2] = {
        { "#version 400\n layout(vertices = 3) out; void main() {"
          "while (gl_InvocationID == 1) gl_TessLevelOuter[0] += 1.0; barrier(); }",
          "#version 400\n layout(quads) in; void main() {}" },
        { NULL, "#version 400\n layout(quads) in; void main() { gl_Position = vec4(0);"
                "while (gl_TessCoord.x == 0.0) gl_Position += 1.0; }" },
    };

    (void)state;
    for (size_t i = 0; i < COUNT_OF(sources); i++) {
        GLuint program = assemble_program(covering_vertex_source, NULL, color_fragment_source);

        link_program(add_tessellation(program, sources[i][0], sources[i][1]));
        glUseProgram(program);
        start_listening();
        glDrawArraysInstanced(GL_PATCHES, 0, 1000000, 1000000);
        assert_one_draw_was_abandoned();
    }
}

static EGLContext enter_robust_context(EGLContext share)
{
    static const EGLint attributes[] = { EGL_CONTEXT_OPENGL_RESET_NOTIFICATION_STRATEGY,
                                         EGL_LOSE_CONTEXT_ON_RESET, EGL_NONE };
    EGLDisplay display = eglGetCurrentDisplay();
    EGLContext context = eglCreateContext(display, EGL_NO_CONFIG_KHR, share, attributes);

    assert_true(eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, context));
    assert_non_null(strstr((const char *)glGetString(GL_RENDERER), "Tessera"));
    return context;
}

static void assert_lost(GLenum status)
{
    GLint untouched = 7, signaled = 0;
    GLuint available = 0;

    assert_int_equal(glGetGraphicsResetStatus(), status);
    assert_int_equal(glGetGraphicsResetStatus(), GL_NO_ERROR);
    glGetIntegerv(GL_MAJOR_VERSION, &untouched);
    assert_gl_error(GL_CONTEXT_LOST);
    assert_int_equal(untouched, 7);
    glGetSynciv(NULL, GL_SYNC_STATUS, 1, NULL, &signaled);
    assert_gl_error(GL_CONTEXT_LOST);
    assert_int_equal(signaled, GL_SIGNALED);
    glGetQueryObjectuiv(1, GL_QUERY_RESULT_AVAILABLE, &available);
    assert_gl_error(GL_CONTEXT_LOST);
    assert_true(available);
    glGetQueryObjectiv(1, GL_QUERY_RESULT_AVAILABLE, &untouched);
    assert_gl_error(GL_CONTEXT_LOST);
    assert_int_equal(untouched, GL_TRUE);
    assert_int_equal(glClientWaitSync(NULL, 0, 0), GL_ALREADY_SIGNALED);
    assert_gl_error(GL_CONTEXT_LOST);
}

static void a_context_that_asks_for_it_is_reset_with_its_share_group(void **state)
{
    EGLContext innocent = enter_robust_context(EGL_NO_CONTEXT);

    (void)state;
    enter_robust_context(innocent);
    bind_new_target(WIDTH, HEIGHT);

    GLuint program = use_loop();

    start_listening();
    for (int draw = 0; draw < 1000; draw++)
        draw_turns(program, 1);
    glFinish();
    assert_printed_lines(1);
    assert_int_equal(messages, 1);
    assert_lost(GL_GUILTY_CONTEXT_RESET);
    assert_true(eglMakeCurrent(eglGetCurrentDisplay(), EGL_NO_SURFACE, EGL_NO_SURFACE, innocent));
    assert_lost(GL_INNOCENT_CONTEXT_RESET);

    enter_robust_context(EGL_NO_CONTEXT);
    bind_new_target(4, 4);
    draw_turns(use_loop(), 100);
    assert_pixel(3, 3, GREEN);
}

static void a_reset_ends_an_open_list_and_an_open_primitive(void **state)
{
    (void)state;
    enter_robust_context(EGL_NO_CONTEXT);
    bind_new_target(4, 4);
    start_listening();
    draw_turns(use_loop(), 1);
    glNewList(1, GL_COMPILE_AND_EXECUTE);
    glBegin(GL_POINTS);
    glVertex2i(0, 0);
    assert_true(eglWaitClient());
    glVertex2i(0, 0);
    glEnd();
    glEndList();
    assert_printed_lines(1);
    assert_lost(GL_GUILTY_CONTEXT_RESET);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        gl_test(a_screen_of_endless_loops_is_one_abandoned_draw),
        gl_test(an_abandoned_draw_leaves_the_old_pixels),
        gl_test(a_queued_draw_with_the_same_state_is_unharmed),
        gl_test(nested_loops_with_lookups_end),
        gl_test(endless_vertex_and_geometry_shaders_end),
        gl_test(the_draws_of_one_command_are_abandoned_together),
        gl_test(pixels_under_an_endless_shader_are_one_abandoned_draw),
        gl_test(an_endless_raster_position_or_capture_ends),
        gl_test(the_largest_endless_dispatch_is_abandoned_once),
        gl_test(endless_tessellation_shaders_end),
        gl_test(a_context_that_asks_for_it_is_reset_with_its_share_group),
        gl_test(a_reset_ends_an_open_list_and_an_open_primitive),
    };

    setenv("TESSERA_TIMEOUT", "0.2", 1);
    return cmocka_run_group_tests(tests, NULL, NULL);
}
