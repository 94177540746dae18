/*
 * Exports textures, and runs itself again on Mesa's virgl driver to import and sample them. Needs
 * the rig. The two processes share the descriptors, and a file that lists them.
 */
#include <fcntl.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/wait.h>

#include "winsys/devices.h"

static const struct kind {
    GLenum format;
    int block_bytes; /* 0 if not compressed */
    const char *fourcc;
} kinds[] = {
    { GL_RGBA8, 0, "AB24" },
    { GL_COMPRESSED_RGBA_S3TC_DXT5_EXT, 16, "AB24" },
    { GL_COMPRESSED_RGBA_BPTC_UNORM, 16, "AB24" },
    { GL_COMPRESSED_RGBA8_ETC2_EAC, 16, "AB24" },
    { GL_COMPRESSED_RGB_BPTC_UNSIGNED_FLOAT, 16, "AB4H" },
};

enum { KINDS = COUNT_OF(kinds) };

struct export
{
    int fourcc, fd, pitch, offset;
    struct pixels expected;
};

static struct export export_texture(const struct kind *kind)
{
    EGLDisplay display = eglGetCurrentDisplay();
    int blocks = (IMAGE_WIDTH + 3) / 4 * ((IMAGE_HEIGHT + 3) / 4), planes = 0;
    struct export export;
    struct pixels data;
    EGLuint64KHR modifier = 1;
    GLuint texture;

    randomize(&data, kind->format);
    glGenTextures(1, &texture);
    glBindTexture(GL_TEXTURE_2D, texture);
    if (kind->block_bytes)
        glCompressedTexImage2D(GL_TEXTURE_2D, 0, kind->format, IMAGE_WIDTH, IMAGE_HEIGHT, 0,
                               blocks * kind->block_bytes, &data);
    else
        glTexImage2D(GL_TEXTURE_2D, 0, (GLint)kind->format, IMAGE_WIDTH, IMAGE_HEIGHT, 0, GL_RGBA,
                     GL_UNSIGNED_BYTE, &data);
    sample_texture(&export.expected);

    EGLImage image = eglCreateImage(display, eglGetCurrentContext(), EGL_GL_TEXTURE_2D,
                                    (EGLClientBuffer)(uintptr_t)texture, NULL);

    assert_true(EGL_EXTENSION(eglExportDMABUFImageQueryMESA)(display, image, &export.fourcc,
                                                             &planes, &modifier));
    assert_true(planes == 1 && modifier == 0);
    assert_int_equal(export.fourcc, FOURCC(kind->fourcc));
    assert_true(EGL_EXTENSION(eglExportDMABUFImageMESA)(display, image, &export.fd, &export.pitch,
                                                        &export.offset));
    return export;
}

static void assert_imports(const struct export *export)
{
    struct pixels got;

    texture_of(
        import(EGL_LIST(DMA_BUF(export->fourcc, export->fd, export->offset, export->pitch))));
    sample_texture(&got);
    /* Two renderers may round a half float to different bytes. */
    for (size_t i = 0; i < sizeof got; i++) {
        int difference = ((const uint8_t *)&got)[i] - ((const uint8_t *)&export->expected)[i];

        assert_in_range(abs(difference), 0, export->fourcc == FOURCC("AB4H"));
    }
}

static void become_consumer(int list)
{
    setenv("__EGL_VENDOR_LIBRARY_FILENAMES", "/usr/share/glvnd/egl_vendor.d/50_mesa.json", 1);
    setenv("CMOCKA_TEST_ABORT", "1", 1);
    dup2(list, STDIN_FILENO);
    execl("/proc/self/exe", "consumer", "--consume", NULL);
    _exit(127);
}

static int consume(void)
{
    struct export exports[KINDS];

    assert_int_equal(pread(STDIN_FILENO, exports, sizeof exports, 0), sizeof exports);
    open_display(EGL_PLATFORM_DEVICE_EXT, find_device("/dev/virgl"), "virgl");
    for (int i = 0; i < KINDS; i++)
        assert_imports(&exports[i]);
    return 0;
}

static void mesa_sees_what_was_exported(void **state)
{
    int list = memfd_create("exports", 0), status;

    (void)state;
    open_display(EGL_PLATFORM_DEVICE_EXT, find_device("/dev/virgl"), "Tessera");
    for (int i = 0; i < KINDS; i++) {
        struct export export = export_texture(&kinds[i]);

        assert_int_equal(fcntl(export.fd, F_SETFD, 0), 0);
        assert_int_equal(write(list, &export, sizeof export), sizeof export);
    }

    pid_t consumer = fork();

    if (consumer == 0)
        become_consumer(list);
    assert_int_equal(waitpid(consumer, &status, 0), consumer);
    assert_int_equal(status, 0);
    close_display();
}

static void an_export_outlives_its_display(void **state)
{
    static const char *const cards[] = { "/dev/virgl", "/dev/virtio", "/dev/vgem" };
    int before = count_descriptors();

    (void)state;
    for (int i = 0; i < 3 * KINDS; i++) {
        open_display(EGL_PLATFORM_DEVICE_EXT, find_device(cards[i % 3]), "Tessera");

        struct export export = export_texture(&kinds[i / 3]);

        close_display();
        open_display(EGL_PLATFORM_DEVICE_EXT, find_device(cards[i % 3]), "Tessera");
        assert_imports(&export);
        close_display();
        close(export.fd);
    }
    assert_int_equal(count_descriptors(), before);
}

int main(int argc, char **argv)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(mesa_sees_what_was_exported),
        cmocka_unit_test(an_export_outlives_its_display),
    };

    if (argc > 1 && strcmp(argv[1], "--consume") == 0)
        return consume();
    return cmocka_run_group_tests(tests, NULL, NULL);
}
