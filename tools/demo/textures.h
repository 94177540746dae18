/* Paints a pattern, packs each of its mipmaps, and uploads the blocks. */
#pragma once

#include "demo/packers.h"

#include <stdbool.h>

struct recipe {
    const struct packer *packer;
    int width, height; /* powers of two */
    GLenum wrap;
    /* Exactly one is set. A pattern of directions makes a cube map. */
    struct vec (*flat)(float u, float v);
    struct vec (*around)(struct vec direction);
};

/* Gives 0 if memory runs out. */
GLuint texture_make(const struct recipe *recipe);
