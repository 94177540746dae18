#include "winsys/compositor.h"

#include <ftw.h>
#include <glob.h>
#include <png.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>
#include <wayland-client.h>

static pid_t compositor;
static char folder[64];
static uint8_t screen[SCREEN_HEIGHT][SCREEN_WIDTH][3];

pid_t spawn(char *const *command)
{
    pid_t child = fork();

    assert_true(child >= 0);
    if (child > 0)
        return child;
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    if (chdir(folder) == 0)
        execvp(command[0], command);
    perror(command[0]);
    _exit(127);
}

static void wait_until_ready(void)
{
    struct wl_display *display;

    while (!(display = wl_display_connect(NULL))) {
        assert_int_equal(waitpid(compositor, NULL, WNOHANG), 0);
        usleep(10000);
    }
    assert_true(wl_display_roundtrip(display) >= 0);
    wl_display_disconnect(display);
    for (int tries = 0; take_screenshot(), !area_near(GROUND, 0).pixels; tries++)
        assert_in_range(tries, 0, 200);
}

static void write_settings(const char *path)
{
    FILE *file = fopen(path, "w");

    assert_non_null(file);
    fprintf(file, "[shell]\npanel-position=none\nstartup-animation=none\nclose-animation=none\n");
    fprintf(file, "background-color=0xff%06x\n[input-method]\npath=\n", GROUND);
    assert_int_equal(fclose(file), 0);
}

/* Without --debug there is no screenshot. */
int start_compositor(void **state)
{
    char width[32], height[32], settings[sizeof folder + 16];

    (void)state;
    snprintf(folder, sizeof folder, "/tmp/tessera-weston-XXXXXX");
    snprintf(width, sizeof width, "--width=%d", SCREEN_WIDTH);
    snprintf(height, sizeof height, "--height=%d", SCREEN_HEIGHT);
    assert_non_null(mkdtemp(folder));
    snprintf(settings, sizeof settings, "%s/weston.ini", folder);
    write_settings(settings);
    setenv("XDG_RUNTIME_DIR", folder, 1);
    setenv("WAYLAND_DISPLAY", "socket", 1);
    unsetenv("XDG_PICTURES_DIR");
    compositor = spawn((char *[]){ "weston", "--backend=headless-backend.so", "--use-pixman",
                                   "--config", settings, "--debug", "--log=log", "--idle-time=0",
                                   "--socket=socket", width, height, NULL });
    wait_until_ready();
    return 0;
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *walk)
{
    (void)status, (void)kind, (void)walk;
    return remove(path);
}

int stop_compositor(void **state)
{
    (void)state;
    signal_compositor(SIGKILL);
    assert_int_equal(waitpid(compositor, NULL, 0), compositor);
    return nftw(folder, remove_entry, 4, FTW_DEPTH | FTW_PHYS);
}

void signal_compositor(int signal)
{
    assert_int_equal(kill(compositor, signal), 0);
}

void take_screenshot(void)
{
    pid_t shooter = spawn((char *[]){ "weston-screenshooter", NULL });
    png_image image = { .version = PNG_IMAGE_VERSION };
    char pattern[sizeof folder + 8];
    glob_t found;
    int status;

    assert_int_equal(waitpid(shooter, &status, 0), shooter);
    assert_int_equal(status, 0);
    snprintf(pattern, sizeof pattern, "%s/*.png", folder);
    assert_int_equal(glob(pattern, 0, NULL, &found), 0);
    assert_true(png_image_begin_read_from_file(&image, found.gl_pathv[0]));
    assert_true(image.width == SCREEN_WIDTH && image.height == SCREEN_HEIGHT);
    image.format = PNG_FORMAT_RGB;
    assert_true(png_image_finish_read(&image, NULL, screen, 0, NULL));
    assert_int_equal(remove(found.gl_pathv[0]), 0);
    globfree(&found);
}

static bool is_near(const uint8_t *pixel, uint32_t rgb, int tolerance)
{
    for (int c = 0; c < 3; c++) {
        if (abs(pixel[c] - (int)(rgb >> (16 - 8 * c) & 0xff)) > tolerance)
            return false;
    }
    return true;
}

struct area area_near(uint32_t rgb, int tolerance)
{
    int left = SCREEN_WIDTH, top = SCREEN_HEIGHT, right = 0, bottom = 0, pixels = 0;

    for (int y = 0; y < SCREEN_HEIGHT; y++) {
        for (int x = 0; x < SCREEN_WIDTH; x++) {
            if (!is_near(screen[y][x], rgb, tolerance))
                continue;
            left = x < left ? x : left;
            right = x > right ? x : right;
            top = y < top ? y : top;
            bottom = y;
            pixels++;
        }
    }
    return (struct area){ left, top, right + 1 - left, bottom + 1 - top, pixels };
}
