/*
 * A device that fails gives errors, leaks nothing and loses no texel. The kernel's driver is real.
 */
#include "faults.h"
#include "helpers.h"

#include <errno.h>
#include <limits.h>
#include <string.h>
#include <unistd.h>

enum { SIDE = 8, BLOCK_BYTES = 16, BYTES = 4 * BLOCK_BYTES };

static const uint8_t *noise;

struct scene {
    GLuint blocks, target, imported, framebuffer;
    int errors;
};

static void count_error(struct scene *scene)
{
    GLenum error = glGetError();

    if (error != GL_NO_ERROR)
        assert_int_equal(error, GL_OUT_OF_MEMORY);
    scene->errors += error != GL_NO_ERROR;
}

static void share_target(struct scene *scene)
{
    struct plane plane = export_texture(scene->target);
    EGLImage image = plane.fd >= 0 ? import_plane(plane) : EGL_NO_IMAGE;

    if (image)
        scene->imported = texture_of_image(image);
    else
        scene->errors++;
    if (plane.fd >= 0)
        close(plane.fd);
}

/* Every kind of request that the driver makes once the device is open. */
static struct scene play(void)
{
    struct scene scene = { .blocks = new_texture(GL_TEXTURE_2D) };
    struct tessera_device_image image;
    float texels[SIDE * SIDE * 4];

    glCompressedTexImage2D(GL_TEXTURE_2D, 0, BC7, SIDE, SIDE, 0, BYTES, noise + 100);
    glCompressedTexImage2D(GL_TEXTURE_2D, 1, BC7, SIDE / 2, SIDE / 2, 0, BLOCK_BYTES, noise);
    glCompressedTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, SIDE, SIDE, BC7, BYTES, noise);
    get_device_image(scene.blocks, 0, TESSERA_DEVICE_TEXELS, &image, sizeof texels, texels);
    count_error(&scene);
    scene.target = new_random_texture(SIDE, SIDE, 2);
    share_target(&scene);
    scene.framebuffer = draw_to(scene.target, 0);
    glRectf(-1, -1, 1, 1);
    glFinish();
    count_error(&scene);
    return scene;
}

/* The device works again, so its copies must catch up. */
static void check_and_delete(const struct scene *scene)
{
    glBindTexture(GL_TEXTURE_2D, scene->blocks);
    assert_blocks(GL_TEXTURE_2D, 0, noise, BYTES);
    assert_pixel(3, 3, 0xffffffff);
    assert_copy(scene->blocks, 0);
    assert_copy(scene->blocks, 1);
    assert_copy(scene->target, 0);
    glDeleteFramebuffers(1, &scene->framebuffer);
    glDeleteTextures(3, (GLuint[]){ scene->blocks, scene->target, scene->imported });
    glFinish();
    assert_gl_error(GL_NO_ERROR);
}

/* Says whether any request failed. */
static bool play_with(struct faults plan)
{
    int descriptors = count_descriptors(), handles = open_handles;

    faults = plan;

    struct scene scene = play();
    bool has_failed = faults.injected > 0;

    faults = (struct faults){ 0 };
    if ((scene.errors > 0) != (has_failed && !plan.interrupts))
        fail_msg("%d errors with a fault after %d requests", scene.errors, plan.passing);
    check_and_delete(&scene);
    assert_int_equal(open_handles, handles);
    assert_int_equal(count_descriptors(), descriptors);
    return has_failed;
}

static void fail_at_every_request(int failing, int error)
{
    struct faults plan = { .failing = failing, .error = error };

    while (play_with(plan))
        plan.passing++;
    assert_true(plan.passing > 10);
}

static void any_one_request_may_find_the_device_full(void **state)
{
    (void)state;
    fail_at_every_request(1, ENOSPC);
}

static void the_device_may_be_lost_at_any_request(void **state)
{
    (void)state;
    fail_at_every_request(INT_MAX, ENODEV);
}

static void interruptions_go_unnoticed(void **state)
{
    (void)state;
    assert_true(play_with((struct faults){ .interrupts = true }));
}

static void every_access_to_a_dma_buf_is_bracketed(void **state)
{
    struct plane plane = export_texture(new_random_texture(SIDE, SIDE, 2));
    uint8_t texels[SIDE * SIDE * 4];

    (void)state;
    started_accesses = ended_accesses = 0;
    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 2, 2, GL_RGBA, GL_UNSIGNED_BYTE, noise);
    assert_int_equal(started_accesses, 1);
    glGetTexImage(GL_TEXTURE_2D, 0, GL_RGBA, GL_UNSIGNED_BYTE, texels);
    assert_true(started_accesses > 1);
    assert_int_equal(ended_accesses, started_accesses);
    close(plane.fd);
}

static void only_a_write_over_an_upload_waits_for_its_fence(void **state)
{
    (void)state;
    if (!device_is_virgl())
        skip();
    new_texture(GL_TEXTURE_2D);
    glTexStorage2D(GL_TEXTURE_2D, 1, BC7, SIDE, SIDE);
    unfenced_transfers = 0;
    glCompressedTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 4, 4, BC7, BLOCK_BYTES, noise);
    glCompressedTexSubImage2D(GL_TEXTURE_2D, 0, 4, 0, 4, 4, BC7, BLOCK_BYTES, noise);
    assert_int_equal(unfenced_transfers, 2);
    glCompressedTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 4, 4, BC7, BLOCK_BYTES, noise);
    assert_int_equal(unfenced_transfers, 1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        gl_test(any_one_request_may_find_the_device_full),
        gl_test(the_device_may_be_lost_at_any_request),
        gl_test(interruptions_go_unnoticed),
        gl_test(every_access_to_a_dma_buf_is_bracketed),
        gl_test(only_a_write_over_an_upload_waits_for_its_fence),
    };

    noise = random_bytes(256, 1);
    return cmocka_run_group_tests(tests, NULL, NULL);
}
