/* What the tests of EGL devices and dma-bufs share. */
#pragma once

#define EGL_EGLEXT_PROTOTYPES
#include "winsys/common.h"

#include <EGL/eglext.h>

/* Odd, so that rows need padding, and a whole number of neither rows nor columns of blocks. */
enum { IMAGE_WIDTH = 37, IMAGE_HEIGHT = 22 };

/* Row 0 first. */
struct pixels {
    uint8_t rgba[IMAGE_HEIGHT][IMAGE_WIDTH][4];
};

#define EGL_EXTENSION(name) ((__typeof__(&(name)))eglGetProcAddress(#name))
#define FOURCC(code) ((code)[0] | (code)[1] << 8 | (code)[2] << 16 | (code)[3] << 24)

/* The attributes that every import needs. */
#define DMA_BUF(fourcc, fd, offset, pitch)                                                         \
    EGL_WIDTH, IMAGE_WIDTH, EGL_HEIGHT, IMAGE_HEIGHT, EGL_LINUX_DRM_FOURCC_EXT, fourcc,            \
        EGL_DMA_BUF_PLANE0_FD_EXT, fd, EGL_DMA_BUF_PLANE0_OFFSET_EXT, offset,                      \
        EGL_DMA_BUF_PLANE0_PITCH_EXT, pitch

bool has_word(const char *list, const char *word);

/* The device that has this file, or a link to it, as one of its nodes; NULL if none is listed. */
EGLDeviceEXT find_device(const char *path);
EGLDeviceEXT device_of(EGLDisplay display);
int count_descriptors(void);

/* Initialises the display, makes a context current without a surface, and asserts its renderer. */
EGLDisplay open_display(EGLenum platform, void *native, const char *renderer);
void close_display(void);

/* On the current display. */
EGLImage import(const EGLint *attributes);
GLuint texture_of(EGLImage image);
/* Binds a new framebuffer whose colour buffer is the image. */
void draw_to(EGLImage image);

/* Draws the bound texture, a texel to a pixel. */
void sample_texture(struct pixels *pixels);
void randomize(struct pixels *pixels, uint64_t seed);
/* Writes rows in the layout ABGR8888. */
void write_rows(uint8_t *to, size_t pitch, const struct pixels *pixels);
