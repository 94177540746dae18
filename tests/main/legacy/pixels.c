/* The raster position, and the commands that draw there. */
#include "scene.h"

static void draw_colors(int width, int height, const uint32_t *colors)
{
    glDrawPixels(width, height, GL_RGBA, GL_UNSIGNED_INT_8_8_8_8, colors);
}

static void a_clipped_raster_position_draws_nothing(void **state)
{
    (void)state;
    glRasterPos3f(3, 4, 5);
    assert_state(GL_CURRENT_RASTER_POSITION, 3, 4, 0.25f, 1);
    glRasterPos2i(-1, 0);
    assert_state(GL_CURRENT_RASTER_POSITION_VALID, 0);
    draw_colors(1, 1, &(uint32_t){ RED });
    assert_pixel(3, 4, CLEAR);
    glWindowPos2i(-1, 0);
    draw_colors(2, 1, (const uint32_t[]){ RED, GREEN });
    assert_pixel(0, 0, GREEN);
}

static void check_zoom(void)
{
    glWindowPos2f(10.5f, 10);
    glPixelZoom(2, -1);
    draw_colors(2, 2, (const uint32_t[]){ RED, GREEN, BLUE, WHITE });
    assert_pixel(9, 9, CLEAR);
    assert_pixel(10, 9, RED);
    assert_pixel(11, 9, RED);
    assert_pixel(12, 9, GREEN);
    assert_pixel(13, 8, WHITE);
    assert_pixel(14, 8, CLEAR);
    assert_pixel(10, 10, CLEAR);
}

static void zoom_stretches_and_mirrors(void **state)
{
    (void)state;
    check_zoom();
}

static void a_fragment_shader_gets_the_pixels_as_its_colour(void **state)
{
    (void)state;
    use_shader(GL_FRAGMENT_SHADER, "void main() { gl_FragColor = gl_Color; }");
    check_zoom();
}

static void a_wide_image_is_drawn_in_pieces(void **state)
{
    static uint32_t row[3000];

    (void)state;
    row[2047] = RED;
    row[2048] = GREEN;
    glWindowPos2i(-2040, 0);
    draw_colors(3000, 1, row);
    assert_pixel(7, 0, RED);
    assert_pixel(8, 0, GREEN);
}

static void pixels_are_textured_but_not_culled(void **state)
{
    (void)state;
    use_texel(GL_RGBA, 0x00ffffff);
    glEnable(GL_CULL_FACE);
    glCullFace(GL_FRONT_AND_BACK);
    glPixelTransferf(GL_GREEN_SCALE, 0);
    draw_colors(1, 1, &(uint32_t){ WHITE });
    glPixelTransferf(GL_GREEN_SCALE, 1);
    assert_pixel(0, 0, BLUE);
    assert_fill(CLEAR);
}

static void depth_pixels_are_tested_and_take_the_raster_colour(void **state)
{
    float depths[2];

    (void)state;
    glClearDepth(0.5);
    glClear(GL_DEPTH_BUFFER_BIT);
    glEnable(GL_DEPTH_TEST);
    glDrawPixels(2, 1, GL_DEPTH_COMPONENT, GL_FLOAT, FLOATS(0.25f, 0.75f));
    glReadPixels(0, 0, 2, 1, GL_DEPTH_COMPONENT, GL_FLOAT, depths);
    assert_floats(depths, 0.25f, 0.5f);
    assert_pixel(0, 0, WHITE);
    assert_pixel(1, 0, CLEAR);
}

static void stencil_pixels_obey_the_write_mask(void **state)
{
    GLubyte stencils[2];

    (void)state;
    glStencilMask(0x0f);
    glDrawPixels(1, 1, GL_STENCIL_INDEX, GL_UNSIGNED_BYTE, "\x35");
    glWindowPos2i(1, 0);
    glCopyPixels(0, 0, 1, 1, GL_STENCIL);
    glReadPixels(0, 0, 2, 1, GL_STENCIL_INDEX, GL_UNSIGNED_BYTE, stencils);
    assert_memory_equal(stencils, "\5\5", 2);
    assert_pixel(0, 0, CLEAR);
}

static void a_copy_may_overlap_its_source(void **state)
{
    (void)state;
    draw_colors(3, 1, (const uint32_t[]){ RED, GREEN, BLUE });
    glWindowPos2i(-4, 0);
    glCopyPixels(-5, 0, 8, 1, GL_COLOR);
    assert_pixel(1, 0, RED);
    assert_pixel(3, 0, BLUE);
}

static void check_bitmap(void)
{
    set_color(GREEN);
    glRasterPos2i(5, 5);
    set_color(RED);
    glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
    glBitmap(3, 2, 1, 0, 7, 1, (const GLubyte[]){ 0xa0, 0x5f });
    assert_pixel(4, 5, GREEN);
    assert_pixel(5, 5, CLEAR);
    assert_pixel(5, 6, GREEN);
    assert_pixel(7, 6, CLEAR);
    assert_state(GL_CURRENT_RASTER_POSITION, 12, 6);
}

static void a_bitmap_draws_its_ones_and_moves_on(void **state)
{
    (void)state;
    check_bitmap();
}

static void a_bitmap_goes_through_a_fragment_shader(void **state)
{
    (void)state;
    use_shader(GL_FRAGMENT_SHADER, "void main() { gl_FragColor = gl_Color; }");
    check_bitmap();
}

static void plain_pixels_land_where_tested_ones_do(void **state)
{
    enum { SIDE = SURFACE_SIZE };
    static uint32_t image[SIDE * SIDE], results[2][SIDE * SIDE];
    struct rng rng = rng_seeded(3);

    (void)state;
    rng_fill(&rng, image, sizeof image);
    glWindowPos2f(-3.5f, 50.25f);
    glPixelZoom(1, -1);
    glEnable(GL_SCISSOR_TEST);
    glScissor(1, 2, 62, 60);
    for (int i = 0; i < 2; i++) {
        glClear(GL_COLOR_BUFFER_BIT);
        glFinish();
        draw_colors(SIDE, SIDE, image);
        glReadPixels(0, 0, SIDE, SIDE, GL_RGBA, GL_UNSIGNED_INT_8_8_8_8, results[i]);
        glEnable(GL_STENCIL_TEST);
    }
    assert_int_equal(results[0][49 * SIDE + 1], image[5]);
    assert_memory_equal(results[0], results[1], sizeof image);
}

/* A stencil test that always passes sends the bitmaps through the whole pipeline. */
static void plain_bitmaps_land_where_tested_ones_do(void **state)
{
    static GLuint results[2][SURFACE_SIZE * SURFACE_SIZE];
    GLubyte bits[40 * 8];

    (void)state;
    glPixelStorei(GL_UNPACK_ROW_LENGTH, 64);
    glScissor(3, 2, 55, 57);
    glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    for (int pass = 0; pass < 2; pass++) {
        struct rng rng = rng_seeded(9);

        glClear(GL_COLOR_BUFFER_BIT);
        glEnable(GL_SCISSOR_TEST);
        for (int i = 0; i < 40; i++) {
            rng_fill(&rng, bits, sizeof bits);
            glPixelStorei(GL_UNPACK_LSB_FIRST, i % 2);
            glPixelStorei(GL_UNPACK_SKIP_PIXELS, i % 11);
            (i % 3 ? glDisable : glEnable)(GL_BLEND);
            glColor4ub(bits[0], bits[1], bits[2], i % 5 ? 255 : bits[3]);
            glWindowPos2i(bits[4] % 80 - 16, bits[5] % 80 - 16);
            glBitmap(i % 34, 33 - i % 33, 0, 0, 0, 0, bits);
        }
        glReadPixels(0, 0, SURFACE_SIZE, SURFACE_SIZE, GL_RGBA, GL_UNSIGNED_BYTE, results[pass]);
        glDisable(GL_SCISSOR_TEST);
        glEnable(GL_STENCIL_TEST);
    }
    assert_memory_not_equal(results[0], results[0] + 1, sizeof results[0] - sizeof(GLuint));
    assert_memory_equal(results[0], results[1], sizeof results[0]);
}

static void geometry_is_transformed_again_after_pixels(void **state)
{
    (void)state;
    glBitmap(1, 1, 0, 0, 0, 0, (const GLubyte[]){ 0 });
    assert_fill(WHITE);
}

static void the_stipple_goes_through_the_storage_modes(void **state)
{
    GLubyte pattern[128] = { 1 }, back[128];

    (void)state;
    glPixelStorei(GL_UNPACK_LSB_FIRST, GL_TRUE);
    glPolygonStipple(pattern);
    glGetPolygonStipple(back);
    assert_int_equal(back[0], 0x80);
    glEnable(GL_POLYGON_STIPPLE);
    assert_fill(CLEAR);
    assert_pixel(32, 32, WHITE);
}

static void bad_pixel_commands_are_refused(void **state)
{
    (void)state;
    glDrawPixels(-1, 1, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
    assert_gl_error(GL_INVALID_VALUE);
    glDrawPixels(1, 1, GL_RGBA_INTEGER, GL_UNSIGNED_BYTE, "abcd");
    assert_gl_error(GL_INVALID_OPERATION);
    glCopyPixels(0, 0, 1, 1, GL_RGBA);
    assert_gl_error(GL_INVALID_ENUM);
    glAccum(GL_LOAD, 1);
    assert_gl_error(GL_INVALID_OPERATION);
}

static void a_refused_bitmap_does_not_move_on(void **state)
{
    GLuint framebuffer, integers;

    (void)state;
    glCreateRenderbuffers(1, &integers);
    glNamedRenderbufferStorage(integers, GL_RGBA8UI, 1, 1);
    glGenFramebuffers(1, &framebuffer);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER, integers);
    glBitmap(1, 1, 0, 0, 5, 5, (const GLubyte[]){ 0x80 });
    assert_gl_error(GL_INVALID_OPERATION);
    assert_state(GL_CURRENT_RASTER_POSITION, 0, 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scene_test(a_clipped_raster_position_draws_nothing),
        scene_test(zoom_stretches_and_mirrors),
        scene_test(a_fragment_shader_gets_the_pixels_as_its_colour),
        scene_test(a_wide_image_is_drawn_in_pieces),
        scene_test(pixels_are_textured_but_not_culled),
        scene_test(depth_pixels_are_tested_and_take_the_raster_colour),
        scene_test(stencil_pixels_obey_the_write_mask),
        scene_test(a_copy_may_overlap_its_source),
        scene_test(a_bitmap_draws_its_ones_and_moves_on),
        scene_test(a_bitmap_goes_through_a_fragment_shader),
        scene_test(plain_pixels_land_where_tested_ones_do),
        scene_test(plain_bitmaps_land_where_tested_ones_do),
        scene_test(geometry_is_transformed_again_after_pixels),
        scene_test(the_stipple_goes_through_the_storage_modes),
        scene_test(bad_pixel_commands_are_refused),
        scene_test(a_refused_bitmap_does_not_move_on),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
