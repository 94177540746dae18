/*
 * Runs any program on fixed inputs, for the comparison of SPIR-V with GLSL and for the fuzzer.
 * Uniform blocks, storage blocks and counters have bindings 0 to 3. Texture unit n has the n-th
 * texture of the table in rig.c, and image units 0 to 2 are r32ui, rgba32f and a rgba32f array.
 */
#pragma once

#include <stdbool.h>

#include "support/gl.h"

enum { RIG_SIDE = 8, RIG_BINDINGS = 4, RIG_WORDS = 256, RIG_TEXEL_WORDS = 4 * RIG_SIDE * RIG_SIDE };

/* libOpenGL exports nothing beyond OpenGL 4.5. */
#define glSpecializeShader GL_EXTENSION(PFNGLSPECIALIZESHADERPROC, glSpecializeShader)

/* All that a program can change. */
struct outcome {
    uint32_t pixels[RIG_TEXEL_WORDS];
    uint32_t storage[RIG_BINDINGS][RIG_WORDS], counters[RIG_BINDINGS][RIG_WORDS];
    uint32_t captured[RIG_BINDINGS][RIG_WORDS];
    uint32_t images[2][RIG_TEXEL_WORDS];
};

void set_up_rig(void);
/* Draws or dispatches, and returns GL's error. Program 0 only restores and reads the state. */
GLenum run_on_rig(GLuint program, struct outcome *outcome);

/* Attaches modules that lie end to end, each specialized to "main". False if one is refused. */
bool attach_modules(GLuint program, const uint8_t *bytes, size_t size);
