/* A private, headless Weston for a group of tests, and what they see on its screen. */
#pragma once

#include <sys/types.h>

#include "support/test.h"

enum { SCREEN_WIDTH = 320, SCREEN_HEIGHT = 256, GROUND = 0x808080 };

/* cmocka fixtures. Starting sets WAYLAND_DISPLAY. Weston ends with the process at the latest. */
int start_compositor(void **state);
int stop_compositor(void **state);

/* Such as SIGSTOP and SIGCONT. */
void signal_compositor(int signal);

/* Runs a program that ends with this process at the latest. */
pid_t spawn(char *const *command);

struct area {
    int x, y, width, height; /* from the top left */
    int pixels;
};

void take_screenshot(void);
/* The pixels of the last screenshot that are near 0xRRGGBB: their bounds, and their number. */
struct area area_near(uint32_t rgb, int tolerance);
