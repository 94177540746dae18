/* Each test asks the driver for a limit, uses all of it, and checks what comes out. */
#pragma once

#include "main/program/programs.h"

int run_texture_maxima(void);
int run_geometry_maxima(void);
int run_image_maxima(void);
int run_framebuffer_maxima(void);
int run_program_maxima(void);
int run_tessellation_maxima(void);
int run_memory_maxima(void);
int run_state_maxima(void);

/* Shader source, which grows by printf formats. It starts as { 0 }. */
struct text {
    char letters[8192];
    size_t length;
};

__attribute__((format(printf, 2, 3))) void append(struct text *text, const char *format, ...);

/* A new texture with nearest filters and no images, left bound. */
GLuint make_texture(GLenum target);
/* Binds a new framebuffer with one texture of floats, and makes the viewport cover it. */
void bind_float_target(int width, int height);
float red_at(int x, int y);
float get_float(GLenum name);
/* Links a program and uses it. The geometry source may be NULL. */
GLuint use_program(const char *vertex, const char *geometry, const char *fragment);
/* The red of an expression of type vec4, in a fragment shader with this sampler "image". */
float evaluate(const char *sampler_type, const char *expression);
