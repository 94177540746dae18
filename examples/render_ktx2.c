/*
 * Draws a KTX2 texture with no display, and saves the frame as a PPM picture.
 *
 *     cc render_ktx2.c -o render_ktx2 $(pkg-config --cflags --libs tessera-gl)
 *     ./render_ktx2 texture.ktx2 frame.ppm
 *
 * It is plain EGL and OpenGL. It takes BC, ETC2, EAC and ASTC files without supercompression.
 */
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <GL/gl.h>

/* The start of a KTX2 file, which is little-endian. */
struct header {
    char identifier[12];
    uint32_t vk_format, type_size, width, height, depth, layers, faces, levels, supercompression;
    uint32_t index_of_metadata[8];
    uint64_t level_0_offset, level_0_size;
};

static void require(int condition, const char *complaint)
{
    if (!condition) {
        fprintf(stderr, "render_ktx2: %s\n", complaint);
        exit(EXIT_FAILURE);
    }
}

/* Vulkan numbers most formats in pairs. sRGB is taken as linear, which keeps the stored values. */
static GLenum gl_format(uint32_t vk_format)
{
    enum { FIRST_BC = 131, FIRST_ASTC = 157, LAST_ASTC = 184 };
    enum { FIRST_HDR_ASTC = 1000066000, LAST_HDR_ASTC = 1000066013 };
    static const GLenum pairs[][2] = {
        { GL_COMPRESSED_RGB_S3TC_DXT1_EXT },
        { GL_COMPRESSED_RGBA_S3TC_DXT1_EXT },
        { GL_COMPRESSED_RGBA_S3TC_DXT3_EXT },
        { GL_COMPRESSED_RGBA_S3TC_DXT5_EXT },
        { GL_COMPRESSED_RED_RGTC1, GL_COMPRESSED_SIGNED_RED_RGTC1 },
        { GL_COMPRESSED_RG_RGTC2, GL_COMPRESSED_SIGNED_RG_RGTC2 },
        { GL_COMPRESSED_RGB_BPTC_UNSIGNED_FLOAT, GL_COMPRESSED_RGB_BPTC_SIGNED_FLOAT },
        { GL_COMPRESSED_RGBA_BPTC_UNORM },
        { GL_COMPRESSED_RGB8_ETC2 },
        { GL_COMPRESSED_RGB8_PUNCHTHROUGH_ALPHA1_ETC2 },
        { GL_COMPRESSED_RGBA8_ETC2_EAC },
        { GL_COMPRESSED_R11_EAC, GL_COMPRESSED_SIGNED_R11_EAC },
        { GL_COMPRESSED_RG11_EAC, GL_COMPRESSED_SIGNED_RG11_EAC },
    };

    if (vk_format >= FIRST_HDR_ASTC && vk_format <= LAST_HDR_ASTC)
        return GL_COMPRESSED_RGBA_ASTC_4x4_KHR + (vk_format - FIRST_HDR_ASTC);
    require(vk_format >= FIRST_BC && vk_format <= LAST_ASTC,
            "the format is not BC, ETC2, EAC or ASTC");
    if (vk_format >= FIRST_ASTC)
        return GL_COMPRESSED_RGBA_ASTC_4x4_KHR + (vk_format - FIRST_ASTC) / 2;

    const GLenum *pair = pairs[(vk_format - FIRST_BC) / 2];

    return pair[1] ? pair[(vk_format - FIRST_BC) % 2] : pair[0];
}

/* Returns the blocks of the first image of the largest level. */
static void *read_ktx2(const char *path, struct header *header, GLsizei *size)
{
    FILE *file = fopen(path, "rb");

    require(file != NULL, "cannot open the texture");
    require(fread(header, sizeof *header, 1, file) == 1 &&
                memcmp(header->identifier, "\xabKTX 20\xbb\r\n\x1a\n", 12) == 0,
            "the texture is not a KTX2 file");
    require(header->supercompression == 0, "the texture is supercompressed");
    require(header->faces > 0 && header->level_0_size <= INT32_MAX, "the texture is damaged");
    *size = header->level_0_size / header->faces / (header->layers ? header->layers : 1) /
            (header->depth ? header->depth : 1);

    void *blocks = malloc(*size);

    require(blocks && fseek(file, (long)header->level_0_offset, SEEK_SET) == 0 &&
                fread(blocks, *size, 1, file) == 1,
            "cannot read the texture");
    fclose(file);
    return blocks;
}

static EGLDisplay open_context(EGLint width, EGLint height)
{
    const EGLint wanted[] = { EGL_SURFACE_TYPE, EGL_PBUFFER_BIT, EGL_RENDERABLE_TYPE,
                              EGL_OPENGL_BIT,   EGL_RED_SIZE,    8,
                              EGL_NONE };
    const EGLint size[] = { EGL_WIDTH, width, EGL_HEIGHT, height, EGL_NONE };
    EGLDisplay display = eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, NULL, NULL);
    EGLConfig config;
    EGLint count;

    require(eglInitialize(display, NULL, NULL) && eglBindAPI(EGL_OPENGL_API) &&
                eglChooseConfig(display, wanted, &config, 1, &count) && count == 1,
            "EGL has no driver");

    EGLSurface surface = eglCreatePbufferSurface(display, config, size);
    EGLContext context = eglCreateContext(display, config, EGL_NO_CONTEXT, NULL);

    require(surface && context && eglMakeCurrent(display, surface, surface, context),
            "cannot make a context of the texture's size");
    return display;
}

/* The file's first row lands at the bottom of the frame, where reading back starts. */
static void draw_texture(void)
{
    static const GLshort corners[] = { 0, 0, 1, 0, 0, 1, 1, 1 };

    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    glEnable(GL_TEXTURE_2D);
    glOrtho(0, 1, 0, 1, -1, 1);
    glVertexPointer(2, GL_SHORT, 0, corners);
    glTexCoordPointer(2, GL_SHORT, 0, corners);
    glEnableClientState(GL_VERTEX_ARRAY);
    glEnableClientState(GL_TEXTURE_COORD_ARRAY);
    glDrawArrays(GL_TRIANGLE_STRIP, 0, 4);
}

static void save_frame(const char *path, GLsizei width, GLsizei height)
{
    size_t size = (size_t)width * height * 3;
    void *pixels = malloc(size);
    FILE *file = fopen(path, "wb");

    require(pixels && file, "cannot make the picture");
    glPixelStorei(GL_PACK_ALIGNMENT, 1);
    glReadPixels(0, 0, width, height, GL_RGB, GL_UNSIGNED_BYTE, pixels);
    fprintf(file, "P6\n%d %d\n255\n", width, height);
    require(fwrite(pixels, size, 1, file) == 1 && fclose(file) == 0, "cannot write the picture");
    free(pixels);
}

int main(int argc, char **argv)
{
    struct header header;
    GLsizei size;

    require(argc == 3, "usage: render_ktx2 IN.ktx2 OUT.ppm");

    void *blocks = read_ktx2(argv[1], &header, &size);
    GLsizei width = header.width, height = header.height ? header.height : 1;
    EGLDisplay display = open_context(width, height);

    glCompressedTexImage2D(GL_TEXTURE_2D, 0, gl_format(header.vk_format), width, height, 0, size,
                           blocks);
    free(blocks);
    require(glGetError() == GL_NO_ERROR, "OpenGL refuses the texture");
    draw_texture();
    save_frame(argv[2], width, height);
    printf("%s: %dx%d, drawn by %s\n", argv[2], width, height, glGetString(GL_RENDERER));
    eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT);
    eglTerminate(display);
    return EXIT_SUCCESS;
}
