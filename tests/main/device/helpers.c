#include "helpers.h"

#include <dirent.h>
#include <linux/dma-buf.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/mman.h>

bool device_is_virgl(void)
{
    const char *path = getenv("TESSERA_DEVICE");

    return path && strstr(path, "virgl");
}

GLboolean get_device_image(GLuint texture, int level, GLuint content,
                           struct tessera_device_image *image, GLsizeiptr size, void *data)
{
    return GL_EXTENSION(PFNGLGETDEVICEIMAGETESSERAPROC,
                        glGetDeviceImageTESSERA)(texture, level, content, image, size, data);
}

struct tessera_device_image describe_copy(GLuint texture, int level)
{
    struct tessera_device_image image;

    assert_true(get_device_image(texture, level, TESSERA_DEVICE_BYTES, &image, 0, NULL));
    return image;
}

static GLint named_level_parameter(GLuint texture, int level, GLenum name)
{
    GLint value = 0;

    glGetTextureLevelParameteriv(texture, level, name, &value);
    return value;
}

/* As a sampler gives them, with luminance in all three colours. */
static float *own_texels(GLuint texture, int level, size_t count)
{
    float *rgba = calloc(count, sizeof *rgba);
    bool is_luminance = named_level_parameter(texture, level, GL_TEXTURE_LUMINANCE_SIZE) > 0;

    assert_non_null(rgba);
    glGetTextureImage(texture, level, GL_RGBA, GL_FLOAT, count * sizeof *rgba, rgba);
    for (size_t i = 0; is_luminance && i < count; i += 4)
        rgba[i + 1] = rgba[i + 2] = rgba[i];
    return rgba;
}

void assert_copy_near(GLuint texture, int level, float tolerance)
{
    struct tessera_device_image image = describe_copy(texture, level);
    size_t count = (size_t)4 * image.width * image.height * image.layers;
    float *own = own_texels(texture, level, count), *copy = calloc(count, sizeof *copy);

    assert_non_null(copy);
    assert_true(get_device_image(texture, level, TESSERA_DEVICE_TEXELS, &image,
                                 count * sizeof *copy, copy));
    assert_gl_error(GL_NO_ERROR);
    for (size_t i = 0; i < count; i++) {
        if (own[i] != copy[i] && !(isnan(own[i]) && isnan(copy[i])) &&
            !(fabsf(own[i] - copy[i]) <= tolerance * fmaxf(1, fabsf(own[i]))))
            fail_msg("format %#x, level %d of %dx%dx%d, value %zu: %g on the device, not %g",
                     named_level_parameter(texture, level, GL_TEXTURE_INTERNAL_FORMAT), level,
                     image.width, image.height, image.layers, i, copy[i], own[i]);
    }
    free(own);
    free(copy);
}

GLuint new_random_texture(int width, int height, uint64_t seed)
{
    GLuint texture = new_texture(GL_TEXTURE_2D);
    uint8_t *texels = random_bytes((size_t)width * height * 4, seed);

    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, width, height, 0, GL_RGBA, GL_UNSIGNED_BYTE, texels);
    free(texels);
    return texture;
}

GLuint draw_to(GLuint texture, int level)
{
    GLuint framebuffer;

    glGenFramebuffers(1, &framebuffer);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    glFramebufferTexture(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, texture, level);
    assert_int_equal(glCheckFramebufferStatus(GL_FRAMEBUFFER), GL_FRAMEBUFFER_COMPLETE);
    glViewport(0, 0, named_level_parameter(texture, level, GL_TEXTURE_WIDTH),
               named_level_parameter(texture, level, GL_TEXTURE_HEIGHT));
    return framebuffer;
}

void draw_texture(GLuint texture)
{
    static const float corners[][2] = { { 0, 0 }, { 1, 0 }, { 1, 1 }, { 0, 1 } };

    glBindTexture(GL_TEXTURE_2D, texture);
    glEnable(GL_TEXTURE_2D);
    glBegin(GL_QUADS);
    for (int i = 0; i < 4; i++) {
        glTexCoord2fv(corners[i]);
        glVertex2f(2 * corners[i][0] - 1, 2 * corners[i][1] - 1);
    }
    glEnd();
    glDisable(GL_TEXTURE_2D);
}

EGLImage import_plane(struct plane plane)
{
    const EGLAttrib attributes[][2] = {
        { EGL_WIDTH, plane.width },
        { EGL_HEIGHT, plane.height },
        { EGL_LINUX_DRM_FOURCC_EXT, plane.fourcc },
        { EGL_DMA_BUF_PLANE0_FD_EXT, plane.fd },
        { EGL_DMA_BUF_PLANE0_OFFSET_EXT, plane.offset },
        { EGL_DMA_BUF_PLANE0_PITCH_EXT, plane.pitch },
        { EGL_NONE },
    };

    return eglCreateImage(eglGetCurrentDisplay(), EGL_NO_CONTEXT, EGL_LINUX_DMA_BUF_EXT, NULL,
                          (const EGLAttrib *)attributes);
}

GLuint texture_of_image(EGLImage image)
{
    GLuint texture = new_texture(GL_TEXTURE_2D);

    assert_non_null(image);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
    GL_EXTENSION(PFNGLEGLIMAGETARGETTEXTURE2DOESPROC, glEGLImageTargetTexture2DOES)
    (GL_TEXTURE_2D, image);
    assert_true(eglDestroyImage(eglGetCurrentDisplay(), image));
    return texture;
}

struct plane export_texture(GLuint texture)
{
    PFNEGLEXPORTDMABUFIMAGEQUERYMESAPROC query =
        GL_EXTENSION(PFNEGLEXPORTDMABUFIMAGEQUERYMESAPROC, eglExportDMABUFImageQueryMESA);
    PFNEGLEXPORTDMABUFIMAGEMESAPROC export =
        GL_EXTENSION(PFNEGLEXPORTDMABUFIMAGEMESAPROC, eglExportDMABUFImageMESA);
    EGLDisplay display = eglGetCurrentDisplay();
    EGLImage image = eglCreateImage(display, eglGetCurrentContext(), EGL_GL_TEXTURE_2D,
                                    buffer_offset(texture), NULL);
    struct plane plane = { .width = named_level_parameter(texture, 0, GL_TEXTURE_WIDTH),
                           .height = named_level_parameter(texture, 0, GL_TEXTURE_HEIGHT) };

    assert_non_null(image);
    if (!query(display, image, &plane.fourcc, NULL, NULL) ||
        !export(display, image, &plane.fd, &plane.pitch, &plane.offset)) {
        assert_int_not_equal(eglGetError(), EGL_SUCCESS);
        plane.fd = -1;
    }
    assert_true(eglDestroyImage(display, image));
    return plane;
}

static size_t size_of(struct plane plane)
{
    return plane.offset + (size_t)plane.pitch * plane.height;
}

/* Plain shared memory refuses the brackets, and needs none. */
uint8_t *map_plane(struct plane plane)
{
    uint8_t *bytes = mmap(NULL, size_of(plane), PROT_READ | PROT_WRITE, MAP_SHARED, plane.fd, 0);

    assert_ptr_not_equal(bytes, MAP_FAILED);
    ioctl(plane.fd, DMA_BUF_IOCTL_SYNC,
          &(struct dma_buf_sync){ DMA_BUF_SYNC_START | DMA_BUF_SYNC_RW });
    return bytes + plane.offset;
}

void unmap_plane(struct plane plane, uint8_t *bytes)
{
    ioctl(plane.fd, DMA_BUF_IOCTL_SYNC,
          &(struct dma_buf_sync){ DMA_BUF_SYNC_END | DMA_BUF_SYNC_RW });
    munmap(bytes - plane.offset, size_of(plane));
}

int count_descriptors(void)
{
    struct dirent **entries;
    int count = scandir("/proc/self/fd", &entries, NULL, NULL);

    assert_true(count > 0);
    for (int i = 0; i < count; i++)
        free(entries[i]);
    free((void *)entries);
    return count;
}
