/* Paints a pattern, and has the driver compress each of its mipmaps. */
#pragma once

#include "common/gl.h"
#include "demo/vector.h"

struct recipe {
    GLenum format;
    int width, height; /* powers of two */
    GLenum wrap;
    /* Exactly one is set. A pattern of directions makes a cube map. */
    struct vec (*flat)(float u, float v);
    struct vec (*around)(struct vec direction);
};

/* Gives 0 if memory runs out. */
GLuint texture_make(const struct recipe *recipe);
