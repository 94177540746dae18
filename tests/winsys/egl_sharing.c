/* What passes between EGL contexts and threads: share groups, images and syncs. */
#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <pthread.h>

#include "winsys/common.h"

#define DISPLAY eglGetCurrentDisplay()

static void switch_to_new_context(EGLContext share)
{
    EGLSurface surface = eglGetCurrentSurface(EGL_DRAW);
    EGLContext context = eglCreateContext(DISPLAY, EGL_NO_CONFIG_KHR, share, NULL);

    assert_non_null(context);
    assert_true(eglMakeCurrent(DISPLAY, surface, surface, context));
}

static GLuint create_texture(uint32_t rgb)
{
    const uint32_t texel = OPAQUE(rgb);
    GLuint texture;

    glGenTextures(1, &texture);
    glBindTexture(GL_TEXTURE_2D, texture);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 1, 1, 0, GL_RGBA, GL_UNSIGNED_INT_8_8_8_8, &texel);
    return texture;
}

static uint32_t texel_of(GLuint texture)
{
    uint32_t texel = 0;

    glBindTexture(GL_TEXTURE_2D, texture);
    glGetTexImage(GL_TEXTURE_2D, 0, GL_RGBA, GL_UNSIGNED_INT_8_8_8_8, &texel);
    return texel;
}

static EGLImage create_image(EGLenum target, GLuint name, const EGLAttrib *attributes)
{
    return eglCreateImage(DISPLAY, eglGetCurrentContext(), target, (char *)NULL + name, attributes);
}

static GLuint texture_from(EGLImage image)
{
    GLuint texture = create_texture(0);

    GL_EXTENSION(PFNGLEGLIMAGETARGETTEXTURE2DOESPROC, glEGLImageTargetTexture2DOES)
    (GL_TEXTURE_2D, image);
    return texture;
}

static void objects_are_shared_only_within_a_group(void **state)
{
    EGLContext first = eglGetCurrentContext();
    GLuint texture = create_texture(RED);

    (void)state;
    switch_to_new_context(first);
    assert_true(eglDestroyContext(DISPLAY, first));
    assert_int_equal(texel_of(texture), OPAQUE(RED));
    switch_to_new_context(EGL_NO_CONTEXT);
    assert_false(glIsTexture(texture));
}

static void an_image_joins_textures_of_two_groups(void **state)
{
    const uint32_t green = OPAQUE(GREEN);
    EGLContext first = eglGetCurrentContext();
    GLuint source = create_texture(RED);
    EGLImage image = create_image(EGL_GL_TEXTURE_2D, source, NULL);

    (void)state;
    assert_non_null(image);
    switch_to_new_context(EGL_NO_CONTEXT);
    assert_int_equal(texel_of(texture_from(image)), OPAQUE(RED));
    assert_true(eglDestroyImage(DISPLAY, image));
    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_INT_8_8_8_8, &green);
    texture_from(image);
    assert_gl_error(GL_INVALID_VALUE);
    assert_true(eglMakeCurrent(DISPLAY, EGL_NO_SURFACE, EGL_NO_SURFACE, first));
    assert_int_equal(texel_of(source), green);
}

static void an_image_shows_what_is_drawn_to_its_renderbuffer(void **state)
{
    GLuint renderbuffer, framebuffer;

    (void)state;
    glGenRenderbuffers(1, &renderbuffer);
    glBindRenderbuffer(GL_RENDERBUFFER, renderbuffer);
    glRenderbufferStorage(GL_RENDERBUFFER, GL_RGBA8, 1, 1);
    glGenFramebuffers(1, &framebuffer);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER, renderbuffer);

    GLuint texture = texture_from(GL_EXTENSION(PFNEGLCREATEIMAGEKHRPROC, eglCreateImageKHR)(
        DISPLAY, eglGetCurrentContext(), EGL_GL_RENDERBUFFER, (char *)NULL + renderbuffer, NULL));

    clear_to(BLUE);
    assert_int_equal(texel_of(texture), OPAQUE(BLUE));
}

static void bad_images_are_refused(void **state)
{
    const EGLAttrib level[] = { EGL_GL_TEXTURE_LEVEL, 5, EGL_NONE };
    const EGLAttrib slice[] = { EGL_GL_TEXTURE_ZOFFSET, 0, EGL_NONE };
    const EGLAttrib unknown[] = { EGL_WIDTH, 1, EGL_NONE };
    GLuint texture = create_texture(RED);

    (void)state;
    assert_egl_fails(create_image(EGL_GL_TEXTURE_2D, 0, NULL), EGL_BAD_PARAMETER);
    assert_egl_fails(create_image(EGL_GL_TEXTURE_3D, texture, NULL), EGL_BAD_PARAMETER);
    assert_egl_fails(create_image(EGL_WIDTH, texture, NULL), EGL_BAD_PARAMETER);
    assert_egl_fails(create_image(EGL_GL_TEXTURE_2D, texture, unknown), EGL_BAD_PARAMETER);
    assert_egl_fails(create_image(EGL_GL_TEXTURE_2D, texture, level), EGL_BAD_MATCH);
    assert_egl_fails(create_image(EGL_GL_TEXTURE_2D, texture, slice), EGL_BAD_MATCH);
    assert_non_null(create_image(EGL_GL_TEXTURE_2D, texture, NULL));
    assert_egl_fails(create_image(EGL_GL_TEXTURE_2D, texture, NULL), EGL_BAD_ACCESS);
    assert_egl_fails(eglDestroyImage(DISPLAY, state), EGL_BAD_PARAMETER);
}

static void assert_one_image_at_a_time(EGLenum target, GLuint name, const EGLAttrib *attributes)
{
    EGLImage first = create_image(target, name, attributes);

    assert_non_null(first);
    assert_egl_fails(create_image(target, name, attributes), EGL_BAD_ACCESS);
    assert_true(eglDestroyImage(DISPLAY, first));
    assert_non_null(create_image(target, name, attributes));
}

static void a_source_makes_another_image_once_the_first_is_destroyed(void **state)
{
    GLuint texture = create_texture(RED), volume, renderbuffer;
    EGLImage first = create_image(EGL_GL_TEXTURE_2D, texture, NULL);

    (void)state;
    assert_true(eglDestroyImage(DISPLAY, first));

    GLuint target = texture_from(create_image(EGL_GL_TEXTURE_2D, texture, NULL));

    assert_int_equal(texel_of(target), OPAQUE(RED));
    assert_egl_fails(create_image(EGL_GL_TEXTURE_2D, target, NULL), EGL_BAD_ACCESS);

    glGenRenderbuffers(1, &renderbuffer);
    glBindRenderbuffer(GL_RENDERBUFFER, renderbuffer);
    glRenderbufferStorage(GL_RENDERBUFFER, GL_RGBA8, 1, 1);
    assert_one_image_at_a_time(EGL_GL_RENDERBUFFER, renderbuffer, NULL);

    glGenTextures(1, &volume);
    glBindTexture(GL_TEXTURE_3D, volume);
    glTexImage3D(GL_TEXTURE_3D, 0, GL_RGBA8, 1, 1, 2, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
    for (int slice = 0; slice < 2; slice++)
        assert_one_image_at_a_time(EGL_GL_TEXTURE_3D, volume,
                                   (EGLAttrib[]){ EGL_GL_TEXTURE_ZOFFSET, slice, EGL_NONE });
}

static void a_fence_signals(void **state)
{
    EGLAttrib value;

    (void)state;
    clear_to(RED);

    EGLSync sync = eglCreateSync(DISPLAY, EGL_SYNC_FENCE, NULL);

    assert_true(eglWaitSync(DISPLAY, sync, 0));
    assert_int_equal(eglClientWaitSync(DISPLAY, sync, 0, EGL_FOREVER), EGL_CONDITION_SATISFIED);
    assert_true(eglGetSyncAttrib(DISPLAY, sync, EGL_SYNC_STATUS, &value));
    assert_int_equal(value, EGL_SIGNALED);
    assert_egl_fails(eglWaitSync(DISPLAY, sync, 1), EGL_BAD_PARAMETER);
    assert_egl_fails(eglGetSyncAttrib(DISPLAY, sync, EGL_WIDTH, &value), EGL_BAD_ATTRIBUTE);
    assert_egl_fails(eglCreateSync(DISPLAY, EGL_WIDTH, NULL), EGL_BAD_PARAMETER);
    assert_true(GL_EXTENSION(PFNEGLDESTROYSYNCKHRPROC, eglDestroySyncKHR)(DISPLAY, sync));
    assert_egl_fails(eglClientWaitSync(DISPLAY, sync, 0, 0), EGL_BAD_PARAMETER);
}

/* cmocka's assertions work on the main thread only, so the others just report. */
struct worker {
    pthread_t thread;
    EGLDisplay display;
    EGLSurface surface;
    EGLContext context;
    uint32_t color;
    EGLint error;
    GLuint texture;
    EGLSync done;
};

static void *draw_and_copy(void *data)
{
    struct worker *worker = data;

    if (!eglMakeCurrent(worker->display, worker->surface, worker->surface, worker->context)) {
        worker->error = eglGetError();
        return NULL;
    }
    for (int round = 0; round < 50; round++) {
        glDeleteTextures(1, &worker->texture);
        worker->texture = create_texture(0);
        clear_to(worker->color);
        glCopyTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 0, 0, 1, 1);
    }
    worker->done = eglCreateSync(worker->display, EGL_SYNC_FENCE, NULL);
    worker->error = eglGetError();
    return NULL;
}

static struct worker prepare_worker(uint32_t color)
{
    EGLConfig config =
        choose_egl_config(DISPLAY, EGL_LIST(EGL_SURFACE_TYPE, EGL_PBUFFER_BIT, EGL_RED_SIZE, 8));

    return (struct worker){
        .display = DISPLAY,
        .surface = eglCreatePbufferSurface(DISPLAY, config, EGL_LIST(EGL_WIDTH, 9, EGL_HEIGHT, 9)),
        .context = eglCreateContext(DISPLAY, config, eglGetCurrentContext(), NULL),
        .color = color,
    };
}

static EGLint run_worker(struct worker worker)
{
    assert_int_equal(pthread_create(&worker.thread, NULL, draw_and_copy, &worker), 0);
    pthread_join(worker.thread, NULL);
    return worker.error;
}

static void threads_draw_at_once_into_one_group(void **state)
{
    enum { COUNT = 8 };
    struct worker workers[COUNT];

    (void)state;
    for (int i = 0; i < COUNT; i++) {
        workers[i] = prepare_worker(0x102030 + i);
        assert_int_equal(pthread_create(&workers[i].thread, NULL, draw_and_copy, &workers[i]), 0);
    }
    for (int i = 0; i < COUNT; i++) {
        pthread_join(workers[i].thread, NULL);
        assert_int_equal(workers[i].error, EGL_SUCCESS);
        assert_true(eglWaitSync(DISPLAY, workers[i].done, 0));
        assert_int_equal(texel_of(workers[i].texture), OPAQUE(workers[i].color));
    }
}

static void a_thread_keeps_what_is_current_until_it_ends(void **state)
{
    struct worker usual = prepare_worker(RED), on_our_context = usual, on_our_surface = usual;

    (void)state;
    on_our_context.context = eglGetCurrentContext();
    on_our_surface.surface = eglGetCurrentSurface(EGL_DRAW);
    assert_int_equal(run_worker(on_our_context), EGL_BAD_ACCESS);
    assert_int_equal(run_worker(on_our_surface), EGL_BAD_ACCESS);
    assert_int_equal(run_worker(usual), EGL_SUCCESS);
    assert_true(eglMakeCurrent(DISPLAY, usual.surface, usual.surface, usual.context));
    assert_pixel(8, 8, OPAQUE(RED));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        gl_test(objects_are_shared_only_within_a_group),
        gl_test(an_image_joins_textures_of_two_groups),
        gl_test(an_image_shows_what_is_drawn_to_its_renderbuffer),
        gl_test(bad_images_are_refused),
        gl_test(a_source_makes_another_image_once_the_first_is_destroyed),
        gl_test(a_fence_signals),
        gl_test(threads_draw_at_once_into_one_group),
        gl_test(a_thread_keeps_what_is_current_until_it_ends),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
