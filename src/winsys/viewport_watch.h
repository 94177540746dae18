/*
 * Tells which viewports hint that a window was resized. Asking the window system costs a round
 * trip, so the smaller viewports that a program sets in every frame must not each cause one.
 */
#pragma once

#include <stdbool.h>

enum { TSR_WATCHED_CORNERS = 16 };

/* Starts zeroed, and is zeroed when the surface's size changes. */
struct tsr_viewport_watch {
    struct tsr_corner {
        int right, top;
    } asked[TSR_WATCHED_CORNERS];
    unsigned count;
    bool frame_fills_surface;
};

/* Notes a viewport's far corner, and says whether the window's size is worth asking for. */
bool tsr_viewport_is_news(struct tsr_viewport_watch *watch, struct tsr_corner viewport,
                          struct tsr_corner surface);
void tsr_viewport_watch_end_frame(struct tsr_viewport_watch *watch);
