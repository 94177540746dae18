/* A context's pixel storage and transfer modes. */
#pragma once

#include "texstore/span.h"
#include "texstore/transfer.h"

/* Plain data. With the two pixel buffer bindings, it is GL_CLIENT_PIXEL_STORE_BIT. */
struct tsr_pixel_store_group {
    struct tsr_store_modes pack, unpack;
};

struct tsr_pixel_state {
    struct tsr_pixel_store_group store;
    /* With the read buffer, `transfer.modes` and `zoom` are GL_PIXEL_MODE_BIT. */
    struct tsr_transfer transfer;
    float zoom[2];
    /* Set while a display list's command runs, whose image is tight and in no buffer. */
    bool unpacks_captured;
};
