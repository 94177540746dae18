#include "winsys/wayland_scene.h"

#include <EGL/eglext.h>

#include "xdg-shell.h"

struct wayland_scene scene;

static void note_global(void *data, struct wl_registry *registry, uint32_t name,
                        const char *interface, uint32_t version)
{
    (void)data;
    if (strcmp(interface, wl_compositor_interface.name) == 0)
        scene.compositor =
            wl_registry_bind(registry, name, &wl_compositor_interface, version < 5 ? version : 5);
    if (strcmp(interface, xdg_wm_base_interface.name) == 0)
        scene.shell = wl_registry_bind(registry, name, &xdg_wm_base_interface, 1);
}

static void note_configure(void *configured, struct xdg_surface *surface, uint32_t serial)
{
    xdg_surface_ack_configure(surface, serial);
    *(bool *)configured = true;
}

static void open_window(bool floats)
{
    static const struct wl_registry_listener registry_listener = { .global = note_global };
    static const struct xdg_surface_listener surface_listener = { note_configure };
    static bool configured;
    struct wl_registry *registry = wl_display_get_registry(scene.connection);

    wl_registry_add_listener(registry, &registry_listener, NULL);
    assert_true(wl_display_roundtrip(scene.connection) >= 0);
    wl_registry_destroy(registry);
    scene.native_surface = wl_compositor_create_surface(scene.compositor);
    scene.shell_surface = xdg_wm_base_get_xdg_surface(scene.shell, scene.native_surface);
    xdg_surface_add_listener(scene.shell_surface, &surface_listener, &configured);
    scene.toplevel = xdg_surface_get_toplevel(scene.shell_surface);
    if (!floats)
        xdg_toplevel_set_fullscreen(scene.toplevel, NULL);
    wl_surface_commit(scene.native_surface);
    for (configured = false; !configured;)
        assert_true(wl_display_dispatch(scene.connection) >= 0);
    scene.window = wl_egl_window_create(scene.native_surface, WIDTH, HEIGHT);
}

void remake_surface(const EGLint *config_attributes, const EGLint *surface_attributes)
{
    if (scene.surface)
        assert_true(eglDestroySurface(scene.display, scene.surface));
    scene.config = choose_egl_config(scene.display, config_attributes);
    scene.surface =
        eglCreateWindowSurface(scene.display, scene.config, scene.window, surface_attributes);
    assert_non_null(scene.surface);
    assert_true(eglMakeCurrent(scene.display, scene.surface, scene.surface, scene.context));
    assert_tessera();
}

static int open_scene_that(bool floats)
{
    scene = (struct wayland_scene){ .connection = wl_display_connect(NULL) };
    assert_non_null(scene.connection);
    open_window(floats);
    scene.display = eglGetPlatformDisplay(EGL_PLATFORM_WAYLAND_KHR, scene.connection, NULL);
    assert_true(eglInitialize(scene.display, NULL, NULL));
    assert_true(eglBindAPI(EGL_OPENGL_API));
    scene.context = eglCreateContext(scene.display, EGL_NO_CONFIG_KHR, EGL_NO_CONTEXT, NULL);
    remake_surface(EGL_LIST(EGL_RED_SIZE, 8, EGL_DEPTH_SIZE, 24), NULL);
    return 0;
}

int open_scene(void **state)
{
    (void)state;
    return open_scene_that(false);
}

int open_floating_scene(void **state)
{
    (void)state;
    return open_scene_that(true);
}

void destroy_native_objects(void)
{
    xdg_toplevel_destroy(scene.toplevel);
    xdg_surface_destroy(scene.shell_surface);
    wl_surface_destroy(scene.native_surface);
    xdg_wm_base_destroy(scene.shell);
    wl_compositor_destroy(scene.compositor);
}

/* The surface stays current until its connection is gone, which is the hardest order. */
int close_scene(void **state)
{
    (void)state;
    assert_gl_error(GL_NO_ERROR);
    assert_true(eglTerminate(scene.display));
    if (scene.window)
        wl_egl_window_destroy(scene.window);
    destroy_native_objects();
    assert_true(wl_display_roundtrip(scene.connection) >= 0);
    wl_display_disconnect(scene.connection);
    clear_to(RED);
    assert_true(eglReleaseThread());
    assert_int_equal(count_shared_images(), 0);
    return 0;
}
