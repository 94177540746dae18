/* Texture units. */
#pragma once

struct tsr_texture_state {
    int unused;
};
