/* EGL's devices and dma-buf calls, as far as they go on a machine with no device. */
#include <stdlib.h>
#include <sys/mman.h>

#include "winsys/devices.h"

/* Shared memory stands in for a dma-buf, with a gap before the first row and after each. */
enum { OFFSET = 24, PITCH = IMAGE_WIDTH * 4 + 12 };
enum { SIZE = OFFSET + PITCH * (IMAGE_HEIGHT - 1) + IMAGE_WIDTH * 4 };

static int buffer;
static EGLDisplay display;

#define GOOD_DMA_BUF DMA_BUF(FOURCC("AB24"), buffer, OFFSET, PITCH)

static EGLDeviceEXT software_device(void)
{
    EGLDeviceEXT devices[64];
    EGLint count, total;

    assert_true(EGL_EXTENSION(eglQueryDevicesEXT)(0, NULL, &total));
    assert_true(EGL_EXTENSION(eglQueryDevicesEXT)(64, devices, &count));
    assert_int_equal(count, total);
    assert_in_range(count, 1, 64);
    return devices[count - 1];
}

static int open_software(void **state)
{
    (void)state;
    buffer = memfd_create("buffer", 0);
    assert_int_equal(ftruncate(buffer, SIZE), 0);
    display = open_display(EGL_PLATFORM_DEVICE_EXT, software_device(), "Tessera");
    return 0;
}

static int close_software(void **state)
{
    (void)state;
    close_display();
    return close(buffer);
}

static void the_last_device_is_software(void **state)
{
    PFNEGLQUERYDEVICESTRINGEXTPROC query = EGL_EXTENSION(eglQueryDeviceStringEXT);
    const char *client = eglQueryString(EGL_NO_DISPLAY, EGL_EXTENSIONS);
    EGLDeviceEXT device = software_device();

    (void)state;
    assert_true(has_word(client, "EGL_EXT_device_base"));
    assert_true(has_word(client, "EGL_EXT_platform_device"));
    assert_string_equal(query(device, EGL_EXTENSIONS), "EGL_MESA_device_software");
    assert_egl_fails(query(device, EGL_DRM_DEVICE_FILE_EXT), EGL_BAD_PARAMETER);
    assert_ptr_equal(device_of(display), device);
}

static void bad_device_queries_are_refused(void **state)
{
    EGLDeviceEXT device = software_device();
    EGLAttrib value;
    EGLint count;

    (void)state;
    assert_egl_fails(EGL_EXTENSION(eglQueryDevicesEXT)(0, &device, &count), EGL_BAD_PARAMETER);
    assert_egl_fails(EGL_EXTENSION(eglQueryDevicesEXT)(1, &device, NULL), EGL_BAD_PARAMETER);
    assert_egl_fails(EGL_EXTENSION(eglQueryDeviceAttribEXT)(device, EGL_WIDTH, &value),
                     EGL_BAD_ATTRIBUTE);
    assert_egl_fails(EGL_EXTENSION(eglQueryDeviceStringEXT)(&value, EGL_EXTENSIONS),
                     EGL_BAD_DEVICE_EXT);
    assert_egl_fails(EGL_EXTENSION(eglQueryDisplayAttribEXT)(display, EGL_WIDTH, &value),
                     EGL_BAD_ATTRIBUTE);
    assert_egl_fails(eglGetPlatformDisplay(EGL_PLATFORM_DEVICE_EXT, &value, NULL),
                     EGL_BAD_PARAMETER);
    assert_egl_fails(eglGetPlatformDisplay(EGL_PLATFORM_DEVICE_EXT, device,
                                           (const EGLAttrib[]){ EGL_WIDTH, 1, EGL_NONE }),
                     EGL_BAD_ATTRIBUTE);
}

static void a_device_has_pbuffers_and_no_windows(void **state)
{
    EGLConfig config = choose_egl_config(display, EGL_LIST(EGL_SURFACE_TYPE, EGL_PBUFFER_BIT));

    (void)state;
    assert_non_null(eglCreatePbufferSurface(display, config, NULL));
    assert_egl_fails(eglCreateWindowSurface(display, config, 1, NULL), EGL_BAD_NATIVE_WINDOW);
    assert_egl_fails(eglCreatePixmapSurface(display, config, 1, NULL), EGL_BAD_NATIVE_PIXMAP);
}

static void a_setting_that_names_no_device_changes_nothing(void **state)
{
    static const char *const paths[] = { "/dev/dri/absent", "/dev/null", "/" };

    (void)state;
    for (int i = 0; i < 3; i++) {
        int before = count_descriptors();

        setenv("TESSERA_DEVICE", paths[i], 1);
        display = open_display(EGL_PLATFORM_SURFACELESS_MESA, NULL, "Tessera");
        assert_ptr_equal(device_of(display), software_device());
        close_display();
        assert_int_equal(count_descriptors(), before);
    }
    unsetenv("TESSERA_DEVICE");
}

static void formats_and_modifiers_are_listed(void **state)
{
    PFNEGLQUERYDMABUFFORMATSEXTPROC list_formats = EGL_EXTENSION(eglQueryDmaBufFormatsEXT);
    PFNEGLQUERYDMABUFMODIFIERSEXTPROC list_modifiers = EGL_EXTENSION(eglQueryDmaBufModifiersEXT);
    EGLint formats[64] = { 0 }, total, count;
    EGLuint64KHR modifier = 1;
    EGLBoolean external = EGL_TRUE;

    (void)state;
    assert_true(list_formats(display, 0, NULL, &total));
    assert_true(list_formats(display, 2, formats, &count));
    assert_true(count == 2 && formats[1] && !formats[2]);
    assert_true(list_formats(display, 64, formats, &count) && count == total);
    for (int i = 0; i < total; i++) {
        assert_true(list_modifiers(display, formats[i], 1, &modifier, &external, &count));
        assert_true(count == 1 && modifier == 0 && !external);
        texture_of(import(EGL_LIST(DMA_BUF(formats[i], buffer, 0, PITCH), EGL_WIDTH, 8)));
    }
    assert_egl_fails(list_formats(display, -1, formats, &count), EGL_BAD_PARAMETER);
    assert_egl_fails(list_formats(display, 1, NULL, &count), EGL_BAD_PARAMETER);
    assert_egl_fails(list_formats(&count, 1, formats, &count), EGL_BAD_DISPLAY);
    assert_egl_fails(list_modifiers(display, 7, 0, NULL, NULL, &count), EGL_BAD_PARAMETER);
    assert_egl_fails(list_modifiers(display, formats[0], 1, NULL, NULL, &count), EGL_BAD_PARAMETER);
}

static void an_import_is_sampled_and_drawn_to(void **state)
{
    uint8_t *bytes = mmap(NULL, SIZE, PROT_READ | PROT_WRITE, MAP_SHARED, buffer, 0);
    struct pixels want, got;

    (void)state;
    randomize(&want, 1);
    write_rows(bytes + OFFSET, PITCH, &want);

    EGLImage image = import(EGL_LIST(GOOD_DMA_BUF, EGL_DMA_BUF_PLANE0_MODIFIER_LO_EXT, 0,
                                     EGL_DMA_BUF_PLANE0_MODIFIER_HI_EXT, 0,
                                     EGL_SAMPLE_RANGE_HINT_EXT, EGL_YUV_FULL_RANGE_EXT));

    texture_of(image);
    sample_texture(&got);
    assert_memory_equal(&got, &want, sizeof want);
    draw_to(image);
    clear_area_to(GREEN, 2, 1, 1, 1);
    glFinish();
    assert_memory_equal(bytes + OFFSET + PITCH + 2 * 4, "\0\xff\0\xff", 4);
    munmap(bytes, SIZE);
}

/* A later attribute replaces an earlier one. */
static void each_bad_attribute_has_its_error(void **state)
{
    static const struct {
        EGLint error, attributes[4];
    } cases[] = {
        { EGL_BAD_PARAMETER, { EGL_WIDTH, 0, EGL_NONE } },
        { EGL_BAD_PARAMETER, { EGL_HEIGHT, -1, EGL_NONE } },
        { EGL_BAD_PARAMETER, { EGL_WIDTH, INT32_MAX, EGL_NONE } },
        { EGL_BAD_PARAMETER, { EGL_DMA_BUF_PLANE0_FD_EXT, -1, EGL_NONE } },
        { EGL_BAD_PARAMETER, { EGL_RED_SIZE, 8, EGL_NONE } },
        { EGL_BAD_PARAMETER, { EGL_DMA_BUF_PLANE0_MODIFIER_LO_EXT, 0, EGL_NONE } },
        { EGL_BAD_MATCH, { EGL_LINUX_DRM_FOURCC_EXT, 7, EGL_NONE } },
        { EGL_BAD_MATCH,
          { EGL_DMA_BUF_PLANE0_MODIFIER_LO_EXT, 1, EGL_DMA_BUF_PLANE0_MODIFIER_HI_EXT, 1 << 24 } },
        { EGL_SUCCESS,
          { EGL_DMA_BUF_PLANE0_MODIFIER_LO_EXT, -1, EGL_DMA_BUF_PLANE0_MODIFIER_HI_EXT,
            0xffffff } },
        { EGL_BAD_ATTRIBUTE, { EGL_DMA_BUF_PLANE1_OFFSET_EXT, 0, EGL_NONE } },
        { EGL_BAD_ATTRIBUTE, { EGL_DMA_BUF_PLANE3_FD_EXT, 0, EGL_NONE } },
        { EGL_BAD_ATTRIBUTE, { EGL_YUV_COLOR_SPACE_HINT_EXT, 0, EGL_NONE } },
        { EGL_BAD_ATTRIBUTE, { EGL_SAMPLE_RANGE_HINT_EXT, 0, EGL_NONE } },
        { EGL_BAD_ATTRIBUTE, { EGL_YUV_CHROMA_VERTICAL_SITING_HINT_EXT, 0, EGL_NONE } },
        { EGL_BAD_ACCESS, { EGL_DMA_BUF_PLANE0_OFFSET_EXT, -1, EGL_NONE } },
        { EGL_BAD_ACCESS, { EGL_DMA_BUF_PLANE0_OFFSET_EXT, OFFSET + 4, EGL_NONE } },
        { EGL_BAD_ACCESS, { EGL_DMA_BUF_PLANE0_PITCH_EXT, IMAGE_WIDTH * 4 - 4, EGL_NONE } },
        { EGL_BAD_ACCESS, { EGL_DMA_BUF_PLANE0_PITCH_EXT, INT32_MAX, EGL_NONE } },
        { EGL_BAD_ACCESS, { EGL_HEIGHT, IMAGE_HEIGHT + 1, EGL_NONE } },
    };
    int before = count_descriptors();

    (void)state;
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const EGLint *more = cases[i].attributes;
        EGLImage image = import(EGL_LIST(GOOD_DMA_BUF, more[0], more[1], more[2], more[3]));

        assert_int_equal(eglGetError(), cases[i].error);
        assert_int_equal(eglDestroyImage(display, image), cases[i].error == EGL_SUCCESS);
    }
    assert_int_equal(count_descriptors(), before);
}

static void an_import_needs_every_attribute_and_nothing_else(void **state)
{
    PFNEGLCREATEIMAGEKHRPROC create = EGL_EXTENSION(eglCreateImageKHR);
    const EGLint *good = EGL_LIST(GOOD_DMA_BUF);

    (void)state;
    for (int left_out = 0; good[left_out] != EGL_NONE; left_out += 2) {
        EGLint attributes[] = { GOOD_DMA_BUF, EGL_NONE };

        attributes[left_out] = EGL_IMAGE_PRESERVED;
        assert_egl_fails(import(attributes), EGL_BAD_PARAMETER);
    }
    assert_egl_fails(create(display, eglGetCurrentContext(), EGL_LINUX_DMA_BUF_EXT, NULL, good),
                     EGL_BAD_PARAMETER);
    assert_egl_fails(create(display, &buffer, EGL_LINUX_DMA_BUF_EXT, NULL, good), EGL_BAD_CONTEXT);
    assert_egl_fails(create(display, NULL, EGL_LINUX_DMA_BUF_EXT, &buffer, good),
                     EGL_BAD_PARAMETER);
}

static void software_exports_nothing(void **state)
{
    PFNEGLEXPORTDMABUFIMAGEMESAPROC export = EGL_EXTENSION(eglExportDMABUFImageMESA);
    const char *extensions = eglQueryString(display, EGL_EXTENSIONS);
    int fd;

    (void)state;
    assert_true(has_word(extensions, "EGL_EXT_image_dma_buf_import_modifiers"));
    assert_false(has_word(extensions, "EGL_MESA_image_dma_buf_export"));
    assert_egl_fails(export(display, import(EGL_LIST(GOOD_DMA_BUF)), &fd, NULL, NULL),
                     EGL_BAD_MATCH);
    assert_egl_fails(export(display, &fd, &fd, NULL, NULL), EGL_BAD_PARAMETER);
}

#define software_test(name) cmocka_unit_test_setup_teardown(name, open_software, close_software)

int main(void)
{
    const struct CMUnitTest tests[] = {
        software_test(the_last_device_is_software),
        software_test(bad_device_queries_are_refused),
        software_test(a_device_has_pbuffers_and_no_windows),
        cmocka_unit_test(a_setting_that_names_no_device_changes_nothing),
        software_test(formats_and_modifiers_are_listed),
        software_test(an_import_is_sampled_and_drawn_to),
        software_test(each_bad_attribute_has_its_error),
        software_test(an_import_needs_every_attribute_and_nothing_else),
        software_test(software_exports_nothing),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
