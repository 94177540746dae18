/* When an imported buffer is read and written, and what a context without a device answers. */
#include "helpers.h"

#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "main/program/programs.h"

enum { SIDE = 8, OFFSET = 5, PITCH = SIDE * 4 + 3, SIZE = OFFSET + (SIDE - 1) * PITCH + SIDE * 4 };

static struct plane new_plane(void)
{
    struct plane plane = { memfd_create("plane", 0), FOURCC("AR24"), SIDE, SIDE, OFFSET, PITCH };

    assert_int_equal(ftruncate(plane.fd, SIZE), 0);
    return plane;
}

static off_t place_of(int x, int y)
{
    return OFFSET + y * PITCH + x * 4;
}

static void put_argb(struct plane plane, int x, int y, uint32_t argb)
{
    assert_int_equal(pwrite(plane.fd, &argb, 4, place_of(x, y)), 4);
}

static uint32_t get_argb(struct plane plane, int x, int y)
{
    uint32_t argb;

    assert_int_equal(pread(plane.fd, &argb, 4, place_of(x, y)), 4);
    return argb;
}

static void each_frame_samples_what_the_producer_last_wrote(void **state)
{
    struct plane plane = new_plane();
    GLuint texture = texture_of_image(import_plane(plane));

    (void)state;
    glViewport(0, 0, SIDE, SIDE);
    for (uint32_t frame = 1; frame <= 3; frame++) {
        put_argb(plane, 7, 7, 0x80102000 + frame);
        draw_texture(texture);
        assert_pixel(7, 7, 0x10200080 + (frame << 8));
    }
    close(plane.fd);
}

static void a_shader_loads_from_the_buffer_and_stores_to_it(void **state)
{
    struct plane plane = new_plane();

    (void)state;
    glBindImageTexture(0, texture_of_image(import_plane(plane)), 0, GL_FALSE, 0, GL_READ_WRITE,
                       GL_RGBA8);
    use_fragment_shader("#version 420\n layout(rgba8) uniform image2D i;"
                        "void main() { imageStore(i, ivec2(1, 2), imageLoad(i, ivec2(7)).rrga); }");
    for (uint32_t frame = 1; frame <= 2; frame++) {
        put_argb(plane, 7, 7, 0x80102030 + (frame << 8));
        cover_surface();
        glFlush();
        assert_int_equal(get_argb(plane, 1, 2), 0x80101020 + frame);
    }
    close(plane.fd);
}

static void fence(void)
{
    glDeleteSync(glFenceSync(GL_SYNC_GPU_COMMANDS_COMPLETE, 0));
}

static void read_a_pixel(void)
{
    assert_pixel(0, 0, 0xff0000ff);
}

static void drawing_lands_at_every_flush_and_keeps_the_rest(void **state)
{
    void (*const flushes[])(void) = { glFlush, glFinish, fence, read_a_pixel };
    struct plane plane = new_plane();

    (void)state;
    draw_to(texture_of_image(import_plane(plane)), 0);
    glColor3f(1, 0, 0);
    for (uint32_t i = 0; i < 4; i++) {
        put_argb(plane, 0, 0, 0);
        put_argb(plane, 7, 7, i + 1);
        glRectf(-1, -1, 0, 0);
        flushes[i]();
        assert_int_equal(get_argb(plane, 0, 0), 0xffff0000);
        assert_int_equal(get_argb(plane, 7, 7), i + 1);
    }
    close(plane.fd);
}

static void drawing_lands_within_the_scissor_of_any_viewport(void **state)
{
    struct plane plane = new_plane();
    GLuint program = assemble_program(
        covering_vertex_source,
        "#version 410\n layout(triangles) in; layout(triangle_strip, max_vertices = 3) out;"
        "void main() { for (int i = 0; i < 3; i++) {"
        "gl_ViewportIndex = 1; gl_Position = gl_in[i].gl_Position; EmitVertex(); } }",
        "#version 410\n out vec4 result; void main() { result = vec4(1, 0, 0, 1); }");

    (void)state;
    link_program(program);
    glUseProgram(program);
    draw_to(texture_of_image(import_plane(plane)), 0);
    glEnable(GL_SCISSOR_TEST);
    glScissorIndexed(0, 0, 0, 1, 1);
    glScissorIndexed(1, 7, 7, 1, 1);
    cover_surface();
    glFlush();
    assert_int_equal(get_argb(plane, 7, 7), 0xffff0000);
    close(plane.fd);
}

static void a_sub_image_lands_at_once(void **state)
{
    struct plane plane = new_plane();

    (void)state;
    texture_of_image(import_plane(plane));
    put_argb(plane, 3, 1, 9);
    glTexSubImage2D(GL_TEXTURE_2D, 0, 2, 1, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, "\1\2\3\4");
    assert_int_equal(get_argb(plane, 2, 1), 0x04010203);
    assert_int_equal(get_argb(plane, 3, 1), 9);
    close(plane.fd);
}

static void two_imports_of_one_buffer_are_one_image(void **state)
{
    struct plane plane = new_plane();
    GLuint sampled = texture_of_image(import_plane(plane));

    (void)state;
    draw_to(texture_of_image(import_plane(plane)), 0);
    glClearColor(0, 1, 0, 1);
    glClear(GL_COLOR_BUFFER_BIT);
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
    draw_texture(sampled);
    assert_pixel(1, 1, 0x00ff00ff);
    close(plane.fd);
}

static void a_buffer_that_is_too_small_is_refused(void **state)
{
    struct plane plane = new_plane(), bad[] = { plane, plane, plane, plane, plane };
    int descriptors = count_descriptors();

    (void)state;
    bad[0].offset++;
    bad[1].pitch++;
    bad[2].height++;
    bad[3].pitch = SIDE * 4 - 1;
    bad[4].pitch = bad[4].offset = INT32_MAX;
    for (int i = 0; i < 5; i++) {
        assert_null(import_plane(bad[i]));
        assert_int_equal(eglGetError(), EGL_BAD_ACCESS);
    }
    assert_int_equal(count_descriptors(), descriptors);
    close(plane.fd);
}

static void a_buffer_that_shrinks_is_an_error_and_keeps_its_texels(void **state)
{
    struct plane plane = new_plane();

    (void)state;
    put_argb(plane, 0, 0, 0xff0000ff);
    draw_to(texture_of_image(import_plane(plane)), 0);
    assert_int_equal(ftruncate(plane.fd, 0), 0);
    assert_refused(GL_OUT_OF_MEMORY, assert_pixel(0, 0, 0x0000ffff));
    close(plane.fd);
}

static void a_read_only_buffer_is_sampled_and_never_written(void **state)
{
    struct plane plane = new_plane(), reader = plane;
    char path[32];

    (void)state;
    put_argb(plane, 0, 0, 0xff0000ff);
    snprintf(path, sizeof path, "/proc/self/fd/%d", plane.fd);
    reader.fd = open(path, O_RDONLY);
    draw_to(texture_of_image(import_plane(reader)), 0);
    assert_pixel(0, 0, 0x0000ffff);
    glClear(GL_COLOR_BUFFER_BIT);
    assert_refused(GL_INVALID_OPERATION, glFlush());
    assert_int_equal(get_argb(plane, 0, 0), 0xff0000ff);
    close(reader.fd);
    close(plane.fd);
}

static void the_last_user_closes_the_buffer(void **state)
{
    struct plane plane = new_plane();
    int descriptors = count_descriptors();
    GLuint texture = texture_of_image(import_plane(plane));

    (void)state;
    assert_int_equal(count_descriptors(), descriptors + 1);
    glDeleteTextures(1, &texture);
    assert_int_equal(count_descriptors(), descriptors);
    close(plane.fd);
}

static void without_a_device_there_is_no_copy(void **state)
{
    GLuint texture = new_random_texture(4, 4, 1);
    struct tessera_device_image image;

    (void)state;
    assert_non_null(strstr((const char *)glGetString(GL_EXTENSIONS), "GL_TESSERA_device_image"));
    assert_false(get_device_image(texture, 0, TESSERA_DEVICE_BYTES, &image, 0, NULL));
    assert_refused(GL_INVALID_OPERATION, get_device_image(texture + 1, 0, 0, &image, 0, NULL));
    assert_refused(GL_INVALID_VALUE, get_device_image(texture, -1, 0, &image, 0, NULL));
    assert_refused(GL_INVALID_VALUE, get_device_image(texture, 99, 0, &image, 0, NULL));
    assert_refused(GL_INVALID_VALUE, get_device_image(texture, 0, 0, NULL, 0, NULL));
    assert_refused(GL_INVALID_ENUM, get_device_image(texture, 0, 2, &image, 0, NULL));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        gl_test(each_frame_samples_what_the_producer_last_wrote),
        gl_test(a_shader_loads_from_the_buffer_and_stores_to_it),
        gl_test(drawing_lands_at_every_flush_and_keeps_the_rest),
        gl_test(drawing_lands_within_the_scissor_of_any_viewport),
        gl_test(a_sub_image_lands_at_once),
        gl_test(two_imports_of_one_buffer_are_one_image),
        gl_test(a_buffer_that_is_too_small_is_refused),
        gl_test(a_buffer_that_shrinks_is_an_error_and_keeps_its_texels),
        gl_test(a_read_only_buffer_is_sampled_and_never_written),
        gl_test(the_last_user_closes_the_buffer),
        gl_test(without_a_device_there_is_no_copy),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
