/* GLX's configs, contexts, drawables, fonts and errors. */
#include <X11/Xproto.h>
#include <pthread.h>

#include "winsys/glx_scene.h"

#include <GL/glxproto.h>

#define assert_x_error(call, error)                                                                \
    do {                                                                                           \
        call;                                                                                      \
        assert_int_equal(take_x_error(), error);                                                   \
    } while (0)
#define assert_glx_error(call, error) assert_x_error(call, glx_error_code(error))

static GLXFBConfig choose(const int *attributes)
{
    int count;
    GLXFBConfig *configs = glXChooseFBConfig(x_display, 0, attributes, &count);

    assert_true(count > 0);

    GLXFBConfig best = configs[0];

    XFree(configs);
    return best;
}

static GLXFBConfig usual_config(void)
{
    return choose(GLX_LIST(GLX_DOUBLEBUFFER, True));
}

static int config_value(GLXFBConfig config, int name)
{
    int value;

    assert_int_equal(glXGetFBConfigAttrib(x_display, config, name, &value), Success);
    return value;
}

static int chosen_visual_value(int *attributes, int name)
{
    XVisualInfo *visual = glXChooseVisual(x_display, 0, attributes);
    int value;

    assert_non_null(visual);
    assert_int_equal(glXGetConfig(x_display, visual, name, &value), Success);
    XFree(visual);
    return value;
}

static GLXContext create_context(GLXFBConfig config, const int *attributes)
{
    return GLX_EXTENSION(PFNGLXCREATECONTEXTATTRIBSARBPROC,
                         glXCreateContextAttribsARB)(x_display, config, NULL, True, attributes);
}

static void configs_are_sorted_as_specified(void **state)
{
    GLXFBConfig plain = choose(GLX_LIST(GLX_RED_SIZE, 1));
    int count = -1;

    (void)state;
    assert_int_equal(config_value(plain, GLX_BUFFER_SIZE), 24);
    assert_int_equal(config_value(plain, GLX_DOUBLEBUFFER), False);
    assert_int_equal(config_value(plain, GLX_DEPTH_SIZE), 0);
    assert_int_equal(config_value(plain, GLX_ACCUM_RED_SIZE), 0);
    assert_int_equal(config_value(plain, GLX_FRAMEBUFFER_SRGB_CAPABLE_ARB), False);
    assert_int_equal(config_value(choose(GLX_LIST(GLX_DEPTH_SIZE, 1)), GLX_DEPTH_SIZE), 24);
    assert_int_equal(config_value(choose(GLX_LIST(GLX_SAMPLE_BUFFERS, 1)), GLX_SAMPLES), 2);
    assert_null(glXChooseFBConfig(x_display, 0, GLX_LIST(GLX_STEREO, True), &count));
    assert_int_equal(count, 0);
    assert_int_equal(glXGetFBConfigAttrib(x_display, plain, GLX_WIDTH, &count), GLX_BAD_ATTRIBUTE);
}

static void visuals_have_what_was_asked_for(void **state)
{
    enum { SRGB = GLX_FRAMEBUFFER_SRGB_CAPABLE_ARB };

    (void)state;
    assert_int_equal(chosen_visual_value(GLX_LIST(GLX_RGBA), GLX_DOUBLEBUFFER), False);
    assert_int_equal(chosen_visual_value(GLX_LIST(GLX_RGBA, GLX_SAMPLES, 8), GLX_SAMPLES), 8);
    assert_int_equal(chosen_visual_value(GLX_LIST(GLX_RGBA, SRGB, True), SRGB), True);
    assert_int_equal(chosen_visual_value(GLX_LIST(SRGB, GLX_RGBA), SRGB), True);
    assert_int_equal(
        chosen_visual_value(GLX_LIST(GLX_RGBA, GLX_ACCUM_RED_SIZE, 1), GLX_ACCUM_RED_SIZE), 16);
    assert_null(glXChooseVisual(x_display, 0, GLX_LIST(GLX_DOUBLEBUFFER))); /* colour index */
}

static void every_opaque_config_has_a_visual_of_its_own(void **state)
{
    int count, id;
    GLXFBConfig *configs = glXGetFBConfigs(x_display, 0, &count);

    (void)state;
    assert_true(count > 100);
    for (int i = 0; i < count; i++) {
        XVisualInfo *visual = glXGetVisualFromFBConfig(x_display, configs[i]);

        assert_int_equal(glXGetConfig(x_display, visual, GLX_FBCONFIG_ID, &id), Success);
        assert_true(visual->depth == 32 || id == config_value(configs[i], GLX_FBCONFIG_ID));
        XFree(visual);
    }
    XFree(configs);
}

static void a_translucent_window_gets_its_alpha(void **state)
{
    XVisualInfo visual;

    (void)state;
    assert_true(XMatchVisualInfo(x_display, 0, 32, TrueColor, &visual));

    Window window = create_x_window(&visual, 4, 4);
    GLXContext context = glXCreateContext(x_display, &visual, NULL, True);

    assert_true(glXMakeCurrent(x_display, window, context));
    glClearColor(0.2f, 0, 0, 0.4f);
    glClear(GL_COLOR_BUFFER_BIT);
    glXSwapBuffers(x_display, window);
    assert_int_equal(x_pixel(window, 0, 0), 0x66330000);
    glXDestroyContext(x_display, context);
    XDestroyWindow(x_display, window);
}

static void a_multisampled_glx_window_is_resolved(void **state)
{
    GLXFBConfig config = choose(GLX_LIST(GLX_DOUBLEBUFFER, True, GLX_SAMPLES, 4));
    GLXWindow window = glXCreateWindow(x_display, config, scene.window, NULL);

    (void)state;
    assert_x_error(glXCreateWindow(x_display, config, scene.window, NULL), BadAlloc);
    assert_true(glXMakeContextCurrent(x_display, window, window, scene.context));
    assert_int_equal(drawable_value(window, GLX_FBCONFIG_ID),
                     config_value(config, GLX_FBCONFIG_ID));
    clear_to(0);
    glRectf(-1, -1, 0, 1); /* ends in the middle of a pixel */
    glXSwapBuffers(x_display, window);
    assert_int_equal(x_pixel(scene.window, 0, 0), 0xffffff);
    assert_in_range(x_pixel(scene.window, WIDTH / 2, 0) & 0xff, 0x7f, 0x80);
    glXDestroyWindow(x_display, window);
}

static void a_pixmap_shows_single_buffered_drawing(void **state)
{
    GLXFBConfig config = choose(GLX_LIST(GLX_DOUBLEBUFFER, False));
    Pixmap pixmap = XCreatePixmap(x_display, scene.window, 8, 8, 24);
    GLXPixmap drawable = glXCreatePixmap(x_display, config, pixmap, NULL);
    GLXContext context = glXCreateNewContext(x_display, config, GLX_RGBA_TYPE, NULL, True);

    (void)state;
    fill_x_drawable(pixmap, RED, 0, 0, 8, 8);
    assert_true(glXMakeCurrent(x_display, drawable, context));
    clear_area_to(GREEN, 0, 0, 1, 1);
    glXWaitGL();
    assert_int_equal(x_pixel(pixmap, 0, 7), GREEN);
    assert_int_equal(x_pixel(pixmap, 0, 0), RED);
    glXDestroyPixmap(x_display, drawable);
    glXDestroyContext(x_display, context);
}

static void a_pbuffer_swaps_and_reports_its_attributes(void **state)
{
    GLXPbuffer pbuffer = glXCreatePbuffer(
        x_display, usual_config(),
        GLX_LIST(GLX_PBUFFER_WIDTH, 1 << 20, GLX_PBUFFER_HEIGHT, 2, GLX_LARGEST_PBUFFER, True));
    unsigned long mask;

    (void)state;
    assert_int_equal(drawable_value(pbuffer, GLX_WIDTH),
                     config_value(usual_config(), GLX_MAX_PBUFFER_WIDTH));
    assert_int_equal(drawable_value(pbuffer, GLX_PRESERVED_CONTENTS), True);
    glXSelectEvent(x_display, pbuffer, GLX_PBUFFER_CLOBBER_MASK);
    glXGetSelectedEvent(x_display, pbuffer, &mask);
    assert_int_equal(mask, GLX_PBUFFER_CLOBBER_MASK);

    assert_true(glXMakeCurrent(x_display, pbuffer, scene.context));
    clear_to(BLUE);
    glXSwapBuffers(x_display, pbuffer);
    glXDestroyPbuffer(x_display, pbuffer);
    clear_to(RED);
    glReadBuffer(GL_FRONT);
    assert_pixel(0, 0, OPAQUE(BLUE));
}

static void bad_drawables_give_x_errors(void **state)
{
    GLXFBConfig config = usual_config();
    Pixmap bitmap = XCreatePixmap(x_display, scene.window, 1, 1, 1);
    GLXPbuffer pbuffer = glXCreatePbuffer(x_display, config, NULL);

    (void)state;
    assert_x_error(glXCreateWindow(x_display, config, bitmap, NULL), BadWindow);
    assert_x_error(glXCreatePixmap(x_display, config, scene.window, NULL), BadPixmap);
    assert_x_error(glXCreatePixmap(x_display, config, bitmap, NULL), BadMatch);
    assert_x_error(glXCreatePbuffer(x_display, config, GLX_LIST(GLX_PBUFFER_WIDTH, 1 << 20)),
                   BadAlloc);
    assert_glx_error(glXDestroyPbuffer(x_display, scene.window), GLXBadPbuffer);
    assert_glx_error(glXMakeCurrent(x_display, bitmap, scene.context), GLXBadDrawable);
    assert_x_error(glXMakeContextCurrent(x_display, pbuffer, None, scene.context), BadMatch);
    assert_glx_error(glXDestroyWindow(x_display, pbuffer), GLXBadWindow);
    assert_int_equal(glXGetCurrentDrawable(), scene.window);
}

static void a_refused_glx_window_leaves_the_window_as_it_was(void **state)
{
    XVisualInfo visual;

    (void)state;
    assert_true(XMatchVisualInfo(x_display, 0, 32, TrueColor, &visual));

    Window window = create_x_window(&visual, 4, 4);

    GLX_EXTENSION(PFNGLXSWAPINTERVALEXTPROC, glXSwapIntervalEXT)(x_display, window, 3);
    assert_x_error(glXCreateWindow(x_display, usual_config(), window, NULL), BadMatch);
    assert_int_equal(drawable_value(window, GLX_SWAP_INTERVAL_EXT), 3);
    XDestroyWindow(x_display, window);
}

static void destroying_no_context_is_no_error(void **state)
{
    (void)state;
    assert_x_error(glXDestroyContext(x_display, NULL), Success);
}

static void bad_contexts_give_x_errors(void **state)
{
    enum {
        MAJOR = GLX_CONTEXT_MAJOR_VERSION_ARB,
        MINOR = GLX_CONTEXT_MINOR_VERSION_ARB,
        PROFILE = GLX_CONTEXT_PROFILE_MASK_ARB,
    };
    GLXFBConfig config = usual_config();

    (void)state;
    assert_x_error(create_context(config, GLX_LIST(MAJOR, 2, MINOR, 2)), BadMatch);
    assert_glx_error(create_context(config, GLX_LIST(MAJOR, 3, MINOR, 2, PROFILE, 3)),
                     GLXBadProfileARB);
    assert_x_error(create_context(config, GLX_LIST(GLX_CONTEXT_FLAGS_ARB, 8)), BadValue);
    assert_x_error(create_context(config, GLX_LIST(GLX_CONTEXT_RELEASE_BEHAVIOR_ARB, 1)), BadValue);
    assert_x_error(
        create_context(config, GLX_LIST(GLX_CONTEXT_OPENGL_NO_ERROR_ARB, True,
                                        GLX_CONTEXT_FLAGS_ARB, GLX_CONTEXT_DEBUG_BIT_ARB)),
        BadMatch);
    assert_x_error(create_context(config, GLX_LIST(GLX_WIDTH, 1)), BadValue);
    assert_x_error(glXCreateNewContext(x_display, config, 0, NULL, True), BadValue);
    assert_glx_error(glXCreateContext(x_display, scene.visual, (GLXContext)state, True),
                     GLXBadContext);

    GLuint hits[4];

    glSelectBuffer(4, hits);
    glRenderMode(GL_SELECT);
    assert_glx_error(glXMakeCurrent(x_display, None, NULL), GLXBadContextState);
    glRenderMode(GL_RENDER);
}

static void an_es_context_needs_no_config(void **state)
{
    GLXContext context = create_context(NULL, GLX_LIST(GLX_SCREEN, 0, GLX_CONTEXT_MAJOR_VERSION_ARB,
                                                       2, GLX_CONTEXT_PROFILE_MASK_ARB,
                                                       GLX_CONTEXT_ES2_PROFILE_BIT_EXT));
    int id = -1;

    (void)state;
    assert_int_equal(glXQueryContext(x_display, context, GLX_FBCONFIG_ID, &id), Success);
    assert_int_equal(id, None);
    assert_true(glXMakeCurrent(x_display, scene.window, context));
    assert_memory_equal(glGetString(GL_VERSION), "OpenGL ES 3", 11);
    clear_to(GREEN);
    glXSwapBuffers(x_display, scene.window);
    assert_int_equal(x_pixel(scene.window, 0, 0), GREEN);
    glXDestroyContext(x_display, context);
}

static void *take_the_context(void *unused)
{
    (void)unused;
    glXMakeCurrent(x_display, scene.window, scene.context);
    return NULL;
}

static void a_context_serves_one_thread(void **state)
{
    pthread_t thread;

    (void)state;
    assert_int_equal(pthread_create(&thread, NULL, take_the_context, NULL), 0);
    assert_x_error(pthread_join(thread, NULL), BadAccess);
}

static void copy_context_copies_the_named_groups(void **state)
{
    GLXContext copy = glXCreateContext(x_display, scene.visual, NULL, True);

    (void)state;
    glDepthFunc(GL_EQUAL);
    glCullFace(GL_FRONT);
    glXCopyContext(x_display, scene.context, copy, GL_DEPTH_BUFFER_BIT);
    assert_x_error(glXCopyContext(x_display, copy, scene.context, GL_DEPTH_BUFFER_BIT), BadAccess);
    assert_true(glXMakeCurrent(x_display, scene.window, copy));
    assert_int_equal(get_integer(GL_DEPTH_FUNC), GL_EQUAL);
    assert_int_equal(get_integer(GL_CULL_FACE_MODE), GL_BACK);
    glXDestroyContext(x_display, copy);
}

static void font_lists_draw_what_x_draws(void **state)
{
    enum { LEFT = 3, BASELINE = 15, RIGHT = 40, BOTTOM = 20 };
    static const char text[] = "Tj g_";
    Font font = XLoadFont(x_display, "fixed");
    Pixmap reference = XCreatePixmap(x_display, scene.window, RIGHT, BOTTOM, 24);
    GC gc = XCreateGC(x_display, reference, GCFont | GCForeground,
                      &(XGCValues){ .font = font, .foreground = 0xffffff });
    int lit = 0;

    (void)state;
    fill_x_drawable(reference, 0, 0, 0, RIGHT, BOTTOM);
    XDrawString(x_display, reference, gc, LEFT, BASELINE, text, sizeof text - 1);
    glPixelStorei(GL_UNPACK_SKIP_ROWS, 7);
    glXUseXFont(font, ' ', 96, ' ');
    assert_int_equal(get_integer(GL_UNPACK_SKIP_ROWS), 7);
    clear_to(0);
    glWindowPos2i(LEFT, HEIGHT - BASELINE);
    glCallLists(sizeof text - 1, GL_UNSIGNED_BYTE, text);
    glXSwapBuffers(x_display, scene.window);
    for (int i = 0; i < RIGHT * BOTTOM; i++) {
        unsigned long expected = x_pixel(reference, i % RIGHT, i / RIGHT);

        assert_int_equal(x_pixel(scene.window, i % RIGHT, i / RIGHT), expected);
        lit += expected != 0;
    }
    assert_true(lit > 20);
    assert_x_error(glXUseXFont(reference, 0, 1, 1), BadFont);
    XFreeGC(x_display, gc);
}

static void a_swap_interval_holds_frames_back(void **state)
{
    PFNGLXSWAPINTERVALEXTPROC set = GLX_EXTENSION(PFNGLXSWAPINTERVALEXTPROC, glXSwapIntervalEXT);
    double start = seconds();

    (void)state;
    assert_x_error(set(x_display, scene.window, -1), BadValue);
    set(x_display, scene.window, 3);
    assert_int_equal(drawable_value(scene.window, GLX_SWAP_INTERVAL_EXT), 3);
    for (int i = 0; i < 3; i++)
        glXSwapBuffers(x_display, scene.window);
    assert_true(seconds() - start >= 2 * 3 / 60.0);
    assert_int_equal(GLX_EXTENSION(PFNGLXSWAPINTERVALSGIPROC, glXSwapIntervalSGI)(2), Success);
    assert_int_equal(GLX_EXTENSION(PFNGLXGETSWAPINTERVALMESAPROC, glXGetSwapIntervalMESA)(), 2);
}

static void strstr_finds_an_extension_before_those_that_extend_its_name(void **state)
{
    const char *extensions = glXQueryExtensionsString(glXGetCurrentDisplay(), 0);

    (void)state;
    assert_memory_equal(strstr(extensions, "GLX_ARB_create_context"), "GLX_ARB_create_context ",
                        23);
}

static void the_renderer_is_described(void **state)
{
    unsigned version[2];

    (void)state;
    assert_string_equal(
        GLX_EXTENSION(PFNGLXQUERYCURRENTRENDERERSTRINGMESAPROC,
                      glXQueryCurrentRendererStringMESA)(GLX_RENDERER_DEVICE_ID_MESA),
        (const char *)glGetString(GL_RENDERER));
    assert_true(GLX_EXTENSION(PFNGLXQUERYRENDERERINTEGERMESAPROC, glXQueryRendererIntegerMESA)(
        x_display, 0, 0, GLX_RENDERER_OPENGL_COMPATIBILITY_PROFILE_VERSION_MESA, version));
    assert_int_equal(version[0], get_integer(GL_MAJOR_VERSION));
    assert_int_equal(version[1], get_integer(GL_MINOR_VERSION));
}

static void a_second_connection_shares_objects_and_frees_its_own(void **state)
{
    Display *other = XOpenDisplay(NULL);
    GLXPbuffer pbuffer = glXCreatePbuffer(other, usual_config(), GLX_LIST(GLX_PBUFFER_WIDTH, 5));
    GLXContext context = glXCreateNewContext(other, usual_config(), GLX_RGBA_TYPE, NULL, True);
    Window window = create_x_window(scene.visual, 4, 4);

    (void)state;
    assert_true(glXMakeCurrent(x_display, pbuffer, context));

    int before = count_shared_images();

    assert_true(glXMakeCurrent(other, window, context));
    clear_to(RED);
    glXSwapBuffers(other, window);
    assert_true(count_shared_images() > before);
    XCloseDisplay(other);
    assert_true(glXMakeCurrent(x_display, scene.window, scene.context));
    assert_true(count_shared_images() <= before);
    XDestroyWindow(x_display, window);
}

/* apitrace reaches GLX this way. */
static void glx_functions_work_when_taken_from_egl(void **state)
{
    typedef GLXDrawable drawable_query(void);

    (void)state;
    assert_ptr_equal(GL_EXTENSION(PFNGLXGETCURRENTDISPLAYPROC, glXGetCurrentDisplay)(), x_display);
    assert_int_equal(GL_EXTENSION(drawable_query *, glXGetCurrentDrawable)(), scene.window);
    assert_int_equal(GL_EXTENSION(drawable_query *, glXNoSuchFunction)(), None);
}

/* Were there two copies of the driver, each would have its own string. */
static void egl_uses_the_same_driver(void **state)
{
    const GLubyte *renderer = glGetString(GL_RENDERER);

    assert_true(glXMakeCurrent(x_display, None, NULL));
    open_core_context(state);
    assert_ptr_equal(glGetString(GL_RENDERER), renderer);
    close_context(state);
    assert_true(glXMakeCurrent(x_display, scene.window, scene.context));
    assert_true(eglReleaseThread());
    clear_to(GREEN);
    assert_pixel(0, 0, OPAQUE(GREEN));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scene_test(configs_are_sorted_as_specified),
        scene_test(visuals_have_what_was_asked_for),
        scene_test(every_opaque_config_has_a_visual_of_its_own),
        scene_test(a_translucent_window_gets_its_alpha),
        scene_test(a_multisampled_glx_window_is_resolved),
        scene_test(a_pixmap_shows_single_buffered_drawing),
        scene_test(a_pbuffer_swaps_and_reports_its_attributes),
        scene_test(bad_drawables_give_x_errors),
        scene_test(a_refused_glx_window_leaves_the_window_as_it_was),
        scene_test(destroying_no_context_is_no_error),
        scene_test(bad_contexts_give_x_errors),
        scene_test(an_es_context_needs_no_config),
        scene_test(a_context_serves_one_thread),
        scene_test(copy_context_copies_the_named_groups),
        scene_test(font_lists_draw_what_x_draws),
        scene_test(a_swap_interval_holds_frames_back),
        scene_test(strstr_finds_an_extension_before_those_that_extend_its_name),
        scene_test(the_renderer_is_described),
        scene_test(a_second_connection_shares_objects_and_frees_its_own),
        scene_test(glx_functions_work_when_taken_from_egl),
        scene_test(egl_uses_the_same_driver),
    };

    return cmocka_run_group_tests(tests, start_usual_x_server, stop_x_server);
}
