/* glReadPixels, and the modes and maps that it obeys. */
#include "main/texture/helpers.h"

static uint32_t read_word(GLenum format, GLenum type)
{
    uint32_t word = 0;

    glReadPixels(1, 1, 1, 1, format, type, &word);
    return word;
}

static void luminance_is_the_clamped_sum(void **state)
{
    (void)state;
    glClearColor(0.2f, 0.2f, 0.4f, 0.6f);
    glClear(GL_COLOR_BUFFER_BIT);
    assert_int_equal(read_word(GL_LUMINANCE_ALPHA, GL_UNSIGNED_BYTE), 0x99cc);
    glPixelTransferf(GL_BLUE_SCALE, 2);
    assert_int_equal(read_word(GL_LUMINANCE, GL_FLOAT), 0x3f800000);
}

static void only_pixels_of_the_framebuffer_are_written(void **state)
{
    char got[] = "............";

    (void)state;
    glClearColor('x' / 255.0f, 0, 0, 0);
    glClear(GL_COLOR_BUFFER_BIT);
    glReadPixels(SURFACE_SIZE - 2, -1, 3, 3, GL_RED, GL_UNSIGNED_BYTE, got);
    assert_string_equal(got, "....xx..xx..");
    assert_refused(GL_INVALID_OPERATION,
                   glReadnPixels(0, 0, 3, 3, GL_RED, GL_UNSIGNED_BYTE, 10, got));
    assert_refused(GL_NO_ERROR,
                   glReadnPixels(INT32_MAX, 0, 3, 3, GL_RED, GL_UNSIGNED_BYTE, 11, got));
    assert_string_equal(got, "....xx..xx..");
}

static void stencil_is_shifted_mapped_and_masked(void **state)
{
    (void)state;
    glClearStencil(0xc1);
    glClearDepth(1);
    glClear(GL_STENCIL_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    assert_int_equal(read_word(GL_STENCIL_INDEX, GL_BYTE), 0x41);
    glPixelStorei(GL_PACK_SKIP_PIXELS, 10);
    assert_int_equal(read_word(GL_STENCIL_INDEX, GL_BITMAP), 0x2000);
    glPixelStorei(GL_PACK_SKIP_PIXELS, 0);
    glPixelTransferi(GL_INDEX_SHIFT, 4);
    assert_int_equal(read_word(GL_STENCIL_INDEX, GL_INT), 0xc10);
    glPixelMapuiv(GL_PIXEL_MAP_S_TO_S, 2, (GLuint[]){ 7, 9 });
    glPixelTransferi(GL_MAP_STENCIL, GL_TRUE);
    glPixelStorei(GL_PACK_SWAP_BYTES, GL_TRUE);
    assert_int_equal(read_word(GL_DEPTH_STENCIL, GL_UNSIGNED_INT_24_8), 0x07ffffff);
}

static void bad_modes_and_maps_are_refused(void **state)
{
    GLushort entries[3] = { 0 };

    (void)state;
    assert_refused(GL_INVALID_VALUE, glPixelStorei(GL_PACK_ALIGNMENT, 3));
    assert_refused(GL_INVALID_ENUM, glPixelStorei(GL_RED_SCALE, 1));
    assert_refused(GL_INVALID_ENUM, glPixelTransferi(GL_PACK_ALIGNMENT, 1));
    assert_refused(GL_INVALID_ENUM, glPixelTransferi(GL_PIXEL_MAP_R_TO_R_SIZE, 999));
    assert_refused(GL_INVALID_VALUE, glPixelMapusv(GL_PIXEL_MAP_I_TO_R, 3, entries));
    glPixelMapfv(GL_PIXEL_MAP_R_TO_R, 3, (float[]){ -1, 0.2f, 2 });
    assert_refused(GL_INVALID_OPERATION, glGetnPixelMapusv(GL_PIXEL_MAP_R_TO_R, 5, entries));
    glGetPixelMapusv(GL_PIXEL_MAP_R_TO_R, entries);
    assert_memory_equal(entries, ((GLushort[]){ 0, 0x3333, 0xffff }), sizeof entries);
    assert_refused(GL_INVALID_OPERATION, read_word(GL_RED_INTEGER, GL_INT));
    assert_refused(GL_INVALID_OPERATION, read_word(GL_COLOR_INDEX, GL_INT));
}

static void es_reads_in_two_ways(void **state)
{
    GLenum format = get_integer(GL_IMPLEMENTATION_COLOR_READ_FORMAT);
    GLenum type = get_integer(GL_IMPLEMENTATION_COLOR_READ_TYPE);

    (void)state;
    assert_refused(GL_NO_ERROR, read_word(format, type));
    assert_refused(GL_NO_ERROR, read_word(GL_RGBA, GL_UNSIGNED_BYTE));
    assert_refused(GL_INVALID_OPERATION, read_word(GL_RGB, GL_UNSIGNED_SHORT_5_6_5));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        gl_test(luminance_is_the_clamped_sum),
        gl_test(only_pixels_of_the_framebuffer_are_written),
        gl_test(stencil_is_shifted_mapped_and_masked),
        gl_test(bad_modes_and_maps_are_refused),
        es_test(es_reads_in_two_ways),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
