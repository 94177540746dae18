/* Out-of-memory trials of EGL on Wayland. The surface has no role, so it is never on the screen. */
#include <wayland-client.h>
#include <wayland-egl.h>

#include "robustness/window_trials.h"
#include "winsys/compositor.h"

#include <EGL/eglext.h>

static struct wl_display *connection;
static struct wl_compositor *compositor;

static void assert_attached(struct wl_egl_window *window, int side)
{
    int width, height;

    wl_egl_window_get_attached_size(window, &width, &height);
    assert_true(width == side && height == side);
}

static void run_egl(void)
{
    struct wl_surface *native = wl_compositor_create_surface(compositor);
    struct wl_egl_window *window = wl_egl_window_create(native, FIRST_SIDE, FIRST_SIDE);
    struct egl_scene scene = open_egl_scene(EGL_PLATFORM_WAYLAND_KHR, connection);
    EGLSurface surface = enter_egl_window(&scene, window);

    show_egl_frame(&scene, RED, FIRST_SIDE);
    assert_attached(window, FIRST_SIDE);
    wl_egl_window_resize(window, SECOND_SIDE, SECOND_SIDE, 0, 0);
    glViewport(0, 0, SECOND_SIDE, SECOND_SIDE);
    assert_true(eglSurfaceAttrib(scene.display, surface, EGL_SWAP_BEHAVIOR, EGL_BUFFER_PRESERVED));
    show_egl_frame(&scene, BLUE, SECOND_SIDE);
    assert_attached(window, SECOND_SIDE);
    close_egl_scene(&scene);
    wl_egl_window_destroy(window);
    wl_surface_destroy(native);
    /* It fails if the compositor has seen a protocol error. */
    assert_true(wl_display_roundtrip(connection) >= 0);
}

static void note_global(void *data, struct wl_registry *registry, uint32_t name,
                        const char *interface, uint32_t version)
{
    (void)data, (void)version;
    if (strcmp(interface, wl_compositor_interface.name) == 0)
        compositor = wl_registry_bind(registry, name, &wl_compositor_interface, 1);
}

static void try_on_own_connection(void *trial)
{
    static const struct wl_registry_listener listener = { .global = note_global };

    connection = wl_display_connect(NULL);
    assert_non_null(connection);
    wl_registry_add_listener(wl_display_get_registry(connection), &listener, NULL);
    assert_true(wl_display_roundtrip(connection) >= 0);
    try_window_run(trial);
}

static void egl_windows(void **state)
{
    (void)state;
    fail_each_allocation(try_on_own_connection, run_egl);
}

int main(void)
{
    const struct CMUnitTest tests[] = { cmocka_unit_test(egl_windows) };

    prepare_trials();
    return cmocka_run_group_tests(tests, start_compositor, stop_compositor);
}
