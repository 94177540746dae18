/* glGetTexImage of random blocks, on Tessera and on llvmpipe. The peer runs in a child process. */
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include "support/gl.h"

#include <EGL/eglext.h>

#define MESA_VENDOR_FILE "/usr/share/glvnd/egl_vendor.d/50_mesa.json"

enum { SIZE = 256, BLOCKS = SIZE / 4 * SIZE / 4, FLOATS = SIZE * SIZE * 4 };

/* The specifications leave the rounding of S3TC and RGTC open: llvmpipe approximates. */
static const struct format {
    GLenum name;
    int block_bytes;
    float tolerance;
} formats[] = {
    { GL_COMPRESSED_RGB_S3TC_DXT1_EXT, 8, 1.01f / 255 },
    { GL_COMPRESSED_RGBA_S3TC_DXT1_EXT, 8, 1.01f / 255 },
    { GL_COMPRESSED_RGBA_S3TC_DXT3_EXT, 16, 1.01f / 255 },
    { GL_COMPRESSED_RGBA_S3TC_DXT5_EXT, 16, 2.01f / 255 },
    { GL_COMPRESSED_RED_RGTC1, 8, 2.01f / 255 },
    { GL_COMPRESSED_SIGNED_RED_RGTC1, 8, 2.01f / 127 },
    { GL_COMPRESSED_RG_RGTC2, 16, 2.01f / 255 },
    { GL_COMPRESSED_SIGNED_RG_RGTC2, 16, 2.01f / 127 },
    { GL_COMPRESSED_LUMINANCE_LATC1_EXT, 8, 2.01f / 255 },
    { GL_COMPRESSED_SIGNED_LUMINANCE_ALPHA_LATC2_EXT, 16, 2.01f / 127 },
    { GL_COMPRESSED_RGB_BPTC_UNSIGNED_FLOAT, 16, 0 },
    { GL_COMPRESSED_RGB_BPTC_SIGNED_FLOAT, 16, 0 },
    { GL_COMPRESSED_RGBA_BPTC_UNORM, 16, 1e-6f },
    { GL_COMPRESSED_RGB8_ETC2, 8, 1e-6f },
    { GL_COMPRESSED_RGB8_PUNCHTHROUGH_ALPHA1_ETC2, 8, 1e-6f },
    { GL_COMPRESSED_RGBA8_ETC2_EAC, 16, 1e-6f },
    { GL_COMPRESSED_R11_EAC, 8, 1e-6f },
    { GL_COMPRESSED_SIGNED_R11_EAC, 8, 1e-6f },
    { GL_COMPRESSED_RG11_EAC, 16, 1e-6f },
    { GL_COMPRESSED_SIGNED_RG11_EAC, 16, 1e-6f },
};

enum { FORMATS = COUNT_OF(formats) };

/* Shared with the child. */
static float (*peer_images)[FLOATS];

static void decode(const struct format *format, float *image)
{
    static uint8_t blocks[BLOCKS * 16];
    struct rng rng = rng_seeded(format->name);

    rng_fill(&rng, blocks, sizeof blocks);
    glCompressedTexImage2D(GL_TEXTURE_2D, 0, format->name, SIZE, SIZE, 0,
                           BLOCKS * format->block_bytes, blocks);
    glGetTexImage(GL_TEXTURE_2D, 0, GL_RGBA, GL_FLOAT, image);
}

static bool decode_on_peer(void)
{
    setenv("__EGL_VENDOR_LIBRARY_FILENAMES", MESA_VENDOR_FILE, 1);
    setenv("LIBGL_ALWAYS_SOFTWARE", "1", 1);

    EGLDisplay display = eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, NULL, NULL);

    if (!eglInitialize(display, NULL, NULL) || !eglBindAPI(EGL_OPENGL_API) ||
        !eglMakeCurrent(display, NULL, NULL,
                        eglCreateContext(display, EGL_NO_CONFIG_KHR, NULL, NULL)) ||
        !strstr((const char *)glGetString(GL_RENDERER), "llvmpipe"))
        return false;
    for (size_t i = 0; i < FORMATS; i++)
        decode(&formats[i], peer_images[i]);
    return glGetError() == GL_NO_ERROR;
}

/* Forks before this process has loaded any driver. */
static int run_peer(void **state)
{
    int status = 0;

    (void)state;
    peer_images = mmap(NULL, FORMATS * sizeof *peer_images, PROT_READ | PROT_WRITE,
                       MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    assert_true(peer_images != MAP_FAILED);

    pid_t child = fork();

    if (child == 0)
        _exit(!decode_on_peer());
    assert_int_equal(waitpid(child, &status, 0), child);
    assert_int_equal(status, 0);
    return 0;
}

static void random_blocks_decode_as_on_llvmpipe(void **state)
{
    static float image[FLOATS];

    (void)state;
    for (size_t f = 0; f < FORMATS; f++) {
        decode(&formats[f], image);
        assert_gl_error(GL_NO_ERROR);
        for (size_t i = 0; i < FLOATS; i++) {
            float ours = image[i], theirs = peer_images[f][i];

            if (ours != theirs && !(fabsf(ours - theirs) <= formats[f].tolerance))
                fail_msg("format %#x, float %zu: %g, not %g", formats[f].name, i, ours, theirs);
        }
    }
}

int main(void)
{
    enum { SKIPPED = 77 };
    const struct CMUnitTest tests[] = { gl_test(random_blocks_decode_as_on_llvmpipe) };

    return access(MESA_VENDOR_FILE, R_OK) ? SKIPPED : cmocka_run_group_tests(tests, run_peer, NULL);
}
