/* Modules that glslang would not write, made by spirv-as. */
#pragma once

#include "spirv/rig.h"

struct module {
    uint32_t *words; /* for free() */
    GLsizei size;    /* in bytes */
};

/*
 * The parts of a fragment shader; any may be NULL. It has the usual types, such as %int and %vec4,
 * the constants %c0 to %c3 and %f1, and the output %color. `body` goes on from the block %entry,
 * where %x is the pixel's column, and defines %result, a float that goes to red.
 */
struct fragment_text {
    const char *preamble, *decorations, *declarations, *functions, *body;
};

struct module assemble(const char *text);
struct module assemble_fragment(struct fragment_text text);

/* Takes the module over. The shader is not specialized. */
GLuint load_module(GLenum type, struct module module);
/* A program with the fragment shader and a vertex shader that covers the surface. Not linked. */
GLuint program_with(GLuint fragment_shader);
/* Specializes to "main" and links. Returns the log of the step that fails, or NULL. */
const char *try_to_build(GLuint fragment_shader, GLuint *program);

enum { COLUMNS = 4 };

/* Draws to floats, and compares the red of the first columns. */
void assert_columns(GLuint program, const float wanted[COLUMNS]);
