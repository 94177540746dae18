/* Exports have the right layout and texels, and stay tied to their texture. */
#include "helpers.h"

#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#include <xf86drm.h>

enum { WIDTH = 21, HEIGHT = 10 };

static const uint8_t *noise;

struct layout {
    GLenum compressed;
    int block_bytes;
    const char *fourcc;
    GLenum format, type;
    int texel_bytes;
};

static void assert_plane_holds_texture(struct plane plane, const struct layout *layout)
{
    uint8_t own[WIDTH * HEIGHT * 8];
    size_t row = (size_t)WIDTH * layout->texel_bytes;

    glPixelStorei(GL_PACK_ALIGNMENT, 1);
    glGetTexImage(GL_TEXTURE_2D, 0, layout->format, layout->type, own);

    uint8_t *bytes = map_plane(plane);

    for (size_t y = 0; y < HEIGHT; y++)
        assert_memory_equal(bytes + y * plane.pitch, own + y * row, row);
    unmap_plane(plane, bytes);
}

static void compressed_textures_export_decoded(void **state)
{
    static const struct layout layouts[] = {
        { DXT1, 8, "AB24", GL_RGBA, GL_UNSIGNED_BYTE, 4 },
        { GL_COMPRESSED_SRGB_ALPHA_BPTC_UNORM, 16, "AB24", GL_RGBA, GL_UNSIGNED_BYTE, 4 },
        { GL_COMPRESSED_RED_RGTC1, 8, "R8  ", GL_RED, GL_UNSIGNED_BYTE, 1 },
        { GL_COMPRESSED_RG11_EAC, 16, "GR32", GL_RG, GL_UNSIGNED_SHORT, 4 },
        { GL_COMPRESSED_SIGNED_RG_RGTC2, 16, "AB4H", GL_RGBA, GL_HALF_FLOAT, 8 },
        { GL_COMPRESSED_SIGNED_R11_EAC, 8, "AB4H", GL_RGBA, GL_HALF_FLOAT, 8 },
        { GL_COMPRESSED_RGB_BPTC_SIGNED_FLOAT, 16, "AB4H", GL_RGBA, GL_HALF_FLOAT, 8 },
        { GL_COMPRESSED_RGBA_ASTC_4x4_KHR, 16, "AB4H", GL_RGBA, GL_HALF_FLOAT, 8 },
        { GL_COMPRESSED_SRGB8_ALPHA8_ASTC_4x4_KHR, 16, "AB24", GL_RGBA, GL_UNSIGNED_BYTE, 4 },
    };

    (void)state;
    for (size_t i = 0; i < COUNT_OF(layouts); i++) {
        const struct layout *layout = &layouts[i];
        GLuint texture = new_texture(GL_TEXTURE_2D);

        glCompressedTexImage2D(GL_TEXTURE_2D, 0, layout->compressed, WIDTH, HEIGHT, 0,
                               6 * 3 * layout->block_bytes, noise);

        struct plane plane = export_texture(texture);

        assert_int_equal(plane.fourcc, FOURCC(layout->fourcc));
        assert_plane_holds_texture(plane, layout);
        glCompressedTexSubImage2D(GL_TEXTURE_2D, 0, 4, 4, 8, 4, layout->compressed,
                                  2 * layout->block_bytes, noise + 500);
        assert_plane_holds_texture(plane, layout);
        close(plane.fd);
    }
}

static void put_rgba(struct plane plane, int x, int y, const char *rgba)
{
    uint8_t *bytes = map_plane(plane);

    memcpy(bytes + (size_t)y * plane.pitch + (size_t)x * 4, rgba, 4);
    unmap_plane(plane, bytes);
}

static void a_plain_export_goes_both_ways(void **state)
{
    GLuint texture = new_random_texture(WIDTH, HEIGHT, 2);
    struct plane plane = export_texture(texture);

    (void)state;
    draw_to(texture, 0);
    glRectf(-1, -1, 0, 0);
    glFinish();

    uint8_t *bytes = map_plane(plane);

    assert_memory_equal(bytes, "\xff\xff\xff\xff", 4);
    unmap_plane(plane, bytes);
    put_rgba(plane, 20, 9, "\1\2\3\4");
    assert_pixel(20, 9, 0x01020304);
    assert_copy(texture, 0);
    close(plane.fd);
}

static void an_export_outlives_its_texture_and_imports_again(void **state)
{
    GLuint texture = new_random_texture(WIDTH, HEIGHT, 2);
    struct plane plane = export_texture(texture);

    (void)state;
    glTexSubImage2D(GL_TEXTURE_2D, 0, 20, 9, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, "\1\2\3\4");
    glDeleteTextures(1, &texture);
    draw_to(texture_of_image(import_plane(plane)), 0);
    assert_pixel(20, 9, 0x01020304);
    close(plane.fd);
}

/* With 3D such a buffer has a copy on the host too, which its producer never writes. */
static void a_dumb_buffer_of_the_same_device_is_followed(void **state)
{
    struct drm_mode_create_dumb dumb = { .width = WIDTH, .height = HEIGHT, .bpp = 32 };
    int fd = open(getenv("TESSERA_DEVICE") ?: "", O_RDWR);
    struct plane plane = { .fourcc = FOURCC("AB24"), .width = WIDTH, .height = HEIGHT };

    (void)state;
    assert_int_equal(drmIoctl(fd, DRM_IOCTL_MODE_CREATE_DUMB, &dumb), 0);
    assert_int_equal(drmPrimeHandleToFD(fd, dumb.handle, DRM_RDWR, &plane.fd), 0);
    plane.pitch = dumb.pitch;
    put_rgba(plane, 1, 2, "\1\2\3\4");
    draw_to(texture_of_image(import_plane(plane)), 0);
    assert_pixel(1, 2, 0x01020304);
    glTexSubImage2D(GL_TEXTURE_2D, 0, 3, 1, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, "\5\6\7\x08");
    assert_pixel(3, 1, 0x05060708);
    put_rgba(plane, 1, 2, "\4\3\2\1");
    assert_pixel(1, 2, 0x04030201);
    assert_pixel(3, 1, 0x05060708);
    close(plane.fd);
    close(fd);
}

static void a_converted_export_takes_in_only_what_was_written(void **state)
{
    static const uint16_t halves[] = { 0x3c00, 0x4000, 0x3800, 0x3c00 };
    const float third = 1.0f / 3, want[] = { third, third, third, third, 1, 2, 0.5f, 1 };
    float texels[] = { third, third, third, third, 0, 0, 0, 0 };
    GLuint texture = new_texture(GL_TEXTURE_2D);

    (void)state;
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA32F, 2, 1, 0, GL_RGBA, GL_FLOAT, texels);

    struct plane plane = export_texture(texture);
    uint8_t *bytes = map_plane(plane);

    assert_int_equal(plane.fourcc, FOURCC("AB4H"));
    memcpy(bytes + sizeof halves, halves, sizeof halves);
    unmap_plane(plane, bytes);
    glGetTexImage(GL_TEXTURE_2D, 0, GL_RGBA, GL_FLOAT, texels);
    assert_memory_equal(texels, want, sizeof want);
    close(plane.fd);
}

static void a_decoded_export_takes_in_the_blocks_that_were_written(void **state)
{
    enum { BLOCK_BYTES = 8, BYTES = 6 * 3 * BLOCK_BYTES };
    uint8_t blocks[BYTES], texels[HEIGHT][WIDTH][4];
    GLuint texture = new_texture(GL_TEXTURE_2D);

    (void)state;
    glCompressedTexImage2D(GL_TEXTURE_2D, 0, DXT1, WIDTH, HEIGHT, 0, BYTES, noise);

    struct plane plane = export_texture(texture);

    put_rgba(plane, WIDTH - 1, HEIGHT - 2, "\xff\x00\xff\xff");
    put_rgba(plane, WIDTH - 1, HEIGHT - 1, "\xff\x00\xff\xff");
    glGetTexImage(GL_TEXTURE_2D, 0, GL_RGBA, GL_UNSIGNED_BYTE, texels);
    assert_memory_equal(texels[HEIGHT - 1][WIDTH - 1], "\xff\x00\xff\xff", 4);
    glGetCompressedTexImage(GL_TEXTURE_2D, 0, blocks);
    assert_memory_equal(blocks, noise, BYTES - BLOCK_BYTES);
    close(plane.fd);
}

static void pixels_that_end_within_a_block_send_all_of_it(void **state)
{
    static const struct layout layout = { DXT1, 8, "AB24", GL_RGBA, GL_UNSIGNED_BYTE, 4 };
    GLuint texture = new_texture(GL_TEXTURE_2D);

    (void)state;
    glCompressedTexImage2D(GL_TEXTURE_2D, 0, DXT1, WIDTH, HEIGHT, 0, 6 * 3 * 8, noise);

    struct plane plane = export_texture(texture);

    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 6, 6, GL_RGBA, GL_UNSIGNED_BYTE, noise + 500);
    assert_plane_holds_texture(plane, &layout);
    close(plane.fd);
}

static void we_do_not_keep_the_display(void **state)
{
    int fd = open(getenv("TESSERA_DEVICE") ?: "", O_RDWR);

    (void)state;
    assert_int_equal(drmSetMaster(fd), 0);
    close(fd);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        gl_test(compressed_textures_export_decoded),
        gl_test(a_plain_export_goes_both_ways),
        gl_test(an_export_outlives_its_texture_and_imports_again),
        gl_test(a_dumb_buffer_of_the_same_device_is_followed),
        gl_test(a_converted_export_takes_in_only_what_was_written),
        gl_test(a_decoded_export_takes_in_the_blocks_that_were_written),
        gl_test(pixels_that_end_within_a_block_send_all_of_it),
        gl_test(we_do_not_keep_the_display),
    };

    noise = random_bytes(1024, 1);
    return cmocka_run_group_tests(tests, NULL, NULL);
}
