/* Vertex arrays. */
#pragma once

struct tsr_array_state {
    int unused;
};
