/*
 * How the work groups of a dispatch are dealt out to batches. A bundle is what one thread runs at a
 * time: several small groups in one batch, or one large group in several. No group shares only a
 * part of itself with a batch, since the groups of a batch wait at each other's barriers.
 */
#pragma once

#include "drivers/soft/shader/machine.h"
#include "util/simd/isa.h"

/* The same for all bundles, and for all dispatches of shaders with one layout. */
struct tsr_bundle_shape {
    unsigned group_size[3], shared_bytes;
    unsigned group_invocations, group_count, batch_count;
    unsigned shared_stride; /* from one group's memory to the next one's */
    union tsr_register local_ids[TSR_MAX_GROUP_BATCHES][3];
    /* For each lane: which of the bundle's groups it belongs to, and where that one's memory is. */
    union tsr_register lane_groups, shared_starts;
};

/* Does nothing if the shape has this layout already. It must start zeroed. */
void tsr_shape_bundles(struct tsr_bundle_shape *shape, const struct tsr_ir_layout *layout);

struct tsr_bundle {
    const struct tsr_bundle_shape *shape;
    uint32_t group_counts[3]; /* of the dispatch */
    uint32_t first_group[3];
    unsigned group_count; /* the last bundle may have fewer than its shape allows */
};

/* Groups are numbered along x first. */
void tsr_locate_group(const uint32_t counts[3], uint64_t number, uint32_t id[3]);
/* Moves `id` on by a few groups. */
void tsr_advance_group(const uint32_t counts[3], unsigned distance, uint32_t id[3]);

static inline tsr_lanes tsr_bundle_lanes(const struct tsr_bundle *bundle, unsigned batch)
{
    return tsr_lanes_first(bundle->group_count * bundle->shape->group_invocations -
                           batch * TSR_BATCH_LANES);
}

struct tsr_compute_kernels {
    /* Sets the system values of one batch. `ports` has the register of each. */
    void (*identify)(const struct tsr_bundle *bundle, unsigned batch, const uint32_t *ports,
                     union tsr_register *registers);
};

TSR_DECLARE_ISAS(struct tsr_compute_kernels, tsr_compute_kernels);
