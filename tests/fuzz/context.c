#include "fuzz/context.h"

#include <stdlib.h>
#include <sys/mman.h>

#include "fuzz/fuzzer.h"

enum { NOISE_BYTES = 1 << 18, ENUMS = 1 << 16 };

static struct block {
    GLint width, height, bytes;
} blocks[ENUMS];

/* Only desktop GL can tell, so this is asked once, of the first context. */
static void learn_blocks(void)
{
    for (GLenum format = GL_ALPHA4; format < ENUMS; format++) {
        struct block *block = &blocks[format];

        glGetInternalformativ(GL_TEXTURE_2D, format, GL_TEXTURE_COMPRESSED_BLOCK_SIZE, 1,
                              &block->bytes);
        if (!block->bytes)
            continue;
        glGetInternalformativ(GL_TEXTURE_2D, format, GL_TEXTURE_COMPRESSED_BLOCK_WIDTH, 1,
                              &block->width);
        glGetInternalformativ(GL_TEXTURE_2D, format, GL_TEXTURE_COMPRESSED_BLOCK_HEIGHT, 1,
                              &block->height);
    }
}

void renew_context(enum context_kind kind)
{
    static int (*const open[CONTEXT_KINDS])(void **) = { open_compatibility_context,
                                                         open_core_context, open_es_context,
                                                         open_es1_context };

    if (!eglGetCurrentContext()) {
        /* Many inputs hold endless loops. */
        setenv("TESSERA_TIMEOUT", "0.02", 0);
        open_compatibility_context(NULL);
        learn_blocks();
    }

    EGLDisplay display = eglGetCurrentDisplay();

    eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT);
    eglTerminate(display);
    open[kind](NULL);
}

static uint8_t *reserve_gigabytes(void)
{
    uint8_t *bytes = mmap(NULL, (size_t)8 << 30, PROT_READ | PROT_WRITE,
                          MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);

    require(bytes != MAP_FAILED, "there is address space");
    return bytes;
}

const uint8_t *noise(void)
{
    static uint8_t *bytes;

    if (!bytes) {
        struct rng rng = rng_seeded(1);

        bytes = reserve_gigabytes();
        rng_fill(&rng, bytes, NOISE_BYTES);
    }
    return bytes;
}

uint8_t *sink(void)
{
    static uint8_t *bytes;

    if (!bytes)
        bytes = reserve_gigabytes();
    return bytes;
}

GLsizei compressed_size(GLenum internal_format, uint32_t width, uint32_t height, uint32_t depth)
{
    const struct block *block = &blocks[internal_format % ENUMS];

    if (!block->bytes)
        return 0;
    return (GLsizei)((width + block->width - 1) / block->width *
                     ((height + block->height - 1) / block->height) * depth * block->bytes);
}

static void fill_image(GLenum target, GLenum internal_format, GLint level)
{
    GLint width = 0, height = 0, depth = 0, format = GL_RGBA, type = GL_UNSIGNED_BYTE;
    bool is_layered = target == GL_TEXTURE_3D || target == GL_TEXTURE_2D_ARRAY ||
                      target == GL_TEXTURE_CUBE_MAP_ARRAY;

    glGetTexLevelParameteriv(target, level, GL_TEXTURE_WIDTH, &width);
    glGetTexLevelParameteriv(target, level, GL_TEXTURE_HEIGHT, &height);
    glGetTexLevelParameteriv(target, level, GL_TEXTURE_DEPTH, &depth);
    glGetInternalformativ(GL_TEXTURE_2D, internal_format, GL_TEXTURE_IMAGE_FORMAT, 1, &format);
    glGetInternalformativ(GL_TEXTURE_2D, internal_format, GL_TEXTURE_IMAGE_TYPE, 1, &type);

    GLsizei size = compressed_size(internal_format, width, height, depth);

    if (size && is_layered)
        glCompressedTexSubImage3D(target, level, 0, 0, 0, width, height, depth, internal_format,
                                  size, noise());
    else if (size)
        glCompressedTexSubImage2D(target, level, 0, 0, width, height, internal_format, size,
                                  noise());
    else if (is_layered)
        glTexSubImage3D(target, level, 0, 0, 0, width, height, depth, format, type, noise());
    else if (target == GL_TEXTURE_1D)
        glTexSubImage1D(target, level, 0, width, format, type, noise());
    else
        glTexSubImage2D(target, level, 0, 0, width, height, format, type, noise());
}

static void make_storage(GLenum target, GLenum format, GLsizei side, GLsizei levels)
{
    switch (target) {
    case GL_TEXTURE_1D:
        glTexStorage1D(target, levels, format, side);
        break;
    case GL_TEXTURE_3D:
    case GL_TEXTURE_2D_ARRAY:
    case GL_TEXTURE_CUBE_MAP_ARRAY:
        glTexStorage3D(target, levels, format, side, side, 6);
        break;
    case GL_TEXTURE_2D_MULTISAMPLE:
        glTexStorage2DMultisample(target, 4, format, side, side, GL_TRUE);
        break;
    case GL_TEXTURE_2D_MULTISAMPLE_ARRAY:
        glTexStorage3DMultisample(target, 4, format, side, side, 2, GL_TRUE);
        break;
    case GL_TEXTURE_BUFFER:
        glTexBuffer(target, format, 1);
        break;
    default:
        glTexStorage2D(target, target == GL_TEXTURE_RECTANGLE ? 1 : levels, format, side, side);
    }
}

void fill_texture(GLenum target, GLenum internal_format, GLsizei side, GLsizei levels)
{
    make_storage(target, internal_format, side, levels);
    for (GLint level = 0; level < levels; level++) {
        if (target != GL_TEXTURE_CUBE_MAP)
            fill_image(target, internal_format, level);
        for (int face = 0; target == GL_TEXTURE_CUBE_MAP && face < 6; face++)
            fill_image(GL_TEXTURE_CUBE_MAP_POSITIVE_X + face, internal_format, level);
    }
}

bool attach_source(GLuint program, GLenum stage, const char *source, GLint length)
{
    GLuint shader = glCreateShader(stage);
    GLint is_compiled = GL_FALSE;

    glShaderSource(shader, 1, &source, &length);
    glCompileShader(shader);
    glGetShaderiv(shader, GL_COMPILE_STATUS, &is_compiled);
    glAttachShader(program, shader);
    glDeleteShader(shader);
    return is_compiled;
}
