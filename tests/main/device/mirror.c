/* The device's copy follows every way in which a texture changes. */
#include "helpers.h"

#include <stdlib.h>

enum { SIDE = 16, BYTES = SIDE * SIDE * 4 };

static const uint8_t *noise;

static void specify_level(int level, int side)
{
    glTexImage2D(GL_TEXTURE_2D, level, GL_RGBA8, side, side, 0, GL_RGBA, GL_UNSIGNED_BYTE,
                 noise + level + side);
}

static void levels_may_come_in_any_order_and_size(void **state)
{
    GLuint texture = new_texture(GL_TEXTURE_2D);

    (void)state;
    for (int level = 4; level >= 0; level--)
        specify_level(level, SIDE >> level);
    specify_level(2, 7);
    for (int level = 0; level <= 4; level++)
        assert_copy(texture, level);
    specify_level(0, 3);
    specify_level(2, 4);
    for (int level = 0; level <= 4; level++)
        assert_copy(texture, level);
}

static void a_cube_map_may_change_size_face_by_face(void **state)
{
    GLuint texture = new_texture(GL_TEXTURE_CUBE_MAP);

    (void)state;
    for (int side = 4; side <= 8; side += 4) {
        for (int face = 6; face-- > 0;)
            glTexImage2D(GL_TEXTURE_CUBE_MAP_POSITIVE_X + face, 0, GL_RGBA8, side, side, 0, GL_RGBA,
                         GL_UNSIGNED_BYTE, noise + face);
        assert_copy(texture, 0);
    }
}

static void storage_moves_nothing_until_it_is_written(void **state)
{
    GLuint texture = new_texture(GL_TEXTURE_2D);

    (void)state;
    glTexStorage2D(GL_TEXTURE_2D, 2, GL_RGBA8, SIDE, SIDE);
    assert_int_equal(describe_copy(texture, 0).bytes_sent, 0);
    glTexSubImage2D(GL_TEXTURE_2D, 0, 1, 2, 3, 4, GL_RGBA, GL_UNSIGNED_BYTE, noise);
    assert_int_equal(describe_copy(texture, 0).bytes_sent, 3 * 4 * 4);
    glClearTexImage(texture, 1, GL_RGBA, GL_UNSIGNED_BYTE, noise);
    assert_copy(texture, 1);
}

static void quick_rewrites_end_with_the_last(void **state)
{
    GLuint texture = new_random_texture(SIDE, SIDE, 2);

    (void)state;
    for (int i = 0; i < 40; i++) {
        draw_texture(texture);
        glTexSubImage2D(GL_TEXTURE_2D, 0, i % 8, i % 5, 8, 8, GL_RGBA, GL_UNSIGNED_BYTE, noise + i);
    }
    assert_copy(texture, 0);
}

static void copies_and_mipmaps_arrive(void **state)
{
    GLuint source = new_random_texture(SIDE, SIDE, 2), texture = new_random_texture(SIDE, SIDE, 3);

    (void)state;
    glCopyImageSubData(source, GL_TEXTURE_2D, 0, 1, 1, 0, texture, GL_TEXTURE_2D, 0, 5, 6, 0, 4, 3,
                       1);
    assert_copy(texture, 0);
    draw_texture(source);
    glBindTexture(GL_TEXTURE_2D, texture);
    glCopyTexSubImage2D(GL_TEXTURE_2D, 0, 2, 2, 9, 9, 5, 5);
    assert_copy(texture, 0);
    glCopyTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 0, 0, 20, 12, 0);
    glGenerateMipmap(GL_TEXTURE_2D);
    for (int level = 0; level <= 4; level++)
        assert_copy(texture, level);
}

static void drawing_arrives(void **state)
{
    GLuint source = new_random_texture(SIDE, SIDE, 2), texture = new_random_texture(SIDE, SIDE, 3);
    GLuint from = draw_to(source, 0);

    (void)state;
    draw_to(texture, 0);
    glEnable(GL_SCISSOR_TEST);
    glScissor(1, 2, 3, 4);
    glClear(GL_COLOR_BUFFER_BIT);
    glDisable(GL_SCISSOR_TEST);
    assert_int_equal(describe_copy(texture, 0).bytes_sent, BYTES + 3 * 4 * 4);
    assert_copy(texture, 0);
    draw_texture(source);
    assert_copy(texture, 0);
    glWindowPos2i(3, 3);
    glDrawPixels(5, 5, GL_RGBA, GL_UNSIGNED_BYTE, noise);
    assert_copy(texture, 0);
    glBitmap(8, 3, 0, 0, 0, 0, noise);
    assert_copy(texture, 0);
    glBindFramebuffer(GL_READ_FRAMEBUFFER, from);
    glBlitFramebuffer(0, 0, 4, 4, 2, 2, 12, 12, GL_COLOR_BUFFER_BIT, GL_NEAREST);
    assert_copy(texture, 0);
}

static void more_targets_than_a_flush_remembers_arrive(void **state)
{
    GLuint textures[150];

    (void)state;
    for (int i = 0; i < 150; i++) {
        textures[i] = new_random_texture(4, 4, i);
        draw_to(textures[i], 0);
        glClear(GL_COLOR_BUFFER_BIT);
    }
    for (int i = 0; i < 150; i++)
        assert_copy(textures[i], 0);
}

static void a_layered_clear_reaches_every_layer(void **state)
{
    GLuint texture = new_texture(GL_TEXTURE_2D_ARRAY);

    (void)state;
    glTexImage3D(GL_TEXTURE_2D_ARRAY, 0, GL_RGBA8, 4, 4, 3, 0, GL_RGBA, GL_UNSIGNED_BYTE, noise);
    draw_to(texture, 0);
    glClear(GL_COLOR_BUFFER_BIT);
    assert_copy(texture, 0);
}

static void a_view_and_its_original_follow_each_other(void **state)
{
    GLuint original = new_texture(GL_TEXTURE_2D_ARRAY), view;

    (void)state;
    glTexStorage3D(GL_TEXTURE_2D_ARRAY, 1, GL_RGBA8, 4, 4, 3);
    glTextureSubImage3D(original, 0, 0, 0, 0, 4, 4, 3, GL_RGBA, GL_UNSIGNED_BYTE, noise);
    glGenTextures(1, &view);
    glTextureView(view, GL_TEXTURE_2D, original, GL_RG16, 0, 1, 2, 1);
    assert_copy(view, 0);
    glTextureSubImage2D(view, 0, 1, 1, 2, 2, GL_RG, GL_UNSIGNED_SHORT, noise + 99);
    assert_copy(original, 0);
    glTextureSubImage3D(original, 0, 0, 0, 1, 3, 3, 2, GL_RGBA, GL_UNSIGNED_BYTE, noise + 7);
    glDeleteTextures(1, &original);
    assert_copy(view, 0);
}

static void what_stays_in_memory_is_no_error(void **state)
{
    GLuint texture = new_texture(GL_TEXTURE_2D);
    struct tessera_device_image image;

    (void)state;
    glTexImage2D(GL_TEXTURE_2D, 0, GL_DEPTH_COMPONENT16, 4, 4, 0, GL_DEPTH_COMPONENT, GL_FLOAT,
                 NULL);
    assert_false(get_device_image(texture, 0, TESSERA_DEVICE_BYTES, &image, 0, NULL));
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 6, 6, 1, GL_RGBA, GL_UNSIGNED_BYTE, noise);
    assert_false(get_device_image(texture, 0, TESSERA_DEVICE_BYTES, &image, 0, NULL));
    assert_false(get_device_image(texture, 1, TESSERA_DEVICE_BYTES, &image, 0, NULL));
}

static void a_short_buffer_is_refused(void **state)
{
    GLuint texture = new_random_texture(2, 2, 1);
    struct tessera_device_image image;
    uint8_t copy[16];

    (void)state;
    assert_refused(GL_INVALID_OPERATION,
                   get_device_image(texture, 0, TESSERA_DEVICE_BYTES, &image, 15, copy));
    assert_true(get_device_image(texture, 0, TESSERA_DEVICE_BYTES, &image, 16, copy));
    assert_int_equal(image.internal_format, GL_RGBA8);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        gl_test(levels_may_come_in_any_order_and_size),
        gl_test(a_cube_map_may_change_size_face_by_face),
        gl_test(storage_moves_nothing_until_it_is_written),
        gl_test(quick_rewrites_end_with_the_last),
        gl_test(copies_and_mipmaps_arrive),
        gl_test(drawing_arrives),
        gl_test(more_targets_than_a_flush_remembers_arrive),
        gl_test(a_layered_clear_reaches_every_layer),
        gl_test(a_view_and_its_original_follow_each_other),
        gl_test(what_stays_in_memory_is_no_error),
        gl_test(a_short_buffer_is_refused),
    };

    noise = random_bytes((size_t)2 * BYTES, 1);
    return cmocka_run_group_tests(tests, NULL, NULL);
}
