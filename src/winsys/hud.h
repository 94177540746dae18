/* TESSERA_HUD: figures drawn over the corner of each frame that a window shows. */
#pragma once

#include "drivers/image.h"

enum { TSR_HUD_LINES = 1, TSR_HUD_COLUMNS = 11 };

/* Starts zeroed. The figures are means over a period, so that they can be read. */
struct tsr_hud {
    int64_t period_start;
    unsigned frames; /* in this period */
    bool has_whole_period;
    char text[TSR_HUD_LINES][TSR_HUD_COLUMNS + 1];
};

bool tsr_hud_is_wanted(void);

/* Counts a frame, and draws on it. All drawing to the image has finished. */
void tsr_hud_draw(struct tsr_hud *hud, struct tsr_image *frame);
