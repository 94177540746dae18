/* Where transform feedback puts the outputs of the last stage before the rasterizer. */
#pragma once

#include <stdint.h>

#include "compiler/ir/stage.h"

struct tsr_stream_layout {
    uint32_t strides[TSR_MAX_STREAM_BUFFERS]; /* in bytes; 0 if the buffer is unused */
    uint8_t streams[TSR_MAX_STREAM_BUFFERS];  /* the vertex stream that each records */
    unsigned count;
    struct tsr_stream_word {
        uint16_t location, buffer, offset; /* the offset is in bytes, within one vertex */
    } words[TSR_MAX_STREAM_WORDS];
};
