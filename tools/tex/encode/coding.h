/* The formats that can be encoded, and what writing each takes beyond its row in format.c. */
#pragma once

#include "tex/format.h"

/* The numbers of Khronos's data format descriptor. */
enum { CHANNEL_ALPHA = 15, CHANNEL_LINEAR = 0x10, CHANNEL_SIGNED = 0x40, CHANNEL_FLOAT = 0x80 };

struct coding {
    const char *name;  /* of the format; "astc" stands for every footprint */
    unsigned channels; /* the first so many of red, green, blue and alpha */
    uint8_t color_model;
    uint8_t sample_count, samples[2]; /* the descriptor's channel types */
};

/* NULL if the format cannot be encoded. */
const struct coding *coding_of(const struct format *format);

static inline bool coding_is_float(const struct coding *coding)
{
    return coding->samples[0] & CHANNEL_FLOAT;
}
