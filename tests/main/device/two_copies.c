/* A buffer of a virtio-gpu with 3D has a copy in the guest and one on the host. Others write
 * either. */
#include "faults.h"
#include "helpers.h"

#include <fcntl.h>
#include <stdlib.h>
#include <unistd.h>
#include <virtgpu_drm.h>
#include <xf86drm.h>

enum { WIDTH = 12, HEIGHT = 7, PITCH = WIDTH * 4, BYTES = PITCH * HEIGHT };

/* The virgl protocol's numbers. */
enum { TEXTURE_2D = 2, FORMAT_RGBA8 = 67, BIND_RENDER_AND_SAMPLE = 10 };

struct producer {
    int fd;
    uint32_t handle;
    struct plane plane;
};

static struct producer share(int fd, uint32_t handle, const char *fourcc)
{
    struct producer producer = { fd, handle, { -1, FOURCC(fourcc), WIDTH, HEIGHT, 0, PITCH } };

    assert_int_equal(drmPrimeHandleToFD(fd, handle, DRM_RDWR, &producer.plane.fd), 0);
    return producer;
}

static struct producer open_producer(void)
{
    struct drm_virtgpu_resource_create create = { .target = TEXTURE_2D,
                                                  .format = FORMAT_RGBA8,
                                                  .bind = BIND_RENDER_AND_SAMPLE,
                                                  .width = WIDTH,
                                                  .height = HEIGHT,
                                                  .depth = 1,
                                                  .array_size = 1,
                                                  .size = BYTES };
    int fd = open("/dev/virgl-render", O_RDWR);

    assert_int_equal(drmIoctl(fd, DRM_IOCTL_VIRTGPU_RESOURCE_CREATE, &create), 0);
    return share(fd, create.bo_handle, "AB24");
}

static void close_producer(const struct producer *producer)
{
    close(producer->plane.fd);
    close(producer->fd);
}

static void transfer(const struct producer *producer, unsigned long direction, int x, int y)
{
    struct drm_virtgpu_3d_transfer_to_host request = { .bo_handle = producer->handle,
                                                       .box = { x, y, 0, 1, 1, 1 },
                                                       .offset = y * PITCH + x * 4 };
    struct drm_virtgpu_3d_wait wait = { .handle = producer->handle };

    assert_int_equal(drmIoctl(producer->fd, direction, &request), 0);
    assert_int_equal(drmIoctl(producer->fd, DRM_IOCTL_VIRTGPU_WAIT, &wait), 0);
}

/* Texels are 0xRRGGBBAA. Returns the one that was there. */
static uint32_t write_guest(const struct producer *producer, int x, int y, uint32_t texel)
{
    uint8_t *bytes = map_plane(producer->plane);
    uint32_t *place = (uint32_t *)bytes + y * WIDTH + x, old = __builtin_bswap32(*place);

    *place = __builtin_bswap32(texel);
    unmap_plane(producer->plane, bytes);
    return old;
}

/* As a GPU's drawing does, this leaves the guest's copy as it was. */
static void write_host(const struct producer *producer, int x, int y, uint32_t texel)
{
    uint32_t old = write_guest(producer, x, y, texel);

    transfer(producer, DRM_IOCTL_VIRTGPU_TRANSFER_TO_HOST, x, y);
    write_guest(producer, x, y, old);
}

static uint32_t read_host(const struct producer *producer, int x, int y)
{
    uint32_t old = write_guest(producer, x, y, 0);

    transfer(producer, DRM_IOCTL_VIRTGPU_TRANSFER_FROM_HOST, x, y);
    return write_guest(producer, x, y, old);
}

static void write_texture(int x, int y, uint32_t texel)
{
    glTexSubImage2D(GL_TEXTURE_2D, 0, x, y, 1, 1, GL_RGBA, GL_UNSIGNED_INT_8_8_8_8, &texel);
}

static void a_reader_sees_both_copies_and_changes_neither(void **state)
{
    struct producer producer = open_producer();

    (void)state;
    draw_to(texture_of_image(import_plane(producer.plane)), 0);
    for (uint32_t round = 1; round <= 2; round++) {
        write_guest(&producer, 1, 2, 0x01020300 + round);
        write_host(&producer, 3, 2, 0x05060700 + round);
        assert_pixel(1, 2, 0x01020300 + round);
        assert_pixel(3, 2, 0x05060700 + round);
        assert_int_equal(write_guest(&producer, 3, 2, 0), 0);
        assert_int_equal(read_host(&producer, 1, 2), 0);
    }
    close_producer(&producer);
}

static void what_was_drawn_over_an_upload_is_sampled(void **state)
{
    struct producer producer = open_producer();

    (void)state;
    write_guest(&producer, 0, 0, 0x07070707);
    write_host(&producer, 0, 0, 0x01020304);
    draw_to(texture_of_image(import_plane(producer.plane)), 0);
    assert_pixel(0, 0, 0x01020304);
    close_producer(&producer);
}

static void a_part_of_a_resource_is_read_and_written_on_the_host(void **state)
{
    struct producer producer = open_producer();
    struct plane part = producer.plane;

    (void)state;
    part.offset = 2 * PITCH + 3 * 4;
    part.width = part.height = 4;
    write_host(&producer, 4, 3, 0x01020304);
    draw_to(texture_of_image(import_plane(part)), 0);
    assert_pixel(1, 1, 0x01020304);
    write_host(&producer, 5, 5, 0x090a0b0c);
    write_texture(3, 3, 0x05060708);
    assert_int_equal(read_host(&producer, 6, 5), 0x05060708);
    assert_int_equal(write_guest(&producer, 6, 5, 0x05060708), 0x05060708);
    assert_pixel(2, 3, 0x090a0b0c);
    assert_pixel(3, 3, 0x05060708);
    close_producer(&producer);
}

/* The host keeps a dumb buffer upside down, and always as blue, green and red. */
static void a_dumb_buffer_is_the_right_way_up(void **state)
{
    struct drm_mode_create_dumb dumb = { .width = WIDTH, .height = HEIGHT, .bpp = 32 };
    int fd = open("/dev/virgl", O_RDWR);

    (void)state;
    assert_int_equal(drmIoctl(fd, DRM_IOCTL_MODE_CREATE_DUMB, &dumb), 0);

    struct producer producer = share(fd, dumb.handle, "XR24");

    write_guest(&producer, 1, 0, 0x01020300);
    draw_to(texture_of_image(import_plane(producer.plane)), 0);
    assert_pixel(1, 0, 0x030201ff);
    write_texture(2, 1, 0x050607ff);
    assert_pixel(2, 1, 0x050607ff);
    assert_pixel(2, HEIGHT - 2, 0x000000ff);
    assert_pixel(1, 0, 0x030201ff);
    close_producer(&producer);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        gl_test(a_reader_sees_both_copies_and_changes_neither),
        gl_test(what_was_drawn_over_an_upload_is_sampled),
        gl_test(a_part_of_a_resource_is_read_and_written_on_the_host),
        gl_test(a_dumb_buffer_is_the_right_way_up),
    };
    int failures = cmocka_run_group_tests_name("this host", tests, NULL, NULL);

    faults.has_old_host = true;
    failures += cmocka_run_group_tests_name("an old host", tests, NULL, NULL);
    faults.has_old_host = false;
    setenv("TESSERA_DEVICE", "/dev/virtio", 1);
    failures += cmocka_run_group_tests_name("a display on another virtio-gpu", tests, NULL, NULL);
    unsetenv("TESSERA_DEVICE");
    return failures + cmocka_run_group_tests_name("a display without a device", tests, NULL, NULL);
}
