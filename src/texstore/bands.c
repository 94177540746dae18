#include "texstore/bands.h"

#include "util/macros.h"
#include "util/pool.h"

/* Waking a worker takes about as long as copying a few hundred kilobytes. */
enum { BAND_COST = 128 << 10, LEAST_SHARED_COST = 768 << 10 };

struct banding {
    tsr_band_fn *function;
    const void *argument;
    size_t height, band_height, bands_per_slice;
};

static void run_band(void *argument, size_t index)
{
    const struct banding *banding = argument;
    size_t y = index % banding->bands_per_slice * banding->band_height;
    struct tsr_band band = {
        .y = y,
        .z = index / banding->bands_per_slice,
        .height = TSR_MIN(banding->band_height, banding->height - y),
    };

    banding->function(banding->argument, band);
}

void tsr_for_each_band(struct tsr_extent extent, int row_multiple, size_t row_cost,
                       tsr_band_fn *function, const void *argument)
{
    if (tsr_extent_is_empty(extent))
        return;
    if (row_cost * extent.height * extent.depth < LEAST_SHARED_COST) {
        for (int z = 0; z < extent.depth; z++)
            function(argument, (struct tsr_band){ .z = z, .height = extent.height });
        return;
    }

    struct banding banding = {
        .function = function,
        .argument = argument,
        .height = extent.height,
        .band_height = tsr_round_up(tsr_div_round_up(BAND_COST, row_cost), row_multiple),
    };

    banding.bands_per_slice = tsr_div_round_up(banding.height, banding.band_height);
    tsr_parallel_for(banding.bands_per_slice * extent.depth, run_band, &banding);
}
