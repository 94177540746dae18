/* Short ways to build and run programs in tests. */
#pragma once

#include "support/gl.h"

/* GLSL 3.30. Draws without arrays: vertices 0 to 2 make a triangle that covers the surface. */
extern const char covering_vertex_source[];
/* Writes the uniform vec4 "color". */
extern const char color_fragment_source[];

/* Asserts that it compiles. */
GLuint compile_shader(GLenum type, const char *source);
/* A program with these shaders attached, not linked. A source may be NULL. */
GLuint assemble_program(const char *vertex, const char *geometry, const char *fragment);
/* Attaches the two tessellation shaders too. The first source may be NULL. */
GLuint add_tessellation(GLuint program, const char *control, const char *evaluation);
/* Asserts that it links. */
void link_program(GLuint program);
/* Links the covering vertex shader with a fragment shader, and uses the program. */
GLuint use_fragment_shader(const char *source);
void cover_surface(void);

GLint program_integer(GLuint program, GLenum name);
/* A new buffer, left bound to the target. */
GLuint make_buffer(GLenum target, GLsizeiptr size, const void *bytes);
/* A new buffer with these words, or with NULL zeroes, bound to a binding point of the target. */
GLuint bind_new_words(GLenum target, GLuint index, size_t count, const GLuint *words);
/* It leaves the buffer bound to GL_COPY_READ_BUFFER. */
GLuint word_of(GLuint buffer, size_t index);

/* Links a program of one compute shader, and uses it. */
GLuint use_compute_shader(const char *source);
/* Asserts that it fails to compile or to link, with these words in the log. */
void assert_compute_refused(const char *source, const char *reason);
