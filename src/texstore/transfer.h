/* The arithmetic that the compatibility profile applies to pixels on their way in and out. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { TSR_MAX_PIXEL_MAP = 256 };

/* In the order of GL's enums. */
enum tsr_pixel_map_name {
    TSR_MAP_INDEX,
    TSR_MAP_STENCIL,
    TSR_MAP_INDEX_TO_RED, /* then green, blue and alpha */
    TSR_MAP_RED = TSR_MAP_INDEX_TO_RED + 4,
    TSR_MAP_COUNT = TSR_MAP_RED + 4,
};

/* A map from an index has a size that is a power of two. */
struct tsr_pixel_map {
    int size;
    float values[TSR_MAX_PIXEL_MAP];
};

struct tsr_transfer_modes {
    float scale[4], bias[4], depth_scale, depth_bias;
    int index_shift, index_offset;
    bool maps_color, maps_stencil;
};

struct tsr_transfer {
    struct tsr_transfer_modes modes;
    struct tsr_pixel_map maps[TSR_MAP_COUNT];
};

/* Each of these takes NULL for no transfer at all. */
bool tsr_transfer_changes_colors(const struct tsr_transfer *transfer);
bool tsr_transfer_changes_depths(const struct tsr_transfer *transfer);
bool tsr_transfer_changes_stencils(const struct tsr_transfer *transfer);

void tsr_transfer_colors(const struct tsr_transfer *transfer, float *rgba, size_t count);
void tsr_transfer_depths(const struct tsr_transfer *transfer, float *depths, size_t count);
void tsr_transfer_stencils(const struct tsr_transfer *transfer, uint32_t *stencils, size_t count);
void tsr_look_up_colors(const struct tsr_transfer *transfer, float *rgba, const uint32_t *indices,
                        size_t count);

/* The low 32 bits of the integer part. */
uint32_t tsr_index_from_float(float value);
