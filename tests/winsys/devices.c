#include "winsys/devices.h"

#include <dirent.h>
#include <sys/stat.h>

bool has_word(const char *list, const char *word)
{
    size_t length = strlen(word);

    for (const char *at = list; at && (at = strstr(at, word)); at += length) {
        if ((at == list || at[-1] == ' ') && (at[length] == ' ' || at[length] == '\0'))
            return true;
    }
    return false;
}

static bool same_node(const char *one, const char *other)
{
    struct stat a, b;

    return one && stat(one, &a) == 0 && stat(other, &b) == 0 && a.st_rdev == b.st_rdev;
}

EGLDeviceEXT find_device(const char *path)
{
    PFNEGLQUERYDEVICESTRINGEXTPROC query = EGL_EXTENSION(eglQueryDeviceStringEXT);
    EGLDeviceEXT devices[16];
    EGLint count;

    assert_true(EGL_EXTENSION(eglQueryDevicesEXT)(16, devices, &count));
    for (int i = 0; i < count; i++) {
        if (same_node(query(devices[i], EGL_DRM_DEVICE_FILE_EXT), path) ||
            same_node(query(devices[i], EGL_DRM_RENDER_NODE_FILE_EXT), path))
            return devices[i];
    }
    return NULL;
}

EGLDeviceEXT device_of(EGLDisplay display)
{
    EGLAttrib device;

    assert_true(EGL_EXTENSION(eglQueryDisplayAttribEXT)(display, EGL_DEVICE_EXT, &device));
    return (EGLDeviceEXT)device;
}

int count_descriptors(void)
{
    DIR *folder = opendir("/proc/self/fd");
    int count = 0;

    assert_non_null(folder);
    while (readdir(folder))
        count++;
    closedir(folder);
    return count;
}

EGLDisplay open_display(EGLenum platform, void *native, const char *renderer)
{
    EGLDisplay display = eglGetPlatformDisplay(platform, native, NULL);

    assert_true(eglInitialize(display, NULL, NULL));
    assert_true(eglBindAPI(EGL_OPENGL_API));

    EGLContext context = eglCreateContext(display, EGL_NO_CONFIG_KHR, EGL_NO_CONTEXT, NULL);

    assert_true(eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, context));
    assert_non_null(strstr((const char *)glGetString(GL_RENDERER), renderer));
    return display;
}

void close_display(void)
{
    close_context(NULL);
}

EGLImage import(const EGLint *attributes)
{
    return EGL_EXTENSION(eglCreateImageKHR)(eglGetCurrentDisplay(), EGL_NO_CONTEXT,
                                            EGL_LINUX_DMA_BUF_EXT, NULL, attributes);
}

GLuint texture_of(EGLImage image)
{
    GLuint texture;

    assert_non_null(image);
    glGenTextures(1, &texture);
    glBindTexture(GL_TEXTURE_2D, texture);
    EGL_EXTENSION(glEGLImageTargetTexture2DOES)(GL_TEXTURE_2D, image);
    assert_gl_error(GL_NO_ERROR);
    return texture;
}

static void bind_renderbuffer(void)
{
    GLuint framebuffer, renderbuffer;

    glGenFramebuffers(1, &framebuffer);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    glGenRenderbuffers(1, &renderbuffer);
    glBindRenderbuffer(GL_RENDERBUFFER, renderbuffer);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER, renderbuffer);
    glViewport(0, 0, IMAGE_WIDTH, IMAGE_HEIGHT);
}

void draw_to(EGLImage image)
{
    assert_non_null(image);
    bind_renderbuffer();
    EGL_EXTENSION(glEGLImageTargetRenderbufferStorageOES)(GL_RENDERBUFFER, image);
    assert_int_equal(glCheckFramebufferStatus(GL_FRAMEBUFFER), GL_FRAMEBUFFER_COMPLETE);
}

void sample_texture(struct pixels *pixels)
{
    bind_renderbuffer();
    glRenderbufferStorage(GL_RENDERBUFFER, GL_RGBA8, IMAGE_WIDTH, IMAGE_HEIGHT);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
    glEnable(GL_TEXTURE_2D);
    glBegin(GL_TRIANGLE_STRIP);
    for (int corner = 0; corner < 4; corner++) {
        glTexCoord2i(corner & 1, corner >> 1);
        glVertex2i((corner & 1) * 2 - 1, (corner >> 1) * 2 - 1);
    }
    glEnd();
    glReadPixels(0, 0, IMAGE_WIDTH, IMAGE_HEIGHT, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
    assert_gl_error(GL_NO_ERROR);
}

void randomize(struct pixels *pixels, uint64_t seed)
{
    struct rng rng = rng_seeded(seed);

    rng_fill(&rng, pixels, sizeof *pixels);
}

void write_rows(uint8_t *to, size_t pitch, const struct pixels *pixels)
{
    for (int y = 0; y < IMAGE_HEIGHT; y++)
        memcpy(to + y * pitch, pixels->rgba[y], sizeof pixels->rgba[y]);
}
