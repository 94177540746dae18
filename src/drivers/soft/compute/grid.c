#include "drivers/soft/compute/grid.h"

#include <string.h>

#include "util/macros.h"

/* The memory of a bundle's groups is cleared for each bundle, and should stay in the cache. */
enum { MOST_SHARED_BYTES_OF_BUNDLE = 4 * TSR_MAX_SHARED_BYTES };

static void number_lanes(struct tsr_bundle_shape *shape)
{
    uint32_t id[3] = { 0 }, group = 0;

    for (unsigned i = 0; i < shape->batch_count * TSR_BATCH_LANES; i++) {
        for (int axis = 0; axis < 3; axis++)
            shape->local_ids[i / TSR_BATCH_LANES][axis].u[i % TSR_BATCH_LANES] = id[axis];
        if (i < TSR_BATCH_LANES) {
            shape->lane_groups.u[i] = TSR_MIN(group, shape->group_count - 1);
            shape->shared_starts.u[i] = shape->lane_groups.u[i] * shape->shared_stride;
        }
        tsr_advance_group(shape->group_size, 1, id);
        if (id[2] == shape->group_size[2]) {
            id[2] = 0;
            group++;
        }
    }
}

void tsr_shape_bundles(struct tsr_bundle_shape *shape, const struct tsr_ir_layout *layout)
{
    const unsigned *size = layout->group_size;

    if (!memcmp(shape->group_size, size, sizeof shape->group_size) &&
        shape->shared_bytes == layout->shared_bytes)
        return;
    memcpy(shape->group_size, size, sizeof shape->group_size);
    shape->shared_bytes = layout->shared_bytes;
    shape->shared_stride = tsr_round_up(layout->shared_bytes, sizeof(uint32_t));
    shape->group_invocations = size[0] * size[1] * size[2];
    shape->batch_count = tsr_div_round_up(shape->group_invocations, TSR_BATCH_LANES);
    shape->group_count = TSR_MAX(TSR_BATCH_LANES / shape->group_invocations, 1);
    if (shape->group_count * shape->shared_stride > MOST_SHARED_BYTES_OF_BUNDLE)
        shape->group_count = MOST_SHARED_BYTES_OF_BUNDLE / shape->shared_stride;
    number_lanes(shape);
}

void tsr_locate_group(const uint32_t counts[3], uint64_t number, uint32_t id[3])
{
    uint64_t row = number / counts[0];

    id[0] = number % counts[0];
    id[1] = row % counts[1];
    id[2] = row / counts[1];
}

void tsr_advance_group(const uint32_t counts[3], unsigned distance, uint32_t id[3])
{
    id[0] += distance;
    for (int axis = 0; axis < 2 && id[axis] >= counts[axis]; axis++) {
        id[axis + 1] += id[axis] / counts[axis];
        id[axis] %= counts[axis];
    }
}
