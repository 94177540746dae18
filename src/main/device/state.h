/* A context's device, and what the context owes to devices. */
#pragma once

#include "compiler/ir/stage.h"
#include "drivers/image.h"

/* Enough for all that one draw can write. */
enum { TSR_MAX_UNSENT_IMAGES = TSR_MAX_DRAW_BUFFERS + TSR_STAGE_COUNT * TSR_MAX_STAGE_IMAGES };

struct tsr_device_state {
    struct tsr_device *device; /* that mirrors the textures; NULL if there is none */
    /* References to the linked images whose changes go out at the next flush. */
    struct tsr_image *unsent[TSR_MAX_UNSENT_IMAGES];
    unsigned unsent_count;
};
