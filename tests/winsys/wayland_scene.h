/* A Wayland window with a current EGL context, for each test. */
#pragma once

#include <wayland-client.h>
#include <wayland-egl.h>

#include "winsys/common.h"
#include "winsys/compositor.h"

/* Odd, so that rows need padding. */
enum { WIDTH = 101, HEIGHT = 67 };

/* A test that destroys a part itself sets it to NULL. */
extern struct wayland_scene {
    struct wl_display *connection;
    struct wl_compositor *compositor;
    struct xdg_wm_base *shell;
    struct wl_surface *native_surface;
    struct xdg_surface *shell_surface;
    struct xdg_toplevel *toplevel;
    struct wl_egl_window *window;
    EGLDisplay display;
    EGLConfig config;
    EGLSurface surface;
    EGLContext context;
} scene;

/* Closing asserts that the compositor saw no protocol error, and that no buffer is left. */
int open_scene(void **state);
/* Weston centres the usual window on black whatever its size. This one lies on the ground. */
int open_floating_scene(void **state);
int close_scene(void **state);
/* The part of closing that EGL and the wl_egl_window hear nothing of. */
void destroy_native_objects(void);

#define scene_test(name) cmocka_unit_test_setup_teardown(name, open_scene, close_scene)

/* Replaces the surface, and makes it current with the context, which has no config. */
void remake_surface(const EGLint *config_attributes, const EGLint *surface_attributes);
