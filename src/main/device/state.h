/* A context's device, and what the context owes to devices. */
#pragma once

#include "drivers/image.h"

enum { TSR_MAX_UNSENT_IMAGES = 32 };

struct tsr_device_state {
    struct tsr_device *device; /* that mirrors the textures; NULL if there is none */
    /* References to the linked images whose changes go out at the next flush. */
    struct tsr_image *unsent[TSR_MAX_UNSENT_IMAGES];
    unsigned unsent_count;
};
