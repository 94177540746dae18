/* What the texture tests share. The block sizes are the specifications', not the driver's table. */
#pragma once

#include "support/gl.h"

#define DXT1 GL_COMPRESSED_RGB_S3TC_DXT1_EXT
#define DXT5 GL_COMPRESSED_RGBA_S3TC_DXT5_EXT
#define BC7 GL_COMPRESSED_RGBA_BPTC_UNORM

struct block_format {
    GLenum name;
    int width, height, bytes;
    bool allows_3d, is_encoded;
};

/* Those of the compatibility profile. The list ends with a name of 0. */
extern const struct block_format block_formats[];

/* Makes a call, and checks the error that it leaves. */
#define assert_refused(error, call)                                                                \
    do {                                                                                           \
        assert_gl_error(GL_NO_ERROR);                                                              \
        call;                                                                                      \
        assert_gl_error(error);                                                                    \
    } while (0)

int blocks_in(int texels, int block_side);
int image_size(const struct block_format *format, int width, int height, int depth);

/* These bind what they make. */
GLuint new_texture(GLenum target);
GLuint new_buffer(GLenum target, size_t size, const void *data);

GLint level_parameter(GLenum target, int level, GLenum name);
GLint texture_parameter(GLenum target, GLenum name);

/* The same bytes for the same seed, for the caller to free. */
uint8_t *random_bytes(size_t size, uint64_t seed);

/* Checks the blocks of a level, and that no byte after them is written. */
void assert_blocks(GLenum target, int level, const void *expected, size_t size);

static inline void *buffer_offset(uintptr_t offset)
{
    return (void *)offset;
}
