#include "compiler/program/data_type.h"

#include <GL/glcorearb.h>

#define NUMERIC(gl, name, column_count, row_count)                                                 \
    .numeric[TSR_SCALAR_##name][(column_count)-1][(row_count)-1] = {                               \
        .gl_type = (gl),                                                                           \
        .scalar = TSR_SCALAR_##name,                                                               \
        .rows = (row_count),                                                                       \
        .columns = (column_count),                                                                 \
    }
#define VECTORS(gl, name)                                                                          \
    NUMERIC(GL_##gl, name, 1, 1), NUMERIC(GL_##gl##_VEC2, name, 1, 2),                             \
        NUMERIC(GL_##gl##_VEC3, name, 1, 3), NUMERIC(GL_##gl##_VEC4, name, 1, 4)
#define SQUARE(name, size) NUMERIC(GL_##name##_MAT##size, name, size, size)
#define OBLONG(name, a, b)                                                                         \
    NUMERIC(GL_##name##_MAT##a##x##b, name, a, b), NUMERIC(GL_##name##_MAT##b##x##a, name, b, a)
#define MATRICES(name)                                                                             \
    SQUARE(name, 2), SQUARE(name, 3), SQUARE(name, 4), OBLONG(name, 2, 3), OBLONG(name, 2, 4),     \
        OBLONG(name, 3, 4)

#define OPAQUE(gl, name, texture, result, compares)                                                \
    {                                                                                              \
        (gl), TSR_SCALAR_##name, 1, 1, (compares), TSR_TEXTURE_##texture, TSR_SCALAR_##result      \
    }
#define THREE_OF(name, gl, texture)                                                                \
    {                                                                                              \
        OPAQUE(GL_##name##_##gl, name, texture, FLOAT, false),                                     \
            OPAQUE(GL_INT_##name##_##gl, name, texture, INT, false),                               \
            OPAQUE(GL_UNSIGNED_INT_##name##_##gl, name, texture, UINT, false)                      \
    }
#define TEXTURES(gl, texture)                                                                      \
    .samplers[TSR_TEXTURE_##texture] = THREE_OF(SAMPLER, gl, texture),                             \
    .images[TSR_TEXTURE_##texture] = THREE_OF(IMAGE, gl, texture)
#define SHADOW(gl, texture)                                                                        \
    .shadow_samplers[TSR_TEXTURE_##texture] =                                                      \
        OPAQUE(GL_SAMPLER_##gl##_SHADOW, SAMPLER, texture, FLOAT, true)

const struct tsr_data_types tsr_data_types = {
    .atomic_counter = { .gl_type = GL_UNSIGNED_INT_ATOMIC_COUNTER,
                        .scalar = TSR_SCALAR_ATOMIC_COUNTER,
                        .rows = 1,
                        .columns = 1 },
    VECTORS(FLOAT, FLOAT),
    VECTORS(INT, INT),
    VECTORS(UNSIGNED_INT, UINT),
    VECTORS(BOOL, BOOL),
    VECTORS(DOUBLE, DOUBLE),
    MATRICES(FLOAT),
    MATRICES(DOUBLE),
    TEXTURES(1D, 1D),
    TEXTURES(2D, 2D),
    TEXTURES(3D, 3D),
    TEXTURES(CUBE, CUBE),
    TEXTURES(2D_RECT, RECTANGLE),
    TEXTURES(1D_ARRAY, 1D_ARRAY),
    TEXTURES(2D_ARRAY, 2D_ARRAY),
    TEXTURES(CUBE_MAP_ARRAY, CUBE_ARRAY),
    TEXTURES(BUFFER, BUFFER),
    TEXTURES(2D_MULTISAMPLE, 2D_MULTISAMPLE),
    TEXTURES(2D_MULTISAMPLE_ARRAY, 2D_MULTISAMPLE_ARRAY),
    SHADOW(1D, 1D),
    SHADOW(2D, 2D),
    SHADOW(CUBE, CUBE),
    SHADOW(2D_RECT, RECTANGLE),
    SHADOW(1D_ARRAY, 1D_ARRAY),
    SHADOW(2D_ARRAY, 2D_ARRAY),
    SHADOW(CUBE_MAP_ARRAY, CUBE_ARRAY),
};
