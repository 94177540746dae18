/*
 * Usage: out-of-memory [TEST]
 * Trials of GL and of surfaceless EGL.
 */
#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <string.h>

#include "main/texture/helpers.h"
#include "robustness/allocator.h"
#include "robustness/child.h"
#include "robustness/scenarios.h"
#include "robustness/trials.h"
#include "robustness/usage.h"
#include "robustness/workload.h"

enum { EARLIER_SEED = 3 };

typedef uint8_t picture[TARGET_SIZE][TARGET_SIZE][4];

/* Of the reference trial, and shared with the children. */
static picture *right_picture;

static void check_recovery_and_leaks(const struct trial *trial)
{
    enter_new_context(EGL_NO_CONTEXT);

    EGLDisplay display = eglGetCurrentDisplay();

    bind_new_target(TARGET_SIZE, TARGET_SIZE);
    stream_round(1);
    leave_context();
    assert_true(eglTerminate(display));
    check_for_leaks(trial);
}

static void check_earlier_texture(GLuint texture)
{
    uint32_t texels[8 * 8];

    glBindBuffer(GL_PIXEL_PACK_BUFFER, 0);
    glGetTextureImage(texture, 0, GL_RGBA, GL_UNSIGNED_INT_8_8_8_8, sizeof texels, texels);
    assert_gl_error(GL_NO_ERROR);
    for (int i = 0; i < 8 * 8; i++)
        assert_int_equal(texels[i], solid_color(EARLIER_SEED));
}

/* A run may have been left with any state, so this uses what depends on little of it. */
static void check_context_still_draws(void)
{
    static const GLenum capabilities[] = { GL_BLEND, GL_POLYGON_STIPPLE, GL_LIGHTING };

    for (size_t i = 0; i < COUNT_OF(capabilities); i++)
        glDisable(capabilities[i]);
    glPolygonMode(GL_FRONT_AND_BACK, GL_FILL);
    bind_new_target(TARGET_SIZE, TARGET_SIZE);
    new_texture(GL_TEXTURE_2D);
    upload_solid_blocks(8, 6);
    use_texture_program(0);
    cover_surface();
    assert_pixel(9, 9, solid_color(6));
}

/* Either the picture is right, or the first error says that memory ran out. */
static void try_scenario(void *argument)
{
    const struct trial *trial = argument;
    static picture got;

    enter_new_context(EGL_NO_CONTEXT);
    bind_new_target(TARGET_SIZE, TARGET_SIZE);

    GLuint earlier = new_texture(GL_TEXTURE_2D);

    upload_solid_blocks(8, EARLIER_SEED);
    glBindTexture(GL_TEXTURE_2D, 0);
    plan_failures(trial->successes, trial->failures);
    trial->run();
    glReadPixels(0, 0, TARGET_SIZE, TARGET_SIZE, GL_RGBA, GL_UNSIGNED_BYTE,
                 trial->failures ? got : *right_picture);

    GLenum error = glGetError();

    end_trial(trial, error != GL_NO_ERROR);
    if (error != GL_NO_ERROR)
        assert_int_equal(error, GL_OUT_OF_MEMORY);
    else if (trial->failures)
        assert_true(memcmp(got, right_picture, sizeof got) == 0);
    check_earlier_texture(earlier);
    check_context_still_draws();
    leave_context();
    check_recovery_and_leaks(trial);
}

/* A call that fails to replace an image leaves the old one. */
static void try_replacement(void *argument)
{
    const struct trial *trial = argument;

    enter_new_context(EGL_NO_CONTEXT);
    bind_new_target(TARGET_SIZE, TARGET_SIZE);

    GLuint texture = new_texture(GL_TEXTURE_2D);

    upload_solid_blocks(8, EARLIER_SEED);
    plan_failures(trial->successes, trial->failures);
    trial->run();

    GLenum error = glGetError();

    end_trial(trial, error != GL_NO_ERROR);
    if (error != GL_NO_ERROR) {
        assert_int_equal(error, GL_OUT_OF_MEMORY);
        assert_int_equal(texture_parameter(GL_TEXTURE_2D, GL_TEXTURE_IMMUTABLE_FORMAT), GL_FALSE);
        check_earlier_texture(texture);
    }
    leave_context();
    check_recovery_and_leaks(trial);
}

static bool draw_to_pbuffer(EGLDisplay display)
{
    static const EGLint wanted[] = {
        EGL_SURFACE_TYPE, EGL_PBUFFER_BIT, EGL_DEPTH_SIZE, 24, EGL_SAMPLES, 4, EGL_NONE
    };
    static const EGLint size[] = { EGL_WIDTH, 16, EGL_HEIGHT, 16, EGL_NONE };
    EGLConfig config;
    EGLint count;

    if (!eglInitialize(display, NULL, NULL) || !eglBindAPI(EGL_OPENGL_API) ||
        !eglChooseConfig(display, wanted, &config, 1, &count))
        return false;

    EGLSurface surface = eglCreatePbufferSurface(display, config, size);
    EGLContext first = surface ? eglCreateContext(display, config, EGL_NO_CONTEXT, NULL) : NULL;
    EGLContext second = first ? eglCreateContext(display, config, first, NULL) : NULL;

    if (!second || !eglMakeCurrent(display, surface, surface, second))
        return false;
    assert_non_null(strstr((const char *)glGetString(GL_RENDERER), "Tessera"));
    glRecti(-1, -1, 1, 1);
    glBindTexture(GL_TEXTURE_2D, 1);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 1, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL);

    uint32_t pixel = 0;

    glReadPixels(8, 8, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, &pixel);

    GLenum error = glGetError();

    if (error != GL_NO_ERROR) {
        assert_int_equal(error, GL_OUT_OF_MEMORY);
        return true;
    }
    assert_int_equal(pixel & 0xffffff, 0xffffff);
    if (eglCreateImage(display, second, EGL_GL_TEXTURE_2D, buffer_offset(1), NULL))
        return eglCreateSync(display, EGL_SYNC_FENCE, NULL) && eglSwapBuffers(display, surface);

    /* The refusal must not have made the texture part of an image. */
    assert_int_equal(eglGetError(), EGL_BAD_ALLOC);
    end_failures();
    assert_non_null(eglCreateImage(display, second, EGL_GL_TEXTURE_2D, buffer_offset(1), NULL));
    return true;
}

static void try_set_up(void *argument)
{
    const struct trial *trial = argument;

    plan_failures(trial->successes, trial->failures);

    EGLDisplay display = eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, NULL, NULL);
    bool succeeded = display && draw_to_pbuffer(display);

    if (!succeeded)
        assert_int_equal(eglGetError(), EGL_BAD_ALLOC);
    eglReleaseThread();
    eglTerminate(display);
    end_trial(trial, !succeeded);
    check_recovery_and_leaks(trial);
}

static void egl_set_up(void **state)
{
    (void)state;
    fail_each_allocation(try_set_up, NULL);
}

static void scenario(void **state)
{
    prepare_scenarios();
    fail_each_allocation(try_scenario, ((const struct scenario *)*state)->run);
}

static const uint8_t zeroes[64 * 64 * 4];

static void replace_by_blocks(void)
{
    glCompressedTexImage2D(GL_TEXTURE_2D, 0, BC7, 64, 64, 0, 64 * 64, zeroes);
}

static void replace_by_encoding(void)
{
    glTexImage2D(GL_TEXTURE_2D, 0, DXT1, 16, 16, 0, GL_BGR, GL_UNSIGNED_SHORT, zeroes);
}

static void replace_by_copy(void)
{
    glCopyTexImage2D(GL_TEXTURE_2D, 0, DXT5, 0, 0, 64, 64, 0);
}

static void replace_by_storage(void)
{
    glTexStorage2D(GL_TEXTURE_2D, 5, GL_RGBA8, 64, 64);
}

static void a_failed_replacement_keeps_the_old_image(void **state)
{
    (void)state;
    fail_each_allocation(try_replacement, replace_by_blocks);
    fail_each_allocation(try_replacement, replace_by_encoding);
    fail_each_allocation(try_replacement, replace_by_copy);
    fail_each_allocation(try_replacement, replace_by_storage);
}

static void draw_without_workers(void *unused)
{
    size_t threads = measure_usage().threads;

    (void)unused;
    refuse_threads();
    enter_new_context(EGL_NO_CONTEXT);
    bind_new_target(TARGET_SIZE, TARGET_SIZE);
    for (unsigned seed = 0; seed < 12; seed++)
        stream_round(seed);
    assert_int_equal(measure_usage().threads, threads);
}

static void threads_that_cannot_start_cost_only_speed(void **state)
{
    (void)state;
    assert_true(child_succeeds(draw_without_workers, NULL, PATIENCE));
}

int main(int count, char **arguments)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(egl_set_up),
        cmocka_unit_test(a_failed_replacement_keeps_the_old_image),
        cmocka_unit_test(threads_that_cannot_start_cost_only_speed),
    };

    right_picture = share_with_children(sizeof *right_picture);
    prepare_trials();
    if (count > 1)
        cmocka_set_test_filter(arguments[1]);

    int failures = cmocka_run_group_tests(tests, NULL, NULL);

    for (const struct scenario *row = scenarios; row->name; row++) {
        const struct CMUnitTest one[] = {
            { .name = row->name, .test_func = scenario, .initial_state = (void *)row },
        };

        failures += cmocka_run_group_tests(one, NULL, NULL);
    }
    return failures;
}
