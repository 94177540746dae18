/* Pixel storage and transfer modes. */
#pragma once

struct tsr_pixel_state {
    int unused;
};
