/* Programs that several contexts use at once. */
#include <pthread.h>
#include <stdatomic.h>
#include <string.h>

#include "main/program/programs.h"

/* A second context of the share group, on a thread of its own. */
struct partner {
    void (*work)(struct partner *partner);
    GLuint program;
    EGLDisplay display;
    EGLContext context;
    pthread_t thread;
    atomic_bool done;
    bool went_well;
};

static void *run_partner(void *argument)
{
    struct partner *partner = argument;

    eglBindAPI(EGL_OPENGL_API);
    if (eglMakeCurrent(partner->display, EGL_NO_SURFACE, EGL_NO_SURFACE, partner->context)) {
        partner->work(partner);
        partner->went_well = glGetError() == GL_NO_ERROR &&
                             strstr((const char *)glGetString(GL_RENDERER), "Tessera");
    }
    eglReleaseThread();
    partner->done = true;
    return NULL;
}

static void start_partner(struct partner *partner)
{
    partner->display = eglGetCurrentDisplay();
    partner->context = eglCreateContext(partner->display, NULL, eglGetCurrentContext(), NULL);
    assert_non_null(partner->context);
    assert_int_equal(pthread_create(&partner->thread, NULL, run_partner, partner), 0);
}

static void await_partner(struct partner *partner)
{
    assert_int_equal(pthread_join(partner->thread, NULL), 0);
    assert_true(partner->went_well);
    eglDestroyContext(partner->display, partner->context);
}

static void rebuild_often(struct partner *partner)
{
    GLuint shaders[2];

    glGetAttachedShaders(partner->program, 2, NULL, shaders);
    for (int round = 0; round < 200; round++) {
        glCompileShader(shaders[round % 2]);
        glLinkProgram(partner->program);
    }
}

static void drawing_goes_on_while_another_thread_relinks(void **state)
{
    struct partner partner = {
        .work = rebuild_often,
        .program = use_fragment_shader("#version 330\n uniform vec4 color = vec4(0, 1, 0, 1);"
                                       "out vec4 result; void main() { result = color; }"),
    };
    bool always_green = true;

    (void)state;
    start_partner(&partner);
    do {
        uint8_t pixel[4];

        glClear(GL_COLOR_BUFFER_BIT);
        cover_surface();
        glReadPixels(4, 4, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, pixel);
        always_green &= pixel[1] == 0xff;
    } while (!partner.done);
    await_partner(&partner);
    assert_true(always_green);
}

static void paint_blue_and_delete(struct partner *partner)
{
    glUseProgram(partner->program);
    glUniform4f(glGetUniformLocation(partner->program, "color"), 0, 0, 1, 1);
    glDeleteProgram(partner->program);
}

static void a_program_lasts_until_its_last_context_lets_go(void **state)
{
    struct partner partner = { .work = paint_blue_and_delete,
                               .program = use_fragment_shader(color_fragment_source) };

    (void)state;
    cover_surface();
    start_partner(&partner);
    await_partner(&partner);
    assert_true(glIsProgram(partner.program));
    cover_surface();
    assert_pixel(4, 4, 0x0000ffff);
    glUseProgram(0);
    assert_false(glIsProgram(partner.program));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        gl_test(drawing_goes_on_while_another_thread_relinks),
        gl_test(a_program_lasts_until_its_last_context_lets_go),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
