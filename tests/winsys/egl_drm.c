/* EGL on the kernel's DRM drivers: choosing a device, and importing its buffers. Needs the rig. */
#include <dlfcn.h>
#include <fcntl.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <xf86drm.h>

#include "winsys/devices.h"

static const char *const cards[] = { "/dev/virgl", "/dev/virtio", "/dev/bochs", "/dev/vgem" };

enum { CARDS = COUNT_OF(cards), NOBODY = 65534 };

static const char *device_string(EGLDeviceEXT device, EGLint name)
{
    return EGL_EXTENSION(eglQueryDeviceStringEXT)(device, name);
}

static bool exports(EGLDisplay display)
{
    return has_word(eglQueryString(display, EGL_EXTENSIONS), "EGL_MESA_image_dma_buf_export");
}

/* The loader lists devices once for a process, so this comes before the other tests. */
static void without_permission_there_is_only_software(void **state)
{
    pid_t child = fork();
    EGLint count;
    int status;

    (void)state;
    if (child == 0) {
        /* The driver is loaded first, since its files may be for the owner alone. */
        eglQueryString(EGL_NO_DISPLAY, EGL_EXTENSIONS);
        setenv("CMOCKA_TEST_ABORT", "1", 1);
        setenv("TESSERA_DEVICE", "/dev/virtio", 1);
        assert_int_equal(setuid(NOBODY), 0);
        assert_true(EGL_EXTENSION(eglQueryDevicesEXT)(0, NULL, &count));
        assert_int_equal(count, 1);
        assert_false(exports(open_display(EGL_PLATFORM_SURFACELESS_MESA, NULL, "Tessera")));
        _exit(0);
    }
    assert_int_equal(waitpid(child, &status, 0), child);
    assert_int_equal(status, 0);
}

static void devices_name_their_nodes(void **state)
{
    EGLDeviceEXT virgl = find_device("/dev/virgl"), bochs = find_device("/dev/bochs");

    (void)state;
    assert_true(virgl && bochs && virgl != bochs);
    assert_ptr_equal(find_device("/dev/virgl-render"), virgl);
    assert_true(has_word(device_string(virgl, EGL_EXTENSIONS), "EGL_EXT_device_drm"));
    assert_true(has_word(device_string(virgl, EGL_EXTENSIONS), "EGL_EXT_device_drm_render_node"));
    assert_non_null(strstr(device_string(virgl, EGL_DRM_DEVICE_FILE_EXT), "/dev/dri/card"));
    assert_non_null(strstr(device_string(virgl, EGL_DRM_RENDER_NODE_FILE_EXT), "/dev/dri/render"));
    assert_egl_fails(device_string(bochs, EGL_DRM_RENDER_NODE_FILE_EXT), EGL_SUCCESS);
}

static void a_display_holds_its_device_until_it_ends(void **state)
{
    (void)state;
    for (int i = 0; i < CARDS; i++) {
        EGLDeviceEXT device = find_device(cards[i]);
        int before = count_descriptors();
        EGLDisplay display = open_display(EGL_PLATFORM_DEVICE_EXT, device, "Tessera");
        int fd = open(cards[i], O_RDWR);

        assert_ptr_equal(device_of(display), device);
        assert_true(exports(display));
        /* The first to open a device becomes its master, which a display server needs to be. */
        assert_true(drmIsMaster(fd));
        close(fd);
        close_display();
        assert_int_equal(count_descriptors(), before);
    }
}

static void the_setting_chooses_for_other_platforms(void **state)
{
    static const char *const paths[] = { "/dev/bochs", "/dev/virgl-render" };

    (void)state;
    assert_false(exports(open_display(EGL_PLATFORM_SURFACELESS_MESA, NULL, "Tessera")));
    close_display();
    for (int i = 0; i < 4; i++) {
        setenv("TESSERA_DEVICE", paths[i % 2], 1);

        EGLenum platform = i < 2 ? EGL_PLATFORM_SURFACELESS_MESA : EGL_PLATFORM_GBM_KHR;

        assert_ptr_equal(device_of(open_display(platform, NULL, "Tessera")),
                         find_device(paths[i % 2]));
        close_display();
    }
    unsetenv("TESSERA_DEVICE");
}

struct dumb_buffer {
    int fd, pitch;
    uint8_t *bytes;
    size_t size;
};

static struct dumb_buffer make_dumb_buffer(const char *card)
{
    struct drm_mode_create_dumb made = { .width = IMAGE_WIDTH + 3,
                                         .height = IMAGE_HEIGHT,
                                         .bpp = 32 };
    int device = open(card, O_RDWR), fd = -1;

    assert_int_equal(drmIoctl(device, DRM_IOCTL_MODE_CREATE_DUMB, &made), 0);
    assert_int_equal(drmPrimeHandleToFD(device, made.handle, DRM_RDWR, &fd), 0);
    close(device);

    uint8_t *bytes = mmap(NULL, made.size, PROT_READ | PROT_WRITE, MAP_SHARED, fd, 0);

    assert_ptr_not_equal(bytes, MAP_FAILED);
    return (struct dumb_buffer){ fd, (int)made.pitch, bytes, made.size };
}

static void use_a_buffer_from_vgem(int seed)
{
    struct dumb_buffer buffer = make_dumb_buffer("/dev/vgem");
    struct pixels want, got;

    randomize(&want, seed);
    write_rows(buffer.bytes, buffer.pitch, &want);
    assert_egl_fails(import(EGL_LIST(DMA_BUF(FOURCC("AB24"), buffer.fd, 0, 2 * buffer.pitch))),
                     EGL_BAD_ACCESS);

    EGLImage image = import(EGL_LIST(DMA_BUF(FOURCC("AB24"), buffer.fd, 0, buffer.pitch)));

    close(buffer.fd);
    texture_of(image);
    sample_texture(&got);
    assert_memory_equal(&got, &want, sizeof want);

    draw_to(image);
    clear_area_to(BLUE, 2, 1, 1, 1);
    glFinish();
    assert_memory_equal(buffer.bytes + buffer.pitch + 2 * 4, "\0\0\xff\xff", 4);
    munmap(buffer.bytes, buffer.size);
}

static void every_display_samples_a_buffer_from_vgem(void **state)
{
    int before = count_descriptors();

    (void)state;
    for (int i = 0; i <= CARDS; i++) {
        if (i < CARDS)
            open_display(EGL_PLATFORM_DEVICE_EXT, find_device(cards[i]), "Tessera");
        else
            open_display(EGL_PLATFORM_SURFACELESS_MESA, NULL, "Tessera");
        use_a_buffer_from_vgem(i);
        close_display();
    }
    assert_int_equal(count_descriptors(), before);
}

/* The library is opened locally, as a plug-in's would be, so its symbols are not global. */
static void gbm_has_configs_by_fourcc_and_no_surfaces(void **state)
{
    void *library = dlopen("libgbm.so.1", RTLD_LAZY | RTLD_LOCAL);
    void *(*create_device)(int fd) = dlsym(library, "gbm_create_device");
    void *gbm = create_device(open("/dev/virtio", O_RDWR));
    EGLDisplay display = open_display(EGL_PLATFORM_GBM_KHR, gbm, "Tessera");
    EGLConfig opaque = choose_egl_config(display, EGL_LIST(EGL_RED_SIZE, 8));
    EGLConfig clear = choose_egl_config(display, EGL_LIST(EGL_ALPHA_SIZE, 8));

    (void)state;
    assert_ptr_equal(device_of(display), find_device("/dev/virtio"));
    assert_int_equal(egl_config_value(display, opaque, EGL_NATIVE_VISUAL_ID), FOURCC("XR24"));
    assert_int_equal(egl_config_value(display, clear, EGL_NATIVE_VISUAL_ID), FOURCC("AR24"));
    assert_egl_fails(eglCreatePlatformWindowSurface(display, opaque, gbm, NULL),
                     EGL_BAD_NATIVE_WINDOW);
    assert_egl_fails(eglCreatePlatformPixmapSurface(display, opaque, gbm, NULL), EGL_BAD_PARAMETER);
    close_display();
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(without_permission_there_is_only_software),
        cmocka_unit_test(devices_name_their_nodes),
        cmocka_unit_test(a_display_holds_its_device_until_it_ends),
        cmocka_unit_test(the_setting_chooses_for_other_platforms),
        cmocka_unit_test(every_display_samples_a_buffer_from_vgem),
        cmocka_unit_test(gbm_has_configs_by_fourcc_and_no_surfaces),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
