#include "robustness/window_trials.h"

#include "robustness/allocator.h"

static bool was_reported;

void try_window_run(const struct trial *trial)
{
    plan_failures(trial->successes, trial->failures);
    trial->run();
    end_trial(trial, was_reported);

    /* A second run makes any lasting thing that the first did without, and must not fail. */
    was_reported = true;
    trial->run();
    check_for_leaks(trial);
}

bool must_repeat(bool succeeded)
{
    if (succeeded)
        return false;
    assert_false(was_reported);
    was_reported = true;
    end_failures();
    return true;
}

bool egl_must_repeat(bool succeeded)
{
    assert_int_equal(eglGetError(), succeeded ? EGL_SUCCESS : EGL_BAD_ALLOC);
    return must_repeat(succeeded);
}

bool gl_must_repeat(void)
{
    GLenum error = glGetError();

    assert_true(error == GL_NO_ERROR || error == GL_OUT_OF_MEMORY);
    return must_repeat(error == GL_NO_ERROR);
}

void draw_frame(uint32_t rgb)
{
    GLint viewport[4];

    glGetIntegerv(GL_VIEWPORT, viewport);
    glClear(GL_DEPTH_BUFFER_BIT);
    clear_area_to(rgb, 0, 0, viewport[2], viewport[3]);
}

struct egl_scene open_egl_scene(EGLenum platform, void *native)
{
    struct egl_scene scene;

    do
        scene.display = eglGetPlatformDisplay(platform, native, NULL);
    while (egl_must_repeat(scene.display));
    /* eglInitialize has no other error. */
    while (must_repeat(eglInitialize(scene.display, NULL, NULL)))
        assert_int_equal(eglGetError(), EGL_NOT_INITIALIZED);
    assert_true(eglBindAPI(EGL_OPENGL_API));
    scene.config = choose_egl_config(scene.display,
                                     EGL_LIST(EGL_RED_SIZE, 8, EGL_DEPTH_SIZE, 24, EGL_SAMPLES, 4));
    do
        scene.context = eglCreateContext(scene.display, scene.config, EGL_NO_CONTEXT, NULL);
    while (egl_must_repeat(scene.context));
    return scene;
}

void close_egl_scene(const struct egl_scene *scene)
{
    assert_true(eglReleaseThread());
    assert_true(eglTerminate(scene->display));
}

void bind_egl_surface(const struct egl_scene *scene, EGLSurface surface)
{
    EGLSurface before = eglGetCurrentSurface(EGL_DRAW);

    while (egl_must_repeat(eglMakeCurrent(scene->display, surface, surface, scene->context)))
        assert_ptr_equal(eglGetCurrentSurface(EGL_DRAW), before);
    assert_tessera();
}

EGLSurface enter_egl_window(const struct egl_scene *scene, void *window)
{
    EGLSurface surface;

    do
        surface = eglCreatePlatformWindowSurface(scene->display, scene->config, window, NULL);
    while (egl_must_repeat(surface));
    bind_egl_surface(scene, surface);
    assert_true(eglSwapInterval(scene->display, 0));
    return surface;
}

void show_egl_frame(const struct egl_scene *scene, uint32_t rgb, int side)
{
    uint32_t corner = 0;

    do {
        draw_frame(rgb);
        glReadPixels(side - 1, side - 1, 1, 1, GL_RGBA, GL_UNSIGNED_INT_8_8_8_8, &corner);
    } while (gl_must_repeat() ||
             egl_must_repeat(eglSwapBuffers(scene->display, eglGetCurrentSurface(EGL_DRAW))));
    assert_int_equal(corner, OPAQUE(rgb));
}
