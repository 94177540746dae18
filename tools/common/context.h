/* An OpenGL context with no display, on a renderer that is checked by name. */
#pragma once

#include "common/failure.h"
#include "common/gl.h"

#define VENDOR_FILES_VARIABLE "__EGL_VENDOR_LIBRARY_FILENAMES"

/* Points libglvnd at the tessera-egl.json in `folder`, which is relative to this program's own.
 * Does nothing if the environment names a vendor already, or if there is no such file. */
void context_prefer_tessera(const char *folder);

/* Makes a new context current. Fails unless GL_RENDERER contains `renderer`, because the loader
 * falls back to another driver without a word. */
bool context_open(const char *renderer, struct failure *failure);
void context_close(void);

/* The same check, for a context that the caller has made. */
bool context_check_renderer(const char *renderer, struct failure *failure);

bool context_has_extension(const char *name);

/* Fails if GL holds an error. `action` completes "OpenGL could not ...". */
bool context_check(const char *action, struct failure *failure);

/* Binds a new RGBA8 framebuffer with depth and stencil, which lives as long as the context. */
bool context_bind_framebuffer(int width, int height, struct failure *failure);
