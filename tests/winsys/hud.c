/* TESSERA_HUD, read back from the X server. */
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "winsys/glx_scene.h"

enum {
    DOT = 3,
    CELL_WIDTH = 4 * DOT,
    CELL_HEIGHT = 6 * DOT,
    COLUMNS = 11,
    WHITE = RED | GREEN | BLUE
};

/* A cell's 3 by 5 dots, with the top left one in the highest bit. */
static unsigned read_glyph(XImage *shown, int column, int line)
{
    unsigned dots = 0;

    for (int i = 0; i < 15; i++) {
        int x = column * CELL_WIDTH + (i % 3 + 1) * DOT, y = line * CELL_HEIGHT + (i / 3 + 1) * DOT;

        dots = dots << 1 | ((XGetPixel(shown, x, y) & WHITE) == WHITE);
    }
    return dots;
}

/* The number that follows a line's label, or -1 if there is none. */
static double read_figure(int line)
{
    static const char characters[] = "0123456789.";
    static const unsigned glyphs[] = { 075557, 026227, 071747, 071717, 055711, 074717,
                                       074757, 071122, 075757, 075717, 000002 };
    XImage *shown = XGetImage(x_display, scene.window, 0, 0, WIDTH, HEIGHT, AllPlanes, ZPixmap);
    char text[COLUMNS + 1] = "";
    size_t length = 0;

    for (int column = 0; column < COLUMNS; column++) {
        for (size_t i = 0; i < strlen(characters); i++) {
            if (read_glyph(shown, column, line) == glyphs[i])
                text[length++] = characters[i];
        }
    }
    XDestroyImage(shown);
    return length ? strtod(text, NULL) : -1;
}

static void show_red_frame(void)
{
    clear_to(RED);
    glXSwapBuffers(x_display, scene.window);
}

static int open_with_hud(void **state)
{
    setenv("TESSERA_HUD", "1", 1);
    return open_scene(state);
}

static int open_without_hud(void **state)
{
    setenv("TESSERA_HUD", "0", 1);
    return open_scene(state);
}

static void nothing_is_drawn_unasked(void **state)
{
    (void)state;
    show_red_frame();
    assert_int_equal(x_pixel(scene.window, 0, 0), RED);
}

static void the_panel_covers_only_its_corner(void **state)
{
    (void)state;
    show_red_frame();
    assert_int_equal(x_pixel(scene.window, 0, 0), 0);
    assert_int_equal(x_pixel(scene.window, 200, 0), RED);
    assert_int_equal(x_pixel(scene.window, 0, 60), RED);

    XResizeWindow(x_display, scene.window, 7, 5);
    glViewport(0, 0, 7, 5);
    show_red_frame();
    assert_int_equal(x_pixel(scene.window, 0, 0), 0);
}

/* The one frame took at least the pause, and at most what this function takes, on any machine. */
static void the_frame_rate_is_shown(void **state)
{
    double start = seconds();

    (void)state;
    show_red_frame();
    assert_true(read_figure(0) < 0);
    nanosleep(&(struct timespec){ .tv_nsec = 50000000 }, NULL);
    show_red_frame();

    double shown = read_figure(0);

    assert_true(shown <= 20 && shown >= 1 / (seconds() - start) - 0.1);
}

static void draw_textured_square(void)
{
    glEnable(GL_TEXTURE_2D);
    glBegin(GL_QUADS);
    for (int corner = 0; corner < 4; corner++) {
        int x = corner == 1 || corner == 2, y = corner / 2;

        glTexCoord2i(x, y);
        glVertex2i(2 * x - 1, 2 * y - 1);
    }
    glEnd();
}

/* The figure after a frame that draws a compressed texture, which a frame before may have drawn. */
static double hit_rate(bool drawn_before)
{
    enum { SIDE = 512 };
    static const uint8_t blocks[SIDE * SIDE / 2];

    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glCompressedTexImage2D(GL_TEXTURE_2D, 0, GL_COMPRESSED_RGB8_ETC2, SIDE, SIDE, 0, sizeof blocks,
                           blocks);
    for (int i = 0; drawn_before && i < 3; i++) {
        draw_textured_square();
        glFinish();
    }
    show_red_frame();
    assert_true(read_figure(1) < 0);
    draw_textured_square();
    glXSwapBuffers(x_display, scene.window);
    return read_figure(1);
}

static void a_new_texture_misses(void **state)
{
    double rate = hit_rate(false);

    (void)state;
    assert_true(rate >= 0 && rate < 100);
}

static void a_cached_texture_hits(void **state)
{
    (void)state;
    assert_true(hit_rate(true) == 100);
}

#define hud_test(name) cmocka_unit_test_setup_teardown(name, open_with_hud, close_scene)

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup_teardown(nothing_is_drawn_unasked, open_without_hud, close_scene),
        hud_test(the_panel_covers_only_its_corner),
        hud_test(the_frame_rate_is_shown),
        hud_test(a_new_texture_misses),
        hud_test(a_cached_texture_hits),
    };

    return cmocka_run_group_tests(tests, start_usual_x_server, stop_x_server);
}
