/* A display of a KMS device, borrowed to show one frame. */
#pragma once

#include "common/failure.h"

#include <stdint.h>

/* Top row first, and black until it is written. */
struct frame {
    uint32_t width, height;
    size_t pitch;     /* in pixels */
    uint32_t *pixels; /* 0x00RRGGBB */
};

/* Finds a connected display and makes a frame of its size, but shows nothing. NULL on failure. */
struct screen *screen_open(const char *path, struct frame *frame, struct failure *failure);
bool screen_show(struct screen *screen, struct failure *failure);
/* Puts back what was shown before. */
void screen_close(struct screen *screen);
