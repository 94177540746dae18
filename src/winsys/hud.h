/* TESSERA_HUD: the frame rate and the brick cache's hit rate, drawn over a corner of each frame. */
#pragma once

#include "drivers/image.h"
#include "drivers/statistics.h"

enum { TSR_HUD_LINES = 2, TSR_HUD_LINE_SIZE = 24 };

/* Starts zeroed. The figures are means over a period, so that they can be read. */
struct tsr_hud {
    int64_t period_start; /* in microseconds */
    struct tsr_brick_counts bricks_before;
    unsigned frames; /* in this period */
    bool has_whole_period;
    char text[TSR_HUD_LINES][TSR_HUD_LINE_SIZE];
};

bool tsr_hud_is_wanted(void);

/* Counts a frame, and draws on it. All drawing to the image has finished. */
void tsr_hud_draw(struct tsr_hud *hud, struct tsr_image *frame);
