/* EGL_KHR_debug: each error reaches the callback once, with its command, type and labels. */
#include <pthread.h>

#include "winsys/devices.h"

#define DISPLAY eglGetCurrentDisplay()

static struct heard {
    int count;
    EGLenum error;
    EGLint type;
    char command[64];
    EGLLabelKHR thread, object;
    bool has_text;
} heard;

static void hear(EGLenum error, const char *command, EGLint type, EGLLabelKHR thread,
                 EGLLabelKHR object, const char *text)
{
    heard = (struct heard){ heard.count + 1, error, type, "", thread, object, text && *text };
    snprintf(heard.command, sizeof heard.command, "%s", command);
}

static EGLint control(EGLDEBUGPROCKHR callback, EGLAttrib name, EGLAttrib value)
{
    return EGL_EXTENSION(eglDebugMessageControlKHR)(callback,
                                                    (EGLAttrib[]){ name, value, EGL_NONE });
}

static EGLint label(EGLenum type, EGLObjectKHR object, EGLLabelKHR value)
{
    return EGL_EXTENSION(eglLabelObjectKHR)(DISPLAY, type, object, value);
}

static EGLAttrib query(EGLint name)
{
    EGLAttrib value = -1;

    assert_true(EGL_EXTENSION(eglQueryDebugKHR)(name, &value));
    return value;
}

static int start_listening(void **state)
{
    open_compatibility_context(state);
    assert_true(has_word(eglQueryString(EGL_NO_DISPLAY, EGL_EXTENSIONS), "EGL_KHR_debug"));
    assert_int_equal(control(NULL, EGL_NONE, 0), EGL_SUCCESS);
    assert_int_equal(control(hear, EGL_NONE, 0), EGL_SUCCESS);
    heard = (struct heard){ 0 };
    return 0;
}

static void assert_heard(const char *command, EGLint error, EGLint type)
{
    assert_int_equal(heard.count, 1);
    assert_string_equal(heard.command, command);
    assert_int_equal(heard.error, error);
    assert_int_equal(heard.type, type);
    assert_true(heard.has_text);
    assert_int_equal(eglGetError(), error);
    heard.count = 0;
}

static void assert_error_about(const char *command, EGLint error, EGLLabelKHR object)
{
    assert_heard(command, error, EGL_DEBUG_MSG_ERROR_KHR);
    assert_ptr_equal(heard.object, object);
}

static void errors_name_their_command(void **state)
{
    EGLConfig config = choose_egl_config(DISPLAY, EGL_LIST(EGL_SURFACE_TYPE, EGL_PBUFFER_BIT));

    eglDestroyImage(DISPLAY, state);
    assert_error_about("eglDestroyImage", EGL_BAD_PARAMETER, NULL);
    EGL_EXTENSION(eglDestroyImageKHR)(DISPLAY, state);
    assert_error_about("eglDestroyImageKHR", EGL_BAD_PARAMETER, NULL);
    EGL_EXTENSION(eglDestroyImageKHR)(state, state);
    assert_error_about("eglDestroyImageKHR", EGL_BAD_DISPLAY, NULL);
    eglMakeCurrent(DISPLAY, state, state, eglGetCurrentContext());
    assert_error_about("eglMakeCurrent", EGL_BAD_SURFACE, NULL);
    eglCreatePbufferSurface(DISPLAY, config, EGL_LIST(EGL_WIDTH, INT32_MAX, EGL_HEIGHT, 1));
    assert_heard("eglCreatePbufferSurface", EGL_BAD_ALLOC, EGL_DEBUG_MSG_CRITICAL_KHR);
}

static void a_display_that_cannot_be_had_is_reported_once(void **state)
{
    const EGLAttrib bad[] = { EGL_WIDTH, 1, EGL_NONE };

    (void)state;
    eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, NULL, bad);
    assert_error_about("eglGetPlatformDisplay", EGL_BAD_ATTRIBUTE, NULL);
    eglGetPlatformDisplay(EGL_PLATFORM_DEVICE_EXT, device_of(DISPLAY), bad);
    assert_error_about("eglGetPlatformDisplay", EGL_BAD_ATTRIBUTE, NULL);
    eglGetPlatformDisplay(EGL_PLATFORM_DEVICE_EXT, NULL, NULL);
    assert_error_about("eglGetPlatformDisplay", EGL_BAD_PARAMETER, NULL);
}

static void messages_carry_the_label_of_their_primary_object(void **state)
{
    static char labels[4];
    EGLContext context = eglGetCurrentContext();
    EGLSurface surface = eglGetCurrentSurface(EGL_DRAW);
    EGLSync sync = eglCreateSync(DISPLAY, EGL_SYNC_FENCE, NULL);
    EGLint value;

    (void)state;
    assert_int_equal(label(EGL_OBJECT_DISPLAY_KHR, DISPLAY, &labels[0]), EGL_SUCCESS);
    assert_int_equal(label(EGL_OBJECT_CONTEXT_KHR, context, &labels[1]), EGL_SUCCESS);
    assert_int_equal(label(EGL_OBJECT_SURFACE_KHR, surface, &labels[2]), EGL_SUCCESS);
    assert_int_equal(label(EGL_OBJECT_SYNC_KHR, sync, &labels[3]), EGL_SUCCESS);
    eglCreateImage(DISPLAY, context, EGL_WIDTH, NULL, NULL);
    assert_error_about("eglCreateImage", EGL_BAD_PARAMETER, &labels[0]);
    eglQueryContext(DISPLAY, context, EGL_WIDTH, &value);
    assert_error_about("eglQueryContext", EGL_BAD_ATTRIBUTE, &labels[1]);
    eglMakeCurrent(DISPLAY, surface, state, context);
    assert_error_about("eglMakeCurrent", EGL_BAD_SURFACE, &labels[1]);
    eglSurfaceAttrib(DISPLAY, surface, EGL_WIDTH, 1);
    assert_error_about("eglSurfaceAttrib", EGL_BAD_ATTRIBUTE, &labels[2]);
    eglWaitSync(DISPLAY, sync, 1);
    assert_error_about("eglWaitSync", EGL_BAD_PARAMETER, &labels[3]);
    assert_int_equal(label(EGL_OBJECT_DISPLAY_KHR, DISPLAY, NULL), EGL_SUCCESS);
}

static void *fail_on_a_thread(void *display)
{
    eglDestroySurface(display, EGL_NO_SURFACE);
    return NULL;
}

static void a_thread_has_a_label_of_its_own(void **state)
{
    pthread_t thread;

    assert_int_equal(label(EGL_OBJECT_THREAD_KHR, NULL, state), EGL_SUCCESS);
    eglWaitNative(EGL_WIDTH);
    assert_error_about("eglWaitNative", EGL_BAD_PARAMETER, state);
    assert_ptr_equal(heard.thread, state);
    assert_int_equal(pthread_create(&thread, NULL, fail_on_a_thread, DISPLAY), 0);
    pthread_join(thread, NULL);
    assert_int_equal(heard.count, 1);
    assert_null(heard.thread);
    assert_int_equal(label(EGL_OBJECT_THREAD_KHR, NULL, NULL), EGL_SUCCESS);
}

static void message_types_are_switched_on_and_off(void **state)
{
    assert_true(query(EGL_DEBUG_MSG_ERROR_KHR) && !query(EGL_DEBUG_MSG_INFO_KHR));
    assert_int_equal(query(EGL_DEBUG_CALLBACK_KHR), (EGLAttrib)hear);
    eglCreateContext(DISPLAY, EGL_NO_CONFIG_KHR, EGL_NO_CONTEXT, NULL);
    assert_int_equal(control(hear, EGL_DEBUG_MSG_ERROR_KHR, EGL_FALSE), EGL_SUCCESS);
    assert_egl_fails(eglDestroyImage(DISPLAY, state), EGL_BAD_PARAMETER);
    assert_int_equal(heard.count, 0);

    assert_int_equal(control(hear, EGL_DEBUG_MSG_INFO_KHR, EGL_TRUE), EGL_SUCCESS);
    assert_true(!query(EGL_DEBUG_MSG_ERROR_KHR) && query(EGL_DEBUG_MSG_INFO_KHR));
    eglCreateContext(DISPLAY, EGL_NO_CONFIG_KHR, EGL_NO_CONTEXT, NULL);
    assert_heard("eglCreateContext", EGL_SUCCESS, EGL_DEBUG_MSG_INFO_KHR);

    assert_int_equal(control(NULL, EGL_NONE, 0), EGL_SUCCESS);
    assert_true(query(EGL_DEBUG_MSG_ERROR_KHR) && !query(EGL_DEBUG_MSG_INFO_KHR));
    assert_egl_fails(eglDestroyImage(DISPLAY, state), EGL_BAD_PARAMETER);
    assert_int_equal(heard.count, 0);
}

static void bad_debug_calls_are_refused(void **state)
{
    EGLAttrib value;

    assert_int_equal(control(NULL, EGL_WIDTH, EGL_TRUE), EGL_BAD_ATTRIBUTE);
    assert_error_about("eglDebugMessageControlKHR", EGL_BAD_ATTRIBUTE, NULL);
    assert_false(EGL_EXTENSION(eglQueryDebugKHR)(EGL_WIDTH, &value));
    assert_error_about("eglQueryDebugKHR", EGL_BAD_ATTRIBUTE, NULL);
    assert_int_equal(label(EGL_OBJECT_IMAGE_KHR, eglGetCurrentContext(), state), EGL_BAD_PARAMETER);
    assert_error_about("eglLabelObjectKHR", EGL_BAD_PARAMETER, NULL);
    assert_int_equal(label(EGL_OBJECT_STREAM_KHR, state, state), EGL_BAD_PARAMETER);
    assert_int_equal(label(EGL_OBJECT_DISPLAY_KHR, state, state), EGL_BAD_PARAMETER);
}

#define listening_test(name) cmocka_unit_test_setup_teardown(name, start_listening, close_context)

int main(void)
{
    const struct CMUnitTest tests[] = {
        listening_test(errors_name_their_command),
        listening_test(a_display_that_cannot_be_had_is_reported_once),
        listening_test(messages_carry_the_label_of_their_primary_object),
        listening_test(a_thread_has_a_label_of_its_own),
        listening_test(message_types_are_switched_on_and_off),
        listening_test(bad_debug_calls_are_refused),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
