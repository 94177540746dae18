/* tessera-tex show: one image of a texture, on a display of a KMS device. */
#include "tex/commands/command.h"
#include "tex/decoder.h"
#include "tex/screen.h"

#include <errno.h>
#include <math.h>
#include <poll.h>
#include <signal.h>
#include <sys/signalfd.h>
#include <termios.h>
#include <unistd.h>

/* Where the picture lies on the screen. A pixel there covers a square of `step` texels a side. */
struct placement {
    uint32_t x, y, width, height, step;
};

static struct placement place(const struct picture *picture, const struct frame *frame)
{
    uint32_t across = divide_up(picture->width, frame->width);
    uint32_t down = divide_up(picture->height, frame->height);
    uint32_t step = across > down ? across : down;
    uint32_t width = divide_up(picture->width, step), height = divide_up(picture->height, step);

    return (struct placement){ (frame->width - width) / 2, (frame->height - height) / 2, width,
                               height, step };
}

static uint32_t mean_color(const struct picture *picture, uint32_t left, uint32_t top,
                           uint32_t step)
{
    float sums[3] = { 0 }, rgba[4], count = 0;
    uint32_t color = 0;

    for (uint32_t y = top; y < top + step && y < picture->height; y++) {
        for (uint32_t x = left; x < left + step && x < picture->width; x++, count++) {
            picture_get(picture, x, y, rgba);
            for (int c = 0; c < 3; c++)
                sums[c] += rgba[c];
        }
    }
    for (int c = 0; c < 3; c++)
        color = color << 8 | (uint32_t)lroundf(255 * sums[c] / count);
    return color;
}

static void paint(const struct frame *frame, const struct picture *picture, struct placement at)
{
    for (uint32_t y = 0; y < at.height; y++) {
        uint32_t *row = frame->pixels + (at.y + y) * frame->pitch + at.x;

        for (uint32_t x = 0; x < at.width; x++)
            row[x] = mean_color(picture, x * at.step, y * at.step, at.step);
    }
}

/* The signals that would end the program are read from the result instead. */
static int catch_signals(void)
{
    static const int endings[] = { SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGPIPE, SIGALRM };
    sigset_t signals;

    sigemptyset(&signals);
    for (size_t i = 0; i < sizeof endings / sizeof *endings; i++)
        sigaddset(&signals, endings[i]);
    sigprocmask(SIG_BLOCK, &signals, NULL);
    return signalfd(-1, &signals, SFD_CLOEXEC);
}

/* Input counts only from a terminal that we may read, so that a script's own is left alone. */
static void wait_for_the_end(int signals)
{
    bool has_keyboard = tcgetpgrp(STDIN_FILENO) == getpgrp();
    struct pollfd sources[] = { { .fd = signals, .events = POLLIN },
                                { .fd = STDIN_FILENO, .events = POLLIN } };

    while (poll(sources, has_keyboard ? 2 : 1, -1) < 0 && errno == EINTR)
        continue;
    if (sources[1].revents)
        tcflush(STDIN_FILENO, TCIFLUSH);
}

static bool show_picture(const struct picture *picture, const char *device, struct failure *failure)
{
    struct frame frame;
    struct screen *screen = screen_open(device, &frame, failure);

    if (!screen)
        return false;

    struct placement at = place(picture, &frame);

    paint(&frame, picture, at);

    int signals = catch_signals();
    bool shown = signals >= 0 ? screen_show(screen, failure)
                              : fail(failure, "cannot wait for signals: %s", strerror(errno));

    if (shown) {
        printf("Showing %ux%u at %u,%u of %ux%u. Enter or Ctrl-C ends it.\n", at.width, at.height,
               at.x, at.y, frame.width, frame.height);
        fflush(stdout);
        wait_for_the_end(signals);
    }
    screen_close(screen);
    if (signals >= 0)
        close(signals);
    return shown;
}

static bool run_show(const struct arguments *arguments, const struct span *inputs,
                     const char **subject, struct failure *failure)
{
    struct picture picture;

    if (!decode_file(inputs[0], arguments->image, DECODE_INTEGERS, &picture, failure))
        return false;
    *subject = arguments->device;

    bool ok = show_picture(&picture, arguments->device, failure);

    picture_free(&picture);
    return ok;
}

const struct command show_command = {
    .name = "show",
    .usage = "FILE --device PATH [--level N] [--layer N] [--face N]",
    .description =
        "      Put one image on a display, with no window system, until Enter or Ctrl-C.\n"
        "      --device PATH   a KMS device that no display server has\n",
    .examples = "  tessera-tex show wall.ktx2 --device /dev/dri/card0\n",
    .syntax = { .inputs = 1, .options = OPTION_DEVICE | OPTION_IMAGE },
    .run = run_show,
};
