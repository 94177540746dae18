/*
 * What the out-of-memory trials of window systems share. A run repeats a step that reports a lack
 * of memory. The failures end with that report, so the step must then succeed as if it were new.
 */
#pragma once

#include "robustness/trials.h"
#include "winsys/common.h"

/* A window starts at the first size, and grows to the second. */
enum { FIRST_SIDE = 20, SECOND_SIDE = 30 };

/* The body of a trial, for a child that is connected to its server. */
void try_window_run(const struct trial *trial);

/* These take the outcome of a step, check the error if it failed, and say whether to repeat it. */
bool must_repeat(bool succeeded);
bool egl_must_repeat(bool succeeded);
bool gl_must_repeat(void);

/* Fills the viewport, which the first surface of a context sets, and clears the depth buffer. */
void draw_frame(uint32_t rgb);

struct egl_scene {
    EGLDisplay display;
    EGLConfig config; /* with depth and samples, which the driver allocates on first need */
    EGLContext context;
};

struct egl_scene open_egl_scene(EGLenum platform, void *native);
void close_egl_scene(const struct egl_scene *scene);
void bind_egl_surface(const struct egl_scene *scene, EGLSurface surface);
/* Makes the window's surface, and binds it. */
EGLSurface enter_egl_window(const struct egl_scene *scene, void *window);
/* Draws, checks the far corner, and swaps. */
void show_egl_frame(const struct egl_scene *scene, uint32_t rgb, int side);
